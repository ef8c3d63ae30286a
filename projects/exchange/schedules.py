"""Members, or a frame's sections, from the tables of a spreadsheet."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import replace
from typing import Any

from openpyxl.utils import get_column_letter

from calcs.checks.registry import CHECKS
from projects.display.columns import PLACE, read_place
from projects.exchange import (
    asides,
    cells,
    dittos,
    headers,
    kinds,
    limits,
    link_text,
    meanings,
    member_rows,
    side_by_side,
    storeys,
    turned,
    units,
    upright,
)
from projects.exchange.blocks import Block, Line, Slot, filled
from projects.exchange.line_values import LineValues
from projects.exchange.reading import Choices, Incoming, Reading, Remark, SourceColumn, Unreadable
from projects.exchange.tables import Table
from projects.exchange.taking import Taken, take
from projects.exchange.vocabulary import ALONG_MEMBER

NOT_READ = ("記入例", "結果一覧", "階の Is", "数量")  # Hokyo's own sheets that hold no inputs
MERGED_DOWN = dittos.MERGED_DOWN
SAMPLES = 3
HEADER_WITHIN = upright.HEADER_WITHIN
_IF_BLANK = {"storey": "1階", "direction": "X方向"}


def read_tables(tables: Sequence[Table], check: str | None = None, choices: Choices | None = None) -> Reading:
    def check_of(block: Block) -> str | None:
        if named := check or headers.check_named(block.table.name):
            return named
        likeliest = kinds.likeliest_check(block)
        return kinds.OTHER if kinds.is_of_no_members(block, likeliest) else likeliest

    reading = _read(tables, check_of, choices or {})
    reading.unmerged += _unmerged(reading.members)
    return reading


def read_sections(tables: Sequence[Table], name: str | None = None, choices: Choices | None = None) -> Reading:
    """`name` is the one list to read. A storey that has no number, such as R, is given as a text."""

    def list_of(block: Block) -> str:
        if name:
            return name if kinds.drawn_list(block) in (None, name) else kinds.OTHER
        return kinds.likeliest_list(block) or kinds.OTHER

    return _read(tables, list_of, choices or {})


def _read(tables: Sequence[Table], check_of: Callable[[Block], str | None], choices: Choices) -> Reading:
    reading, found = Reading(), False
    for number, table in enumerate(tables):
        sheet, blocks = f"シート「{table.name}」", []
        if table.name in NOT_READ:
            reading.skipped.append(Remark(sheet, "記入例や結果のシートは読みません。"))
        elif table.hidden and table.rows:
            reading.skipped.append(Remark(sheet, "非表示のシートは読みません。"))
        elif table.rows and not (blocks := _blocks(table, reading)):
            reading.skipped.append(Remark(sheet, "見出しが見つからないため、読みません。"))
        keys: dict[tuple[Any, ...], str] = {}
        beside = defaultdict[int, list[Incoming]](list)
        for block in blocks:
            found, start = True, len(reading.members)
            if (check := check_of(block)) == kinds.OTHER:
                reading.skipped.append(Remark(block.where(), "ここで取り込む種類の表ではないため、読みません。"))
            else:
                _Schedule(block, check, reading, list(_keys(block, number, keys)), choices).read()
            beside[block.table.left] += reading.members[start:]
        reading.errors += _unplaced(beside)
    if not found:
        hidden = "非表示のシートは読みません。" * any(table.hidden for table in tables)
        raise Unreadable(
            "見出しの行が見つかりません。"
            f"ひな形と同じ見出し（「符号」「柱幅」など、または JSON の名前）が必要です。{hidden}"
        )
    for remarks in (reading.errors, reading.warnings, reading.skipped):
        remarks[:] = dict.fromkeys(remarks)
    return reading


def _blocks(table: Table, reading: Reading) -> list[Block]:
    parts = side_by_side.parts(table)
    found = [_blocks_of(part, reading) for part in parts]
    if len(parts) == 1:
        return found[0]
    said = [[text for block in blocks for text in (*block.titles, *block.notes)] for blocks in found]
    stated = list(dict.fromkeys(text for texts in said for text in texts if units.in_note(text)))
    for part, blocks, texts in zip(parts, found, said, strict=True):
        where = f"{table.name} {get_column_letter(part.left + 1)} 列".strip()
        if not blocks:
            reading.skipped.append(Remark(where, "見出しが見つからないため、ここから始まる表は読みません。"))
        elif part.left:
            text = "ここから右は、別の表として読みました。左の表だけにかかる表題の階や方向は、引き継ぎません。"
            reading.warnings.append(Remark(where, text))
        # A sheet's units are often stated once, in the corner, and a table may add only one of its own.
        own = _measured(texts)
        borrowed = [text for text in said[0] if _measured([text]) - own] if any(map(units.in_note, texts)) else stated
        for block in blocks:
            block.notes = [*block.notes, *borrowed]
    return [block for blocks in found for block in blocks]


def _measured(texts: Sequence[str]) -> set[str]:
    """Hokyo's own units for those that these texts state."""
    stated = [unit for text in texts for unit, _ in units.in_note(text)]
    return {own for own in units.FACTORS for unit in stated if units.converts(unit, own)}


def _unplaced(tables: Mapping[int, Sequence[Incoming]]) -> Iterator[Remark]:
    """Of tables side by side, from the left. A title over them all must not leave the others on the first storey."""
    for name, label in (("storey", "階"), ("direction", "方向")):
        placed: set[str] = set()
        for members in tables.values():
            stated = {each.check for each in members if name in each.place}
            if lacking := next((each for each in members if each.check in placed - stated), None):
                yield Remark(
                    lacking.where,
                    f"左の表には{label}がありますが、この表にはありません。この表にも{label}を書いてください。",
                )
            placed |= stated


def _blocks_of(table: Table, reading: Reading) -> list[Block]:
    first = turned.first_member_column(table)
    return upright.blocks(table, reading) if first is None else turned.blocks(table, first, reading)


def _keys(block: Block, sheet: int, known: dict[tuple[Any, ...], str]) -> Iterator[str]:
    """The blocks of a drawn list share their keys, so that one answer serves every storey."""
    seen: Counter[tuple[str, ...]] = Counter()
    for slot in block.slots:
        seen[slot.texts] += 1
        key = f"{sheet}-{block.top}-{slot.index}" + (f"-{block.table.left}" if block.table.left else "")
        yield known.setdefault((block.table.left, slot.texts, seen[slot.texts]), key) if block.turned else key


def _unmerged(members: Sequence[Incoming]) -> Iterator[Remark]:
    seen = set()
    for member in members:
        identity = tuple(member.place.get(name) for name in ("name", "storey", "direction", "grid"))
        if identity in seen:
            yield Remark(member.where, "符号・階・方向・位置が同じ部材が、ファイルの中に 2 つあります。")
        seen.add(identity)
    for name, text in (("storey", "階の列がないため、1階"), ("direction", "方向の列がないため、X方向")):
        if marks := [each.place["name"] for each in members if name not in each.place]:
            yield Remark("、".join(list(dict.fromkeys(marks))[:5]) + f"（{len(marks)} 件）", f"{text}として扱います。")


class _Schedule:
    def __init__(self, block: Block, check: str | None, reading: Reading, keys: list[str], choices: Choices) -> None:
        self.block, self.check, self.reading, self.keys = block, check, reading, keys
        self.choices = {i: choices[key] for i, key in enumerate(keys) if key in choices}
        self.of_members = check is None or check in CHECKS
        self.takings: dict[str, list[Taken]] = {}
        self.above = dittos.Above(block, reading)
        self.used: set[str] = set()
        self.placing = self._taken(check or "column")

    def _taken(self, check: str) -> list[Taken]:
        if check not in self.takings:
            self.takings[check] = take(self.block, check, self.choices)
        return self.takings[check]

    def _warn(self, line: Line | None, slot: Slot | None, text: str) -> None:
        self.reading.warnings.append(Remark(self.block.where(line, slot), text))

    def read(self) -> None:
        for slot, text in asides.of_block(self.block, self.placing):
            self._warn(None, slot, text)
        for line in self.block.lines:
            if why := self._left_out(line):
                self.above.pass_over(line)
                mark = str(filled(self._marks(line) + line.cells)[0])[:30]
                self.reading.skipped.append(Remark(self.block.where(line), f"{why}ため読みません（{mark}）。"))
            else:
                self._read_line(line)
            if len(self.reading.members) > limits.MOST_MEMBERS:
                raise Unreadable(f"部材が多すぎます（上限 {limits.MOST_MEMBERS} 件）。ファイルを分けてください。")
        checks = sorted(self.used) or [self.check or "column"]
        for i, key in enumerate(self.keys):
            check = next((each for each in checks if self._taken(each)[i].field), checks[0])
            self._report(key, check, self._taken(check)[i])

    def _marks(self, line: Line) -> list[Any]:
        return [cell for each, cell in zip(self.placing, line.cells, strict=False) if each.field == "name"]

    def _left_out(self, line: Line) -> str:
        if self.block.is_hidden(line):
            return "非表示の"
        said = [(each, cell) for each, cell in zip(self.placing, line.cells, strict=False) if not cells.is_blank(cell)]
        struck = [each for each, _ in said if self.block.at(line, each.slot) in self.block.table.struck]
        if any(each.field == "name" for each in struck) or 2 * len(struck) > len(said):
            return "取り消し線がある"
        unnumbered = any(isinstance(each, str) for each in storeys.listed(line.storey))
        if self.of_members and unnumbered and not any(each.field == "storey" for each in self.placing):
            return "地下階と塔屋は扱えない"
        return ""

    def _report(self, key: str, check: str, column: Taken) -> None:
        where, reading = self.block.where(None, column.slot), self.reading
        if column.repeated:
            reading.errors.append(Remark(where, "同じ項目の列が 2 つあります。"))
        if column.field and column.cells and self.block.is_hidden(column.slot):
            self._warn(None, column.slot, "非表示ですが、値を読みました。")
        if not column.cells and not column.field:
            return
        samples = tuple(
            dict.fromkeys(cell if isinstance(cell, str) else PLACE["name"].text(cell) for cell in column.cells)
        )
        taken = meanings.option(check, column.field, column.unit)
        source = SourceColumn(
            key, where, column.slot.text, check, taken, samples[:SAMPLES], column.question, column.candidates
        )
        known = next((i for i, each in enumerate(reading.columns) if each.key == key), None)
        if known is None:
            reading.columns.append(source)
        elif column.question and not reading.columns[known].question:
            reading.columns[known] = source
        elif reading.columns[known].taken == taken:
            return
        if column.question or (column.field and column.remark):
            self._warn(None, column.slot, column.question or column.remark)
        elif not column.field:
            why = "指定により、読みません。" if column.chosen else "対応する入力項目がないため、この列は読みません。"
            reading.skipped.append(
                Remark(where, column.remark or why.replace("列", "行" if self.block.turned else "列"))
            )

    def _read_line(self, line: Line) -> None:
        block, where = self.block, self.block.where(line)
        if len(line.cells) > len(block.slots):
            text = "見出しのない列に値があります。カンマを含む値で列がずれていないか確認してください。"
            self.reading.errors.append(Remark(block.where(line, Slot(len(line.cells) - 1, ())), text))
            return
        row = [self.above.cell(line, i, column) for i, column in enumerate(self.placing)]
        named = next((cell for each, cell in zip(self.placing, row, strict=True) if each.field == "check"), None)
        check = self.check if named is None or not self.of_members else headers.check_named(named)
        if check is None:
            text = f"検討の種類（check 列）を、{'、'.join(CHECKS)} のいずれかにしてください。"
            self.reading.errors.append(Remark(where, text))
            return
        self.used.add(check)
        member = Incoming(where, check, {}, {})
        member.fingerprint = member_rows.fingerprint(check, (" ".join(slot.texts) for slot in block.slots), line.cells)
        if self.choices:  # the row is no longer read as it was written
            member.fingerprint = ()
        for slot, text in asides.of_line(line, self._taken(check), self.of_members):
            self._warn(line, slot, text)
        inputs: list[tuple[str, Taken, Any]] = []
        levels: list[Any] = []
        for column, cell in zip(self._taken(check), row, strict=True):
            at = block.where(line, column.slot)
            if column.question and cell is not None:
                member.questions.append(Remark(block.where(None, column.slot), column.question))
            if cell is None and self.of_members and column.field in _IF_BLANK:
                self._warn(line, column.slot, f"空欄のため、{_IF_BLANK[column.field]}として読みました。")
            try:
                if column.field == "storey":
                    levels = self._storeys(cell)
                elif column.field == "unit":
                    if inputs and cell and cell not in ("本",):
                        inputs[-1] = inputs[-1][0], replace(inputs[-1][1], unit=str(cell)), inputs[-1][2]
                elif meanings.is_place(column.field):
                    self._read_place(member, at, column.field, cell)
                elif column.field and not column.repeated:
                    inputs.append((at, column, cell))
                elif cell is not None and named is not None and self._is_of_another(column):
                    raise ValueError(f"{headers.TITLES[check]}には、この入力項目はありません。")
            except ValueError as error:
                member.errors.append(Remark(at, str(error)))
        if line.storey is not None and not any(each.field == "storey" for each in self.placing):
            try:
                levels = self._storeys(line.storey)
            except ValueError as error:
                member.errors.append(Remark(where, f"階「{line.storey}」：{error}"))
            if not block.turned:
                self._warn(None, None, f"階の列がないため、表題の「{line.storey}」を階として読みました。")
        if self.of_members and "direction" not in member.place:
            self._direct(member, line)
        LineValues(block, self.reading).read(member, inputs)
        self.reading.errors += member.errors
        member.place.setdefault("name", f"部材{len(self.reading.members) + 1}")
        if text := asides.of_mark(member.place["name"], levels):
            self._warn(line, None, text)
        for level in levels[:-1]:
            self.reading.members.append(replace(deepcopy(member), place=member.place | {"storey": level}))
        member.place |= {"storey": levels[-1]} if levels else {}
        self.reading.members.append(member)

    def _direct(self, member: Incoming, line: Line) -> None:
        if line.direction:
            member.place["direction"] = line.direction
            self._warn(None, None, f"方向の列がないため、表題の「{line.direction}方向」を方向として読みました。")
        elif any("@" in each.field for each in self._taken(member.check)):
            member.place["direction"] = "X"  # these values must not update a member in Y
            self._warn(None, None, "方向の列がないため、X方向の部材として読みました。")

    def _is_of_another(self, column: Taken) -> bool:
        settled = column.chosen or column.question or column.remark or column.repeated
        return not settled and any(each.path(check) for each in column.slot.stack[-1:] for check in CHECKS)

    def _storeys(self, cell: Any) -> list[Any]:
        cell = cells.as_typed(PLACE["storey"], cell)
        if not self.of_members and cell in (None, "全階", "各階"):
            return []
        listed: list[Any] = storeys.listed(cell)
        if not listed and storeys.is_label(cell):
            raise ValueError("階は 2 や 1～3 のように、数で入力してください。")
        if listed and not self.of_members:
            return listed
        return [read_place("storey", each) for each in listed or [cell]]

    def _read_place(self, member: Incoming, where: str, name: str, cell: Any) -> None:
        if name == "links":
            member.place["links"] = dict(Counter(member.place.get("links")) + Counter(link_text.read(str(cell or ""))))
        elif name == "name" or (name in PLACE and self.of_members):
            member.place[name] = read_place(name, cells.as_typed(PLACE[name], cell))
            if name == "grid" and cell in ALONG_MEMBER and not cell.startswith("全"):
                text = f"位置「{cell}」の行も 1 本の部材として数えます。同じ部材の行は 1 つにしてください。"
                self.reading.warnings.append(Remark(where, text))
