"""Net quantities of a brace: no gussets, splices, bolts, waste or formwork."""

import math

from calcs.checks.steel_brace.inputs import SteelBrace
from calcs.materials.concrete import UNIT_WEIGHT
from calcs.materials.steel import STEEL_DENSITY
from calcs.materials.steel_sections import H_SECTIONS, SteelSection, mass
from calcs.sheet import floor
from calcs.sheet.units import m3

RESTRAINT = H_SECTIONS["H-100x100x6x8"]  # from the middle of each diagonal to the corner of the frame
GRAVITY = 9.80665e-3  # kN/kg


def frame_size(brace: SteelBrace) -> tuple[float, float]:
    return brace.clear_length - 2 * brace.gap.value, brace.height.value - 2 * brace.gap.value


def steel_mass(brace: SteelBrace, steel: SteelSection, frame: SteelSection, restrained: bool) -> float:
    width, height = frame_size(brace)
    diagonal = math.hypot(width / 2, height)
    return mass(frame, 2 * (width + height)) + mass(steel, 2 * diagonal) + mass(RESTRAINT, diagonal) * restrained


def _around(sides: tuple[float, float], rows: float, pitch: float) -> float:
    return 2 * rows * sum(floor(max(side, 0) / pitch).value for side in sides)


def anchor_count(brace: SteelBrace, rows: float, pitch: float, end_distance: float) -> float:
    return _around((brace.clear_length - 2 * end_distance, brace.height.value - 2 * end_distance), rows, pitch)


def stud_count(brace: SteelBrace, rows: float, pitch: float) -> float:
    return _around(frame_size(brace), rows, pitch)


def materials_of(brace: SteelBrace) -> dict[str, float]:
    """In the units of `credit.MATERIALS`."""
    anchors, studs, gap, frame = brace.anchors, brace.studs, brace.gap.value, brace.frame_steel
    around = 2 * (sum(frame_size(brace)) + 2 * gap)  # along the middle of the joint
    turn = math.pi * min(gap, frame.inner_depth)  # of a spiral, which makes two legs
    return {
        "steel": steel_mass(brace, brace.steel, frame, brace.restrained),
        "studs": stud_count(brace, studs.rows.value, studs.pitch.value),
        "anchors": anchor_count(brace, anchors.rows.value, anchors.pitch.value, anchors.end_distance.value),
        "mortar": m3.shown(around * gap * frame.depth),
        "bars": around / brace.spiral.pitch * turn * brace.spiral.area.value / 2 * STEEL_DENSITY,
    }


def weight_of(materials: dict[str, float]) -> float:
    """In kN. The mortar's unit weight covers the steel within it."""
    return materials["steel"] * GRAVITY + materials["mortar"] * UNIT_WEIGHT
