"""The two diagonals: their geometry, buckling, strength and stiffness."""

from dataclasses import dataclass

from calcs.checks.common import R250
from calcs.checks.references import ASSUMED, GUIDELINE
from calcs.checks.steel_brace.inputs import SHAPES, SteelBrace
from calcs.materials.steel_sections import STEEL_MODULUS, HSection
from calcs.sheet import Concern, Quantity, Sheet, greatest, pi, sqrt
from calcs.sheet.expressions import Comparison
from calcs.sheet.units import MPa, Unit, drift, kN, mm, mm2, ratio

E = Quantity("E_s", STEEL_MODULUS, MPa, exact=True)
MOST_SLENDERNESS = 58
mm4 = Unit("mm⁴")


@dataclass(frozen=True, slots=True)
class Diagonals:
    clear_length: Quantity
    frame_length: Quantity
    area: Quantity
    cos: Quantity
    sin: Quantity
    slenderness: Quantity
    tension: Quantity
    compression: Quantity
    strength: Quantity  # horizontal, of the pair
    counted: Quantity  # as much of it as a drift of 1/250 brings out
    upper: Quantity  # the most that they can put on the joint


def diagonals(sheet: Sheet, brace: SteelBrace) -> Diagonals:
    sheet.heading("形状と断面", 2)
    sheet.finding("ブレース", f"{brace.section}、{SHAPES[brace.shape]}（枠材 {brace.frame_steel.name}）")
    sheet.assume("H 形鋼は枠材・ブレースとも弱軸を構面内の曲げに向け、節点は枠材のウェブの線上にとる。")
    left, right = brace.columns
    depths = (left.D.tagged("L") + right.D.tagged("R")) / 2 if brace.right_column else left.D
    clear = sheet.step("柱の内法長さ", "l_0", brace.span - depths, mm)
    width = sheet.step("枠の長さ", "l_f", clear - 2 * brace.gap, mm)
    height = sheet.step("枠の高さ", "h_f", brace.height - 2 * brace.gap, mm)
    length = sheet.step("ブレースの節点間長さ", "l_b", sqrt((width / 2) ** 2 + height**2), mm)
    cos = sheet.step("ブレースの傾きの余弦", "cosθ", width / (2 * length))
    sin = sheet.step("ブレースの傾きの正弦", "sinθ", height / length)
    area = sheet.step("ブレースの断面積（寸法から算定）", "A_b", Quantity("A", brace.steel.area, mm2), mm2)

    sheet.heading("座屈と耐力", 2)
    λ = _slenderness(sheet, brace, length, area)
    Fy = sheet.step("鋼材の材料強度", "F_y", brace.yield_factor * brace.fy, MPa, GUIDELINE)
    Λ = sheet.step("限界細長比", "Λ", pi * sqrt(E / (0.6 * Fy)), ratio, GUIDELINE)
    stress = (1 - 0.4 * (λ / Λ) ** 2) * Fy if sheet.branch(λ <= Λ) else 0.6 * Fy / (λ / Λ) ** 2
    fcr = sheet.step("限界圧縮応力度", "f_cr", stress, MPa, GUIDELINE)
    tension = sheet.step("引張側ブレースの軸耐力", "N_t", Fy * area, kN, GUIDELINE)
    compression = sheet.step("圧縮側ブレースの軸耐力", "N_c", fcr * area, kN, GUIDELINE)
    counted = strength = sheet.step("ブレースの水平耐力", "_sQ_u", (tension + compression) * cos, kN, GUIDELINE)
    Ry = sheet.step("ブレースが降伏する変形角", "_sR_y", Fy / (E * sin * cos), drift, ASSUMED)
    if sheet.branch(Ry > R250):
        counted = sheet.step("変形角 1/250 でのブレースの水平力", "_sQ′_u", strength * R250 / Ry, kN, ASSUMED)
        sheet.warn(Concern.RANGE, "ブレースが変形角 1/250 までに降伏しないため、算入する耐力を低減しています。")
    else:
        sheet.finding("階への寄与", "変形角 1/250 で全耐力を発揮する")
    sheet.assume("ブレースの上限耐力は、基準強度を割り増し、圧縮側も座屈せずに降伏するものとして求める。")
    upper = sheet.step("ブレースの上限耐力", "_sQ_max", 2 * brace.overstrength * brace.fy * area * cos, kN, ASSUMED)
    sheet.report(Ab=area, slenderness=λ, fcr=fcr, sQu=strength, sQu_upper=upper)
    return Diagonals(clear, width, area, cos, sin, λ, tension, compression, strength, counted, upper)


def _slenderness(sheet: Sheet, brace: SteelBrace, length: Quantity, area: Quantity) -> Quantity:
    sheet.assume("座屈長さは節点間長さとし、端部の固定度は見込まない。中央の座屈補剛は構面内にだけ効くものとする。")
    steel = brace.steel
    ix = sheet.step("断面二次半径（構面外）", "i_x", sqrt(Quantity("I_x", steel.strong_inertia, mm4) / area), mm)
    iy = sheet.step("断面二次半径（構面内）", "i_y", sqrt(Quantity("I_y", steel.weak_inertia, mm4) / area), mm)
    in_plane = 0.5 * length if brace.restrained else length
    return sheet.step("細長比", "λ", greatest(length / ix, in_plane / iy), ratio, ASSUMED)


def plate_rules(brace: SteelBrace) -> dict[str, Comparison]:
    """Width-thickness ratios within which a section yields back and forth without buckling locally."""
    steel, grade = brace.steel, 235 / brace.fy
    if not isinstance(steel, HSection):
        return {"pipe_ratio": Quantity("D/t", steel.depth / steel.wall) <= 50 * grade}
    return {
        "flange_ratio": Quantity("b/t_f", steel.width / 2 / steel.flange) <= 9.5 * sqrt(grade),
        "web_ratio": Quantity("d/t_w", steel.inner_depth / steel.web) <= 43 * sqrt(grade),
    }


def equivalent_thickness(sheet: Sheet, brace: SteelBrace, steel: Diagonals, Ec: Quantity) -> None:
    G = sheet.step("コンクリートのせん断弾性係数（ポアソン比 0.2）", "G_c", Ec / 2.4, MPa)
    formula = 2.4 * E * steel.area * steel.cos**2 * steel.sin / (G * brace.span)
    sheet.report(te=sheet.step("剛性が等しい壁の厚さ", "t_e", formula, mm, GUIDELINE))
