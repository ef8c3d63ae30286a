"""A scheme's slits: where each may cut its wall, and the member that shows what the cut does to its column."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from calcs.checks.credit import Credit
from calcs.checks.slit.inputs import Slit
from calcs.frame.designs import Work
from calcs.frame.existing import free_column, standing_runs
from calcs.frame.line import Line
from calcs.frame.members import Member, outcome_of
from calcs.frame.model import ALONG, Bay, Node, Place
from calcs.frame.panels import Panel, at_face
from calcs.frame.site import number_in, remark_on
from calcs.frame.works import filled_in, misplaced
from calcs.inputs.fields import Leaf
from calcs.sheet import Concern

PIECES = {"from": 1, "to": 2}
SET_ASIDE = (
    f"{Concern.JUDGEMENT.tag}スリットで柱の内法高さか袖壁が変わるため、"
    "この柱の内法高さについての設計者の判断と、耐力・F を計算値以上とする判断は用いていません。"
)


class Cut(NamedTuple):
    work: Work
    end: str

    @property
    def node(self) -> Node:
        return self.work.place.nodes[self.end == "to"]

    def panel(self, line: Line) -> Panel | None:
        """It is longer than the work's bay where the wall runs on through a node with no column."""
        return line.sides(self.node, line.uncut)[self.end == "from"]


def ends_of(inputs: dict[str, Any]) -> tuple[str, ...]:
    spec = Slit.specs()["ends"]
    assert isinstance(spec, Leaf)
    try:
        chosen = spec.read(inputs.get("ends") or "both")
    except ValueError:  # which its check then refuses
        chosen = "both"
    return tuple(PIECES) if chosen == "both" else (chosen,)


def cut_walls(line: Line, slits: Sequence[Work], filled: set[Place]) -> tuple[list[Cut], list[Member]]:
    """Cuts the line's walls. Gives the cuts, and the slits that cannot go where they are."""
    wanted = {work: [Cut(work, end) for end in ends_of(work.inputs)] for work in slits}
    counts = Counter((cut.node, cut.end) for some in wanted.values() for cut in some)
    cuts, refused = [], []
    for work, some in wanted.items():
        if work.place in filled:  # the new work takes the old wall's place, and its columns keep their h0
            fault = "同じスパンに壁やブレースの補強がある"
        elif any(counts[cut.node, cut.end] > 1 for cut in some):
            fault = "同じ位置にほかのスリットがある"
        else:
            fault = next(filter(None, (_fault(line, cut) for cut in some)), "")
        if fault:
            refused.append(misplaced(work, line.direction, fault))
        else:
            cuts += some
    for cut in cuts:
        panel = cut.panel(line)
        assert panel
        line.cut(panel.bay.place, [cut.end])
    return cuts, refused


def _fault(line: Line, cut: Cut) -> str:
    panel = cut.panel(line)
    if cut.node not in line.columns:
        return "切る側の端に柱がない"
    if not (panel and panel.thickness):
        return "切る壁がない"
    if cut.end in panel.bay.slits:
        return "切る側にすでにスリットがある"
    if panel.stands and line.storey > 1 and line.stacks_on(*panel.bay.place.nodes):
        return "連層の耐震壁の中間の階である"  # a wall below would count as a low one, yet be overturned from above
    if _is_judged(line, panel):  # its pieces would be computed afresh, as if nothing were known against it
        return "切る耐震壁に設計者の判断がある"
    return "" if _against_column(panel.bay, cut.end) else "切る側の柱に接する壁がない"


def _is_judged(line: Line, panel: Panel) -> bool:
    runs = (run for run in standing_runs(line) if panel in run)
    places = (run[0].bay.place._replace(end=run[-1].bay.place.end) for run in runs)
    return any(line.site.overrides_on(place, line.direction, "multi_bay_wall") for place in places)


def _against_column(bay: Bay, end: str) -> list[float]:
    """The heights of wall that touch the column, between the openings at its face."""
    runs, level = [], 0.0
    for opening in sorted(at_face(bay, end), key=lambda each: each.sill):
        runs.append(opening.sill - level)
        level = max(level, opening.sill + opening.height)
    return [run for run in (*runs, bay.clear_height - level) if run >= 1]


def slit_member(
    cut: Cut, line: Line, uncut: Line, extra: float, before: Member, after: Member, jacket: Member | None
) -> Member:
    """`before` and `after` are the members that hold its column. A jacket narrows the gap, counted or not."""
    work, panel, column = cut.work, cut.panel(line), line.columns[cut.node]
    assert panel
    part, runs = line.part(cut.node, extra), _against_column(panel.bay, cut.end)
    h0 = min(number_in(part.inputs[name]) for name in ("h0", "H0"))
    values = {
        "column": part.inputs | {"h0": min(number_in(uncut.part(cut.node).inputs["h0"]), h0)},
        "h0_after": h0,
        "wall_thickness": panel.thickness,
        "wall_height": round(max(runs), 3),
        "length": round(sum(runs), 3),
        "cuts": 1,
        "lining": _lining(jacket),
        "before": _figures(before),
        "after": _figures(after),
    }
    inputs = filled_in(work.check, work.inputs, values)
    outcome = outcome_of(work.check, inputs)
    if outcome.credit:  # the column's own member gives the strength
        outcome = replace(outcome, credit=Credit("", 0, 1, materials=outcome.credit.materials))
    set_aside = not {*line.outdated(column, "column")} <= {*free_column(line, column, extra, False).overrides}
    face = panel.bay.faces[cut.end == "to"]
    return Member(
        f"{work.title}（{cut.node[ALONG[line.direction]]}側）",
        work.check,
        inputs,
        work.place,
        line.direction,
        (face, face),
        outcome,
        piece=PIECES[cut.end],
        design=work.key,
        overrides=tuple(part.overrides),
        remarks=(*map(remark_on, part.overrides), *[SET_ASIDE] * set_aside),
    )


def _lining(jacket: Member | None) -> float:
    if not (jacket and jacket.check == "steel_jacket" and jacket.outcome.credit):
        return 0
    return round((number_in(jacket.inputs["D2"]) - number_in(jacket.inputs["column"]["D"])) / 2, 3)


def _figures(holder: Member) -> dict[str, Any] | None:
    credit = holder.outcome.credit
    return {"mode": holder.outcome.mode, "Qu": round(credit.Qu, 3), "F": round(credit.F, 6)} if credit else None
