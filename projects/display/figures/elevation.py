"""The elevation of a wall in its frame."""

from collections.abc import Sequence
from typing import NamedTuple

from calcs.checks.wall.openings import Opening
from projects.display.figures.colours import MUTED, OLD_CONCRETE
from projects.display.figures.svg import Board


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


def frame(
    left_depth: float, right_depth: float, span: float, height: float, panel_height: float, fill: str
) -> tuple[Board, Box]:
    """Draws the columns, the beams and the panel with their dimensions, and returns the board and the panel."""
    end = left_depth / 2 + span - right_depth / 2
    length, footing = end + right_depth, height * 0.12
    board = Board(length, footing + height, (400, 260), (62, 12, 16, 76))
    panel = Box(left_depth, footing, end, footing + panel_height)
    board.box(0, 0, length, footing + height, OLD_CONCRETE)
    board.box(*panel, fill)
    for x in (left_depth / 2, left_depth / 2 + span):
        board.lines([[(x, 0), (x, footing + height)]], MUTED, 0.6, "10 3 2 3")
    board.width_dimension(left_depth / 2, left_depth / 2 + span, 0, 26)
    board.height_dimension(footing, footing + height, 0, -36)
    if panel_height < height:
        board.height_dimension(footing, panel.top, 0, -12)
    return board, panel


def placed(openings: Sequence[Opening], panel: Box, on_floor: bool = False) -> list[Box]:
    """Openings without a position are spread evenly, at mid-height or on the floor."""
    gap = (panel.right - panel.left - sum(opening.width.value for opening in openings)) / (len(openings) + 1)
    boxes, cursor = [], panel.left
    for opening in openings:
        width, height = opening.width.value, opening.height.value
        left = panel.left + opening.x.value if opening.x else min(cursor + gap, panel.right - width)
        default_sill = 0 if on_floor else (panel.top - panel.bottom - height) / 2
        bottom = panel.bottom + (opening.sill.value if opening.sill else default_sill)
        boxes.append(Box(left, bottom, left + width, bottom + height))
        cursor = left + width
    return boxes


def draw_openings(board: Board, boxes: Sequence[Box]) -> None:
    for box in boxes:
        board.box(*box, "white")
        width, height = f"{box.right - box.left:.10g}", f"{box.top - box.bottom:.10g}"
        middle, centre = board.at((box.left + box.right) / 2, (box.bottom + box.top) / 2)
        if (box.right - box.left) * board.scale >= 84:
            board.svg.text(middle, centre, f"{width}×{height}")
        elif (box.top - box.bottom) * board.scale >= 52:
            board.svg.text(middle, centre, f"{width}\n×\n{height}")
        else:  # too small to hold its label
            board.svg.text(middle, board.at(0, box.bottom)[1] + 14, f"{width}×{height}")
