"""Yield strengths to pick from, in N/mm²."""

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
