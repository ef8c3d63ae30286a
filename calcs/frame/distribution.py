"""Ai, the building code's distribution of storey shear over the height."""

from calcs.checks.references import STANDARD
from calcs.frame.building import FramedBuilding
from calcs.sheet import Quantity, Sheet, sqrt
from calcs.sheet.units import kN, ratio

PERIOD_PER_METRE = 0.02  # seconds, of an RC building


def shear_distribution(sheet: Sheet, building: FramedBuilding, level: int, carried: float, whole: float) -> Quantity:
    """The weights are in kN: that which this storey carries, and that which the lowest does."""
    metres = sum(each.height.value for each in building.levels[: building.storeys]) / 1000
    T = sheet.step("設計用一次固有周期（秒）", "T_1", PERIOD_PER_METRE * Quantity("h", metres), ratio, STANDARD)
    share = Quantity(f"ΣW_{level}", kN.held(carried), kN) / Quantity("ΣW_1", kN.held(whole), kN)
    α = sheet.step(f"{level}階の重量比", f"α_{level}", share, ratio, STANDARD)
    formula = 1 + (1 / sqrt(α) - α) * 2 * T / (1 + 3 * T)
    return sheet.step(f"{level}階の層せん断力係数の分布", f"A_{level}", formula, ratio, STANDARD)
