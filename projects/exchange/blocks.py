"""A run of members under one header, whichever way the sheet lays them out."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from openpyxl.utils import get_column_letter

from calcs.materials.text import narrow
from projects.exchange import cells, headers, meanings
from projects.exchange.headers import Header
from projects.exchange.tables import Table


@dataclass(frozen=True)
class Slot:
    """One item of every member: a column, or a row where marks run across."""

    index: int
    texts: tuple[str, ...]  # of its header, from the outermost

    @cached_property
    def stack(self) -> list[Header]:
        return [headers.header(text) for text in self.texts]

    @cached_property
    def text(self) -> str:
        return " ".join(" ".join(self.texts).split())


@dataclass
class Line:
    """One member: a row, or a column where marks run across."""

    index: int
    cells: list[Any]  # by slot
    storey: Any = None  # that the heading of its part of the sheet gives
    direction: str | None = None  # likewise


@dataclass
class Block:
    table: Table
    top: int  # the row of its header
    slots: list[Slot]
    lines: list[Line] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)  # those over it
    notes: list[str] = field(default_factory=list)  # those of the whole sheet
    turned: bool = False

    def at(self, line: Line, slot: Slot) -> tuple[int, int]:
        return (slot.index, line.index) if self.turned else (line.index, slot.index)

    def is_hidden(self, part: Line | Slot) -> bool:
        is_row = isinstance(part, Slot) == self.turned
        return part.index in (self.table.hidden_rows if is_row else self.table.hidden_columns)

    def is_void(self, line: Line, slot: Slot) -> bool:
        return self.is_hidden(line) or self.at(line, slot) in self.table.struck

    def where(self, line: Line | None = None, slot: Slot | None = None) -> str:
        rows, columns = (slot, line) if self.turned else (line, slot)
        place = row_name(self.table, rows.index if rows else self.top)
        place += f" {get_column_letter(self.table.left + columns.index + 1)} 列" if columns else ""
        return place + (f"（{slot.text[:30]}）" if slot and slot.text else "")


def row_name(table: Table, number: int) -> str:
    return f"{table.name} {number} 行目".strip()


def filled(row: list[Any]) -> list[Any]:
    return [cell for cell in row if not cells.is_blank(cell)]


def is_value(cell: Any) -> bool:
    """Whether the cell holds a number or bars, as no header does."""
    if not isinstance(cell, str):
        return cell is not None
    looks = re.match(r"[-+▲△(□φΦ@]*[0-9]|D[0-9]{2}|(?:Fc|S[DR])[0-9]", narrow(cell))
    return bool(looks) and (cell.isascii() or not meanings.is_word(cell))


def sentence(row: list[Any]) -> str:
    return " ".join(str(cell) for cell in filled(row))
