"""The guideline's detailing rules for an infill wall and its anchors."""

from calcs.checks.infill_wall.anchors import FULL_EMBEDMENT, LEAST_EMBEDMENT, Anchor
from calcs.checks.infill_wall.inputs import InfillWall
from calcs.checks.infill_wall.quantities import anchorage_diameters
from calcs.checks.references import GUIDELINE
from calcs.checks.wall.one_piece import WallSection
from calcs.sheet import Quantity, Sheet
from calcs.sheet.units import percent

TWO_LAYERS_FROM = 180  # mm


def check_detailing(sheet: Sheet, wall: InfillWall, section: WallSection, anchor: Anchor) -> None:
    t, anchors, da = wall.thickness, wall.anchors, anchor.da
    b = max((column.b for column in wall.columns), key=lambda width: width.value)
    old_Fc = max((column.Fc for column in wall.columns), key=lambda Fc: Fc.value)
    pw = Quantity("p_w", 100 * section.aw.value / (t.value * wall.wall_bars.pitch), percent)
    whole = t + wall.old_thickness if wall.old_thickness else t
    embedment = FULL_EMBEDMENT if anchors.kind == "bonded" else LEAST_EMBEDMENT

    rules = {
        "壁厚の下限": t >= 150,
        "壁厚の柱幅に対する下限": t >= b / 4,
        "壁厚の梁幅による上限": whole <= wall.beam_width if wall.beam_width else None,
        "壁筋比の下限": pw >= 0.25,
        "壁筋比の上限": pw <= 1.2,
        "壁のコンクリート強度の下限": wall.wall_Fc >= old_Fc,
        "アンカー径の下限": da >= 13,
        "アンカー径の上限": da <= 22,
        "アンカーのピッチの下限": anchors.pitch >= 7.5 * da,
        "アンカーのピッチの上限": anchors.pitch <= 300,
        "アンカーのはしあきの下限": anchors.end_distance >= 5 * da,
        "アンカーのへりあきの下限": anchors.edge_distance >= 2.5 * da if anchors.edge_distance else None,
        "アンカーの有効埋込み長さの下限": anchor.le >= embedment * da,
        "アンカーの定着長さの下限": anchors.anchorage >= anchorage_diameters(wall) * da if anchors.anchorage else None,
    }
    if t >= TWO_LAYERS_FROM:
        rules[f"壁厚 {TWO_LAYERS_FROM} mm 以上のダブル配筋"] = Quantity("段数", wall.wall_bars.count) >= 2
    if anchors.rows.value > 1 and anchors.row_spacing:
        rules["アンカーの列間隔の下限"] = anchors.row_spacing >= 5.5 * da

    for label, comparison in rules.items():
        if comparison is not None:
            sheet.rule(label, comparison, GUIDELINE)
    if unchecked := [label for label, comparison in rules.items() if comparison is None]:
        sheet.note(f"入力がないため確認していない規定：{'、'.join(unchecked)}。")
    sheet.note(
        "次の事項は図面で確認する。接合面の目荒らし、アンカーに沿う割裂補強筋（スパイラル筋など）、"
        "壁頂部 200 mm 程度の無収縮モルタルの充填、アンカーを梁主筋の内側に打つこと、"
        "引張降伏を期待する壁端部・開口補強筋のアンカーの有効埋込み長さ 10da。"
    )
