"""The shape index SD of a storey in one direction."""

import math
from dataclasses import dataclass, field

from calcs.checks.storey.inputs import LARGEST_ECCENTRICITY
from calcs.frame.building import FramedBuilding
from calcs.frame.loads import Loads
from calcs.frame.model import ALONG
from calcs.sheet.expressions import relation_holds

LOWEST_GRADE = 0.8
ITEMS = {
    "a": ("整形性", 0.5),
    "b": ("辺長比", 0.25),
    "c": ("くびれ", 0.25),
    "d": ("エキスパンションジョイント", 0.25),
    "e": ("吹抜", 0.25),
    "f": ("吹抜の偏在", 0),
    "h": ("地下室", 1.0),
    "i": ("層高の均等性", 0.25),
    "j": ("ピロティ", 1.0),
    "l": ("偏心率", 1.0),
    "n": ("剛重比", 1.0),
}
# Of the items that are derived: where the grades 1.0 and 0.9 end. Only for i is more better.
GRADE_LIMITS = {"b": (5, 8), "i": (0.8, 0.7), "l": (0.1, LARGEST_ECCENTRICITY), "n": (1.3, 1.7)}


@dataclass(frozen=True, slots=True)
class Stiffness:
    """Of a storey in one direction, as an area in mm², and the weight in kN that it carries."""

    K: float
    centre: float  # across the load
    weight: float


@dataclass(frozen=True, slots=True)
class Shape:
    stiffness: Stiffness
    neighbour: Stiffness | None  # the storey that it is compared with
    mass_centre: float
    eccentricity: float
    stiffness_ratio: float
    grades: dict[str, float] = field(hash=False)

    @property
    def SD(self) -> float:
        return round(math.prod(factor(item, grade) for item, grade in self.grades.items()), 9)

    @property
    def twists(self) -> bool:
        """Beyond this the standard wants E0 redone, by a clause that this program does not have."""
        return relation_holds(self.eccentricity, ">", LARGEST_ECCENTRICITY)


def factor(item: str, grade: float) -> float:
    return (1.2 if item == "h" else 1) - (1 - grade) * ITEMS[item][1]


def aspect_ratio(loads: Loads) -> float:
    x0, y0, x1, y1 = loads.storeys[1].outline
    short, long = sorted((x1 - x0, y1 - y0))
    return long / short if short else math.inf


def height_ratio(building: FramedBuilding, level: int) -> float:
    heights = [each.height.value for each in building.levels[: building.storeys]]
    return heights[level] / heights[level - 1] if level < len(heights) else 1.0


def compared_with(building: FramedBuilding, level: int) -> tuple[int, float]:
    """The storey that the stiffness ratio compares this one with, and its factor. 0 in a building of one storey."""
    carried = building.storeys - level + 1
    return (level + 1, (carried - 1) / carried) if carried > 1 else (level - 1, 2.0)


def shape_of(
    building: FramedBuilding, loads: Loads, stiffness: dict[int, Stiffness], level: int, direction: str
) -> Shape:
    own, storey = stiffness[level], loads.storeys[level]
    x0, y0, x1, y1 = storey.outline
    mass_centre, diagonal = storey.centre[1 - ALONG[direction]], math.hypot(x1 - x0, y1 - y0)
    eccentricity = abs(mass_centre - own.centre) / diagonal if diagonal else 0

    def per_weight(storey: int) -> float:
        return stiffness[storey].K / building.levels[storey - 1].height.value / stiffness[storey].weight

    other, β = compared_with(building, level)
    stiffness_ratio = per_weight(other) / per_weight(level) * β if other else 1.0
    derived = {
        "b": _grade(aspect_ratio(loads), *GRADE_LIMITS["b"]),
        "i": _grade(-height_ratio(building, level), *(-limit for limit in GRADE_LIMITS["i"])),
        "l": _grade(eccentricity, *GRADE_LIMITS["l"]),
        "n": _grade(stiffness_ratio, *GRADE_LIMITS["n"]),
    }
    grades = {item: derived.get(item) or _answer(building, item) for item in ITEMS}
    return Shape(own, stiffness.get(other), mass_centre, eccentricity, stiffness_ratio, grades)


def _answer(building: FramedBuilding, item: str) -> float:
    return float(grade.value) if (grade := getattr(building.shape, item)) else LOWEST_GRADE


def _grade(value: float, first: float, second: float) -> float:
    return 1.0 if relation_holds(value, "≦", first) else 0.9 if relation_holds(value, "≦", second) else LOWEST_GRADE
