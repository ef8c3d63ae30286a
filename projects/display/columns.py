"""A check's inputs laid flat, one to a column, for the grid and for spreadsheets."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from calcs.checks.storey.inputs import MOST_STOREYS
from calcs.inputs import Inputs
from calcs.inputs.fields import Choice, Group, Leaf, Number, Rows, Text
from calcs.inputs.paths import value_at
from calcs.materials.text import narrow
from calcs.sheet.units import ratio
from projects.display import glyphs
from projects.display.input_forms import ordered_specs

# What a member has besides its inputs, by the keys of a snapshot's item.
PLACE: dict[str, Leaf] = {
    "name": Text("符号", longest=40),
    "storey": Number("階", "", ratio, 1, MOST_STOREYS, whole=True, default=1),
    "direction": Choice("方向", options={"X": "X", "Y": "Y"}, default="X"),
    "grid": Text("位置", longest=40, default=""),
    "count": Number("数量", "", ratio, 1, 999, whole=True, default=1),
    "critical": Choice("第2種構造要素", options={True: "該当する", False: "該当しない"}, default=False),
}


@dataclass(frozen=True)
class Column:
    path: str
    label: str
    spec: Leaf
    optional: bool = False  # within a group or row that may be left out

    @property
    def header(self) -> str:
        return f"{self.label} ({self.spec.unit.text})" if self.spec.unit.text else self.label

    def text(self, value: Any) -> str:
        try:
            return "" if value is None else self.spec.describe(value)
        except ValueError:
            return self.spec.text(value)


PLACE_COLUMNS = [Column(path, spec.label, spec) for path, spec in PLACE.items()]


def input_columns(model: type[Inputs], examples: Sequence[Mapping[str, Any]] = (), least_rows: int = 1) -> list[Column]:
    """A list of rows gets as many sets of columns as the longest example has."""

    def walk(inner: type[Inputs], prefix: str, optional: bool) -> Iterator[Column]:
        for name, spec in ordered_specs(inner):
            path = prefix + name
            if isinstance(spec, Group):
                yield from walk(spec.model, f"{path}.", optional or not spec.required)
            elif isinstance(spec, Rows):
                lengths = (len(rows) for each in examples if isinstance(rows := value_at(each, path), list))
                for i in range(max([min(least_rows, spec.most), *lengths])):
                    yield from walk(spec.model, f"{path}.{i}.", True)
            elif isinstance(spec, Leaf):
                yield Column(path, model.label_of(path), spec, optional)

    return list(walk(model, "", False))


def read_place(name: str, raw: Any) -> Any:
    """Raises ValueError with a message for the user."""
    spec = PLACE[name]
    if raw is None or raw == "":
        if spec.required:
            raise ValueError("入力してください。")
        return spec.default
    value = spec.store(spec.read(_PLACE_SPELLINGS.get(name, lambda same: same)(raw)))
    return glyphs.printable(value) if isinstance(value, str) else value


def _storey(raw: Any) -> Any:
    if isinstance(raw, str) and re.match("B|PH|R|地下|塔屋", narrow(raw).upper()):
        raise ValueError("地下階と塔屋は扱えません。地上の階を 1 からの数で入力してください。")
    return re.sub(r"\s*(階|F)$", "", narrow(raw), flags=re.IGNORECASE) if isinstance(raw, str) else raw


def _direction(raw: Any) -> Any:
    return narrow(raw).upper().removesuffix("方向").strip() if isinstance(raw, str) else raw


def plain_mark(raw: Any) -> str:
    """On one line, with narrow letters and digits. Other characters stay: the ー of a word is no hyphen."""
    text = re.sub(r"\s*[\r\n\t]\s*", " ", PLACE["name"].text(raw))
    return re.sub("[０-９Ａ-Ｚａ-ｚ－]+", lambda wide: narrow(wide[0]), text)


_PLACE_SPELLINGS = {"storey": _storey, "direction": _direction, "name": plain_mark, "grid": plain_mark}
