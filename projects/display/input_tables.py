"""Stored inputs as a reader wants them: a table for the book, and the differences between two versions."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from calcs.inputs import Inputs
from calcs.inputs.fields import Group, Leaf, Rows
from projects.display.input_forms import ordered_specs


@dataclass(frozen=True)
class Entered:
    path: str
    part: str  # the section, group or row that it stands under
    spec: Leaf
    text: str

    @property
    def with_unit(self) -> str:
        return self.spec.unit.attach(self.text)


@dataclass(frozen=True)
class Change:
    label: str
    before: str
    after: str


def entered(model: type[Inputs], raw: Any, prefix: str = "", part: str = "") -> Iterator[Entered]:
    """Every input that has a value, in the order of the form."""
    if not isinstance(raw, Mapping):
        return
    titles = {name: title for title, names in model.sections.items() for name in names}
    for name, spec in ordered_specs(model):
        value, path = raw.get(name), prefix + name
        if isinstance(spec, Group):
            yield from entered(spec.model, value, f"{path}.", spec.label)
        elif isinstance(spec, Rows):
            for i, row in enumerate(value if isinstance(value, list) else []):
                yield from entered(spec.model, row, f"{path}.{i}.", spec.item.format(i + 1))
        elif isinstance(spec, Leaf) and value not in (None, ""):
            yield Entered(path, part or titles.get(name, ""), spec, _described(spec, value))


def _described(spec: Leaf, value: Any) -> str:
    try:
        return spec.describe(value)
    except ValueError:
        return spec.text(value)


def changes(model: type[Inputs], before: Any, after: Any) -> list[Change]:
    old, new = ({each.path: each.with_unit for each in entered(model, raw)} for raw in (before, after))
    return [
        Change(model.label_of(path), old.get(path, "なし"), new.get(path, "なし"))
        for path in old | new
        if old.get(path) != new.get(path)
    ]
