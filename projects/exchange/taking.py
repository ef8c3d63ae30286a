"""What each column of a block is taken as, in which unit, and what has to be asked."""

import re
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from calcs.checks.registry import CHECKS
from calcs.inputs.fields import Leaf, Notation, Number, Numbers
from calcs.inputs.numbers import parse_number, split_numbers
from calcs.materials.text import narrow
from projects.exchange import cells, doubts, meanings, units, vocabulary
from projects.exchange.blocks import Block, Slot, filled
from projects.exchange.reading import Option

JUDGED_VALUE = re.compile(r"judgements\.\d+\.value")
NEWTONS_FROM = 20_000  # more than a column carries in kN, and less than it does in N
WIDEST_PITCH_IN_CM = 50


@dataclass
class Taken:
    slot: Slot
    cells: list[Any]  # those that are filled
    field: str
    unit: str = ""
    chosen: bool = False
    remark: str = ""
    question: str = ""
    candidates: tuple[Option, ...] = ()
    repeated: bool = False

    @property
    def words(self) -> list[str]:
        return meanings.words(self.slot.stack)


def take(block: Block, check: str, choices: dict[int, tuple[str, str]]) -> list[Taken]:
    """`choices` are the user's, by the slot's position."""
    return _Taking(block, check, choices).columns


class _Taking:
    def __init__(self, block: Block, check: str, choices: dict[int, tuple[str, str]]) -> None:
        self.block, self.check = block, check
        self.columns: list[Taken] = []
        lines = [line for line in block.lines if not block.is_hidden(line)]
        for i, slot in enumerate(block.slots):
            values = filled([line.cells[i] for line in lines if i < len(line.cells)])
            if i in choices and meanings.allows(check, choices[i][0]):
                field, unit = choices[i]
                self.columns.append(Taken(slot, values, field, unit if meanings.own_unit(check, field) else "", True))
            else:
                self.columns.append(Taken(slot, values, meanings.field_of(slot.stack, check)))
        for i, column in enumerate(self.columns):
            if not column.chosen:
                self._beside_bars(i, column)
                self._directed(column)
        self._rivals()
        for column in self.columns:
            if (
                not column.chosen
                and not column.question
                and (doubt := doubts.of(check, column.field, column.slot, column.cells))
            ):
                self._ask(column, *doubt)
        for column in self.columns:
            if not column.chosen and meanings.spec_of(check, column.field):
                self._unit(column)
                self._bracketed(column)

    def _ask(self, column: Taken, question: str, fields: list[str], meanwhile: str) -> None:
        column.field = meanwhile
        if column.cells:
            taken = f"「{meanings.label(self.check, meanwhile)}」として読みます" if meanwhile else "読みません"
            column.question = f"{question}指定がなければ{taken}。"
            column.candidates = tuple(meanings.option(self.check, field) for field in dict.fromkeys([*fields, ""]))

    def _bracketed(self, column: Taken) -> None:
        spec, cell = meanings.spec_of(self.check, column.field), next(filter(cells.in_brackets, column.cells), None)
        if cell and not column.question and isinstance(spec, Number) and spec.lowest < 0:
            question = f"括弧付きの値 {cell} は、負の数ですか。正の数であれば、ファイルの括弧を外してください。"
            self._ask(column, question, [column.field], column.field)

    def _is_bars(self, column: Taken) -> bool:
        return isinstance(meanings.spec_of(self.check, column.field), Notation)

    def _beside_bars(self, i: int, column: Taken) -> None:
        """本数, 径 or ピッチ, with nothing but its neighbour to say of what."""
        part = vocabulary.BAR_PARTS.get(column.words[-1] if column.words else "")
        if not part or column.field not in ("", "count"):
            return
        near = [each for each in self.columns[max(i - 1, 0) : i] + self.columns[i + 1 : i + 2] if self._is_bars(each)]
        if not near:
            if part == "count" and any(each.field == "count" and each is not column for each in self.columns):
                self._ask(column, "数量の列がほかにもあります。この「本数」は部材の数ですか。", ["count"], "")
            elif part == "count" and any(self._counts(column, each) for each in self.columns):
                self._ask(column, "「本数」が主筋の本数と同じです。部材の数ですか。", ["count"], "")
            return
        bars = re.sub(r"#\w+", "", near[0].field)
        field, texts = meanings.with_part(bars, part), [narrow(str(cell)) for cell in near[0].cells]
        if part == "count":
            lacks = not any(re.match(r"[0-9]+本?\s*[-×]|□", text) for text in texts) and not meanings.own_unit(
                self.check, bars
            )
            question = f"「本数」は、部材の数と{meanings.label(self.check, bars)}の本数のどちらですか。"
            self._ask(column, question, ["count", field], field if lacks else "")
        elif part == "size" or not any("@" in text for text in texts):
            column.field = field

    def _counts(self, column: Taken, bars: Taken) -> bool:
        """Whether each number is that of the main bars in its row."""
        counts = [sum(map(int, re.findall(r"(?:^|\+)([0-9]{1,3})本?-", narrow(str(cell))))) for cell in bars.cells]
        return bars.field.endswith("main_bars") and counts == self._numbers(column)

    def _directed(self, column: Taken) -> None:
        """Drawings differ in which side of a column they call X."""
        said = "".join(column.words)
        match = vocabulary.DIRECTED.fullmatch(said)
        if match and meanings.named(match["rest"] or match["stem"], self.check) == "main_bars":
            direction = match["before"] or match["after"]
            fields = ["main_bars", *filter(None, (meanings.named(f"引張鉄筋{each}", self.check) for each in "XY"))]
            self._ask(
                column,
                f"{direction}方向の主筋は、全主筋ですか、どちらかの加力で引張となる一辺の主筋ですか。",
                fields,
                "",
            )
        elif (direction := self._direction(column)) and re.fullmatch(r"[\w.]+", column.field):
            column.field += f"@{direction}"
        elif column.field.startswith("size_") and not re.search("[Yy]|X(?![Dd])|[DB]x(?![Dd])", said):
            sides = [each.cells for each in self.columns if each.field in ("size_X", "size_Y")]
            pairs = filter(None, map(cells.sides, column.cells))
            if any(one != other for one, other in pairs) or any(each != sides[0] for each in sides):
                swapped = column.field.translate(str.maketrans("XY", "YX"))
                self._ask(column, "幅とせいのどちらが X方向の辺ですか。", [column.field, swapped], column.field)

    def _direction(self, column: Taken) -> str:
        """Of 内法高さ(X方向), which is no value of a member in Y."""
        said = [word[0] for word in column.words if re.fullmatch("[XY](方向)?", word)]
        is_input = self.check in CHECKS and meanings.spec_of(self.check, column.field)
        is_side = column.field.rpartition(".")[2] in ("b", "D")
        return said[0] if len(said) == 1 and is_input and not is_side else ""

    def _rivals(self) -> None:
        """Columns that name one input."""
        by_field = defaultdict(list)
        for column in self.columns:
            if column.field not in ("", "links", "unit"):  # links go on in the next column, when one cell is too small
                by_field[column.field].append(column)
        for field, rivals in by_field.items():
            if len(rivals) == 1 or self._spread_sides(field, rivals):
                continue
            ranks = [self._rank(each) for each in rivals]
            best = [each for each, rank in zip(rivals, ranks, strict=True) if rank == max(ranks)]
            if len(best) > 1 and (best[0].chosen or self._is_own_label(best[0])):
                for each in best[1:]:
                    each.repeated = True
                continue
            agreed = all(each.cells == best[0].cells for each in best)
            for each in rivals:
                if each is best[0] and agreed:
                    continue
                if (each.cells == best[0].cells and agreed) or (self.block.is_hidden(each.slot) and each not in best):
                    each.field, each.remark = "", "同じ項目がほかにあるため、読みません。"
                else:
                    name = meanings.label(self.check, field)
                    self._ask(each, f"「{name}」に当たる見出しが複数あります。これを{name}としますか。", [field], "")
        if any("×" not in field and field in ("b", "size_X", "column.b") for field in by_field):
            for column in self.columns:  # 断面 beside b and D holds a drawing or a name
                if "×" in column.field and not column.chosen and not any(map(cells.sides, column.cells)):
                    column.field = ""

    def _spread_sides(self, field: str, rivals: list[Taken]) -> bool:
        """One header b×D over a cell for each side."""
        sides = [each for each in rivals if not set(map(str, each.cells)) <= {"×", "x", "X"}]
        if "×" not in field or len(sides) != 2 or any(cells.sides(cell) for each in sides for cell in each.cells):
            return False
        if any(each.slot.texts != rivals[0].slot.texts for each in rivals):
            return False
        for each in rivals:
            each.field = ""
        sides[0].field, sides[1].field = field.split("×")
        return True

    def _rank(self, column: Taken) -> tuple[bool, ...]:
        own = self._is_own_label(column)
        holds = own or any("×" not in column.field or cells.sides(cell) for cell in column.cells)
        return column.chosen, not self.block.is_hidden(column.slot), holds, own

    def _is_own_label(self, column: Taken) -> bool:
        first, *others = column.slot.stack
        qualified = others or any(word in vocabulary.QUALIFIERS for word in first.brackets)
        return not qualified and (first.place or first.path(self.check)) == column.field

    def _unit(self, column: Taken) -> None:
        spec, own = meanings.spec_of(self.check, column.field), meanings.own_unit(self.check, column.field)
        stack = column.slot.stack
        said = [
            word
            for each in stack
            for word in (*([each.name] if len(stack) > 1 else []), *each.brackets)
            if units.plain(word) in units.KNOWN
        ]
        if JUDGED_VALUE.fullmatch(column.field) or not isinstance(spec, Leaf):
            column.unit = said[-1] if said else stack[-1].bracketed * isinstance(spec, Leaf)
            return
        if not isinstance(spec, Number | Notation):
            return
        if scaled := [text for text in column.slot.texts if re.match(r"\(?[×x]\s*10", narrow(text))]:
            column.unit = scaled[-1]  # refused at each cell
            return
        symbol = spec.symbol.replace("_", "")
        # In 軸力 N (N) the symbol has been given already.
        is_unit = any(each.name.endswith(symbol) and symbol in each.brackets for each in stack)
        if symbol in said and not (is_unit and len(said) == 1 and units.converts(symbol, own)):
            said.remove(symbol)
            if not said and units.converts(symbol, own):
                self._symbol_or_unit(column, symbol, own)
                return
        fitting = [word for word in said if units.converts(word, own)]
        named = next((each for each in stack[::-1] if each.name and each.name not in said), stack[-1])
        lowest = "" if stack[-1].name or not own or isinstance(spec, Notation) else stack[-1].bracketed
        lowest = "" if re.fullmatch("[A-Za-zΑ-ω][A-Za-z0-9]{0,2}", lowest) else lowest  # a symbol
        if fitting:
            column.unit = fitting[-1]
            if isinstance(spec, Notation) and column.unit not in named.brackets and not self._fits(column, column.unit):
                column.unit = ""
        elif (word := named.bracketed or lowest) and word != symbol and self._is_meant_as_unit(word, spec, column):
            column.unit = word  # refused at each cell
        elif own:
            self._from_notes(column, own)

    def _is_meant_as_unit(self, word: str, spec: Leaf, column: Taken) -> bool:
        if units.plain(word) in units.KNOWN:
            return not isinstance(spec, Notation) or "#" not in column.field
        is_remark = meanings.is_word(word) or word in ("地震時", "設計", "実測", "図面", "採用値")
        return bool(spec.unit.text) and not is_remark

    def _symbol_or_unit(self, column: Taken, symbol: str, own: str) -> None:
        """軸力(N). A row of units or of symbols settles it, unless the values say otherwise."""
        stack = column.slot.stack
        if any(each.name == symbol for each in stack[:1]) and len(stack) > 1 and stack[-1].name != "":
            self._from_notes(column, own)
            return
        large = any(abs(number) >= NEWTONS_FROM for number in self._numbers(column))
        lowest = [each.slot.stack[-1] for each in self.columns if each is not column and len(each.slot.stack) > 1]
        in_rows = {units.plain(each.name or each.bracketed) in units.KNOWN for each in lowest}
        if len(stack) > 1 and in_rows == {True} and large:
            column.unit = symbol
            return
        self._from_notes(column, own)
        if (len(stack) > 1 and in_rows == {False} and not large) or column.question or not self._numbers(column):
            return
        otherwise = column.unit or own
        column.unit, column.remark = symbol if large else column.unit, ""
        question = f"見出しの {symbol} は、記号と単位（ニュートン）のどちらですか。"
        column.question = f"{question}指定がなければ、値の大きさから {column.unit or own} として読みます。"
        column.question += "見出しを「軸力 (kN)」または「軸力 N (N)」とすれば確定します。"
        self._offer(column, [otherwise, symbol])

    def _offer(self, column: Taken, offered: list[str]) -> None:
        name = meanings.label(self.check, column.field)
        column.candidates = tuple(Option(column.field, unit, name) for unit in dict.fromkeys(offered))

    def _from_notes(self, column: Taken, own: str) -> None:
        name, stated, old = meanings.label(self.check, column.field), [], False
        for texts in (self.block.titles, self.block.notes, [self.block.table.name]):
            found = [each for text in texts for each in units.in_note(text)]
            old = old or any(re.match("t|kg", unit) for unit, _ in found)
            fitting = [(unit, labels) for unit, labels in found if units.converts(unit, own)]
            stated = [unit for unit, labels in fitting if labels and re.search(labels, name)]
            if stated := stated or [unit for unit, labels in fitting if not labels]:
                break
        if not stated and old and own != "mm":  # a sheet in tf is unlikely to have its moments in kN·m
            stated = meanings.units_of(self.check, column.field)[:2]
        stated = list({units.plain(unit): unit for unit in stated}.values())
        if not stated or not self._numbers(column):
            return
        possible = [unit for unit in stated if self._fits(column, unit)]
        if not possible and isinstance(meanings.spec_of(self.check, column.field), Notation):
            return
        if len(possible) > 1:
            self._offer(column, possible)
            column.question = (
                f"単位は {'、'.join(possible)} のどれですか。表題や注記からは決められません。指定がなければ読みません。"
            )
            column.field = ""
        elif units.plain(unit := (possible or stated)[0]) != units.plain(own):
            column.unit, column.remark = unit, f"表題や注記の単位により、{unit} の値として {own} に換算しました。"

    def _numbers(self, column: Taken) -> list[float]:
        """Those that bear no unit of their own; of bars, the pitches."""
        spec, found = meanings.spec_of(self.check, column.field), []
        for cell in column.cells:
            parts: Any = cells.sides(cell) or [cell]
            if isinstance(spec, Notation) and "#" not in column.field:
                parts = re.findall(r"@\s*([0-9.]+)", narrow(str(cell)))
            elif isinstance(spec, Numbers):
                parts = split_numbers(str(cell))
            for part in parts:
                with suppress(ValueError):
                    found.append(parse_number(part.lstrip("@＠") if isinstance(part, str) else part))
        return found

    def _fits(self, column: Taken, unit: str) -> bool:
        spec, numbers = meanings.spec_of(self.check, column.field), self._numbers(column)
        if not isinstance(spec, Number):
            return units.plain(unit) == "cm" and all(number < WIDEST_PITCH_IN_CM for number in numbers)
        return all(spec.lowest <= number * units.factor(unit, spec.unit) <= spec.highest for number in numbers)
