"""A check's declared inputs as form fields, and back.

A box is named `in.` and its dotted path. `has.` and a path marks a row, or an optional group that is switched on.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from calcs.inputs import Inputs
from calcs.inputs.fields import Choice, Group, Leaf, Rows, Spec
from calcs.inputs.paths import spec_at

NEW_ROW = "__row__"


@dataclass
class Item:
    spec: Spec
    path: str
    text: str = ""  # of a box
    options: list[tuple[str, str]] = field(default_factory=list)
    present: bool = True  # of a group
    items: list["Item"] = field(default_factory=list)  # of a group or a row
    rows: list["Item"] = field(default_factory=list)
    blank_row: "Item | None" = None

    @property
    def remark(self) -> str:
        return self.spec.remark(self.text) if isinstance(self.spec, Leaf) else ""

    @property
    def placeholder(self) -> str:
        spec = self.spec
        if isinstance(spec, Leaf) and not spec.required:
            return "任意" if spec.default is None else spec.text(spec.default)
        return f"例 {example}" if (example := getattr(spec, "example", "")) else ""


def read(model: type[Inputs], data: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    raw: dict[str, Any] = {}
    for name, spec in model.specs().items():
        path = prefix + name
        if isinstance(spec, Rows):
            rows: list[dict[str, Any]] = []
            while f"has.{path}.{len(rows)}" in data:
                rows.append(read(spec.model, data, f"{path}.{len(rows)}."))
            raw[name] = rows
        elif isinstance(spec, Group):
            if spec.required or f"has.{path}" in data:
                raw[name] = read(spec.model, data, f"{path}.")
        elif text := str(data.get(f"in.{path}", "")).replace("\0", "").strip():
            raw[name] = text
    return raw


def remarks(model: type[Inputs], data: Mapping[str, Any], prefix: str = "in.") -> dict[str, str]:
    """What the boxes that hold a grade, another unit or the like were taken as, by path."""
    typed = {name.removeprefix(prefix): text for name, text in data.items() if name.startswith(prefix)}
    specs = {path: spec for path in typed if isinstance(spec := spec_at(model, path), Leaf)}
    return {path: remark for path, spec in specs.items() if (remark := spec.remark(typed[path]))}


def sections(model: type[Inputs], raw: Mapping[str, Any]) -> list[tuple[str, list[Item]]]:
    return [
        (title, [_item(model.specs()[name], name, raw.get(name)) for name in names]) for title, names in layout(model)
    ]


def layout(model: type[Inputs]) -> list[tuple[str, tuple[str, ...]]]:
    return list(model.sections.items()) or [("", tuple(model.specs()))]


def ordered_specs(model: type[Inputs]) -> list[tuple[str, Spec]]:
    return [(name, model.specs()[name]) for _, names in layout(model) for name in names]


def _item(spec: Spec, path: str, value: Any) -> Item:
    if isinstance(spec, Group):
        return Item(spec, path, present=spec.required or value is not None, items=_items(spec.model, path, value))
    if isinstance(spec, Rows):
        rows = [_row(spec, f"{path}.{i}", row) for i, row in enumerate(value if isinstance(value, list) else [])]
        return Item(spec, path, rows=rows, blank_row=_row(spec, f"{path}.{NEW_ROW}", None))
    assert isinstance(spec, Leaf)
    if not isinstance(spec, Choice):
        return Item(spec, path, spec.text(value))
    options = [(spec.text(option), label) for option, label in spec.options.items()]
    try:
        return Item(spec, path, spec.text(spec.read(spec.default if value is None else value)), options)
    except ValueError:  # what is stored stays on show, to be corrected
        return Item(
            spec, path, spec.text(value), [(spec.text(value), spec.text(value) or "選択してください"), *options]
        )


def _row(spec: Rows, path: str, value: Any) -> Item:
    return Item(spec, path, items=_items(spec.model, path, value))


def _items(model: type[Inputs], path: str, value: Any) -> list[Item]:
    raw = value if isinstance(value, dict) else {}
    return [_item(spec, f"{path}.{name}", raw.get(name)) for name, spec in ordered_specs(model)]
