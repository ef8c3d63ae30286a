"""Rules for the steel and for the joint. The joint's strength holds only within its rules, so they bind."""

from calcs.checks.infill_wall.anchors import Anchor
from calcs.checks.infill_wall.detailing import anchor_rules, apply_rules
from calcs.checks.references import ASSUMED, GUIDELINE
from calcs.checks.steel_brace.inputs import RULES, SteelBrace
from calcs.checks.steel_brace.steel import MOST_SLENDERNESS, Diagonals, plate_rules
from calcs.sheet import Quantity, Sheet
from calcs.sheet.units import mm, mm2, percent

MOST_PITCH = 250  # mm
LEAST_DIAMETER = 16


def check_detailing(sheet: Sheet, brace: SteelBrace, steel: Diagonals, anchor: Anchor) -> None:
    anchors, studs, frame = brace.anchors, brace.studs, brace.frame_steel
    sheet.heading("鉄骨", 2)
    sheet.assume("幅厚比の上限は鉄骨柱の FA ランク相当とし、枠材にはブレース以上の断面積を求める。")
    apply_rules(sheet, brace, RULES, {"slenderness": steel.slenderness <= MOST_SLENDERNESS}, ["slenderness"], GUIDELINE)
    own = {
        **plate_rules(brace),
        "frame_area": Quantity("A_f", frame.area, mm2) >= steel.area,
        "frame_by_beam": Quantity("H_f", frame.depth, mm) <= brace.beam_width if brace.beam_width else None,
    }
    apply_rules(sheet, brace, RULES, own, ["frame_area"], ASSUMED)

    sheet.heading("接合部", 2)
    lap = sheet.step("アンカーとスタッドのラップ長", "l_p", anchors.anchorage + studs.length - brace.gap, mm)
    formula = 100 * Quantity("a_sp", brace.spiral.area.value, mm2) / (brace.gap * brace.spiral.spacing.named("s_sp"))
    spiral = sheet.step("割裂補強筋比", "p_s", formula, percent, GUIDELINE)
    rules = anchor_rules(anchors, anchor, brace.beam_width) | {
        "anchor_size_least": anchor.da >= LEAST_DIAMETER,
        "anchor_pitch_most": anchors.pitch <= MOST_PITCH,
        "anchor_lap": lap >= anchors.anchorage / 2,
        "stud_size_least": studs.diameter >= LEAST_DIAMETER,
        "stud_size_most": studs.diameter <= 19,
        "stud_pitch_most": studs.pitch <= MOST_PITCH,
        "stud_lap": lap >= studs.length / 2,
        "mortar_least": brace.mortar_Fc >= 30,
        "spiral_least": spiral >= 0.4,
    }
    apply_rules(sheet, brace, RULES, rules, rules, GUIDELINE)
    sheet.note(
        "次の事項は本計算に含まないので、別に確認する。ブレース端部と継手（上限耐力に対する保有耐力接合）、"
        "ガセットプレートと座屈補剛材、座屈後に交点に生じる鉛直の不釣合い力に対する梁、枠の偏心による梁のねじれ、"
        "接合面の目荒らし、アンカーを梁主筋の内側に打つこと。"
    )
