"""Yield strengths to pick from, in N/mm²."""

import re
from collections.abc import Mapping

from calcs.materials.text import narrow

# Existing bars are credited with more than their specified yield, as the evaluation standard allows.
EXISTING_BAR_GRADES = {
    "SR24": 294.0,
    "SD30": 343.0,
    "SD35": 392.0,
    "材種不明の丸鋼（1955年以降）": 240.0,
    "材種不明の異形（1955年以降）": 300.0,
}
NEW_BAR_GRADES = {"SD295": 295.0, "SD345": 345.0, "SD390": 390.0}
PLATE_GRADES = {"SS400": 235.0, "SN400": 235.0, "SM490": 325.0}
SECTION_GRADES = {"SS400": 235.0, "SN400": 235.0, "STK400": 235.0, "SM490": 325.0, "SN490": 325.0}

STEEL_DENSITY = 7.85e-6  # kg/mm³

# The same steel, before and after JIS took up SI units.
_SAME_STEEL = {"SR235": "SR24", "SD295": "SD30", "SD345": "SD35", "SS41": "SS400", "SM50": "SM490", "STK41": "STK400"}


def strength_of(name: str, grades: Mapping[str, float]) -> float | None:
    """By any of its names: SD295A is SD30 among existing bars. None if it is not one of `grades`."""
    known = {narrow(each).upper(): strength for each, strength in grades.items()}
    name = re.sub(r"^(S[A-Z]+)[- ]?([0-9]+)[ABC]?$", r"\1\2", narrow(name).upper())
    return known.get(name, known.get(_SAME_STEEL.get(name, "")))
