"""Results over a plan or an elevation: each member's failure mode, Qu and F, and the centres of the storey."""

from collections.abc import Callable
from html import escape

from calcs.frame.diagnosis import Evaluation
from calcs.frame.members import Member
from calcs.frame.model import Place
from projects.display.figures.colours import GREEN, INK, MUTED, RED
from projects.display.figures.frame.canvas import (
    SMALL,
    Box,
    around,
    centre,
    circle,
    grown,
    paint,
    path,
    rect,
    text,
    width_of,
)
from projects.display.figures.frame.findings import (
    FAILED,
    LIMITING,
    MODES,
    OVERLOADED,
    OVERRIDDEN,
    PRIME,
    PURPLE,
    SOFT,
    UNSUPPORTED,
    Finding,
    Findings,
)
from projects.display.figures.frame.plan_view import PlanView
from projects.display.figures.frame.view import View
from projects.display.figures.frame.works import work_shapes

LINE = SMALL + 1
LEAST_FOR_FIGURES = 40  # pixels to a span, under which a label could be taken for its neighbour's
BACKING = 'fill="white" fill-opacity="0.85" rx="2"'
RINGS = {  # pixels outside the column, and how it is drawn
    LIMITING: (4, f'rx="9" {paint("none", RED, 2.2)}'),
    PRIME: (4, f'rx="9" {paint("none", RED, 0.7)}'),
    SOFT: (7, paint("none", PURPLE, 1.4, "3 2")),
}
_RANKS = {mode: rank for rank, mode in enumerate(MODES.values())}
Href = Callable[[Member], str]


class Overlay:
    def __init__(self, view: View, findings: Findings, direction: str, href: Href | None) -> None:
        """Without a direction it shows only where the works are."""
        self.view, self.findings, self.direction, self.href = view, findings, direction, href
        self.canvas, self.flat = view.grid.canvas, isinstance(view, PlanView)
        self.dense = view.grid.span < LEAST_FOR_FIGURES

    def draw(self) -> None:
        view, direction = self.view, self.direction
        members = [each for each in self.findings.evaluation.members if view.knows(each.place)]
        own = [each for each in members if each.direction == direction]
        # A jacket is a member in both directions, and is drawn once: in the chosen one, or else the worse.
        placed = {(each.design, each.place, each.piece) for each in own}
        works = sorted((each for each in members if each.design), key=lambda each: each.standing, reverse=True)
        others = {(each.design, each.place, each.piece): each for each in works}
        shown = [*(each for key, each in others.items() if key not in placed), *own]
        # Walls first, so that the columns at their ends stay within reach.
        found = [self.findings.of(each) for each in sorted(shown, key=lambda each: not each.place.end)]
        drawn = [(finding, *self._shapes(finding)) for finding in found]
        if isinstance(view, PlanView) and direction:
            draw_centres(view, self.findings.evaluation)
        labels = {
            finding.member.key: self._label(finding, box)
            for finding, _, box in sorted(drawn, key=lambda each: (not each[0].mark, not each[0].flags))
        }
        for finding, shapes, box in drawn:
            member, title = finding.member, escape(finding.title)
            body = f"<title>{title}</title>{shapes}"
            if self.href:
                hit = rect(grown(box, 3), 'class="hit" fill="none" pointer-events="all"')
                start, end = f'a href="{escape(self.href(member))}"', "a"
                body += hit
            else:
                start, end = "g", "g"
            self.canvas.parts.append(f'<{start} data-member="{escape(member.key)}">{body}{labels[member.key]}</{end}>')
        if own:
            figures = "Qu と F は、図が細かいため省略" if self.dense else "上段は終局耐力 Qu (kN)、下段は靱性指標 F"
            view.legend.add(f"{direction}方向。{figures}")

    def _shapes(self, finding: Finding) -> tuple[str, Box]:
        view, member, mode = self.view, finding.member, finding.mode
        place, shapes = member.place, ""
        box = view.box(place)
        if member.direction == self.direction:
            band = view.band(place, member.direction, member.extent)
            if place.end and not member.design:
                box = band
            if member.check != "column" and not member.design:
                shapes = rect(
                    band, paint(mode.colour) if self.flat else f'{paint(mode.colour, mode.colour)} fill-opacity="0.25"'
                )
            for node in member.columns:
                if view.frame.has(column := Place(place.storey, node)):
                    fill = mode.colour if self.flat else mode.tint
                    shapes += rect(view.box(column), paint(fill, mode.colour, 1.2))
            view.legend.symbol(mode.name, mode.symbol, mode.colour, _RANKS[mode])
            shapes += "".join(self._ring(flag, box) for flag in finding.flags if flag in RINGS)
        if member.design:
            work, box = work_shapes(view, member)
            shapes += work
        return shapes, box

    def _ring(self, flag: str, box: Box) -> str:
        gap, style = RINGS[flag]
        self.view.legend.add(flag, lambda x, y: rect(around(x, y, 13, 13), style), 20)
        ring = grown(box, gap) if self.flat else (box[0] - gap, box[1] + gap, box[2] + gap, box[3] - gap)
        self.canvas.take(grown(ring, -3))
        return rect(ring, style)

    def _label(self, finding: Finding, box: Box) -> str:
        member, mode, flags = finding.member, finding.mode, finding.flags
        computed = member.direction == self.direction
        lines = [(finding.mark, GREEN)] if finding.mark else []
        if computed:
            lines.append((mode.symbol + finding.Qu, mode.colour))
            if finding.F:
                lines.append((finding.F + "＊" * (OVERRIDDEN in flags), PURPLE if OVERRIDDEN in flags else INK))
            if OVERRIDDEN in flags:
                self.view.legend.symbol(OVERRIDDEN, "＊", PURPLE, 21)
        alarms = [flag for flag in (OVERLOADED, FAILED, UNSUPPORTED) if flag in flags]
        if member.left_out:
            alarms.append("不算入")
        lines += [(alarm, RED) for alarm in alarms]
        box = grown(box, max((RINGS[flag][0] - 3 for flag in flags if flag in RINGS), default=0))
        # Where all of it has no room, the symbol alone still tells the mode without colour.
        short = [(mode.symbol + "＊" * (OVERRIDDEN in flags), mode.colour)] if computed else []
        if self.dense and not member.design:
            lines = [*short, *((alarm, RED) for alarm in alarms)]
        for rows in filter(None, (lines, short)):
            width, height = max(width_of(words) for words, _ in rows) + 1, LINE * len(rows)
            spots = list(self.view.spots(box, member.place.direction, width, height))
            if spot := self.canvas.room(spots, width, height):
                x, top = spot[0], spot[1] - (height - LINE) / 2
                written = "".join(text(x, top + LINE * i, *row) for i, row in enumerate(rows))
                backing = around(*spot, width, height)
                return ("" if spot == spots[0] else _leader(box, backing)) + rect(backing, BACKING) + written
        return ""


def draw_centres(view: PlanView, evaluation: Evaluation) -> None:
    """Each direction gives the coordinate across it."""
    if (view.storey, "X") not in evaluation.shapes:
        return
    X, Y = (evaluation.shapes[view.storey, direction] for direction in "XY")
    for name, symbol, x, y in (
        ("重心", _mass, Y.mass_centre, X.mass_centre),
        ("剛心", _stiffness, Y.stiffness.centre, X.stiffness.centre),
    ):
        at = view.grid.x(x), view.grid.y(y)
        view.grid.canvas.labels.append(f'<g data-centre="{name}">{symbol(*at)}</g>')
        view.grid.canvas.take(around(*at, 14, 14))
        view.legend.add(name, symbol, 25)


def _leader(member: Box, label: Box) -> str:
    """For a label that is not in the usual spot."""
    (x, y), (left, top, right, bottom) = centre(member), grown(label, 1)
    side, edge = left if x < left else right, top if y < top else bottom
    nearest = min(max(side, member[0]), member[2]), min(max(edge, member[1]), member[3])
    return path([[nearest, (side, edge), (left + right - side, edge)]], paint("none", MUTED, 0.7))


def _mass(x: float, y: float) -> str:
    quarters = f'<path d="M{x:.1f} {y:.1f}v-6a6 6 0 0 1 6 6h-12a6 6 0 0 0 6 6z" fill="{INK}"/>'
    return circle(x, y, 6, paint("white", INK, 1.2)) + quarters


def _stiffness(x: float, y: float) -> str:
    diamond = [(x - 8, y), (x, y - 8), (x + 8, y), (x, y + 8), (x - 8, y), (x + 8, y)]
    return path([diamond, [(x, y - 8), (x, y + 8)]], paint("none", PURPLE, 1.5))
