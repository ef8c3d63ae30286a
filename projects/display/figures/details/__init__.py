"""Detail drawings (補強詳細図): black on white, to scale, and as wide as the text of an A4 page."""

from collections.abc import Callable
from typing import Any

from django.utils.safestring import SafeString

from calcs.checks.check import Calculation
from calcs.sheet import Sheet
from projects.display.figures.svg import Svg

DRAWN: dict[str, Callable[[Any, Sheet], Svg | None]] = {}


def detail_drawing(calculation: Calculation) -> SafeString | None:
    """None for a member that is no work of retrofit. It is 170 mm wide and at most 225 mm high."""
    draw = DRAWN.get(calculation.check.name)
    svg = draw(calculation.inputs, calculation.sheet) if draw else None
    return svg.markup() if svg else None
