"""Tables that stand side by side on a sheet, each as a table of its own."""

from dataclasses import replace
from itertools import groupby, islice, pairwise

from projects.exchange import headers, meanings
from projects.exchange.blocks import filled
from projects.exchange.tables import Table
from projects.exchange.upright import HEADER_WITHIN

_SHARED = ("storey", "direction")  # one such column may serve both halves of a row


def parts(table: Table) -> list[Table]:
    """Just the table, unless each part has its own header with a 符号."""
    if sum(_place(cell) == "name" for row in islice(table.rows.values(), HEADER_WITHIN) for cell in row) < 2:
        return [table]
    used = sorted({column for row in table.rows.values() for column, cell in enumerate(row) if cell is not None})
    runs = [[column for _, column in run] for _, run in groupby(enumerate(used), key=lambda pair: pair[1] - pair[0])]
    starts = [
        start
        for run in runs
        for start, end in pairwise([run[0], *_repeats(table, run[0], run[-1] + 1), run[-1] + 1])
        if _is_table(_part(table, start, end))
    ]
    if len(starts) < 2:
        return [table]
    found = [_part(table, start, end) for start, end in pairwise([0, *starts[1:], used[-1] + 1])]
    return [table] if any(_leans_on(left, right) for left, right in pairwise(found)) else found


def _repeats(table: Table, start: int, end: int) -> list[int]:
    """Where the same header begins again, with no empty column before it."""
    for row in islice(table.rows.values(), HEADER_WITHIN):
        marks = [column for column, cell in enumerate(row[start:end], start) if _place(cell) == "name"]
        if len(marks) > 1:
            lead = row[start : marks[0] + 1]
            again = [column + 1 - len(lead) for column in marks[1:]]
            return again if all(row[column : column + len(lead)] == lead for column in again) else []
    return []


def _place(cell: object) -> str | None:
    return headers.header(cell).place if isinstance(cell, str) else None


def _is_table(part: Table) -> bool:
    rows = list(islice(part.rows.values(), HEADER_WITHIN))
    named = any(_place(cell) == "name" for row in rows for cell in row)
    return named and any(len(filled(row)) > 1 for row in rows) and any(map(meanings.score, rows))


def _leans_on(left: Table, right: Table) -> bool:
    """Whether the right one repeats the left one's header, but for the storey or the direction."""
    own, other = (next(row for row in part.rows.values() if "name" in map(_place, row)) for part in (left, right))
    lacking = [cell for cell in filled(own) if cell not in other]
    return bool(lacking) and all(_place(cell) in _SHARED for cell in lacking)


def _part(table: Table, start: int, end: int) -> Table:
    def moved(cells: set[tuple[int, int]]) -> set[tuple[int, int]]:
        return {(row, column - start) for row, column in cells if start <= column < end}

    # A title that is merged across several tables is over each of them.
    titles = {
        row: table.cell(row, column)
        for (row, column), last in table.spans.items()
        if column < start <= last and len(filled(table.rows.get(row, []))) == 1
    }
    rows = {}
    for number, row in table.rows.items():
        cells = row[start:end]
        if over := titles.get(number):
            cells = [over, *cells[1:]]
        while cells and cells[-1] is None:
            cells.pop()
        if cells:
            rows[number] = cells
    return replace(
        table,
        rows=rows,
        left=start,
        hidden_columns=frozenset(column - start for column in table.hidden_columns if start <= column < end),
        struck=moved(table.struck),
        corrected=moved(table.corrected),
        spans={
            (row, column - start): min(last, end - 1) - start
            for (row, column), last in table.spans.items()
            if start <= column < end
        },
    )
