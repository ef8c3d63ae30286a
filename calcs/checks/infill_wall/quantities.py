"""Net quantities of an infill wall: no laps, waste, spirals or formwork."""

from collections.abc import Iterable

from calcs.checks.infill_wall.anchors import anchorage_diameters as anchorage_diameters
from calcs.checks.infill_wall.inputs import InfillWall
from calcs.materials.bars import Bars, BarSize, SpacedBars
from calcs.materials.steel import STEEL_DENSITY
from calcs.sheet.units import m3

OPENING_BAR_ANCHORAGE = 40  # diameters, at each end


def panel_area(wall: InfillWall) -> float:
    return wall.clear_length * wall.clear_height - sum(o.width.value * o.height.value for o in wall.openings)


def wall_bar_mass(wall: InfillWall, bars: SpacedBars) -> float:
    return 2 * bars.area.value / bars.pitch * panel_area(wall) * STEEL_DENSITY


def anchor_count(wall: InfillWall, pitch: float, end_distance: float) -> float:
    """Along all four sides of the panel."""
    per_side = (max(side - 2 * end_distance, 0) // pitch for side in (wall.clear_length, wall.clear_height))
    return 2 * wall.anchors.rows.value * sum(per_side)


def anchor_mass(wall: InfillWall, bar: BarSize, pitch: float, end_distance: float, embedment: float) -> float:
    length = embedment + anchorage_diameters(wall) * bar.diameter
    return anchor_count(wall, pitch, end_distance) * bar.area * length * STEEL_DENSITY


def opening_bar_mass(wall: InfillWall, vertical: Bars, horizontal: Bars, diagonal: Bars | None) -> float:
    def volume(bars: Bars, lengths: Iterable[float]) -> float:
        return bars.area.value * sum(length + 2 * OPENING_BAR_ANCHORAGE * bars.least_diameter for length in lengths)

    heights, widths = ([getattr(o, side).value for o in wall.openings] for side in ("height", "width"))
    corners = volume(diagonal, [0] * 4 * len(wall.openings)) if diagonal else 0
    return (2 * volume(vertical, heights) + 2 * volume(horizontal, widths) + corners) * STEEL_DENSITY


def materials_of(wall: InfillWall) -> dict[str, float]:
    """In the units of `credit.MATERIALS`."""
    bars = wall_bar_mass(wall, wall.wall_bars)
    if around := wall.opening_bars:
        bars += opening_bar_mass(wall, around.vertical, around.horizontal, around.diagonal)
    anchors = anchor_count(wall, wall.anchors.pitch.value, wall.anchors.end_distance.value)
    return {"concrete": m3.shown(wall.thickness.value * panel_area(wall)), "bars": bars, "anchors": anchors}
