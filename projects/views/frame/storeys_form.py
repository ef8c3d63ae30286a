"""The boxes of the storeys page, and back. They are named as in `input_forms`, but for the survey's table."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

from calcs.frame.building import ASPECTS, EXTENTS, GRADES, PARTS, SEVERITIES, FramedBuilding
from calcs.frame.survey import MARKS
from calcs.inputs.fields import Choice, Leaf
from calcs.inputs.numbers import plain_number
from calcs.inputs.paths import spec_at, value_at
from projects.display import input_forms

LEVEL_BOXES = ("height", "penthouse", "unit_weight", "cores", "design_Fc", "Fc")
_DAMAGE = ("aspect", "part", "severity")


@dataclass(frozen=True)
class Box:
    path: str
    spec: Leaf
    label: str  # in full, for a box that stands in a table
    text: str
    options: list[tuple[str, str]]
    error: str
    derived: str  # what is used while it is blank


@dataclass(frozen=True)
class Boxes:
    raw: Mapping[str, Any]
    errors: Mapping[str, str]
    derived: Mapping[str, str]

    def at(self, path: str) -> Box:
        spec = spec_at(FramedBuilding, path)
        assert isinstance(spec, Leaf)
        value, options = value_at(self.raw, path), []
        if isinstance(spec, Choice):
            options = [(spec.text(option), label) for option, label in spec.options.items()]
            value = spec.default if value is None else value
        elif path.startswith("shape."):
            options = [(plain_number(grade), f"{grade:.1f}") for grade in GRADES] + [("", "未回答")]
        label, error = FramedBuilding.label_of(path), self.errors.get(path, "")
        return Box(path, spec, label, spec.text(value), options, error, self.derived.get(path, ""))

    def under(self, section: str) -> list[Box]:
        return [self.at(name) for name in FramedBuilding.sections[section]]


def read(data: Mapping[str, Any]) -> dict[str, Any]:
    raw = input_forms.read(FramedBuilding, data)
    raw["survey"] = [
        {"storey": storey, **dict(zip(_DAMAGE, cell, strict=True)), "extent": extent}
        for storey in range(1, len(raw["levels"]) + 1)
        for cell in product(ASPECTS, PARTS, SEVERITIES)
        if (extent := data.get(_survey_name(storey, *cell)))
    ]
    return raw


def _survey_name(storey: int, aspect: str, part: str, severity: str) -> str:
    return f"survey.{storey}.{aspect}.{part}.{severity}"


def survey_table(raw: Mapping[str, Any], storey: int) -> dict[str, Any]:
    """A row for each part, with a cell for each aspect and severity. Each extent is offered with its mark."""
    damages = [each for each in raw.get("survey") or () if each["storey"] == storey]
    found = {tuple(each[name] for name in _DAMAGE): each["extent"] for each in damages}
    rows = {
        PARTS[part]: [
            {
                "name": _survey_name(storey, aspect, part, severity),
                "label": f"{storey}階 {ASPECTS[aspect]} {PARTS[part]} {SEVERITIES[severity]}",
                "extent": found.get((aspect, part, severity), ""),
                "options": [(each, f"{text}（{MARKS[each, part, severity]:.3f}）") for each, text in EXTENTS.items()],
            }
            for aspect, severity in product(ASPECTS, SEVERITIES)
        ]
        for part in PARTS
    }
    return {"rows": rows, "count": len(damages)}
