"""The weight of each storey, and the axial force of each column."""

import math
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass

from calcs.frame.building import FramedBuilding, FramedLevel
from calcs.frame.model import Column, Frame, Place, Point
from calcs.frame.tributary import Box, bounds, corners, tributary_areas
from calcs.inputs.numbers import parse_number
from calcs.sheet import Quantity, Sheet
from calcs.sheet.units import kN, kN_m2, m2

PROVISIONAL_UNIT_WEIGHT = 12  # kN/m²


@dataclass(frozen=True, slots=True)
class Load:
    """On one column, in m² and kN."""

    area: float
    own: float
    from_above: float

    @property
    def N(self) -> float:
        return self.own + self.from_above


@dataclass(frozen=True, slots=True)
class StoreyWeight:
    area: float  # m²
    own: float  # kN
    carried: float  # with the storeys above
    centre: Point  # of the axial forces
    outline: Box  # the rectangle around its floor
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Loads:
    storeys: dict[int, StoreyWeight]
    columns: dict[Place, Load]


def own_weight(sheet: Sheet, level: FramedLevel, area: float) -> Quantity:
    A = sheet.step("床面積", "A", m2.held(area), m2)
    if level.weight:
        return sheet.step("この階の重量（入力値）", "W", level.weight.value, kN)
    w = level.unit_weight or Quantity("w", kN_m2.held(PROVISIONAL_UNIT_WEIGHT), kN_m2, exact=True)
    return sheet.step("この階の重量", "W", w * A, kN)


def loads_of(frame: Frame, building: FramedBuilding) -> Loads:
    loads, carried = Loads({}, {}), 0.0
    for storey in range(len(building.levels), 0, -1):
        floors = frame.floors_on(storey)
        area = m2.shown(math.fsum(floor.area for floor in floors))
        own = own_weight(Sheet(), building.levels[storey - 1], area).shown
        carried += own
        # A penthouse may have no columns of its own, and then stands on those of the highest storey that has.
        columns = next(filter(None, map(frame.columns_on, range(storey, 0, -1))))
        centres = tuple(column.centre for column in columns)
        areas = tributary_areas(centres, tuple((floor.box, floor.share) for floor in floors))
        from_above, warnings = _handed_down(frame, loads, storey, columns)
        for column, tributary in zip(columns, map(m2.shown, areas), strict=True):
            share = tributary / area if area else 1 / len(columns)
            loads.columns[Place(storey, column.place.start)] = Load(tributary, own * share, from_above[column.place])
        if not floors:
            warnings.append("床の入力がないため、この階の重量は全部の柱に等分しています。")
        forces = [loads.columns[Place(storey, column.place.start)].N for column in columns]
        x, y = (math.fsum(N * at[i] for N, at in zip(forces, centres, strict=True)) / sum(forces) for i in (0, 1))
        outline = bounds([corner for floor in floors for corner in corners(floor.box)] or centres)
        loads.storeys[storey] = StoreyWeight(area, own, carried, (x, y), outline, tuple(warnings))
    return loads


def _handed_down(
    frame: Frame, loads: Loads, storey: int, columns: list[Column]
) -> tuple[dict[Place, float], list[str]]:
    forces: dict[Place, float] = defaultdict(float)
    under = {column.place.start: column for column in columns}
    typed, warnings = _typed_forces(frame, loads, storey + 1), []
    for above in frame.columns_on(storey + 1) or (columns if storey + 1 in loads.storeys else []):
        bearers = [under[above.place.start]] if above.place.start in under else _nearest(above, columns)
        N = typed.get(above.place, loads.columns[Place(storey + 1, above.place.start)].N)
        for bearer in bearers:
            forces[bearer.place] += N / len(bearers)
        if above.place.start not in under:
            names = "、".join(bearer.place.position for bearer in bearers)
            warnings.append(
                f"{above.place.label} の柱の下に柱がないため、その軸力を最寄りの柱（{names}）に加えています。"
                "柱を受ける梁は、別途検討してください。"
            )
    return forces, warnings


def _typed_forces(frame: Frame, loads: Loads, storey: int) -> dict[Place, float]:
    """The engineer's axial forces, which pass down as derived ones do. Of a column's two directions, the larger."""
    typed: dict[Place, dict[str, float]] = defaultdict(dict)
    for override in frame.overrides:
        if override.storey == storey and override.place in loads.columns and override.subject == "input:N":
            with suppress(ValueError):  # the column's own check refuses it
                typed[override.place][override.direction] = parse_number(override.value, "kN")
    return {
        place: max(0, *(forces.get(direction, forces.get("", loads.columns[place].N)) for direction in "XY"))
        for place, forces in typed.items()
    }


def _nearest(above: Column, columns: list[Column]) -> list[Column]:
    distances = [math.dist(above.centre, column.centre) for column in columns]
    least = min(distances)
    return [column for column, distance in zip(columns, distances, strict=True) if distance < least + 1]
