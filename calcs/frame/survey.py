"""What the survey gives: the adopted concrete strength and the age index T, and the values that stand in until then."""

from calcs.checks.references import ASSUMED, STANDARD
from calcs.frame.building import ASPECTS, EXTENTS, PARTS, SEVERITIES, FramedBuilding, FramedLevel
from calcs.sheet import Constant, Quantity, Sheet, at_most, sqrt, total
from calcs.sheet.units import MPa, floored, ratio

PROVISIONAL_FC, PROVISIONAL_T = 13.5, 0.8
# By extent and part: the marks for severe, moderate and slight damage.
_LADDER = ((0.150, 0.045, 0.011), (0.050, 0.015, 0.004), (0.017, 0.005, 0.001), (0.006, 0.002, 0), (0.002, 0.001, 0))
MARKS = {
    (extent, part, severity): mark
    for i, extent in enumerate(EXTENTS)
    for j, part in enumerate(reversed(PARTS))
    for severity, mark in zip(SEVERITIES, _LADDER[i + j], strict=True)
}


def core_strength(sheet: Sheet, level: FramedLevel) -> Quantity | None:
    if not level.cores:
        return None
    n = len(level.cores)
    mean = sheet.step("コアの平均強度", "X_m", total(level.cores) / n, MPa, STANDARD)
    deviation = sheet.step("標準偏差", "σ", sqrt(total((X - mean) ** 2 for X in level.cores) / (n - 1)), MPa, ASSUMED)
    estimate = sheet.step("推定強度", "σ_B", mean - deviation / 2, MPa, STANDARD)
    if level.design_Fc:
        return sheet.step(
            "コアによる強度（設計基準強度を上限とする）", "F_c", at_most(estimate, level.design_Fc), MPa, STANDARD
        )
    sheet.assume("設計基準強度の入力がないため、推定強度に上限を設けていない。")
    return estimate


def above_cores(level: FramedLevel) -> bool:
    """Whether a typed strength is adopted that the cores do not bear out."""
    tested = core_strength(Sheet(), level)
    return bool(tested and level.Fc and not level.Fc_unsurveyed and level.Fc.value > tested.value)


def above_design(level: FramedLevel) -> bool:
    """The same, where there are no cores and the design strength does not."""
    return bool(level.Fc and level.design_Fc and not level.cores and level.Fc.value > level.design_Fc.value)


def concrete_strength(sheet: Sheet, level: FramedLevel) -> Quantity:
    tested = core_strength(sheet, level)
    if level.Fc and not (tested and level.Fc_unsurveyed):
        return sheet.step("採用強度（入力値）", "F_c", level.Fc.value, MPa)
    if tested:
        return tested
    design = level.design_Fc.value if level.design_Fc else PROVISIONAL_FC
    return sheet.step("採用強度（暫定値）", "F_c", min(design, PROVISIONAL_FC), MPa, ASSUMED)


def surveyed_age(sheet: Sheet, building: FramedBuilding) -> Quantity | None:
    """The mean over the storeys that were inspected, if any were."""
    inspected = {int(damage.storey.value) for damage in building.survey}
    inspected |= {storey for storey, level in enumerate(building.levels, 1) if level.surveyed}
    if not inspected:
        return None
    marked = [(each, MARKS[each.extent, each.part, each.severity]) for each in building.survey]
    if marked:
        rows = (
            (
                f"{d.storey}階",
                ASPECTS[d.aspect],
                PARTS[d.part],
                SEVERITIES[d.severity],
                EXTENTS[d.extent],
                f"{mark:.3f}",
            )
            for d, mark in marked
        )
        sheet.table("調査の結果と減点", ("階", "項目", "部位", "程度", "範囲", "減点"), rows, STANDARD)
    indices = []
    for storey in sorted(inspected):
        p1, p2 = (
            sheet.step(
                f"{storey}階の減点（{name}）",
                f"p_{i},{storey}",
                total(Constant(mark) for d, mark in marked if (d.storey.value, d.aspect) == (storey, aspect)),
            )
            for i, (aspect, name) in enumerate(ASPECTS.items(), 1)
        )
        indices.append(sheet.step(f"{storey}階の経年指標", f"T_{storey}", (1 - p1) * (1 - p2), ratio, STANDARD))
    return sheet.step("経年指標（調査した階の平均）", "T", total(indices) / len(indices), floored, STANDARD)
