"""Rolled H sections (JIS G 3192) and pipes (JIS G 3444). Only dimensions are tabled: properties follow from them."""

import math
from dataclasses import dataclass

from calcs.materials.steel import STEEL_DENSITY

STEEL_MODULUS = 205_000  # N/mm²

# A fillet is a square of side r less a quarter circle. These are in powers of r, and measured from its straight sides.
_FILLET_AREA = 1 - math.pi / 4
_FILLET_MOMENT = 5 / 6 - math.pi / 4
_FILLET_INERTIA = 1 - 5 * math.pi / 16


@dataclass(frozen=True, slots=True)
class HSection:
    depth: float
    width: float
    web: float
    flange: float
    radius: float

    @property
    def name(self) -> str:
        return f"H-{self.depth:g}x{self.width:g}x{self.web:g}x{self.flange:g}"

    @property
    def inner_depth(self) -> float:
        return self.depth - 2 * self.flange

    @property
    def area(self) -> float:
        return 2 * self.width * self.flange + self.inner_depth * self.web + 4 * _FILLET_AREA * self.radius**2

    @property
    def strong_inertia(self) -> float:
        plates = (self.width * self.depth**3 - (self.width - self.web) * self.inner_depth**3) / 12
        return plates + self._fillets(-self.inner_depth / 2)

    @property
    def weak_inertia(self) -> float:
        plates = (2 * self.flange * self.width**3 + self.inner_depth * self.web**3) / 12
        return plates + self._fillets(self.web / 2)

    def _fillets(self, offset: float) -> float:
        """Of all four, about an axis `offset` behind a straight side."""
        r = self.radius
        return 4 * (_FILLET_INERTIA * r**4 + 2 * offset * _FILLET_MOMENT * r**3 + offset**2 * _FILLET_AREA * r**2)


@dataclass(frozen=True, slots=True)
class Pipe:
    depth: float  # the outer diameter
    wall: float

    @property
    def name(self) -> str:
        return f"P-{self.depth:g}x{self.wall:g}"

    @property
    def width(self) -> float:
        return self.depth

    @property
    def area(self) -> float:
        return math.pi * (self.depth - self.wall) * self.wall

    @property
    def strong_inertia(self) -> float:
        return math.pi * (self.depth**4 - (self.depth - 2 * self.wall) ** 4) / 64

    @property
    def weak_inertia(self) -> float:
        return self.strong_inertia


SteelSection = HSection | Pipe

# Each table is in order of area.
H_SECTIONS = {
    section.name: section
    for section in (
        HSection(100, 100, 6, 8, 8),
        HSection(148, 100, 6, 9, 8),
        HSection(125, 125, 6.5, 9, 8),
        HSection(194, 150, 6, 9, 8),
        HSection(150, 150, 7, 10, 8),
        HSection(175, 175, 7.5, 11, 13),
        HSection(244, 175, 7, 11, 13),
        HSection(200, 200, 8, 12, 13),
        HSection(294, 200, 8, 12, 13),
        HSection(250, 250, 9, 14, 13),
        HSection(340, 250, 9, 14, 13),
        HSection(300, 300, 10, 15, 13),
        HSection(350, 350, 12, 19, 13),
    )
}
PIPES = {
    section.name: section
    for section in (
        Pipe(139.8, 4.5),
        Pipe(165.2, 5),
        Pipe(139.8, 6),
        Pipe(165.2, 6),
        Pipe(190.7, 5.3),
        Pipe(165.2, 7.1),
        Pipe(216.3, 5.8),
        Pipe(190.7, 7),
        Pipe(216.3, 8.2),
        Pipe(267.4, 6.6),
        Pipe(267.4, 9.3),
        Pipe(318.5, 10.3),
    )
}
SECTIONS: dict[str, SteelSection] = {**H_SECTIONS, **PIPES}


def mass(section: SteelSection, length: float) -> float:
    return section.area * length * STEEL_DENSITY
