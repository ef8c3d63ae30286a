"""One row's cells as a member's inputs, some of which span cells or share one."""

import re
from collections import defaultdict
from contextlib import suppress
from typing import Any

from calcs.checks.judgements import value_spec
from calcs.inputs.fields import Leaf, Notation, Number, Numbers, Spec
from calcs.inputs.numbers import parse_concrete
from calcs.inputs.paths import spec_at
from calcs.materials.text import narrow
from projects.exchange import cells, meanings, units
from projects.exchange.blocks import Block
from projects.exchange.headers import MODELS
from projects.exchange.reading import Incoming, Reading, Remark
from projects.exchange.taking import JUDGED_VALUE, Taken

Given = tuple[str, str, Any]  # where a cell is, its unit, and the cell
_OTHER_SIDE = {"b": "D", "size_X": "size_Y", "b2": "D2"}


class LineValues:
    def __init__(self, block: Block, reading: Reading) -> None:
        self.block, self.reading = block, reading

    def read(self, member: Incoming, columns: list[tuple[str, Taken, Any]]) -> None:
        given: dict[str, dict[str, Given]] = defaultdict(dict)  # by path, and by the part of bars
        for where, column, cell in columns:
            try:
                for target, value in _targets(member, column.field, cell):
                    path, _, part = target.partition("#")
                    _put(given[path], part, (where, column.unit, value))
            except ValueError as error:
                member.errors.append(Remark(where, str(error)))
        # A judgement's value comes last, since its subject says how it is read.
        for path in sorted(given, key=lambda each: bool(JUDGED_VALUE.fullmatch(each))):
            member.cells[path] = where = next(iter(given[path].values()))[0]
            try:
                self._read_input(member, where, path, *_whole(given[path]))
            except ValueError as error:
                member.errors.append(Remark(where, str(error)))
        for prefix in ("", "column."):
            self._doubt_axial_force(member, prefix, given.get(f"{prefix}N", {}).get(""))

    def _read_input(self, member: Incoming, where: str, path: str, unit: str, cell: Any) -> None:
        model = MODELS[member.check]
        spec = spec_at(model, path) or spec_at(model, path.rpartition(".")[0])
        assert spec is not None
        is_element = isinstance(spec, Numbers) and path[-1].isdigit()
        if cell is None:
            if not is_element:
                member.values[path] = None
            return
        if JUDGED_VALUE.fullmatch(path):
            self._read_judged_value(member, where, path, unit, cell)
            return
        value = self._value(where, path, spec, unit, cell)
        if is_element:
            member.values.setdefault(path.rpartition(".")[0], []).extend(value)
        else:
            member.values[path] = value

    def _read_judged_value(self, member: Incoming, where: str, path: str, unit: str, cell: Any) -> None:
        model, subject = MODELS[member.check], member.values.get(path.removesuffix("value") + "subject") or ""
        own, spec = spec_at(model, path), value_spec(model, subject)
        assert isinstance(own, Leaf)
        if spec:
            value = self._value(where, subject.partition(":")[2], spec, unit, cell)
            # What needs no conversion is kept as it was typed.
            with suppress(ValueError):
                if spec.store(spec.read(cell)) == value and not cells.has_other_unit(spec, cell):
                    value = cell
            cell = spec.text(value)
        elif unit and not subject:
            raise ValueError(f"単位「{unit}」を換算するには、同じ行に判断の「対象」が必要です。")
        member.values[path] = cells.stored_value(own, cell, "")[0]

    def _value(self, where: str, path: str, spec: Spec, unit: str, cell: Any) -> Any:
        if self.block.table.decimal_commas and isinstance(spec, Number) and re.search(r"\d,\d", str(cell)):
            raise ValueError(
                "セミコロン区切りのファイルでは、カンマが小数点か桁区切りかを決められません。小数点は「.」にしてください。"
            )
        if unit and not isinstance(spec, Leaf):
            raise ValueError(f"単位「{unit}」を換算するには、項目ごとの列に分けてください。")
        has_unit = isinstance(spec, Number | Notation) and (spec.unit.text or units.plain(unit) in units.KNOWN)
        value, stated = cells.stored_value(spec, cell, unit if has_unit else "")
        if remark := _remark(spec, cell, value):
            self.reading.warnings.append(Remark(where, remark))
        if isinstance(spec, Number) and not isinstance(spec, Numbers):
            self._doubt_spelling(where, spec, unit, cell, value)
        # A template states its units itself, which says nothing of what was typed under them.
        if (not stated or unit == "mm") and _looks_like_centimetres(path, spec, value):
            self.reading.warnings.append(
                Remark(where, f"{cell} は mm として小さすぎます。cm であれば、見出しに (cm) と書いてください。")
            )
        return value

    def _doubt_spelling(self, where: str, spec: Number, unit: str, cell: Any, value: float) -> None:
        if cells.in_brackets(cell):
            text = f"括弧付きの値 {cell} は、負の数 {value:g} として読みました。正の数であれば、括弧を外してください。"
            self.reading.warnings.append(Remark(where, text))
        elif (
            isinstance(cell, str)
            and re.fullmatch(r"[1-9]\.[0-9]{3}", narrow(cell))
            and units.plain(unit) in ("", units.plain(spec.unit.text))
            and 1000 * value <= spec.highest
        ):
            text = f"{cell} の「.」は、小数点として読みました。桁区切りであれば、除いてください。"
            self.reading.warnings.append(Remark(where, text))

    def _doubt_axial_force(self, member: Incoming, prefix: str, given: Given | None) -> None:
        N, b, D = (member.values.get(prefix + name) for name in ("N", "b", "D"))
        bare = given and given[1] in ("", "kN") and str(given[2])[-1].isdigit()
        if N and b and D and bare and 0 < 1000 * N / (b * D) < 0.4:
            text = f"軸力 {N} kN は断面に対して小さめです。tf であれば、見出しに (tf) と書いてください。"
            self.reading.warnings.append(Remark(member.cells[f"{prefix}N"], text))
        # Excel turns a typed (1000) into -1000, and some programs print compression as negative.
        if N and N < 0 and given and not cells.in_brackets(given[2]):
            text = f"軸力 {N} kN は引張として読みました。圧縮であれば、正の数にしてください。"
            self.reading.warnings.append(Remark(member.cells[f"{prefix}N"], text))


def _targets(member: Incoming, field: str, cell: Any) -> list[tuple[str, Any]]:
    group, dot, name = field.rpartition(".")
    sides = cells.sides(cell)
    if sides and name in _OTHER_SIDE and spec_at(MODELS[member.check], other := group + dot + _OTHER_SIDE[name]):
        field = f"{field}×{other}"
    if "×" in field and cell is not None and not sides:
        cells.as_typed(meanings.spec_of(member.check, field), cell)
        raise ValueError(
            "断面は 600×600 のように 2 辺を入力してください。円形の柱は、面積の等しい正方形にしてください。"
        )
    values = (sides or (None, None)) if "×" in field else (cell,)
    elsewhere = "@Y" if member.place.get("direction", "X") == "X" else "@X"
    return [
        (re.sub("@[XY]", "", target), value)
        for side, value in zip(field.split("×"), values, strict=True)
        for target in side.split("+")
        if elsewhere not in target
    ]


def _put(parts: dict[str, Given], part: str, given: Given) -> None:
    if part not in parts or parts[part][2] is None:
        parts[part] = given
    elif given[2] is not None and (_text(given[2]), given[1]) != (_text(parts[part][2]), parts[part][1]):
        raise ValueError(f"同じ項目に、別の値（{parts[part][2]}）もあります。どちらかにしてください。")


def _text(cell: Any) -> str:
    return narrow(Leaf("").text(cell))


def _whole(parts: dict[str, Given]) -> tuple[str, Any]:
    """The unit and the cell, with bars put together from their count, size and pitch."""
    if list(parts) == [""]:
        return parts[""][1:]
    said = {part: _text(cells.as_typed(None, given[2])) for part, given in parts.items() if given[2] is not None}
    if not said:
        return "", None
    text, count = said.get("") or said.get("size", ""), said.get("count", "").removesuffix("本")
    if not text or text.isdigit():
        raise ValueError("鉄筋の径を、D22 または 22φ のように入力してください。")
    if count and not text.startswith(f"{count}-"):
        text = f"{count}-{text}"
    if "pitch" in said:
        text += "@" + said["pitch"].strip("@")
    return parts.get("pitch", parts.get("", ("", "")))[1], text


def _remark(spec: Spec, cell: Any, value: Any) -> str:
    """Only where something was inferred: a grade of steel or a stated unit leaves no doubt."""
    if isinstance(spec, Number) and spec.concrete and (grade := parse_concrete(str(cell))) and grade[1]:
        return spec.remark(cell)
    return spec.remark(value) if isinstance(spec, Notation) else ""


def _looks_like_centimetres(path: str, spec: Spec, value: Any) -> bool:
    if isinstance(spec, Notation):
        return any(float(pitch) < 50 for pitch in re.findall(r"@([0-9.]+)", value))
    if isinstance(spec, Numbers):
        return bool(min(value) < 1000)
    return isinstance(spec, Number) and units.looks_like_centimetres(path, spec, value)
