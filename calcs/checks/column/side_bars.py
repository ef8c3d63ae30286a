"""What the bars that the usual formula leaves out would do to a column's failure mode and F."""

from calcs.checks.column.ductility import MODES, Ductility, ductility
from calcs.checks.column.inputs import Column
from calcs.checks.column.layout import assume_layout, column_parts, side_bar_area
from calcs.checks.column.strength import flexural_shear, section, ultimate_moment
from calcs.checks.references import STANDARD
from calcs.checks.section_analysis import section_moment
from calcs.materials.plastic import plastic_state
from calcs.sheet import Concern, Quantity, Sheet, least
from calcs.sheet.units import index, kN

TRIFLE = 0.01  # of F


def review_side_bars(
    sheet: Sheet, column: Column, pt: Quantity, Qmu: Quantity, Qsu: Quantity, usual: Ductility
) -> None:
    if column.side_bars == "adopt":
        _review_adoption(sheet, column, pt, Qmu, Qsu, usual)
        return
    if not side_bar_area(column):
        return
    parts, centre = column_parts(column), column.D.value / 2
    state = plastic_state(parts, column.N.value)
    higher = Quantity("Q_mu", 2 * state.moment(centre) / column.h0.value if state else 0, kN)
    if higher <= Qmu:
        return
    if not (found := _worse(column, pt, higher, Qsu, usual)):
        return

    sheet.heading("中段筋の影響")
    assume_layout(sheet)
    Mu = section_moment(sheet, parts, column.N.value, centre, "柱心", "中段筋を含む曲げ終局強度", "_cM′_u")
    higher = sheet.step("中段筋を含む曲げ終局時のせん断力", "_cQ′_mu", 2 * Mu / column.h0, kN, STANDARD)
    sheet.table(
        "中段筋の有無による比較（靱性指標の求め方は同じ）",
        ("曲げ終局強度", "Qmu", "Qsu", "破壊形式", "F"),
        [
            (name, str(Q), str(Qsu), MODES[each.mode], index.format(each.F.value))
            for name, Q, each in (("略算式（採用）", Qmu, usual), ("中段筋を含む断面解析", higher, found))
        ],
    )
    effect = "靱性指標が下がります" if found.mode == usual.mode else "曲げ破壊よりせん断破壊が先行します"
    sheet.warn(
        Concern.JUDGEMENT,
        f"中段筋を含めて曲げ終局強度を求めると、{effect}。採用するには、中段筋の扱いを「断面解析を採用」にしてください。",
    )
    sheet.report(Mu_section=Mu, mode_section=found.mode, F_section=found.F)


def _worse(column: Column, pt: Quantity, higher: Quantity, Qsu: Quantity, taken: Ductility) -> Ductility | None:
    """The ductility at a higher Qmu, where that changes the mode or lowers F."""
    found = ductility(Sheet(), column, pt, higher, Qsu, Quantity("Q_u", least(higher, Qsu).value, kN))
    return None if found.mode == taken.mode and taken.F.value - found.F.value < TRIFLE else found


def _review_adoption(
    sheet: Sheet, column: Column, pt: Quantity, Qmu: Quantity, Qsu: Quantity, taken: Ductility
) -> None:
    """In a small column or under a high load the analysis is the lower of the two, and so flatters F."""
    scratch, plain = Sheet(), column.model_copy(update={"side_bars": "warn"})
    Mu = ultimate_moment(scratch, plain, section(scratch, plain), plain.N)
    higher = flexural_shear(scratch, plain, Mu)
    if higher > Qmu and (found := _worse(column, pt, higher, Qsu, taken)):
        sheet.warn(
            Concern.JUDGEMENT,
            f"この柱では、略算式の曲げ終局強度 {Mu} が断面解析より大きく、"
            f"略算式によると{MODES[found.mode]}、F = {found.F} となります。"
            "靱性を過大に評価していないか確認してください。",
        )
