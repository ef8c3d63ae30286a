"""Members from a table: a header row, and under it one member a row."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice, zip_longest
from typing import Any

from openpyxl.utils import get_column_letter

from calcs.checks.judgements import value_spec
from calcs.checks.registry import CHECKS
from calcs.inputs.fields import Leaf, Notation, Number, Numbers, Spec
from calcs.inputs.paths import spec_at
from calcs.materials.text import narrow
from projects.display.columns import PLACE, read_place
from projects.exchange import cells, headers, link_text, member_rows, units
from projects.exchange.headers import Header
from projects.exchange.reading import Incoming, Reading, Remark, Unreadable
from projects.exchange.tables import Table

NOT_READ = ("記入例", "結果一覧", "階の Is", "数量")  # Hokyo's own sheets that hold no inputs
MERGED_DOWN = ("storey", "direction", "check")  # a CSV file shows a merged cell as blanks under its first row
HEADER_WITHIN = 60
# They share most headers with a plain column or wall, whose tables must not be taken for theirs.
_GUESSED_ONLY_IN_FULL = ("winged_column", "one_column_wall", "wall_pier", "multi_bay_wall")
_JUDGED_VALUE = re.compile(r"judgements\.\d+\.value")


def read_tables(tables: Sequence[Table], check: str | None = None) -> Reading:
    reading, found = Reading(), False
    for table in tables:
        scores = {number: headers.score(row) for number, row in islice(table.rows.items(), HEADER_WITHIN)}
        top = next((number for number, score in scores.items() if score >= max(2, max(scores.values()) / 2)), None)
        if top is not None and table.name not in NOT_READ and not table.hidden:
            found = True
            _Schedule(table, top, reading, check).read()
        elif table.name in NOT_READ:
            reading.skipped.append(Remark(f"シート「{table.name}」", "記入例や結果のシートは読みません。"))
        elif table.rows:
            reading.skipped.append(
                Remark(f"シート「{table.name}」", "部材の入力表ではないか、非表示のため読みません。")
            )
    if not found:
        raise Unreadable(
            "見出しの行が見つかりません。ひな形と同じ見出し（「符号」「柱幅」など、または JSON の名前）が必要です。"
        )
    return reading


class _Schedule:
    def __init__(self, table: Table, top: int, reading: Reading, check: str | None) -> None:
        self.table, self.top, self.reading = table, top, reading
        self.headers = [headers.header(cell) for cell in table.rows[top]]
        self.check = check or headers.check_named(table.name) or self._likeliest_check()
        self.above: dict[int, Any] = {}
        self.unread: set[int] = set()
        self.filled_down: set[int] = set()

    def where(self, row: int, column: int | None = None) -> str:
        place = f"{self.table.name} {row} 行目".strip()
        if column is None:
            return place
        title = " ".join(self.headers[column].text.split())[:30] if column < len(self.headers) else ""
        return f"{place} {get_column_letter(column + 1)} 列" + (f"（{title}）" if title else "")

    def _likeliest_check(self) -> str | None:
        """The one that knows the most headers, and of those the one that misses the fewest."""
        fits = {
            name: (
                headers.inputs_named(self.headers, name),
                headers.named_in_full(self.headers, name),
                -self._required_without_column(name),
            )
            for name in CHECKS
            if name not in _GUESSED_ONLY_IN_FULL or not self._required_without_column(name)
        }
        best = [name for name, fit in fits.items() if fit == max(fits.values())]
        return best[0] if len(best) == 1 else None

    def _required_without_column(self, check: str) -> int:
        named = {(each.path(check) or "").partition(".")[0] for each in self.headers}
        return sum(spec.required and name not in named for name, spec in CHECKS[check].model.specs().items())

    def read(self) -> None:
        self._refuse_repeated_columns()
        for number, row in self.table.rows.items():
            if number <= self.top or row == self.table.rows[self.top]:
                continue
            filled = [cell for cell in row if not cells.is_blank(cell)]
            if headers.score(row) >= max(3, len(filled) / 2):
                self.headers = [headers.header(cell) for cell in row]  # another table starts under the first
                self.above, self.check = {}, self._likeliest_check()
                self._refuse_repeated_columns()
            elif filled and all(
                units.plain(str(cell)).strip("()[]") in (*units.KNOWN, "単位", "本") for cell in filled
            ):
                self._take_units(row)
            elif len(filled) > 1 and not cells.is_note(filled[0]):
                self._read_row(number, row)
            elif filled:
                self.reading.skipped.append(
                    Remark(self.where(number), f"部材の行ではないため読みません（{str(filled[0])[:30]}）。")
                )
        for column in sorted(self.unread):
            self.reading.skipped.append(
                Remark(self.where(self.top, column), "対応する入力項目がないため、この列は読みません。")
            )
        for column in sorted(self.filled_down):
            self.reading.warnings.append(Remark(self.where(self.top, column), "空欄は、上の行と同じとして読みました。"))

    def _refuse_repeated_columns(self) -> None:
        seen: set[str] = set()
        for column, header in enumerate(self.headers):
            meaning = header.place or (header.path(self.check) if self.check else None)
            meaning = meaning or (header.name if any(map(header.path, CHECKS)) else None)
            if meaning in seen:
                self.reading.errors.append(Remark(self.where(self.top, column), "同じ項目の列が 2 つあります。"))
            elif meaning and meaning != "links":  # which go on in the next column, when one cell is too small
                seen.add(meaning)

    def _take_units(self, row: list[Any]) -> None:
        for column, cell in enumerate(row[: len(self.headers)]):
            if (unit := narrow(str(cell)).strip("()[]")) and units.plain(unit) in units.KNOWN:
                self.headers[column] = replace(self.headers[column], bracketed=unit)

    def _read_row(self, number: int, row: list[Any]) -> None:
        if len(row) > len(self.headers):
            text = "見出しのない列に値があります。カンマを含む値で列がずれていないか確認してください。"
            self.reading.errors.append(Remark(self.where(number, len(row) - 1), text))
            return
        columns = [
            (i, header, self._cell(i, header, cell)) for i, (header, cell) in enumerate(zip_longest(self.headers, row))
        ]
        named = next((cell for _, header, cell in columns if header.place == "check"), None)
        check = self.check if named is None else headers.check_named(named)
        if check is None:
            self.reading.errors.append(
                Remark(self.where(number), f"検討の種類（check 列）を、{'、'.join(CHECKS)} のいずれかにしてください。")
            )
            return
        member = Incoming(self.where(number), check, {}, {})
        member.fingerprint = member_rows.fingerprint(check, (header.text for header in self.headers), row)
        # A judgement's value comes last, since its subject says how it is read.
        for column, header, cell in sorted(columns, key=lambda each: _is_judged_value(each[1].path(check))):
            try:
                self._read_cell(member, self.where(number, column), column, header, cell)
            except ValueError as error:
                member.errors.append(Remark(self.where(number, column), str(error)))
        self.reading.errors += member.errors
        member.place.setdefault("name", f"部材{len(self.reading.members) + 1}")
        self._doubt_axial_force(member, columns)
        self.reading.members.append(member)

    def _cell(self, column: int, header: Header, cell: Any) -> Any:
        if cell in cells.DITTO and column in self.above:
            return self.above[column]
        if cell is None and header.place in MERGED_DOWN and self.above.get(column) is not None:
            self.filled_down.add(column)
            return self.above[column]
        self.above[column] = None if cells.is_blank(cell) else cell
        return self.above[column]

    def _read_cell(self, member: Incoming, where: str, column: int, header: Header, cell: Any) -> None:
        if header.place == "links":
            member.place["links"] = dict(Counter(member.place.get("links")) + Counter(link_text.read(str(cell or ""))))
        elif header.place in PLACE:
            member.place[header.place] = read_place(header.place, cells.as_typed(PLACE[header.place], cell))
        elif path := header.path(member.check):
            member.cells[path] = where
            self._read_input(member, where, path, header, cell)
        elif cell is not None and not header.place:
            if any(map(header.path, CHECKS)):
                raise ValueError(f"{CHECKS[member.check].title}には、この入力項目はありません。")
            self.unread.add(column)

    def _read_input(self, member: Incoming, where: str, path: str, header: Header, cell: Any) -> None:
        model = CHECKS[member.check].model
        spec = spec_at(model, path) or spec_at(model, path.rpartition(".")[0])
        assert spec is not None
        is_element = isinstance(spec, Numbers) and path[-1].isdigit()
        if cell is None:
            if not is_element:
                member.values[path] = None
            return
        if _is_judged_value(path):
            self._read_judged_value(member, where, path, header, cell)
            return
        value = self._value(where, path, spec, header, cell)
        if is_element:
            member.values.setdefault(path.rpartition(".")[0], []).extend(value)
        else:
            member.values[path] = value

    def _read_judged_value(self, member: Incoming, where: str, path: str, header: Header, cell: Any) -> None:
        model, subject = CHECKS[member.check].model, member.values.get(path.removesuffix("value") + "subject") or ""
        own, spec = spec_at(model, path), value_spec(model, subject)
        assert isinstance(own, Leaf)
        if spec:
            value = self._value(where, subject.partition(":")[2], spec, header, cell, judged=True)
            # What needs no conversion is kept as it was typed.
            with suppress(ValueError):
                if spec.store(spec.read(cell)) == value:
                    value = cell
            cell = spec.text(value)
        elif header.bracketed and not subject:
            raise ValueError(f"単位「{header.bracketed}」を換算するには、同じ行に判断の「対象」が必要です。")
        member.values[path] = cells.stored_value(own, cell, "")[0]

    def _value(self, where: str, path: str, spec: Spec, header: Header, cell: Any, judged: bool = False) -> Any:
        if self.table.decimal_commas and isinstance(spec, Number) and re.search(r"\d,\d", str(cell)):
            raise ValueError(
                "セミコロン区切りのファイルでは、カンマが小数点か桁区切りかを決められません。小数点は「.」にしてください。"
            )
        value, stated = cells.stored_value(spec, cell, _unit(header, spec, judged))
        # A template states its units itself, which says nothing of what was typed under them.
        if (not stated or header.bracketed == "mm") and _looks_like_centimetres(path, spec, value):
            self.reading.warnings.append(
                Remark(where, f"{cell} は mm として小さすぎます。cm であれば、見出しに (cm) と書いてください。")
            )
        return value

    def _doubt_axial_force(self, member: Incoming, columns: list[tuple[int, Header, Any]]) -> None:
        for prefix in ("", "column."):
            N, b, D = (member.values.get(prefix + name) for name in ("N", "b", "D"))
            bare = any(
                h.path(member.check) == f"{prefix}N" and h.bracketed in ("", "kN") and str(cell)[-1].isdigit()
                for _, h, cell in columns
            )
            if N and b and D and bare and 0 < 1000 * N / (b * D) < 0.4:
                text = f"軸力 {N} kN は断面に対して小さめです。tf であれば、見出しに (tf) と書いてください。"
                self.reading.warnings.append(Remark(member.cells[f"{prefix}N"], text))


def _is_judged_value(path: str | None) -> bool:
    return _JUDGED_VALUE.fullmatch(path or "") is not None


def _unit(header: Header, spec: Spec, judged: bool) -> str:
    """What stands in a header's brackets, unless that is the input's symbol or a mere remark.

    A judgement's column serves any subject, so (N) over it is never the symbol of an axial force.
    """
    if not isinstance(spec, Leaf) and units.plain(header.bracketed) in units.KNOWN:
        raise ValueError(f"単位「{header.bracketed}」を換算するには、項目ごとの列に分けてください。")
    is_symbol = not judged and header.bracketed == getattr(spec, "symbol", "").replace("_", "")
    if is_symbol or not isinstance(spec, Number | Notation):
        return ""
    return header.bracketed if spec.unit.text or units.plain(header.bracketed) in units.KNOWN else ""


def _looks_like_centimetres(path: str, spec: Spec, value: Any) -> bool:
    if isinstance(spec, Notation):
        return "@" in value and float(value.rpartition("@")[2]) < 50
    if isinstance(spec, Numbers):
        return bool(min(value) < 1000)
    return isinstance(spec, Number) and units.looks_like_centimetres(path, spec, value)
