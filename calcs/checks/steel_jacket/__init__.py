"""A column wrapped in steel plate, with a gap at its top, to raise its axial limit and make it fail in flexure."""

from dataclasses import replace

from calcs.checks.check import Check
from calcs.checks.column import AssessedColumn, assess
from calcs.checks.column import strength as column_strength
from calcs.checks.column.ductility import MODES, axial_ratio_limits, seismic_axial_force
from calcs.checks.column.prime import support
from calcs.checks.column.strength import balanced_moment
from calcs.checks.common import verify_applicable, verify_required
from calcs.checks.credit import COLUMN_KINDS, Credit
from calcs.checks.judgements import NOT_PRIME, adopted, judgement_on, waivers
from calcs.checks.references import ASSUMED, GUIDELINE, JACKET_EXAMPLE
from calcs.checks.steel_jacket.inputs import RULES, SteelJacket
from calcs.checks.steel_jacket.sizing import LEAST_GROUT, SteelJacketPlan, plate_mass
from calcs.checks.steel_jacket.strength import Jacketed, enlarged_column, jacketed_section, jacketed_shear
from calcs.materials.concrete import UNIT_WEIGHT
from calcs.sheet import Concern, Constant, Given, Headline, Quantity, Sheet, at_most, least
from calcs.sheet.units import index, kN, kNm, m3, mm, ratio

TARGET_F = 1.27
HIGHEST_AXIAL_LIMIT = 0.7


def calculate(jacket: SteelJacket) -> Sheet:
    sheet = Sheet()
    sheet.heading("補強前の柱")
    before = assess(sheet, jacket.column, level=2)
    sheet.report(Qmu_before=before.Qmu, Qsu_before=before.Qsu, Qu_before=before.Qu)
    sheet.report(mode_before=before.ductility.mode, F_before=before.ductility.F)

    sheet.heading("補強後の断面")
    section = jacketed_section(sheet, jacket, before.section.at)
    sheet.heading("軸力比の検討")
    within_limit = _verify_axial_ratio(sheet, jacket, section)
    sheet.heading("破壊形式の確認（釣合い軸力時）")
    flexural = _verify_flexural_failure(sheet, jacket, before, section)

    sheet.heading("階の耐力に算入する値（実際の軸力時）")
    sheet.assume("鋼板は曲げ耐力を増やさないものとし、算入する曲げ耐力は柱頭・柱脚とも補強前の断面による。")
    Qsu = jacketed_shear(sheet, jacket, section, jacket.column.N, "Q′_su")
    # At or above the balanced force, shear is no weaker and flexure no stronger than in the check just made.
    if jacket.column.N < before.section.Nb:
        flexural &= _verify_at_actual_force(sheet, jacket, before, Qsu)
    Qu = sheet.step("算入する耐力", "Q_u", least(before.Qmu, Qsu), kN, ASSUMED)
    mode = "flexure" if flexural else "brittle" if sheet.branch(jacket.column.h0 / jacket.D2 <= 2) else "shear"
    sheet.finding("補強後の破壊形式", MODES[mode])
    passes = flexural and within_limit
    keeps_ductility = passes and before.ductility.F.value > TARGET_F
    if keeps_ductility:
        sheet.assume("補強前の靱性指標が目標の 1.27 を上回る柱は、補強後もその値とする。")
        F = sheet.step("靱性指標（補強前の値）", "F", Given(before.ductility.F.value, "_cF"), index, ASSUMED)
    elif passes:
        F = sheet.step("靱性指標（目標を満たす）", "F", Constant(TARGET_F), index, JACKET_EXAMPLE)
        if jacket.column.h0 / jacket.D2 <= 2:
            sheet.warn(
                Concern.JUDGEMENT,
                "補強後の h0/D2 が 2 以下の短柱です。"
                "診断基準の柱と同じ変形角の上限を適用すると、F は 1.0 に下がります。",
            )
    else:
        F = sheet.step("靱性指標（目標を満たさない）", "F", 0.8 if mode == "brittle" else 1, index, ASSUMED)
    Qu, F = adopted(sheet, jacket, COLUMN_KINDS[mode], Qu, F)
    verify_required(sheet, jacket.Q_required, Qu)
    cleared = judgement_on(jacket, NOT_PRIME)
    # The jacket's own check of the axial ratio stands for the table up to its F, but not for an F typed over it.
    carries = support(sheet, jacket.column, mode, F, cleared, proven=passes and not judgement_on(jacket, "result:F"))
    if passes and not keeps_ductility and carries.F_limit is not None:
        sheet.note("鋼板巻き柱の F を超える範囲の軸耐力には、鋼板を算入しない。")

    sheet.heading("構造規定")
    _check_detailing(sheet, jacket)
    sheet.report(Qu=Qu, F=F, mode=mode, Qsu_actual=Qsu)
    plate = plate_mass(jacket.plate_thickness.value, jacket.b2.value, jacket.D2.value, jacket.column.h0.value)
    sheet.attach(
        Credit(
            COLUMN_KINDS[mode],
            Qu.shown,
            F.value,
            1 / before.ductility.Rmy.value if before.ductility.mode == "flexure" and keeps_ductility else None,
            includes=1,
            sections=[jacket.column.described],
            column_share=Qu.shown,
            weight=_weight(jacket, plate),
            materials={"plate": plate},
            Qu_before=before.Qu.shown,
            F_assured=TARGET_F if passes else None,
            F_limit=carries.F_limit,
            overloaded=carries.overloaded,
            prime_checked=True,
            cleared=bool(cleared),
        )
    )
    sheet.headline = Headline("算入する耐力", Qu, MODES[mode], F)
    return sheet


def _weight(jacket: SteelJacket, plate: float) -> float:
    """Of the plate and the grout, in kN."""
    column, inner = jacket.column, -2 * jacket.plate_thickness.value
    grout = ((jacket.b2.value + inner) * (jacket.D2.value + inner) - column.b.value * column.D.value) * column.h0.value
    return plate * 9.81e-3 + m3.shown(grout) * UNIT_WEIGHT


def _verify_axial_ratio(sheet: Sheet, jacket: SteelJacket, section: Jacketed) -> bool:
    column = jacket.column
    Ns = seismic_axial_force(sheet, column)
    η = sheet.step("軸力比", "η", Ns / (column.b * column.D * column.Fc), ratio, JACKET_EXAMPLE)
    label = f"補強前の軸力比制限値（帯筋間隔 {column.hoops.spacing}）"
    η0 = sheet.step(label, "η_h0", axial_ratio_limits(column)[1], ratio, JACKET_EXAMPLE)
    raised = at_most(η0 + section.pws2 * jacket.plate_fy / 20, HIGHEST_AXIAL_LIMIT)
    limit = sheet.step("補強後の軸力比制限値", "η_h", raised, ratio, JACKET_EXAMPLE)
    sheet.report(eta=η, eta_limit=limit)
    return sheet.verify("軸力比", η <= limit)


def _verify_flexural_failure(sheet: Sheet, jacket: SteelJacket, before: AssessedColumn, section: Jacketed) -> bool:
    column, at = jacket.column, before.section.at

    def moment(label: str, symbol: str, b: Quantity, D: Quantity) -> Quantity:
        return sheet.step(label, symbol, balanced_moment(at, column.main_fy, b, D, column.Fc), kNm, JACKET_EXAMPLE)

    top = moment("柱頭の曲げ終局強度（すき間があるため補強前の断面）", "M_ut", column.b, column.D)
    base = moment("柱脚の曲げ終局強度（補強後の断面）", "M_ub", jacket.b2, jacket.D2)
    Qmu = sheet.step("曲げ終局時のせん断力", "Q_mu", (top + base) / column.h0, kN, JACKET_EXAMPLE)
    Qsu = jacketed_shear(sheet, jacket, section, before.section.Nb, "Q_su")
    sheet.note("この曲げ耐力は、破壊形式を確かめるために大きめに見積もった値であり、階の耐力には算入しない。")
    sheet.report(Mu_top=top, Mu_base=base, Qmu=Qmu, Qsu=Qsu, Nb=before.section.Nb)
    return sheet.verify("曲げ破壊の先行", Qmu < Qsu)


def _verify_at_actual_force(sheet: Sheet, jacket: SteelJacket, before: AssessedColumn, Qsu: Quantity) -> bool:
    column = enlarged_column(jacket)
    sheet.note("軸力が釣合い軸力より小さいため、柱脚を補強後の断面として、実際の軸力でも破壊形式を確かめる。")
    section = column_strength.section(Sheet(), column)
    section = replace(section, Nb=section.Nb.tagged("2"))
    base = column_strength.ultimate_moment(sheet, column, section, column.N)
    formula = (before.Mu.tagged("頭") + base.tagged("脚")) / column.h0
    Qmu = sheet.step("破壊形式の確認に用いるせん断力", "Q′_mu", formula, kN, ASSUMED)
    return verify_applicable(sheet, "実際の軸力での曲げ破壊の先行", Qmu < Qsu)


def _check_detailing(sheet: Sheet, jacket: SteelJacket) -> None:
    column, t = jacket.column, jacket.plate_thickness
    grout = sheet.step("充填材の厚さ", "t_g", least(jacket.b2 - column.b, jacket.D2 - column.D) / 2 - t, mm)
    waived = waivers(jacket, RULES)
    for name, comparison in (("plate_least", t >= 4.5), ("grout_least", grout >= LEAST_GROUT)):
        sheet.rule(RULES[name], comparison, GUIDELINE, waiver=waived.get(RULES[name]))
    sheet.note(
        "次の事項は図面で確認する。隅角部の曲げ半径 3t 以上、充填材の強度 21 N/mm² 以上、端部のすき間 30 mm 程度。"
    )


CHECK = Check(
    "steel_jacket",
    "鋼板巻き柱",
    "鋼板巻き柱は、軸力比が補強後の制限値以下で、釣合い軸力時にもせん断終局強度が曲げ終局時のせん断力を上回ることを"
    "確かめ、F = 1.27（補強前の F が大きければその値）の曲げ柱とする。階の耐力には、実際の軸力での値を算入する。",
    SteelJacket,
    calculate,
    plan=SteelJacketPlan,
)
