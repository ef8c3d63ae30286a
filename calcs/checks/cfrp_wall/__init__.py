"""An existing wall with CFRP plates bonded to it: a truss and an arch, with the plates as added wall bars."""

from dataclasses import dataclass

from calcs.checks.cfrp_wall.inputs import CfrpWall, Plates
from calcs.checks.cfrp_wall.sizing import CfrpWallPlan, plate_length
from calcs.checks.check import Check
from calcs.checks.common import fixed_ductility, verify_required, warn_of_weak_concrete
from calcs.checks.credit import Credit
from calcs.checks.references import CFRP_PAPER, CFRP_READING, DUCTILITY_GUIDELINE
from calcs.checks.wall.openings import height_ratio, opening_ratio, verify_undivided
from calcs.sheet import Concern, Expr, Headline, Quantity, Sheet, at_most, clamp, not_negative, sqrt
from calcs.sheet.units import MPa, kN, metres, mm, mm2, ratio

TESTED_OPENING_RATIO = 0.32
TESTED_PLATE_RATIO = 0.0072
TESTED_E, TESTED_THICKNESS = 159_000, 1.0
TESTED_PLATES_ACROSS = 5  # pitches in the wall's shorter side
STRAIN_ANCHORED, STRAIN_FREE = 0.003, 0.002


@dataclass(frozen=True, slots=True)
class Panel:
    lwa: Quantity
    lwb: Quantity
    ν: Quantity
    tanθ: Quantity
    r: Quantity


@dataclass(frozen=True, slots=True)
class Shares:
    """What the truss and the arch carry, after the reduction for openings."""

    label: str
    truss: Quantity
    arch: Quantity
    strength: Quantity


def calculate(wall: CfrpWall) -> Sheet:
    sheet = Sheet()
    sheet.heading("壁の諸量")
    warn_of_weak_concrete(sheet, wall.Fc)
    panel = _panel(sheet, wall)
    aw = sheet.step(f"壁筋 1 組の断面積（{wall.wall_bars}）", "a_w", wall.wall_bars.area, mm2)
    bars = sheet.step("壁筋比", "p_s", aw / (wall.thickness * wall.wall_bars.spacing), ratio, CFRP_PAPER) * wall.wall_fy

    sheet.heading("補強前のせん断耐力")
    before = after = _shares(sheet, wall, panel, bars, "補強前")
    if wall.plates:
        sheet.heading("補強後のせん断耐力")
        after = _shares(sheet, wall, panel, bars + _plate_stress(sheet, wall, wall.plates), "補強後")
        sheet.report(Qsu_gain=sheet.step("補強による増分", "ΔQ", after.strength - before.strength, kN))

    sheet.heading("靱性指標と検定")
    F = fixed_ductility(sheet, 1.0)
    verify_required(sheet, wall.Q_required, after.strength)
    sheet.warn(Concern.UNCHECKED, "せん断耐力だけを求めています。壁の曲げ耐力と基礎の回転は別途検討してください。")
    sheet.report(Qsu=after.strength, Q_truss=after.truss, Q_arch=after.arch, r=panel.r, F=F, mode="shear")
    sheet.report(Qsu_before=before.strength, Q_truss_before=before.truss, Q_arch_before=before.arch)
    length = plate_length(wall, wall.plates.pitch.value, wall.plates.faces.value) if wall.plates else 0
    materials = {"cfrp": metres.shown(length)}
    sheet.attach(
        Credit(
            "shear_wall",
            after.strength.shown,
            1.0,
            includes=2,
            flexure_unchecked=True,
            materials=materials,
            includes_wall=True,
            Qu_before=before.strength.shown,
        )
    )
    sheet.headline = Headline("せん断耐力", after.strength, "せん断破壊", F)
    return sheet


def _panel(sheet: Sheet, wall: CfrpWall) -> Panel:
    arch, truss = _effective_lengths(sheet, wall)
    lwa = sheet.step("アーチ機構の有効壁長さ", "l_wa", arch, mm, DUCTILITY_GUIDELINE)
    lwb = sheet.step("トラス機構の有効壁長さ", "l_wb", truss, mm, DUCTILITY_GUIDELINE)
    slope = sqrt((wall.height / lwa) ** 2 + 1) - wall.height / lwa
    tanθ = sheet.step("アーチの傾き", "tanθ", slope, ratio, DUCTILITY_GUIDELINE)
    return Panel(lwa, lwb, _effectiveness(sheet, wall), tanθ, _opening_factor(sheet, wall))


def _effective_lengths(sheet: Sheet, wall: CfrpWall) -> tuple[Expr, Expr]:
    if not wall.effective_lengths:
        sheet.assume("柱による有効壁長さの増分は 0 とする。")
        return wall.span, wall.span
    sheet.assume(
        "柱による有効壁長さの増分を、入力した柱軸力で求めて算入する。柱の帯筋がアーチの推力を負担できることは確認していない。"
    )
    column, tw = wall.column, wall.thickness
    area = clamp(column.b * column.D - column.N / wall.Fc, 0, 3 * tw * column.D)
    Ace = sheet.step("圧縮側柱の有効断面積", "A_ce", area, mm2, DUCTILITY_GUIDELINE)
    if sheet.branch(Ace <= tw * column.D):
        return wall.span + Ace / tw, wall.span + Ace / tw
    return wall.span + (column.D + sqrt(Ace * column.D / tw)) / 2, wall.span + column.D


def _effectiveness(sheet: Sheet, wall: CfrpWall) -> Quantity:
    Ru, ν0 = wall.hinge_rotation, 0.7 - wall.Fc / 200
    if sheet.branch(Ru < 0.005):
        formula = ν0
    elif sheet.branch(Ru < 0.02):
        formula = (1.2 - 40 * Ru) * ν0
    else:
        formula = 0.4 * ν0
    return sheet.step("コンクリート強度の有効係数", "ν", formula, ratio, DUCTILITY_GUIDELINE)


def _opening_factor(sheet: Sheet, wall: CfrpWall) -> Quantity:
    if not wall.openings:
        return sheet.step("開口低減率（開口なし）", "r", 1)
    η = opening_ratio(sheet, wall.openings, wall.height, wall.span, CFRP_READING)
    r = sheet.step("開口低減率", "r", not_negative(1 - η), ratio, CFRP_READING)
    verify_undivided(sheet, wall.openings, wall.height, wall.clear_height)
    if η > TESTED_OPENING_RATIO:
        sheet.warn(Concern.RANGE, f"等価開口周比 {η} は、実験で確かめられた {TESTED_OPENING_RATIO} を超えています。")
    if (by_height := height_ratio(wall.openings, wall.height)) > η.value:
        sheet.warn(
            Concern.JUDGEMENT,
            f"建築基準法の式のように開口高さの項を含めると、"
            f"開口低減率は {r} から {ratio.format(1 - by_height)} に下がり、"
            f"耐力は {(1 - by_height) / r.value:.2f} 倍になります。",
        )
    return r


def _plate_stress(sheet: Sheet, wall: CfrpWall, plates: Plates) -> Expr:
    formula = plates.faces * plates.width * plates.thickness / (wall.thickness * plates.pitch)
    p = sheet.step("CFRP 板の補強筋比", "p_cf", formula, ratio, CFRP_PAPER)
    label, strain = ("定着あり", STRAIN_ANCHORED) if plates.anchored else ("定着なし", STRAIN_FREE)
    ε = sheet.step(f"有効ひずみ（{label}）", "ε_cf", strain, ratio, CFRP_PAPER)
    if p > TESTED_PLATE_RATIO:
        sheet.warn(Concern.RANGE, "CFRP 板の補強筋比が、実験で確かめられた 0.71 % を超えています。")
    if plates.E > TESTED_E or plates.E * plates.thickness > TESTED_E * TESTED_THICKNESS:
        sheet.warn(
            Concern.RANGE,
            f"CFRP 板の剛性が、実験の板（ヤング係数 {TESTED_E} N/mm²、厚さ {TESTED_THICKNESS} mm）を超えています。"
            "有効ひずみに達する前に、はく離や破断が生じないことを確認してください。",
        )
    if TESTED_PLATES_ACROSS * plates.pitch > wall.shorter_side:
        sheet.warn(
            Concern.RANGE, f"CFRP 板のピッチが、実験の範囲（壁の短辺の 1/{TESTED_PLATES_ACROSS} 程度）を超えています。"
        )
    if plates.faces < 2:
        sheet.warn(Concern.RANGE, "片面だけに貼る補強は、照合した実験（両面貼り）の範囲外です。")
    return p * sheet.step("CFRP 板の有効強度", "σ_cf", plates.E * ε, MPa, CFRP_PAPER)


def _shares(sheet: Sheet, wall: CfrpWall, panel: Panel, reinforcement: Expr, label: str) -> Shares:
    tw, concrete = wall.thickness, panel.ν * wall.Fc
    steel = sheet.step("補強量", "Σ(p·σ)", at_most(reinforcement, concrete / 2), MPa, DUCTILITY_GUIDELINE)
    β = sheet.step("トラス機構が使う圧縮応力の割合（cotφ = 1）", "β", 2 * steel / concrete, ratio, DUCTILITY_GUIDELINE)
    truss = sheet.step("トラス機構の負担", "Q_t", panel.r * tw * panel.lwb * steel, kN, CFRP_PAPER)
    thrust = panel.r * panel.tanθ * not_negative(1 - β) * tw * panel.lwa * (concrete / 2)
    arch = sheet.step("アーチ機構の負担", "Q_a", thrust, kN, CFRP_PAPER)
    symbol = "_wQ_su" if label == "補強後" else "_wQ_su0"
    shares = Shares(label, truss, arch, sheet.step(f"{label}のせん断耐力", symbol, truss + arch, kN, CFRP_PAPER))
    sheet.attach(shares)
    return shares


CHECK = Check(
    "cfrp_wall",
    "CFRP 板補強壁",
    "CFRP 板で補強する既存壁は、トラス機構とアーチ機構の和に開口低減率を乗じてせん断耐力を求める。CFRP 板は、"
    "有効ひずみまでの応力を負担する壁筋としてトラス機構に加える。",
    CfrpWall,
    calculate,
    plan=CfrpWallPlan,
)
