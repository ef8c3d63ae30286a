"""Shear strength of a new panel and its frame, taken as cast in one piece."""

from dataclasses import dataclass

from calcs.checks.column.inputs import ColumnSection
from calcs.checks.common import MOST_AXIAL_STRESS, MOST_SHEAR_STEEL, shear_strength
from calcs.checks.references import ASSUMED, INFILL_EXAMPLE, STANDARD, WALL_PAPER
from calcs.checks.wall.openings import height_ratio, opening_ratio, verify_undivided
from calcs.checks.wall.panel import CONCRETE_BASES, Panel
from calcs.sheet import Concern, Expr, Quantity, Sheet, at_most, clamp, least, not_negative, total
from calcs.sheet.units import MPa, kN, mm, mm2, percent, ratio

TESTED_STRENGTH_RATIOS = (0.67, 4.29)


@dataclass(frozen=True, slots=True)
class WallSection:
    length: Quantity
    clear_length: Quantity
    area: Quantity
    be: Quantity
    aw: Quantity
    old_Fc: Quantity
    total_N: Quantity
    γ: Quantity | None  # None without openings

    def reduced(self, strength: Expr) -> Expr:
        return strength * self.γ if self.γ else strength


@dataclass(frozen=True, slots=True)
class ShearTerms:
    """The parts of the shear formula that do not depend on the direction of load."""

    shear_span: Quantity
    steel: Quantity
    σ0: Quantity
    concrete: dict[str, Quantity]  # by basis


def _both(wall: Panel, name: str) -> tuple[Quantity, Quantity]:
    left, right = wall.columns
    if left is right:
        return getattr(left, name), getattr(left, name)
    return getattr(left, name).tagged("L"), getattr(right, name).tagged("R")


def wall_section(
    sheet: Sheet, wall: Panel, storey_height: Quantity | None, clear_height: Quantity | None = None
) -> WallSection:
    alike = wall.columns[0] is wall.columns[1]
    (bL, bR), (DL, DR), (NL, NR), (FL, FR) = (_both(wall, name) for name in ("b", "D", "N", "Fc"))
    depth = DL if alike else (DL + DR) / 2
    length = sheet.step("壁の全長", "l", wall.span + depth, mm)
    clear = sheet.step("壁板の内法長さ", "l_w", wall.span - depth, mm)
    thickness = wall.thickness + wall.old_thickness if wall.old_thickness else wall.thickness
    column_area = 2 * bL * DL if alike else bL * DL + bR * DR
    area = sheet.step("全断面積", "ΣA", column_area + thickness * clear, mm2)
    be = sheet.step("等価壁厚", "b_e", area / length, mm, INFILL_EXAMPLE)
    aw = sheet.step(f"壁筋 1 組の断面積（{wall.wall_bars}）", "a_s", wall.wall_bars.area, mm2)
    total_N = sheet.step("両側柱の軸力の和", "ΣN", 2 * NL if alike else NL + NR, kN)
    old_Fc = FL if alike else sheet.step("既存コンクリートの強度", "F_c", least(FL, FR), MPa, ASSUMED)

    γ = None
    if wall.openings and storey_height:
        η = opening_ratio(sheet, wall.openings, storey_height, wall.span)
        γ = sheet.step("開口低減率", "γ", not_negative(1 - η), ratio, INFILL_EXAMPLE)
        sheet.report(eta=η, gamma=γ)
        verify_undivided(sheet, wall.openings, storey_height, clear_height)
        if any(o.x and (o.x <= 0 or o.x + o.width >= clear) for o in wall.openings):
            sheet.warn(
                Concern.RANGE,
                "柱に接する開口があります。耐力式は壁板が両側の柱に取り付くことを前提としています。"
                "開口に接する柱は、独立柱・短柱としても検討してください。",
            )
        if (by_height := height_ratio(wall.openings, storey_height)) > η.value:
            sheet.note(
                "開口低減率に開口高さの項は含めていない。建築基準法の式のように含めると、"
                f"低減率は {ratio.format(1 - by_height)} となる。"
            )
    return WallSection(length, clear, area, be, aw, old_Fc, total_N, γ)


def shear_terms(sheet: Sheet, wall: Panel, section: WallSection) -> ShearTerms:
    heights = wall.load_heights
    arm = sheet.step("水平力の合力の高さ", "M/Q", total(heights) / len(heights), mm, INFILL_EXAMPLE)
    shear_span = sheet.step("せん断スパン比", "M/(Q·l)", clamp(arm / section.length, 1, 3), ratio, STANDARD)
    steel = _horizontal_steel(sheet, wall, section)
    σ0 = sheet.step("軸方向応力度", "σ_0e", at_most(section.total_N / section.area, MOST_AXIAL_STRESS), MPa, STANDARD)
    return ShearTerms(shear_span, steel, σ0, _concrete_bases(sheet, wall, section))


def _horizontal_steel(sheet: Sheet, wall: Panel, section: WallSection) -> Quantity:
    layers = [("等価壁筋比", "p_we", section.aw / (section.be * wall.bar_spacing), wall.wall_fy)]
    if wall.existing_bars and wall.existing_fy:
        old = wall.existing_bars
        aw = sheet.step(f"既存壁筋 1 組の断面積（{old}）", "a_se", old.area, mm2)
        layers.append(("既存壁の等価壁筋比", "p_ee", aw / (section.be * old.spacing.named("s_e")), wall.existing_fy))

    # The cap is on the sum. The weaker steel fills it first, which gives the lower strength.
    room: Expr | float = MOST_SHEAR_STEEL
    terms = []
    for label, symbol, formula, fy in sorted(layers, key=lambda layer: layer[3].value):
        p = sheet.step(label, symbol, at_most(formula, room), ratio, STANDARD)
        terms.append(p * fy)
        room = not_negative(room - p)
    return sheet.step("壁筋による補強量", "Σ(p·σ)", total(terms), MPa, WALL_PAPER)


def _concrete_bases(sheet: Sheet, wall: Panel, section: WallSection) -> dict[str, Quantity]:
    old, new = section.old_Fc, wall.wall_Fc
    new_area = sheet.step("増設部分の断面積", "A_w", wall.thickness * section.clear_length, mm2)
    mean = ((section.area - new_area) * old + new_area * new) / section.area
    bases = {
        "lower": sheet.step("新旧の低いほうの強度", "σ_B", least(old, new), MPa, WALL_PAPER),
        "average": sheet.step("断面積で平均した強度", "σ_Be", mean, MPa, WALL_PAPER),
        "wall": new,
    }
    if wall.old_thickness:
        sheet.assume("既存壁のコンクリート強度は、既存柱と同じとする。")
    low, high = TESTED_STRENGTH_RATIOS
    strength_ratio = new.value / old.value
    if wall.concrete_basis == "average" and not low <= round(strength_ratio, 2) <= high:
        sheet.warn(
            Concern.RANGE,
            f"新旧コンクリートの強度比 {strength_ratio:.2f} は、平均強度の式が実験で確かめられた範囲"
            f"（{low}〜{high}）の外です。",
        )
    if wall.concrete_basis == "wall" and new > old:
        sheet.warn(
            Concern.JUDGEMENT,
            "一体壁のせん断耐力に、既存躯体より高い増設壁のコンクリート強度を用いています。"
            "通常は新旧の低いほうを用います。",
        )
    sheet.report(sigma_Be=bases["average"])
    return bases


def one_piece_strengths(
    sheet: Sheet, wall: Panel, section: WallSection, terms: ShearTerms, tension: ColumnSection, tag: str = ""
) -> dict[str, Quantity]:
    """The strength on each concrete basis. The chosen one is worked in full, and the others are set beside it."""
    at = sheet.step(f"引張側柱の全主筋（{tension.main_bars}）", "a_g", tension.main_bars.area, mm2)
    pte = sheet.step("等価引張鉄筋比", "p_te", 100 * at / section.area, percent, INFILL_EXAMPLE)
    area = wall.monolithic_factor * section.be * wall.span
    formulas = {
        basis: shear_strength(pte, Fc, terms.shear_span, terms.steel, terms.σ0, section.reduced(area))
        for basis, Fc in terms.concrete.items()
    }
    strengths = {basis: Quantity("_wQ_su1", formula.value, kN).tagged(tag) for basis, formula in formulas.items()}
    chosen = wall.concrete_basis
    reference = INFILL_EXAMPLE if chosen == "wall" else WALL_PAPER
    label = f"一体とみなしたせん断耐力（{CONCRETE_BASES[chosen]}）"
    sheet.step(label, strengths[chosen].symbol, formulas[chosen], kN, reference)
    sheet.finding(
        "コンクリート強度のとり方による比較",
        "、".join(
            f"{name} {strengths[basis]}{'（採用）' if basis == chosen else ''}"
            for basis, name in CONCRETE_BASES.items()
        ),
    )
    return strengths
