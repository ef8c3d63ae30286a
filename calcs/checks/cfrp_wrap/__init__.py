"""A column wrapped in carbon-fibre sheet, which adds to its shear strength and to nothing else."""

from dataclasses import dataclass, replace

from calcs.checks.cfrp_wrap.inputs import LEAST_LAP, LEAST_RADIUS, RULES, CfrpWrap
from calcs.checks.cfrp_wrap.sizing import CfrpWrapPlan, sheet_area
from calcs.checks.check import Check
from calcs.checks.column import AssessedColumn, assess
from calcs.checks.column.ductility import MODES, ductility
from calcs.checks.column.prime import support
from calcs.checks.column.side_bars import review_side_bars
from calcs.checks.column.strength import shear_span_ratio
from calcs.checks.column.works import credit_after
from calcs.checks.common import MOST_SHEAR_STEEL, REQUIRED_F, Mechanism, shear_strength, verify_required
from calcs.checks.judgements import NOT_PRIME, judgement_on, waivers
from calcs.checks.references import ASSUMED, GUIDELINE, STANDARD
from calcs.sheet import Concern, Headline, Quantity, Sheet, at_most, greatest, least
from calcs.sheet.units import MPa, index, kN, m2, m3, ratio

DESIGN_STRAIN = 0.007
MOST_REINFORCEMENT, MOST_AXIAL_STRESS = 9.8, 7.8  # N/mm²
FIBRE_WEIGHT = 18  # kN/m³


@dataclass(frozen=True, slots=True)
class Shares:
    """Of the shear strength, in kN."""

    column: float
    sheet: float


def calculate(wrap: CfrpWrap) -> Sheet:
    sheet, column = Sheet(), wrap.column
    sheet.heading("補強前の柱")
    before = assess(sheet, column, level=2)
    sheet.report(Qsu_before=before.Qsu, Qu_before=before.Qu)
    sheet.report(mode_before=before.ductility.mode, F_before=before.ductility.F)

    sheet.heading("補強後のせん断終局強度")
    Qsu = _wrapped_shear(sheet, wrap, before)
    sheet.heading("補強後の耐力・破壊形式・靱性指標")
    sheet.assume(
        "シートは、せん断終局強度だけに算入する。曲げ終局強度、軸力比と帯筋間隔による変形角の上限、"
        "第2種構造要素の判定に用いる帯筋の区分は、既存の柱のままとする。"
    )
    Qu = sheet.step("算入する耐力", "Q_u", least(before.Qmu, Qsu), kN, GUIDELINE)
    found = ductility(sheet, column, before.section.pt, before.Qmu, Qsu, Qu)
    _compare(sheet, before, after := replace(before, Qsu=Qsu, Qu=Qu, ductility=found))
    verify_required(sheet, wrap.Q_required, Qu)
    if wrap.F_required is not None:
        sheet.verify(REQUIRED_F, wrap.F_required <= found.F)
    review_side_bars(sheet, column, before.section.pt, before.Qmu, Qsu, found)
    cleared = judgement_on(wrap, NOT_PRIME)
    carries = support(sheet, column, found.mode, found.F, cleared)

    _check_detailing(sheet, wrap)
    sheet.heading("数量")
    area = sheet.step("シートの面積（全層、重ねを含む）", "A_f", sheet_area(wrap, wrap.plies), m2)
    sheet.report(Qmu=before.Qmu, Qsu=Qsu, Qu=Qu, mode=found.mode, F=found.F, sheet_area=area)
    weight = m3.shown(area.value * wrap.thickness.value) * FIBRE_WEIGHT
    credit = credit_after(before, after, carries, bool(cleared))
    sheet.attach(replace(credit, weight=weight, materials={"cfrp_sheet": area.shown}))
    sheet.attach(Shares(before.Qsu.shown, Qsu.shown - before.Qsu.shown))
    sheet.attach(Mechanism("曲げ", before.Qmu, found.mode == "flexure"))
    sheet.attach(Mechanism("せん断（補強前）", before.Qsu))
    sheet.attach(Mechanism("せん断（補強後）", Qsu, found.mode != "flexure"))
    sheet.headline = Headline("算入する耐力", Qu, MODES[found.mode], found.F)
    return sheet


def _wrapped_shear(sheet: Sheet, wrap: CfrpWrap, before: AssessedColumn) -> Quantity:
    column, label = wrap.column, "補強後のせん断終局強度"
    b, D, hoops = column.b, column.D, column.hoops
    if wrap.closed_height is None:
        sheet.assume("内法高さの全体で、シートが柱の全周を閉鎖形に巻くものとする。")
    elif sheet.branch(wrap.closed_height < column.h0):
        sheet.warn(
            Concern.RANGE,
            "内法高さの一部で壁が妨げとなり、全周を巻けません。この方向にはシートを算入していません。",
        )
        return sheet.step(label, "Q′_su", before.Qsu, kN, ASSUMED)
    pwf = sheet.step("シートのせん断補強比", "p_wf", 2 * wrap.plies * wrap.thickness / b, ratio, GUIDELINE)
    stress = least(DESIGN_STRAIN * wrap.E, 2 * wrap.strength / 3)
    σfd = sheet.step("シートの設計用引張強度", "σ_fd", stress, MPa, GUIDELINE)
    pw = sheet.step("帯筋比", "p_w", at_most(hoops.area / (b * hoops.spacing), MOST_SHEAR_STEEL), ratio, STANDARD)
    both = at_most(pw * column.hoop_fy + pwf * σfd, MOST_REINFORCEMENT)
    steel = sheet.step("帯筋とシートのせん断補強量", "σ_wf", both, MPa, GUIDELINE)
    σ0 = sheet.step("補強後の式の軸方向応力度", "σ′_0", at_most(column.N / (b * D), MOST_AXIAL_STRESS), MPa, GUIDELINE)
    formula = shear_strength(
        before.section.pt, column.Fc, shear_span_ratio(sheet, column.h0, D), steel, σ0, 0.8 * b * D
    )
    wrapped = sheet.step("シートを含む式のせん断終局強度", "Q_sf", formula, kN, GUIDELINE)
    sheet.report(pwf=pwf, sigma_fd=σfd, reinforcement=steel)
    # Its caps are lower than the bare column's, which must not make a wrapped column the weaker.
    return sheet.step(label, "Q′_su", greatest(wrapped, before.Qsu), kN, ASSUMED)


def _compare(sheet: Sheet, before: AssessedColumn, after: AssessedColumn) -> None:
    rows = [
        (name, str(each.Qsu), str(each.Qu), MODES[each.ductility.mode], index.format(each.ductility.F.value))
        for name, each in (("補強前", before), ("補強後", after))
    ]
    sheet.table("補強前後の比較", ("", "Qsu", "Qu", "破壊形式", "F"), rows)
    if after.ductility.F < before.ductility.F:
        sheet.warn(
            Concern.JUDGEMENT, "耐力が上がってせん断応力度による変形角の上限にかかり、F が補強前より下がります。"
        )
    elif after.Qu <= before.Qu and after.ductility.F <= before.ductility.F:
        sheet.warn(Concern.JUDGEMENT, "シートを巻いても、この方向の耐力と F は変わりません。")


def _check_detailing(sheet: Sheet, wrap: CfrpWrap) -> None:
    sheet.heading("構造規定")
    waived = waivers(wrap, RULES)
    for name, comparison in (
        ("radius_least", wrap.corner_radius >= LEAST_RADIUS),
        ("lap_least", wrap.lap >= LEAST_LAP),
    ):
        sheet.rule(RULES[name], comparison, GUIDELINE, binding=True, waiver=waived.get(RULES[name]))
    sheet.note(
        "次の事項は図面で確認する。仕上げの撤去と下地処理、サッシや短い袖壁・既存のスリットの位置でもシートが閉じること、"
        "防火被覆。"
    )


CHECK = Check(
    "cfrp_wrap",
    "炭素繊維シート巻き柱",
    "炭素繊維シート巻き柱は、シートを帯筋に加えてせん断終局強度を求め直し、既存柱と同じ方法で破壊形式と靱性指標を定める。"
    "曲げ耐力と、軸力・帯筋間隔による制限は、補強前のままとする。",
    CfrpWrap,
    calculate,
    plan=CfrpWrapPlan,
)
