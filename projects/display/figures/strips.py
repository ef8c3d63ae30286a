"""A member that is a row of columns and panels: its elevation, with its horizontal section under it."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from calcs.checks.column.inputs import Column
from calcs.checks.common import Mechanism
from calcs.sheet import Sheet
from calcs.sheet.units import mm
from projects.display.figures.colours import MUTED, OLD_CONCRETE
from projects.display.figures.elevation import Box
from projects.display.figures.kinds import Chart, Drawing
from projects.display.figures.plots import mechanisms_chart
from projects.display.figures.sections import draw_column
from projects.display.figures.svg import Board, text_width

PANEL = "#f4f5f6"
WIDTH = 420
SENSE = "正加力 →"


class Strip(NamedTuple):
    length: float
    width: float  # across the load
    height: float
    is_column: bool = False


def edges(strips: Sequence[Strip]) -> list[float]:
    return list(accumulate((strip.length for strip in strips), initial=0.0))


def horizontal_section(strips: Sequence[Strip], captions: Sequence[str], column: Column | None = None) -> Drawing:
    """With `column`, the one column among the strips shows its bars."""
    places, width = edges(strips), max(strip.width for strip in strips)
    board = Board(places[-1], width, (WIDTH, 120), (40, 34, 30, 34 + 17 * len(captions)))
    for strip, (left, right) in zip(strips, pairwise(places), strict=True):
        face = (width - strip.width) / 2
        if strip.is_column and column and strip.length * board.scale >= 24:
            draw_column(board, column, left, face)
        else:
            board.box(left, face, right, face + strip.width, OLD_CONCRETE if strip.is_column else PANEL)
    if len(strips) > 1:
        dimensions(board, places, 0, 22)
    board.width_dimension(0, places[-1], width, -14)
    board.height_dimension(0, width, 0, -12)
    for row, text in enumerate(reversed(captions)):
        board.caption(text, row=row)
    return Drawing("水平断面", board.svg)


def elevation_board(strips: Sequence[Strip], height: float, captions: int = 1) -> tuple[Board, list[Box]]:
    """Draws the strips under a beam that reaches `height`, and returns the board and the box of each."""
    places = edges(strips)
    board = Board(places[-1], height, (WIDTH - 20, 220), (62, 14, 28, 36 + 17 * captions))
    boxes = [Box(left, 0, right, strip.height) for strip, (left, right) in zip(strips, pairwise(places), strict=True)]
    board.box(0, 0, places[-1], height, OLD_CONCRETE)
    for strip, box in zip(strips, boxes, strict=True):
        if not strip.is_column:
            board.box(*box, PANEL)
    (left, floor), (right, _) = board.at(0, 0), board.at(places[-1], 0)
    board.svg.line([(left - 6, floor), (right + 6, floor)], width=1.8)
    return board, boxes


def heights(board: Board, storey: float, clear: float) -> None:
    board.height_dimension(0, storey, 0, -36 if clear < storey else -12)
    if clear < storey:
        board.height_dimension(0, clear, 0, -12)


def dimensions(board: Board, places: Sequence[float], y: float, offset: float) -> None:
    """A chain, without the lengths that have no room for their figures."""
    for left, right in pairwise(places):
        if (right - left) * board.scale >= text_width(mm.rounded(right - left)[0]) - 2:
            board.width_dimension(left, right, y, offset)


def strengths_chart(sheet: Sheet) -> Chart:
    mechanisms, results = sheet.attached(Mechanism), sheet.results
    both = results["Qu_positive"] != results["Qu_negative"]
    chart = mechanisms_chart("曲げとせん断の耐力" + "（正・負加力の小さいほう）" * both, mechanisms)
    if mechanisms[0].governs and results["mode"] != "flexure":
        caption = "耐力は低めに見積もった曲げで決まりますが、破壊形式は、高めの曲げ耐力と不利な向きで判定しています。"
        return replace(chart, caption=caption)
    return chart


def show_sense(board: Board) -> None:
    board.caption(SENSE, MUTED)
