"""Lists as drawings have them: marks across, items down, in a block for each storey."""

import re
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from calcs.materials.text import narrow
from projects.exchange import cells, headers, meanings, storeys, units, upright, vocabulary
from projects.exchange.asides import APART
from projects.exchange.blocks import Block, Line, Slot, filled, is_value, row_name, sentence
from projects.exchange.reading import Reading, Remark
from projects.exchange.tables import Table

LABELS_WITHIN = 8
_MARK = re.compile(r"[0-9]{0,2}[A-Z]{1,3}-?[0-9]{1,3}[A-Za-z']{0,2}(?:[,、・ ].*)?")
_AS_LEFT = ("同左", "←")


def first_member_column(table: Table) -> int | None:
    """None unless the items are named down a column, better than along any row."""
    rows = list(islice(table.rows, 4 * upright.HEADER_WITHIN))
    columns = [[table.cell(number, column) for number in rows] for column in range(LABELS_WITHIN)]
    scores = [meanings.score(column) for column in columns]
    across = max(upright.header_scores(table).values(), default=0)
    if max(scores) <= (across if across > 1 else 0):
        return None
    for index in range(scores.index(max(scores)) + 1, LABELS_WITHIN):
        if any(is_value(cell) or _is_mark(cell) for cell in columns[index]):
            return index
    return None


def _is_mark(cell: Any) -> bool:
    return isinstance(cell, str) and bool(_MARK.fullmatch(narrow(cell))) and not meanings.is_word(cell)


@dataclass
class _Part:
    marks: int | None  # their row
    storey: Any = None
    labelled: bool = False  # with a storey of its own
    items: list[Slot] = field(default_factory=list)
    titles: int = 0  # how many stand above its items


def blocks(table: Table, first: int, reading: Reading) -> list[Block]:
    parts = [_Part(None, storeys.in_title(table.name))]
    notes: list[str] = []
    heading, previous = parts[0].storey, [None] * first
    storey_columns = {
        c for row in table.rows.values() for c, cell in enumerate(row[:first]) if re.match("階(?!高)|層$", str(cell))
    }
    for number, row in table.rows.items():
        part, labels, values = parts[-1], [table.cell(number, c) for c in range(first)], filled(row[first:])
        own = [c for c, cell in enumerate(labels) if storeys.is_label(cell) or (c in storey_columns and is_value(cell))]
        if part.marks and _holds_storeys(table, part.marks, first):
            own = [c for c, cell in enumerate(labels) if _is_mark(cell)]
        storey = labels[own[0]] if own else None
        labels = [None if c in own or cells.is_blank(cell) else str(cell) for c, cell in enumerate(labels)]
        said = filled(labels)
        is_item = any(meanings.score([text]) for text in said)
        if not said and part.items and _goes_on(part.items[-1], number, values) and storey in (None, part.storey):
            part.items.append(Slot(number, part.items[-1].texts))
            continue
        if values and not is_item and (any(map(_names_marks, said)) or _are_marks(said, values)):
            leading = [each for each in part.items[-1:] if each.index == number - 1 and each.stack[-1:]]
            leading = [each for each in leading if each.stack[-1].place == "storey"]
            del part.items[len(part.items) - len(leading) :]
            parts.append(_Part(number, storey or heading, storey is not None, leading))
        elif not filled(row):
            continue
        elif not is_item and (len(filled(row)) == 1 or cells.is_note(filled(row)[0]) or _is_title(part, said, values)):
            if len(filled(row)) == 1 and said and meanings.is_word(said[0]):
                continue  # an item with no values, such as the row of the drawings
            notes.append(sentence(row))
            if not cells.is_note(filled(row)[0]) and (named := storey or storeys.in_title(notes[-1])):
                heading = named
                parts.append(_Part(part.marks, heading, True))
            elif part.items and re.search("リスト$", notes[-1]):
                heading = None
            elif part.marks:
                why = f"部材の行ではないため読みません（{notes[-1][:30]}）。"
                reading.skipped.append(Remark(row_name(table, number), why))
        else:
            previous = labels = _under(previous, labels)
            texts = tuple(dict.fromkeys(filled(labels))) or (("階",) if all(map(storeys.is_label, values)) else ())
            again = part.items and texts == part.items[0].texts and texts != part.items[-1].texts
            again = again or (len(part.items) == 1 and texts == part.items[0].texts and storey != part.storey)
            if again or (storey is not None and part.labelled and storey != part.storey):
                parts.append(part := _Part(part.marks))
            if storey is not None:
                part.storey, part.labelled = storey, True
            if values or said:
                part.titles = part.titles if part.items else len(notes)
                part.items.append(Slot(number, texts))
    found: list[Block] = []
    for part in parts:
        if part.marks and part.items:
            slots = [Slot(part.marks, ("符号",)), *part.items]
            block = Block(table, part.items[0].index, slots, [], notes[: part.titles], notes, turned=True)
            _fill(block, first, part.storey, found[-1] if found else None, reading)
            found.append(block)
        elif part.items:
            why = "この上に符号の行がないため読みません。"
            reading.skipped += [Remark(row_name(table, each.index), why) for each in part.items]
    return found


def _goes_on(item: Slot, number: int, values: list[Any]) -> bool:
    """A second row of bars under one label, which a CSV file shows only beside the first."""
    are_bars = all(isinstance(cell, str) and re.search("[0-9]φ|[-φ]D?[0-9]|@", narrow(cell)) for cell in values)
    return item.index == number - 1 and bool(values) and are_bars and not any(map(_is_mark, values))


def _holds_storeys(table: Table, number: int, first: int) -> bool:
    """Some lists have the storeys across and the marks down. A part's `storey` is then its mark."""
    return all(map(storeys.is_label, filled(table.rows[number][first:])))


def _names_marks(text: str) -> bool:
    return headers.header(text).place == "name" or bool(re.search(r"符\s*号", text))


def _is_header(text: str) -> bool:
    return _names_marks(text) or (not text.isascii() and not _is_mark(text) and meanings.score([text]) > 0)


def _are_marks(labels: list[str], values: list[Any]) -> bool:
    corner = all(re.match("階|層|項目|記号", headers.header(text).name) for text in labels)
    return corner and any(map(_is_mark, values)) and not any(is_value(v) and not _is_mark(v) for v in values)


def _is_title(part: _Part, labels: list[str], values: list[Any]) -> bool:
    is_storeys = any(headers.header(text).place for text in labels) or all(map(storeys.is_label, values))
    return part.marks is None and not (values and is_storeys)


def _under(previous: list[Any], labels: list[Any]) -> list[Any]:
    """A CSV file shows a label that is merged downwards only in its first row."""
    start = next((c for c, text in enumerate(labels) if text), 0)
    gathers = start and previous[start] and units.plain(labels[start]) not in units.KNOWN
    return previous[:start] + labels[start:] if gathers else labels


def _fill(block: Block, first: int, storey: Any, above: Block | None, reading: Reading) -> None:
    table = block.table
    head = block.slots[0].index
    width = max(len(table.rows[slot.index]) for slot in block.slots)
    rows = [_across(table, slot.index, first, width) for slot in block.slots]
    if _holds_storeys(table, block.slots[0].index, first):
        block.slots[:1] = Slot(block.slots[1].index, ("符号",)), Slot(block.slots[0].index, ("階",))
        rows.insert(0, [storey] * width)
        storey = None
    titles = (text for text in (*block.titles[::-1], table.name) if not cells.is_note(text))
    direction = next(filter(None, map(storeys.direction_in_title, titles)), None)
    places = [slot.stack[-1].place if slot.stack else None for slot in block.slots]
    for column in range(first, width):
        line = Line(column, [row[column] for row in rows], storey, direction)
        left = block.lines[-1] if block.lines else None
        if str(line.cells[0]) in vocabulary.CAPTIONS or cells.is_note(line.cells[0]):
            if line.cells[0] == "単位":
                block.slots[1:] = [
                    Slot(slot.index, (*slot.texts, *map(str, filled([unit]))))
                    for slot, unit in zip(block.slots[1:], line.cells[1:], strict=True)
                ]
            else:
                reading.skipped.append(
                    Remark(block.where(line), f"部材の列ではないため読みません（{line.cells[0]}）。")
                )
            continue
        if isinstance(mark := line.cells[0], str) and _is_header(mark):
            why = f"符号の行に見出し「{mark[:30]}」があります。別の表であれば、{APART}"
            reading.errors.append(Remark(block.where(line, block.slots[0]), why))
            break
        if not filled([cell for cell, place in zip(line.cells, places, strict=True) if not place]):
            continue  # no such member in this storey
        for i, (slot, cell) in enumerate(zip(block.slots, line.cells, strict=True)):
            if left and cell in _AS_LEFT and (block.is_void(left, slot) or block.is_void(left, block.slots[0])):
                line.cells[i] = "〃"  # settled when it is known what is left out
            elif left and (cell in _AS_LEFT or (cell is None and slot.index == head)):
                line.cells[i] = left.cells[i]
            elif cell in cells.DITTO and above and (same := _above(above, line, slot)) is not None:
                line.cells[i] = same
                if cells.is_blank(same):
                    why = f"「{cell}」の指す値が読めないため、未入力とします。"
                    reading.warnings.append(Remark(block.where(line, slot), why))
                elif cell == "〃" and left and left.cells[i] != same:
                    why = f"「〃」は、左ではなく上の欄と同じ {same} として読みました。"
                    reading.warnings.append(Remark(block.where(line, slot), why))
            elif places[i] == "grid" and cell in vocabulary.ALONG_MEMBER:
                line.cells[i] = None
        apart = left and any(line.cells[i] not in (None, left.cells[i]) for i, place in enumerate(places) if place)
        if left and not apart and not block.is_hidden(line) and not block.is_hidden(left):
            _join(block, left, line, reading)
        else:
            block.lines.append(line)


def _across(table: Table, number: int, first: int, width: int) -> list[Any]:
    row = [table.cell(number, column) for column in range(width)]
    for column in range(first, width):
        for other in range(column + 1, min(table.spans.get((number, column), 0) + 1, width)):
            row[other] = row[column]
    return row


def _above(above: Block, line: Line, slot: Slot) -> Any:
    for each in (each for each in above.lines if each.index == line.index):
        for old, cell in zip(above.slots, each.cells, strict=True):
            if old.texts == slot.texts:
                return "-" if above.is_void(each, old) or above.is_void(each, above.slots[0]) else cell
    return None


def _join(block: Block, left: Line, line: Line, reading: Reading) -> None:
    """Two columns under one mark, such as 柱頭 and 柱脚, are one member."""
    for i, (slot, cell) in enumerate(zip(block.slots, line.cells, strict=True)):
        if cells.is_blank(cell) or cell in cells.DITTO or cell == left.cells[i]:
            continue
        if block.is_void(line, slot):
            reading.warnings.append(Remark(block.where(line, slot), f"取り消し線のある値（{cell}）は読みません。"))
        elif left.cells[i] is None:
            left.cells[i] = cell
        elif meanings.score(slot.texts):
            why = f"同じ符号に異なる値（{left.cells[i]}、{cell}）があるため、未入力とします。"
            reading.warnings.append(Remark(block.where(line, slot), why))
            left.cells[i] = "-"
