"""Tables with a member in each row, under a header of one row or several."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from calcs.materials.text import narrow
from projects.exchange import cells, headers, meanings, storeys, units, vocabulary
from projects.exchange.blocks import Block, Line, Slot, filled, is_value, row_name, sentence
from projects.exchange.reading import Reading, Remark
from projects.exchange.tables import Table

HEADER_WITHIN = 60
MOST_HEADER_ROWS = 5


def header_scores(table: Table) -> dict[int, int]:
    rows = islice(table.rows.items(), HEADER_WITHIN)
    scores = {number: (meanings.score(row), sum(map(is_value, row))) for number, row in rows}
    return {number: score for number, (score, values) in scores.items() if score > values}


def blocks(table: Table, reading: Reading) -> list[Block]:
    found: list[Block] = []
    heads = {rows[0]: rows for rows in _headers(table)}
    in_heads = {number for rows in heads.values() for number in rows}
    titles: list[str] = []
    notes: list[str] = []
    head: list[list[object]] = []
    storey, direction = storeys.in_title(table.name), storeys.direction_in_title(table.name)
    for number, row in table.rows.items():
        if number in heads and not all(table.rows[each] in head for each in heads[number]):
            head = [table.rows[each] for each in heads[number]]
            notes += titles if not found else []
            found.append(Block(table, number, _slots(table, heads[number]), titles=titles, notes=notes))
            titles = []
        if number in in_heads or not (said := filled(row)):
            continue
        text = sentence(row)
        is_title = not found or (number + 1 in heads and not any(map(is_value, said[1:])) and len(said) < 4)
        if found and all(_is_unit(cell) for cell in said):
            slots = [_with_unit(slot, table.cell(number, slot.index)) for slot in found[-1].slots]
            found.append(replace(found[-1], slots=slots, lines=[]))
        elif (
            is_title
            or _is_heading(said)
            or len(set(map(str, said))) == 1
            or cells.is_note(said[0])
            or _is_total(found[-1], row)
        ):
            if not any(map(cells.is_total, said)):
                (notes if cells.is_note(said[0]) else titles).append(text)
                if found and found[-1].lines and text.endswith("リスト"):
                    storey = None
                if not cells.is_note(said[0]):
                    storey, direction = storeys.in_title(text) or storey, storeys.direction_in_title(text) or direction
            if found:
                why = f"部材の行ではないため読みません（{str(said[0])[:30]}）。"
                reading.skipped.append(Remark(row_name(table, number), why))
        else:
            if any(map(units.in_note, titles)):  # the same header goes on, in other units
                notes += titles
                found.append(replace(found[-1], top=number - 1, titles=titles, lines=[]))
                titles = []
            found[-1].lines.append(Line(number, row, storey, direction))
    notes += titles
    for block in found:  # a note in the header's row, over no values
        empty = (slot for slot in block.slots if not any(table.cell(each.index, slot.index) for each in block.lines))
        notes += [slot.text for slot in empty if re.match(r"[(※\[]?単位.", narrow(slot.text))]
    if len(found) > 1 and not found[-1].lines and found[-1].top == found[-2].top:  # the units stand at the foot
        found[-2:] = [replace(found[-2], slots=found[-1].slots)]
    return found


def _is_heading(said: list[object]) -> bool:
    """Such as 2階 | 階高 3600, or 単位 | 軸力：tf."""
    is_aside = all(isinstance(cell, str) and re.match(r"[(（]?(階高|単位)", cell) for cell in said[1:])
    return said[0] == "単位" or (is_aside and storeys.is_label(said[0]))


def _is_unit(cell: object) -> bool:
    header = headers.header(str(cell))
    return units.plain(header.name or header.bracketed) in (*units.KNOWN, "単位", "本")


def _with_unit(slot: Slot, cell: object) -> Slot:
    return Slot(slot.index, (*slot.texts, str(cell))) if cell and _is_unit(cell) else slot


def _is_total(block: Block, row: list[object]) -> bool:
    places = (slot.index for slot in block.slots if any(each.place for each in slot.stack))
    return any(cells.is_total(row[index]) for index in places if index < len(row))


def _headers(table: Table) -> Iterator[list[int]]:
    """The rows of each header. Another table may start under the first."""
    scores = header_scores(table)
    top = next((number for number, score in scores.items() if score >= max(2, max(scores.values()) / 2)), None)
    last = 0
    for number in table.rows:
        if top is None or number < top or number <= last:
            continue
        if number > top and not _starts_again(table, top, number):
            continue
        rows = [number]
        while len(rows) < MOST_HEADER_ROWS and _is_lower(table, rows, rows[-1] + 1):
            rows.append(rows[-1] + 1)
        while len(rows) < MOST_HEADER_ROWS and rows[0] - 1 > last and _is_upper(table, rows[0] - 1):
            rows.insert(0, rows[0] - 1)
        last = rows[-1]
        yield rows


def _starts_again(table: Table, top: int, number: int) -> bool:
    row = table.rows[number]
    if row == table.rows[top]:
        return True
    return not any(map(is_value, row)) and meanings.score(row) >= max(3, len(filled(row)) / 2)


def _is_lower(table: Table, head: list[int], number: int) -> bool:
    row = table.rows.get(number, [])
    if not row or any(map(is_value, row)):
        return False
    words = 0
    for column, cell in enumerate(row):
        above = [table.cell(each, column) for each in head]
        if cells.is_blank(cell) or cell in above:
            continue
        is_word = meanings.is_word(cell)
        is_place = any(headers.header(each).place for each in above if isinstance(each, str))
        if is_place and (cell in vocabulary.QUALIFIERS or not (is_word or headers.header(cell).name == "")):
            return False
        words += is_word
    return words > 0


def _is_upper(table: Table, number: int) -> bool:
    """A title is none, though it may stand just as close."""
    row = table.rows.get(number, [])
    said = filled(row)
    if not said or any(map(is_value, row)) or any(re.search("リスト|一覧|^.?単位|^※", cell) for cell in said):
        return False
    if len(said) == 1 and row[0] is not None and storeys.direction_in_title(said[0]):
        return False
    return len(said) > 1 or row[0] is None or meanings.is_word(said[0])


def _slots(table: Table, head: list[int]) -> list[Slot]:
    width = max(len(table.rows[number]) for number in head)
    grid = [[None if cells.is_blank(cell := table.cell(n, c)) else str(cell) for c in range(width)] for n in head]
    for texts in grid[1:]:
        for column in range(1, width):
            if texts[column] in cells.DITTO and _is_unit(texts[column - 1]):
                texts[column] = texts[column - 1]
    for level, number in enumerate(head[:-1]):
        own, merged = list(grid[level]), any(row == number for row, _ in table.spans)
        for column, text in enumerate(own):
            if not text:
                continue
            # A CSV file shows a merged cell as blanks beside it, over the headers that it gathers.
            end = table.spans.get((number, column), column) if merged else width
            if not merged and not any(lower[column] not in (None, text) for lower in grid[level + 1 :]):
                continue
            for other in range(column + 1, min(end + 1, width)):
                parted = any(upper[other] != upper[column] for upper in grid[:level])
                if own[other] or (not merged and (parted or not any(row[other] for row in grid[level + 1 :]))):
                    break
                grid[level][other] = text
    slots = [Slot(c, tuple(dict.fromkeys(text for row in grid if (text := row[c])))) for c in range(width)]
    spans = dict(table.spans)
    below = table.rows.get(head[-1] + 1, [])
    for column in range(1, len(below) - 1):
        joins = below[column] in ("×", "x", "X") and is_value(below[column - 1]) and is_value(below[column + 1])
        if joins and not any(table.cell(number, c) for number in head for c in (column, column + 1)):
            spans[head[-1], column - 1] = column + 1
    for (number, column), end in spans.items():  # one header over several cells, such as 600 | × | 600
        if number in head and column < width and (number == head[-1] or not grid[-1][column]):
            slots += [Slot(c, ()) for c in range(len(slots), end + 1)]
            for other in range(column + 1, end + 1):
                slots[other] = Slot(other, slots[other].texts or slots[column].texts)
    return slots
