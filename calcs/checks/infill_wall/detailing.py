"""The guideline's detailing rules for an infill wall and its anchors."""

from collections.abc import Collection, Mapping

from calcs.checks.infill_wall.anchors import FULL_EMBEDMENT, LEAST_EMBEDMENT, Anchor, anchorage_diameters
from calcs.checks.infill_wall.cone import LEAST_EDGE
from calcs.checks.infill_wall.inputs import RULES, Anchors, InfillWall
from calcs.checks.judgements import waivers
from calcs.checks.references import GUIDELINE
from calcs.checks.wall.one_piece import WallSection
from calcs.inputs import Inputs
from calcs.sheet import Concern, Quantity, Reference, Sheet
from calcs.sheet.expressions import Comparison
from calcs.sheet.units import percent

TWO_LAYERS_FROM = 180  # mm


def check_detailing(sheet: Sheet, wall: InfillWall, section: WallSection, anchor: Anchor) -> None:
    t, anchors, da = wall.thickness, wall.anchors, anchor.da
    old_Fc = max((column.Fc for column in wall.columns), key=lambda Fc: Fc.value)
    pw = Quantity("p_w%", 100 * section.aw.value / (t.value * wall.wall_bars.pitch), percent)
    whole = t + wall.old_thickness if wall.old_thickness else t

    rules = {
        **_thickness_rules(wall),
        "thickness_by_beam": whole <= wall.beam_width if wall.beam_width else None,
        "bar_ratio_least": pw >= 0.25,
        "bar_ratio_most": pw <= 1.2,
        "concrete_least": wall.wall_Fc >= old_Fc,
        **anchor_rules(anchors, anchor, wall.beam_width),
        "anchor_anchorage": anchors.anchorage >= anchorage_diameters(wall) * da if anchors.anchorage else None,
    }
    if wall.anchors_off_centre and rules["anchor_edge_distance"]:
        rules["anchor_edge_distance"] = None  # kept at the beam's centre, but they stand beside the old wall
    if t >= TWO_LAYERS_FROM:
        rules["two_layers"] = Quantity("段数", wall.wall_bars.count) >= 2

    apply_rules(sheet, wall, RULES, rules, [name for name in rules if name.startswith("anchor")], GUIDELINE)
    sheet.note(
        "次の事項は図面で確認する。接合面の目荒らし、アンカーに沿う割裂補強筋（スパイラル筋など）、"
        "壁頂部 200 mm 程度の無収縮モルタルの充填、アンカーを梁主筋の内側に打つこと、"
        "引張降伏を期待する壁端部・開口補強筋のアンカーの有効埋込み長さ 10da。"
    )


def _thickness_rules(wall: InfillWall) -> dict[str, Comparison]:
    b = max((column.b for column in wall.columns), key=lambda width: width.value)
    return {"thickness_least": wall.thickness >= 150, "thickness_by_column": wall.thickness >= b / 4}


def is_thick_enough(wall: InfillWall) -> bool:
    """By the rules, or by the engineer's waiver of them."""
    waived = waivers(wall, RULES)
    return all(kept or RULES[name] in waived for name, kept in _thickness_rules(wall).items())


def anchor_rules(anchors: Anchors, anchor: Anchor, beam_width: Quantity | None) -> dict[str, Comparison | None]:
    """By their names in RULES. The anchors' strengths hold only within them."""
    da = anchor.da
    embedment = FULL_EMBEDMENT if anchors.kind == "bonded" else LEAST_EMBEDMENT
    edge = anchors.edge_distance or (anchors.widest_edge(beam_width) if beam_width else None)
    rules = {
        "anchor_size_least": da >= 13,
        "anchor_size_most": da <= 22,
        "anchor_pitch_least": anchors.pitch >= 7.5 * da,
        "anchor_pitch_most": anchors.pitch <= 300,
        "anchor_end_distance": anchors.end_distance >= 5 * da,
        "anchor_edge_distance": edge >= LEAST_EDGE * da if edge else None,
        "anchor_embedment": anchor.le >= embedment * da,
    }
    if anchors.rows.value > 1 and anchors.row_spacing:
        rules["anchor_row_spacing"] = anchors.row_spacing >= 5.5 * da
    return rules


def apply_rules(
    sheet: Sheet,
    inputs: Inputs,
    labels: Mapping[str, str],
    rules: Mapping[str, Comparison | None],
    binding: Collection[str],
    ref: Reference,
) -> None:
    """A rule is None where the inputs do not allow it to be checked."""
    waived = waivers(inputs, labels)
    for name, comparison in rules.items():
        if comparison is not None:
            sheet.rule(labels[name], comparison, ref, binding=name in binding, waiver=waived.get(labels[name]))
    unchecked = [name for name, comparison in rules.items() if comparison is None]
    if unchecked:
        sheet.note(f"入力がないため確認していない規定：{'、'.join(labels[name] for name in unchecked)}。")
    if open_rules := [labels[name] for name in unchecked if name in binding]:
        sheet.warn(
            Concern.UNCHECKED, f"入力がないため、{'、'.join(open_rules)}を確認していません。満たさなければ NG です。"
        )
