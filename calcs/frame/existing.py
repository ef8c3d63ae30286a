"""The members of the building as it stands: standing walls, columns with or without wings, and piers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from calcs.checks.column.ductility import CLOSE_HOOPS
from calcs.checks.credit import Credit
from calcs.checks.judgements import NOT_PRIME, RESULTS
from calcs.frame.line import Line
from calcs.frame.members import Member, Outcome, outcome_of
from calcs.frame.model import Column, Node, Opening, Override, Place
from calcs.frame.panels import LEAST_WALL_TO_HEIGHT, Panel
from calcs.frame.restraint import is_vouched_for, remark_on_free_ends, with_free_ends
from calcs.frame.site import judged, number_in, remark_on
from calcs.materials.bars import parse_spaced
from calcs.sheet import Concern

WALL_COLUMN = ("b", "D", "Fc", "main_bars", "main_fy", "N")
AXIAL_RATIO_LIMITS = {False: 0.4, True: 0.5}  # by whether the hoops are close


def standing_runs(line: Line) -> list[list[Panel]]:
    runs: list[list[Panel]] = []
    for panel in (each for each in line.panels.values() if each.stands):
        if runs and runs[-1][-1].bay.place.end == panel.bay.place.start:
            runs[-1].append(panel)
        else:
            runs.append([panel])
    return runs


def opening_rows(gaps: Sequence[Opening]) -> list[dict[str, float]]:
    # Rounded inwards, so that rounding alone never takes one past the edge of its wall.
    return [
        {"width": _down(gap.width), "height": _down(gap.height), "x": _down(gap.x), "sill": _down(gap.sill)}
        for gap in gaps
    ]


def _down(length: float) -> float:
    return round(length) if abs(length - round(length)) < 1e-9 else max(int(length * 10 - 1) / 10, 0)


def standing_wall(line: Line, run: Sequence[Panel]) -> Member:
    site, nodes = line.site, (run[0].bay.place.start, *(panel.bay.place.nodes[1] for panel in run))
    place, top = Place(line.storey, nodes[0], nodes[-1]), line.top_of(nodes[0], nodes[-1])
    parts = [line.part(node) for node in nodes]
    inputs = {
        "storey_height": line.height,
        "wall_height": site.floor_heights(line.storey, top)[-1],
        "top_storey": top == line.storey,
        "columns": [{name: part.inputs[name] for name in WALL_COLUMN} for part in parts],
        "bays": [
            {"span": round(each.bay.span, 3), "clear_height": each.bay.clear_height, **site.wall_inputs(each)}
            for each in run
        ],
        "openings": [{"bay": j, **row} for j, each in enumerate(run, 1) for row in opening_rows(each.gaps)],
    }
    own = site.overrides_on(place, line.direction, "multi_bay_wall")
    taken = [each for part in parts for each in part.overrides if each.subject.removeprefix("input:") in WALL_COLUMN]
    marks = "・".join(dict.fromkeys(str(panel.bay.wall) for panel in run))
    return Member(
        f"{place.position} {marks[:40]}",
        "multi_bay_wall",
        inputs := judged(inputs, own),
        place,
        line.direction,
        (line.station(nodes[0]), line.station(nodes[-1])),
        outcome_of("multi_bay_wall", inputs),
        columns=nodes,
        overrides=(*own, *taken),
        remarks=(*map(remark_on, taken), *_unused_results(line, nodes)),
    )


def _unused_results(line: Line, nodes: Sequence[Node]) -> Iterator[str]:
    """One for both directions is no orphan while the other direction uses it."""
    for node in nodes:
        for each in line.overrides_on(line.columns[node], "column"):
            if each.subject in RESULTS and not each.direction:
                yield (
                    f"{Concern.JUDGEMENT.tag}{'-'.join(node)} の柱の耐力や F への設計者の判断（{each.reason}）は、"
                    "この壁の計算に用いていません。壁にも及ぶときは、壁に判断を入力してください。"
                )


def piers(line: Line, panel: Panel) -> Iterator[Member]:
    bay, site = panel.bay, line.site
    # Those that a slit makes come last, so that the others keep their numbers and their overrides.
    old = line.uncut[bay.place].pieces
    for number, piece in enumerate(sorted((p for p in panel.pieces if not p.joined), key=lambda p: p not in old), 1):
        own = site.overrides_on(bay.place, line.direction, "wall_pier", number)
        sizes = {"length": round(piece.length, 3), "clear_height": round(piece.height, 3)}
        inputs = judged({**sizes, "Fc": site.Fc[line.storey], **site.wall_inputs(panel)}, own)
        start = bay.faces[0] + piece.x
        yield Member(
            f"{bay.place.position} {bay.wall} 雑壁{number}",
            "wall_pier",
            inputs,
            bay.place,
            line.direction,
            (start, start + piece.length),
            outcome_of("wall_pier", inputs),
            piece=number,
            overrides=own,
        )


def has_wing(line: Line, node: Node) -> bool:
    return any(panel and panel.wing(end) for panel, end in zip(line.sides(node), ("to", "from"), strict=True))


def free_column(line: Line, column: Column, extra: float, bounds_wall: bool) -> Member:
    """One that no wall or brace holds in this direction, with whatever wings it has."""
    site, node = line.site, column.place.start
    sides = line.sides(node)
    inputs = site.column_inputs(column, line.direction, sides, extra)
    check, wings, reach = _wings(line, node)
    if wings:
        top = dict(line.above.wings).get(node, line.storey)
        inputs |= wings | {"storey_height": line.height, "wall_height": site.floor_heights(line.storey, top)[-1]}
        inputs |= {"top_storey": top == line.storey} if check == "one_column_wall" else {}
    own = line.overrides_on(column, check)
    inputs |= {"bounds_wall": True} if bounds_wall else {}
    if outdated := line.outdated(column, check):
        own += _still_lower(outdated, outcome_of(check, judged(inputs, own)).credit)
    inputs = judged(inputs, own)
    remarks = []
    if (heights := site.heights(column, line.direction, sides)).overlap < heights.h0:
        remarks.append(f"{Concern.JUDGEMENT.tag}両側の開口の重なりが柱せいより短いため、内法高さを柱せいとしています。")
    outcome = outcome_of(check, inputs)
    # A one-column wall is computed as a cantilever already.
    if check != "one_column_wall" and (free := site.restraints.free_ends(column, line.direction)):
        outcome = outcome if is_vouched_for(own) else with_free_ends(outcome, free)
        remarks.append(remark_on_free_ends(outcome, free, is_vouched_for(own)))
    if extra:
        outcome, remark = under_a_wall(outcome, line.part(node, extra).inputs, own, site.building.crushing_ratio.value)
        remarks.append(remark)
    centre, half = line.station(node), inputs["D"] / 2
    return Member(
        f"{column.place.position} {column.section}",
        check,
        inputs,
        column.place,
        line.direction,
        (centre - half - reach[0], centre + half + reach[1]),
        outcome,
        columns=(node,),
        soft=bool(extra),
        overrides=own,
        remarks=tuple(remarks),
    )


def has_typed_strength(overrides: Sequence[Override]) -> bool:
    return any(each.subject == "result:Qu" for each in overrides)


def _still_lower(outdated: Sequence[Override], computed: Credit | None) -> tuple[Override, ...]:
    """A slit mends no damage, so the engineer's Qu and F stay as caps. F = 0.8 says only that the column was short."""

    def caps(each: Override, credit: Credit) -> bool:
        if each.subject == "result:Qu":
            return number_in(each.value, "kN") < credit.Qu
        return each.subject == "result:F" and 1 <= number_in(each.value, "") < credit.F

    return tuple(each for each in outdated if computed and caps(each, computed))


def _wings(line: Line, node: Node) -> tuple[str, dict[str, Any], list[float]]:
    check, wings, reach = "column", {}, []
    for panel, end, name in zip(line.sides(node), ("to", "from"), ("left_wing", "right_wing"), strict=True):
        piece = panel.wing(end) if panel else None
        reach.append(piece.length if piece else 0)
        if not (panel and piece):
            continue
        wall = line.site.wall_inputs(panel)
        sizes = {"length": round(piece.length, 3), "span": round(panel.bay.span, 3), "thickness": panel.thickness}
        wings[name] = {**sizes, "bars": wall["wall_bars"], "fy": wall["wall_fy"]}
        is_wall = piece.whole and piece.length >= LEAST_WALL_TO_HEIGHT * panel.bay.clear_height
        check = "one_column_wall" if is_wall or check == "one_column_wall" else "winged_column"
    return check, wings, reach


def under_a_wall(
    outcome: Outcome, inputs: dict[str, Any], own: Sequence[Override], limit: float
) -> tuple[Outcome, str]:
    """From an axial ratio of `limit` it is taken as unable to carry its load."""
    remark = f"{Concern.JUDGEMENT.tag}下階壁抜け柱です。上階の壁による変動軸力を、地震時軸力 Ns に加えています。"
    if outcome.credit is None:
        return outcome, remark
    b, D, Fc = number_in(inputs["b"]), number_in(inputs["D"]), number_in(inputs["Fc"], "N/mm²")
    η = 1000 * number_in(inputs["Ns"], "kN") / (b * D * Fc)
    if η < limit:
        high = AXIAL_RATIO_LIMITS[parse_spaced(str(inputs["hoops"]), implied_count=2).pitch <= CLOSE_HOOPS]
        return outcome, remark + f"軸力比が {high} 以上で、変形能力がありません。補強を検討してください。" * (η >= high)
    remark += f"軸力比 Ns/(b·D·Fc) が {limit} 以上"
    if cleared := next((each for each in own if each.subject == NOT_PRIME), None):
        judged_so = f"下階壁抜け柱の軸力比は {limit} 以上だが、圧壊しないものとする。理由：{cleared.reason}"
        return outcome, Concern.OVERRULED.tag + judged_so
    if outcome.credit.cleared:
        return outcome, remark + "ですが、直交する壁が軸力を支えるものとしています。"

    def crushed(credit: Credit) -> Credit:
        return replace(credit, F_limit=min(credit.F, 1.0), overloaded=True)

    remark += "で、圧壊のおそれがあります。補強するか、理由を付して第2種構造要素から外すまで、階は NG です。"
    return outcome.with_credits(crushed), remark
