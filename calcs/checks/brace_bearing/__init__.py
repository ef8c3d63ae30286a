"""Bearing strength of an existing beam under a compression brace, by limit analysis."""

from calcs.checks.brace_bearing import wedges
from calcs.checks.brace_bearing.inputs import FRICTION_ANGLE, MECHANISMS, BraceBearing
from calcs.checks.brace_bearing.sizing import BraceBearingPlan
from calcs.checks.brace_bearing.wedges import Beam, HIGHEST_β
from calcs.checks.check import Check
from calcs.checks.common import BRACE_FORCE, DESIGNER, verify_applicable, warn_of_weak_concrete
from calcs.checks.credit import Credit
from calcs.checks.references import ASSUMED, BRACE_PAPER
from calcs.sheet import Concern, Headline, Quantity, Sheet, cos, pi, sin
from calcs.sheet.units import MPa, degree, kN, mm

FLATTEST_BRACE = 60  # degrees
DESIGN_β = 20
FREE_SLIP_β = 45 - FRICTION_ANGLE / 2  # the angle of least resistance to sliding
HIGHEST_TESTED_STRESS = 3.4  # under the brace, in multiples of the concrete's strength
USUAL_REDUCTION = 0.8


def calculate(inputs: BraceBearing) -> Sheet:
    sheet = Sheet()
    sheet.heading("計算条件")
    _check_range(sheet, inputs)
    beam = wedges.beam(sheet, inputs)
    sheet.attach(beam)
    sheet.note(
        f"内部摩擦角 φ = {wedges.φ}、付着力は圧縮強度の 1/4、引張分離面の低減係数は {wedges.SPLITTING_FACTOR} とし、"
        "鉄筋は無視する。"
    )

    sheet.heading(f"支圧耐力の最小値（{MECHANISMS[inputs.mechanism]}メカニズム）")
    sheet.note(f"β は、上下のくさびの先端が接する {degree.format(beam.lowest_β)} 以上、{HIGHEST_β}° 未満で探索した。")
    β = sheet.step("耐力を最小にするくさびの角度", "β", wedges.governing_angle(beam, inputs.mechanism), degree)
    Pb = wedges.bearing_load(sheet, beam, β, wedges.areas(sheet, beam, β, inputs.mechanism), "支圧耐力", "P_b")
    sheet.report(Pb_min=Pb, beta=β, beta_lowest=beam.lowest_β)
    _check_minimum(sheet, beam, β, Pb)

    sheet.heading(f"参考：β = {DESIGN_β}° とした簡略式")
    _at_design_angle(sheet, beam)

    sheet.heading("検定")
    allowed = _verify(sheet, inputs, Pb)
    sheet.attach(Credit("", float(sheet.results["Pa_horizontal"]), 1.0))
    sheet.headline = Headline("設計用の支圧耐力", allowed, "梁の支圧破壊")
    return sheet


def _check_range(sheet: Sheet, inputs: BraceBearing) -> None:
    if not verify_applicable(sheet, "ブレースの角度", Quantity("θ_min", FLATTEST_BRACE, degree) <= inputs.angle):
        sheet.warn(Concern.RANGE, f"ブレースの角度が {FLATTEST_BRACE}° 未満です。この計算の耐力は使えません。")
    if inputs.angle.value < 90 and inputs.contact != "brace_wall":
        sheet.warn(Concern.RANGE, "傾いたブレースの扱いは、ブレースと壁に挟まれる場合だけ実験で確かめられています。")
    if inputs.mortar_depth > inputs.deepest_tested_mortar:
        deepest = mm.format(inputs.deepest_tested_mortar)
        sheet.warn(Concern.RANGE, f"モルタルの充填深さが、実験の範囲（この梁せいでは {deepest} まで）を超えています。")
    # The model gives mortar the concrete's tensile strength, which is safe only for a stronger mortar.
    mortar_Fc = inputs.mortar_Fc if inputs.mortar_depth.value else None
    if mortar_Fc and not verify_applicable(sheet, "モルタルの強度", inputs.Fc <= mortar_Fc):
        sheet.warn(Concern.RANGE, "モルタルの強度が梁のコンクリート強度を下回っています。この計算の耐力は使えません。")
    if inputs.mechanism == "symmetric":
        sheet.warn(Concern.JUDGEMENT, "対称形メカニズムは実験値を過大に評価します。実験の破壊は非対称形でした。")
    warn_of_weak_concrete(sheet, inputs.Fc)


def _check_minimum(sheet: Sheet, beam: Beam, β: Quantity, Pb: Quantity) -> None:
    if β.value <= beam.lowest_β:
        # Wedges forced past the free angle lock up, and the formula then rewards a shallower beam without limit.
        usable = verify_applicable(sheet, "梁せいで決まるくさびの角度", β <= Quantity("β_max", FREE_SLIP_β, degree))
        sheet.warn(
            Concern.RANGE,
            "支圧面の幅に対して梁せいが小さく、上下のくさびの先端が接する角度で耐力が決まっています。"
            + (
                "実験で確かめられた範囲の外です。"
                if usable
                else "式が耐力を過大に評価するため、この計算の耐力は使えません。"
            ),
        )
    if beam.inputs.contact != "wall_wall":
        σb = sheet.step("ブレース支圧面の平均応力度", "σ_b", 4 * Pb / (pi * beam.inputs.bearing_widths[0] ** 2), MPa)
        if σb > HIGHEST_TESTED_STRESS * beam.inputs.Fc:
            sheet.warn(
                Concern.RANGE,
                f"支圧耐力時の応力度 {σb} が、実験で得られた最大値（コンクリート強度の {HIGHEST_TESTED_STRESS} 倍）を"
                "超えています。支圧面の局部的な圧壊を別途検討してください。",
            )


def _at_design_angle(sheet: Sheet, beam: Beam) -> None:
    if beam.lowest_β > DESIGN_β:
        sheet.note(f"β = {DESIGN_β}° では上下のくさびが交わるため、簡略式は使えない。")
        return
    β, Fc, mortar_Fc = Quantity("β", DESIGN_β, degree), beam.inputs.Fc, beam.inputs.mortar_Fc
    areas = wedges.areas(sheet, beam, β, beam.inputs.mechanism)
    exact = wedges.bearing_load(sheet, beam, β, areas, f"β = {DESIGN_β}° での支圧耐力", "P_b20")
    sliding = areas.concrete * Fc
    if areas.mortar is not None and mortar_Fc:
        sliding = sliding + areas.mortar * mortar_Fc
    formula = 0.183 * sliding + 0.18 * areas.split * Fc**0.566
    sheet.report(Pb_20=exact, Pb_eq14=sheet.step("係数を丸めた論文の式(14)", "P_b14", formula, kN, BRACE_PAPER))


def _verify(sheet: Sheet, inputs: BraceBearing, Pb: Quantity) -> Quantity:
    sheet.assume(
        "支圧耐力の式は平均値の推定で余裕を含まないため、低減係数を乗じる。既定の 0.8 は本プログラムが選んだ値である。"
    )
    ref = ASSUMED
    if inputs.reduction > USUAL_REDUCTION:
        ref = DESIGNER
        sheet.warn(
            Concern.JUDGEMENT,
            f"低減係数が既定の {USUAL_REDUCTION} を超えています。"
            "論文の試験体では、計算値が実験値を最大 12 % 上回ります。",
        )
    allowed = sheet.step("設計用の支圧耐力", "P_a", inputs.reduction * Pb, kN, ref)
    sheet.report(Pa=allowed, Pa_horizontal=sheet.step("その水平成分", "P_aH", allowed * cos(inputs.angle), kN))
    if P := inputs.brace_force:
        sheet.report(P_horizontal=sheet.step("ブレース圧縮力の水平成分", "P_H", P * cos(inputs.angle), kN))
        sheet.report(P_vertical=sheet.step("ブレース圧縮力の鉛直成分", "P_V", P * sin(inputs.angle), kN))
        sheet.verify(BRACE_FORCE, P <= allowed)
    sheet.assume("くさびと引張分離面は、梁の側面・梁の端部・壁の開口で欠けないものとする。")
    sheet.warn(
        Concern.UNCHECKED,
        "ブレース自身の圧縮耐力と座屈、壁の圧壊、接合面のすべり、鉛直成分による柱の浮き上がりは、この検討の対象外です。",
    )
    return allowed


CHECK = Check(
    "brace_bearing",
    "ブレースを受ける梁の支圧",
    "圧縮ブレースを受ける既存梁は、くさび形の破壊メカニズムによる極限解析で支圧耐力を求める。くさびの角度を変えた"
    "最小値に低減係数を乗じ、ブレースの圧縮力と比べる。",
    BraceBearing,
    calculate,
    plan=BraceBearingPlan,
    limits=True,
)
