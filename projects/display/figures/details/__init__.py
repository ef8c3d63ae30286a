"""Detail drawings (補強詳細図): black on white, to scale, and as wide as the text of an A4 page.

They show what the inputs and the sheet say. What the program does not design is dashed or listed, and has no size.
"""

from collections.abc import Callable
from typing import Any

from django.utils.safestring import SafeString

from calcs.checks.check import Calculation
from calcs.sheet import Sheet
from projects.display.figures.details import brace, columns, plates, wall
from projects.display.figures.details.paper import Paper

DRAWN: dict[str, Callable[[Any, Sheet], Paper | None]] = {
    "infill_wall": wall.draw,
    "steel_brace": brace.draw,
    "steel_jacket": columns.jacket,
    "cfrp_wrap": columns.wrap,
    "cfrp_wall": plates.draw,
    "slit": columns.slit,
}


def detail_drawing(calculation: Calculation) -> SafeString | None:
    """To be printed 170 mm wide, and then at most 225 mm high. None where the inputs describe no work to draw."""
    draw = DRAWN.get(calculation.check.name)
    paper = draw(calculation.inputs, calculation.sheet) if draw else None
    if paper is None:
        return None
    paper.finish(calculation.sheet.ok)
    return paper.markup()
