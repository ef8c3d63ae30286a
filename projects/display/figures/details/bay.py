"""What the drawings of a work in a bay have in common: the existing frame, openings, and anchors."""

from collections.abc import Sequence

from calcs.checks.infill_wall.inputs import Anchors
from calcs.checks.wall.openings import Opening
from projects.display.figures.details.paper import (
    BLACK,
    CENTRE_LINE,
    EXISTING,
    FINE,
    TO_DECIDE,
    WHITE,
    WIDTH,
    Item,
    Paper,
    View,
    figure,
)
from projects.display.figures.details.setting_out import Sides, dimensioned
from projects.display.figures.elevation import Box
from projects.display.figures.svg import Point

ANCHOR, OPENINGS, SPIRAL, ROUGHENING = "あと施工アンカー", "開口", "割裂補強筋", "目荒らし"
ANCHOR_LINE = 1.5
STUB = 300  # mm drawn of a member whose size the inputs do not give
BEYOND = 70  # mm drawn past the end of an anchor


class Bay:
    """The frame in elevation, from the lower left corner of its panel. The beams are broken off."""

    def __init__(self, paper: Paper, panel: Box, depths: Point, storey: float, room: float, buried: float = 0) -> None:
        stub = max(STUB, buried + BEYOND)
        top = panel.top + stub
        self.panel, self.outer = panel, Box(-depths[0], -stub, panel.right + depths[1], top)
        outer, axes = self.outer, (-depths[0] / 2, panel.right + depths[1] / 2)
        view = self.view = View(
            paper, f"立面図（階高 {figure(storey)}）", outer, (0, 0), (WIDTH, room), (84, 26, 44, 76)
        )
        view.box(*outer, EXISTING)
        view.box(*panel, WHITE)
        view.cut(outer[:2], (outer.right, outer.bottom))
        view.cut((outer.left, top), outer[2:])
        view.stroke([[(x, -stub), (x, top)] for x in axes], FINE, CENTRE_LINE)
        view.across(axes, -stub, 71)

    def sizes(self, heights: Sequence[float] = (), openings: Sequence[tuple[Opening, Box]] = ()) -> None:
        """Only an opening's entered place is dimensioned, and the heights of the first two."""
        outer, panel = self.outer, self.panel
        edges = sorted(x for given, box in openings if given.x for x in (box.left, box.right))
        self.view.across((outer.left, 0, *edges, panel.right, outer.right), outer.bottom, 52)
        levels = list(dict.fromkeys((box.bottom, box.top) for given, box in openings if given.sill))[:2]
        for i, between in enumerate([*levels, heights]):
            self.view.along((0, *between, panel.top), outer.left, -16 - 25 * i)

    def section_mark(self, name: str, start: Point, end: Point) -> None:
        """Lettered beside its start."""
        self.view.stroke([[start, end]], 0.9, "7 2 1.5 2")
        x, y = self.view.at(*start)
        self.view.svg.write(x + 7, y + (8 if start[1] >= end[1] else -8), name, bold=True)

    def pitches(self, sides: Sides, pitch: float) -> None:
        """The right side stands for the left, unless an opening has shortened it."""
        for places, y, offset in ((sides.top, self.outer.top, -10), (sides.base, self.outer.bottom, 20)):
            stops, texts = dimensioned(places, pitch, self.panel.right)
            self.view.across(stops, y, offset, texts)
        stops, texts = dimensioned(max(sides.right, sides.left, key=len), pitch, self.panel.top)
        self.view.along(stops, self.outer.right, 24, texts)

    def openings(self, boxes: Sequence[Box]) -> None:
        for i, box in enumerate(boxes, 1):
            self.view.box(*box, WHITE)
            self.view.stroke([[box[:2], box[2:]], [(box.left, box.top), (box.right, box.bottom)]], 0.3)
            x, y = self.view.at((box.left + box.right) / 2, (box.bottom + box.top) / 2)
            if (box.right - box.left) * self.view.scale > 36:
                self.view.svg.rectangle(x - 17, y - 7, x + 17, y + 7, WHITE, "none")
                self.view.svg.write(x, y, f"開口{i}")
            else:
                self.view.svg.write(x, y, str(i))


def strokes(box: Box, sides: Sides, outside: float, inside: float) -> list[list[Point]]:
    """Across the four sides of a box, each from its outer end."""
    levels = ((sides.top, box.top, -1), (sides.base, box.bottom, 1))
    uprights = ((sides.left, box.left, 1), (sides.right, box.right, -1))
    return [
        *([(x, y - s * outside), (x, y + s * inside)] for places, y, s in levels for x in places),
        *([(x - s * outside, y), (x + s * inside, y)] for places, x, s in uprights for y in places),
    ]


def opening_items(openings: Sequence[Opening]) -> list[Item]:
    def described(i: int, each: Opening) -> str:
        x, sill = (figure(place.value) if place else "未入力" for place in (each.x, each.sill))
        return (
            f"開口{i} 幅 {figure(each.width.value)}×高さ {figure(each.height.value)}（左柱面から {x}、床から {sill}）。"
        )

    text = "".join(described(i, each) for i, each in enumerate(openings, 1))
    if not all(each.x and each.sill for each in openings):
        text += f"未入力の位置は仮に描いたもので、{TO_DECIDE}。"
    return [Item(OPENINGS, text)] if openings else []


def anchor_text(anchors: Anchors, sides: Sides, head: str = "ナットまたはフック付き") -> str:
    rows = f"2 列（間隔 {figure(2 * spread(anchors))}）" if spread(anchors) else "1 列"
    return (
        f"{'接着系' if anchors.kind == 'bonded' else '金属系'} {anchors.bar}@{figure(anchors.pitch.value)}、{rows}、"
        f"降伏点 {anchors.fy}、先端は{head if anchors.headed else '直線'}。"
        f"{sides.counted(anchors.rows.value)}。埋込み {figure(anchors.embedment.value)}、"
        f"はしあき {figure(anchors.end_distance.value)} 以上で中央振り分け。梁主筋の内側に打つ。"
    )


def spread(anchors: Anchors) -> float:
    """From the middle of the joint to a row."""
    return anchors.row_spacing.value / 2 if anchors.rows.value > 1 and anchors.row_spacing else 0


def pin(view: View, x: float, root: float, tip: float, diameter: float, headed: bool, fill: str = BLACK) -> None:
    """An anchor or a stud. Its head is a symbol."""
    view.box(x - diameter / 2, root, x + diameter / 2, tip, fill)
    if headed:
        view.box(x - diameter, tip, x + diameter, tip + diameter * (0.6 if root > tip else -0.6), fill)


def existing_face(view: View, left: float, right: float, depth: float, rough: Point, sized: bool = True) -> None:
    """A beam or column behind y = 0, roughened between two places. One of unknown width is broken off."""
    view.box(left, -depth, right, 0, EXISTING)
    view.cut((left, -depth), (right, -depth))
    for x in () if sized else (left, right):
        view.cut((x, -depth), (x, 0))
    teeth = max(round((rough[1] - rough[0]) * view.scale / 3), 2)
    view.stroke(
        [[(rough[0] + (rough[1] - rough[0]) * i / teeth, -(i % 2) * 3.5 / view.scale) for i in range(teeth + 1)]]
    )


def callouts(view: View, marks: Sequence[tuple[str, Point]], edge: float) -> None:
    """In a column to the right of x = `edge`, in the order of their points from the top."""
    column, level = view.at(edge, 0)[0] + 26, 0.0
    for name, point in sorted(marks, key=lambda mark: view.at(*mark[1])[1]):
        x, y = view.at(*point)
        level = max(y - 8, level + 19)
        view.callout(name, point, column - x, level - y)
    view.svg.height = max(view.svg.height, level + 10)
