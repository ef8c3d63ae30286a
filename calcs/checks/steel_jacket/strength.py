"""The jacketed section's shear strength, and both sections' strengths against axial force."""

from dataclasses import dataclass

from calcs.checks.column import strength as column_strength
from calcs.checks.column.inputs import Column
from calcs.checks.common import MOST_SHEAR_STEEL, shear_strength
from calcs.checks.references import JACKET_EXAMPLE
from calcs.checks.steel_jacket.inputs import SteelJacket
from calcs.sheet import Quantity, Sheet, at_most
from calcs.sheet.units import kN, percent, ratio


@dataclass(frozen=True, slots=True)
class Jacketed:
    pws2: Quantity
    pw2: Quantity
    pt2: Quantity
    shear_span: Quantity


@dataclass(frozen=True, slots=True)
class AtAxialForce:
    """In kN."""

    N: float
    Qmu_before: float
    Qsu_before: float
    Qmu_after: float
    Qsu_after: float


def enlarged_column(jacket: SteelJacket) -> Column:
    return jacket.column.model_copy(update={"b": jacket.b2, "D": jacket.D2})


def jacketed_section(sheet: Sheet, jacket: SteelJacket, at: Quantity) -> Jacketed:
    pws2 = sheet.step("鋼板による等価帯筋比", "p_ws2", 2 * jacket.plate_thickness / jacket.b2, ratio, JACKET_EXAMPLE)
    pw2 = sheet.step("せん断耐力に算入する帯筋比", "p_w2", at_most(pws2, MOST_SHEAR_STEEL), ratio, JACKET_EXAMPLE)
    if pws2 < MOST_SHEAR_STEEL:
        sheet.assume("鋼板巻き後のせん断耐力には、既存の帯筋を算入しない。")
    pt2 = sheet.step("補強後の引張鉄筋比", "p_t2", 100 * at / (jacket.b2 * jacket.D2), percent, JACKET_EXAMPLE)
    return Jacketed(pws2, pw2, pt2, column_strength.shear_span_ratio(sheet, jacket.column.h0, jacket.D2))


def jacketed_shear(sheet: Sheet, jacket: SteelJacket, section: Jacketed, N: Quantity, symbol: str) -> Quantity:
    column, area = jacket.column, jacket.b2 * jacket.D2
    σ0 = column_strength.axial_stress(sheet, N / area, column.cap_axial_stress)
    formula = shear_strength(section.pt2, column.Fc, section.shear_span, section.pw2 * jacket.plate_fy, σ0, 0.8 * area)
    return sheet.step("補強後のせん断終局強度", symbol, formula, kN, JACKET_EXAMPLE)


def against_axial_force(jacket: SteelJacket, steps: int = 24) -> list[AtAxialForce]:
    """From no axial force to the old section's capacity. After jacketing the base has the larger section."""
    scratch, old = Sheet(), jacket.column
    new = enlarged_column(jacket)
    old_section, new_section = (column_strength.section(scratch, column) for column in (old, new))
    jacketed = jacketed_section(scratch, jacket, old_section.at)
    forces = {old_section.Nmax.value * i / steps for i in range(steps + 1)} | {old_section.Nb.value, old.N.value}
    points = []
    for force in sorted(forces):
        N = Quantity("N", force, kN)
        top = column_strength.ultimate_moment(scratch, old, old_section, N)
        base = column_strength.ultimate_moment(scratch, new, new_section, N)
        before = (
            column_strength.flexural_shear(scratch, old, top),
            column_strength.ultimate_shear(scratch, old, old_section, N),
        )
        after = (top + base) / old.h0, jacketed_shear(scratch, jacket, jacketed, N, "")
        points.append(AtAxialForce(N.shown, *(kN.shown(each.value) for each in (*before, *after))))
    return points
