"""CSV and Excel files as tables of cells. Nothing here knows what the cells mean."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from projects.exchange import excel_marks, limits
from projects.exchange.decoding import decoded, joined
from projects.exchange.reading import Unreadable

_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_NO_RESULT = re.compile(
    rb'<c r="([A-Z]{1,3}\d{1,7})"(?![^>]*t="str")[^>]*><f\b[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)


class Uncomputed:
    """A formula whose result the file does not hold."""


@dataclass(frozen=True)
class Table:
    name: str  # of the sheet; empty for CSV
    rows: dict[int, list[Any]]  # those that hold anything, by their number from 1
    decimal_commas: bool = False  # the file's own conventions allow 1,5 for 1.5
    hidden: bool = False
    # Below, rows count from 1 and columns from 0.
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    struck: set[tuple[int, int]] = field(default_factory=set)
    corrected: set[tuple[int, int]] = field(default_factory=set)  # a struck-out part of the text was dropped
    spans: dict[tuple[int, int], int] = field(default_factory=dict)  # the last column of a cell merged across
    left: int = 0  # the sheet's column at which it starts, if it stands beside another

    def cell(self, row: int, column: int) -> Any:
        cells = self.rows.get(row, ())
        return cells[column] if column < len(cells) else None


def csv_table(data: bytes, header_score: Callable[[Sequence[Any]], int]) -> Table:
    """The separator is the one that makes the best header."""
    text = decoded(data, "Excel で「CSV UTF-8」または .xlsx として保存し直してください。").rstrip("\x1a\0")
    if not text.strip():
        raise Unreadable("ファイルが空です。")
    start = text[:50_000].splitlines()[:100]
    try:
        separator = max(",\t;|", key=lambda each: max(map(header_score, csv.reader(start, delimiter=each)), default=0))
        rows = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
        table = Table("", _filled(rows), decimal_commas=separator == ";")
    except csv.Error as error:
        raise Unreadable(
            'CSV として読めません。引用符（"）の対応と、極端に長いセルがないかを確認してください。'
        ) from error
    for number, row in table.rows.items():
        # An unclosed quote swallows the rows that follow it.
        if any(cell and "\n" in cell and cell.count(separator) >= 4 for cell in row):
            raise Unreadable(f'{number} 行目の引用符（"）が閉じていません。')
    return table


def _filled(rows: Iterable[Sequence[Any]]) -> dict[int, list[Any]]:
    filled = {}
    for number, row in enumerate(rows, 1):
        cells = [trimmed(cell) for cell in row]
        while cells and cells[-1] is None:
            cells.pop()
        if len(cells) > limits.MOST_COLUMNS:
            raise Unreadable(f"列が多すぎます（上限 {limits.MOST_COLUMNS} 列）。")
        if cells:
            filled[number] = cells
        if len(filled) > limits.MOST_ROWS:
            raise Unreadable(f"行が多すぎます（上限 {limits.MOST_ROWS} 行）。ファイルを分けてください。")
    return filled


def trimmed(cell: Any) -> Any:
    if not isinstance(cell, str):
        return cell
    return re.sub("[\u200b-\u200f\u2060\ufeff\0]", "", joined(cell)).replace("\u00a0", " ").strip() or None


def excel_tables(data: bytes) -> list[Table]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            _check_archive(archive)
            data = excel_marks.readable(data, archive)
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            if len(book.worksheets) > limits.MOST_SHEETS:
                raise Unreadable(f"シートが多すぎます（上限 {limits.MOST_SHEETS} 枚）。")
            with zipfile.ZipFile(io.BytesIO(data)) as parts:
                return [_sheet_table(sheet, parts) for sheet in book.worksheets]
    except Unreadable:
        raise
    except Exception as error:  # openpyxl raises all kinds for a damaged file
        raise Unreadable("Excel のブック（.xlsx）として読めません。Excel で開いて保存し直してください。") from error


def _check_archive(archive: zipfile.ZipFile) -> None:
    if sum(entry.file_size for entry in archive.infolist()) > limits.LARGEST_UNPACKED:
        raise Unreadable(f"展開後の大きさが上限（{limits.LARGEST_UNPACKED >> 20} MB）を超えています。")
    for name in (each for each in archive.namelist() if each.endswith((".xml", ".rels"))):
        content = archive.read(name)
        if b"<!DOCTYPE" in content or b"\0" in content[:100]:
            raise Unreadable("Excel が作らない形式の XML（DTD など）を含むため、読みません。")
        if content.count(b"<v>") + content.count(b"<is>") > limits.MOST_XML_ELEMENTS:
            raise Unreadable(f"セルが多すぎます（上限 {limits.MOST_XML_ELEMENTS} 個）。ファイルを分けてください。")


def _sheet_table(sheet: Any, archive: zipfile.ZipFile) -> Table:
    sheet.reset_dimensions()  # some writers state them wrongly
    struck: set[tuple[int, int]] = set()
    corrected: set[tuple[int, int]] = set()
    spans = {}

    def shown(cell: Any) -> Any:
        if (value := cell.value) is None:
            return None
        at = cell.row, cell.column - 1
        if isinstance(value, str) and excel_marks.STRUCK_TEXT.search(value):
            kept = excel_marks.STRUCK_TEXT.sub("", value).strip()
            (corrected if kept else struck).add(at)
            return kept or re.sub("[\ufdd0\ufdd1]", "", value)
        if cell.font and cell.font.strike:
            struck.add(at)
        return excel_marks.shown(value, cell.number_format or "General")

    rows = _filled([shown(cell) for cell in row] for row in sheet.iter_rows())
    source = archive.read(sheet._worksheet_path)

    def put(row: int, column: int, value: Any) -> None:
        if row in rows and column <= limits.MOST_COLUMNS:
            rows[row] += [None] * (column - len(rows[row]))
            rows[row][column - 1] = value

    for reference in _NO_RESULT.findall(source):
        column, row, _, _ = range_boundaries(reference.decode())
        put(row or 0, column or 0, Uncomputed())
    merged = _MERGED.findall(source)
    if len(merged) > limits.MOST_ROWS:
        raise Unreadable(f"シート「{sheet.title}」の結合セルが多すぎます（上限 {limits.MOST_ROWS} か所）。")
    for reference in merged:
        left, top, right, bottom = (edge or 0 for edge in range_boundaries(reference.decode()))
        first = rows.get(top, [])[left - 1 : left]
        # Only downwards: a cell merged across is a title or a note, and no value for each column.
        for row in range(top + 1, min(bottom, top + limits.MOST_ROWS) + 1) if first and left == right else ():
            put(row, left, first[0])
            if (top, left - 1) in struck:
                struck.add((row, left - 1))
        if left < right:
            spans[top, left - 1] = min(right, limits.MOST_COLUMNS) - 1
            if (top, left - 1) in struck:
                struck.update((top, column) for column in range(left, spans[top, left - 1] + 1))
    return Table(
        sheet.title,
        rows,
        hidden=sheet.sheet_state != "visible",
        hidden_rows=frozenset(excel_marks.hidden_rows(source)),
        hidden_columns=frozenset(excel_marks.hidden_columns(source)),
        struck=struck,
        corrected=corrected,
        spans=spans,
    )
