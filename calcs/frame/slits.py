"""A scheme's slits: where each may cut its wall, and the member that shows what the cut does to its column."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from calcs.checks.credit import Credit
from calcs.checks.slit.inputs import Slit
from calcs.frame.designs import Work
from calcs.frame.line import Line
from calcs.frame.members import Member, outcome_of
from calcs.frame.model import ALONG, Bay, Node, Place
from calcs.frame.panels import SLIT_WIDTH, Panel
from calcs.frame.site import number_in, remark_on
from calcs.frame.works import filled_in, misplaced
from calcs.inputs.fields import Leaf
from calcs.sheet import Concern

PIECES = {"from": 1, "to": 2}
SET_ASIDE = (
    f"{Concern.JUDGEMENT.tag}スリットを設けるため、この柱の内法高さ・耐力・F についての設計者の判断は用いていません。"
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
    return "" if _against_column(panel.bay, cut.end) else "切る側の柱に接する壁がない"


def _against_column(bay: Bay, end: str) -> list[float]:
    """The heights of wall that touch the column, between the openings at its face."""
    at_face = (
        each
        for each in bay.openings
        if (each.x if end == "from" else bay.clear_length - each.x - each.width) < SLIT_WIDTH
    )
    runs, level = [], 0.0
    for opening in sorted(at_face, key=lambda each: each.sill):
        runs.append(opening.sill - level)
        level = max(level, opening.sill + opening.height)
    return [run for run in (*runs, bay.clear_height - level) if run >= 1]


def slit_member(cut: Cut, line: Line, uncut: Line, extra: float, before: Member, after: Member) -> Member:
    """`before` and `after` are the members that hold its column."""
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
        "lining": _lining(after),
        "before": _figures(before),
        "after": _figures(after),
    }
    inputs = filled_in(work.check, work.inputs, values)
    outcome = outcome_of(work.check, inputs)
    if outcome.credit:  # the column's own member gives the strength
        outcome = replace(outcome, credit=Credit("", 0, 1, materials=outcome.credit.materials))
    set_aside = uncut.overrides_on(column, "column") != line.overrides_on(column, "column")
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


def _lining(holder: Member) -> float:
    if holder.check != "steel_jacket":
        return 0
    return round((number_in(holder.inputs["D2"]) - number_in(holder.inputs["column"]["D"])) / 2, 3)


def _figures(holder: Member) -> dict[str, Any] | None:
    credit = holder.outcome.credit
    return {"mode": holder.outcome.mode, "Qu": round(credit.Qu, 3), "F": round(credit.F, 6)} if credit else None
