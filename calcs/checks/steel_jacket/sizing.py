"""Buildable jackets, for automatic sizing."""

import math
from collections.abc import Iterator

from calcs.checks.plan import Candidate, Plan
from calcs.checks.steel_jacket.inputs import SteelJacket
from calcs.materials.steel import STEEL_DENSITY
from calcs.sheet import Quantity
from calcs.sheet.units import kg

LEAST_GROUT = 20  # mm


def plate_mass(thickness: float, b2: float, D2: float, height: float) -> float:
    return 2 * (b2 + D2 - 2 * thickness) * thickness * height * STEEL_DENSITY


class SteelJacketPlan(Plan):
    varies = "鋼板の厚さを探し、鋼材の少ない順に示します。充填厚さが足りないときは外形を 10 mm 単位で広げます。"
    seed = {"plate_thickness": 4.5}
    inputs: SteelJacket

    thicknesses: tuple[float, ...] = (4.5, 6, 9, 12, 16, 19, 22)

    def candidates(self) -> Iterator[Candidate]:
        jacket, column = self.inputs, self.inputs.column
        for t in self.thicknesses:
            b2, D2 = (
                max(outer.value, 10 * math.ceil((inner.value + 2 * (t + LEAST_GROUT)) / 10))
                for outer, inner in ((jacket.b2, column.b), (jacket.D2, column.D))
            )
            steel = Quantity("", plate_mass(t, b2, D2, column.h0.value), kg)
            yield Candidate({"plate_thickness": t, "b2": b2, "D2": D2}, {"鋼板": steel}, t)
