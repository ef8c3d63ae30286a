"""The units of old drawings."""

import re
import unicodedata

GRAVITY = 9.80665
# For each of Hokyo's units, what one of another unit makes.
FACTORS: dict[str, dict[str, float]] = {
    "mm": {"cm": 10, "m": 1000},
    "m": {"mm": 1e-3, "cm": 1e-2},
    "mm2": {"cm2": 100},
    "kn": {"n": 1e-3, "mn": 1e3}
    | dict.fromkeys(("tf", "t", "ton", "tonf"), GRAVITY)
    | dict.fromkeys(("kgf", "kg"), GRAVITY / 1e3),
    "knm": {"nmm": 1e-6, "nm": 1e-3, "tfm": GRAVITY, "tm": GRAVITY, "tfcm": GRAVITY / 100, "tcm": GRAVITY / 100},
    "n/mm2": {"mpa": 1, "gpa": 1e3, "kn/mm2": 1e3}
    | dict.fromkeys(("kgf/cm2", "kg/cm2"), GRAVITY / 100)
    | dict.fromkeys(("tf/cm2", "t/cm2"), GRAVITY * 10),
    "kn/m2": {"n/m2": 1e-3, "tf/m2": GRAVITY, "t/m2": GRAVITY, "kgf/m2": GRAVITY / 1e3, "kg/m2": GRAVITY / 1e3},
    "kn/m3": {"tf/m3": GRAVITY, "t/m3": GRAVITY},
    "°": {"度": 1, "deg": 1},
    "%": {},
}


def plain(unit: str) -> str:
    return re.sub(r"[\s·・･.*^×-]", "", unicodedata.normalize("NFKC", unit)).lower()


def converted(number: float, stated: str, unit: str) -> float | None:
    """None where the stated unit is not one of that quantity."""
    if plain(stated) == plain(unit):
        return number
    factor = FACTORS.get(plain(unit), {}).get(plain(stated))
    return None if factor is None else float(f"{number * factor:.12g}")
