"""The inputs that a design has of its own. They can be read and stored before it has any place."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from pydantic import create_model, model_validator

from calcs.checks.registry import CHECKS
from calcs.frame.designs import ROLES
from calcs.frame.works import GROUT, taken_from_frame
from calcs.inputs import Inputs, Refused
from calcs.inputs.fields import Group

_OUTER = f"2 つとも空欄にすると、位置ごとに、柱の各面に充填材 {GROUT} mm と鋼板を加えた寸法とします。"
# What the frame gives only at some places, or only while it is left blank.
_OPTIONAL = {
    "steel_jacket": {"b2": _OUTER, "D2": "入力すると、長いほうの辺を柱の長辺に合わせます。"},
    "brace_bearing": {"wall_thickness": "架構の上階に壁がない位置でだけ用います。"},
}


class _Own(Inputs):
    @model_validator(mode="before")
    @classmethod
    def _absent_groups_are_empty(cls, raw: Any) -> Any:
        """As the form posts them. One whose fields all have defaults is then complete."""
        if not isinstance(raw, dict):
            return raw
        groups = (name for name, spec in cls.specs().items() if isinstance(spec, Group) and spec.required)
        return raw | {name: {} for name in groups if raw.get(name) in (None, "")}


def optional_inputs(check: str) -> Mapping[str, str]:
    return _OPTIONAL.get(check, {})


@cache
def own_model(check: str) -> type[Inputs]:
    """The check's fields without those of the frame. What is impossible in combination shows only at a place."""
    model, optional = CHECKS[check].model, optional_inputs(check)
    taken = set(taken_from_frame(check, ROLES[check]) if check in ROLES else ()) - optional.keys()
    fields: dict[str, Any] = {}
    for name, spec in model.specs().items():
        annotation: Any = model.model_fields[name].annotation
        if name in optional:
            fields[name] = annotation | None, replace(spec, default=None, help=optional[name]).declare()
        elif name not in taken:
            fields[name] = annotation, spec.declare()
    own = create_model(model.__name__, __base__=_Own, **fields)
    sections = {title: tuple(name for name in names if name in fields) for title, names in model.sections.items()}
    own.sections = {title: names for title, names in sections.items() if names}
    return own


def own_part(check: str, raw: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in raw.items() if name in own_model(check).specs()}


def stored_design(check: str, raw: dict[str, Any]) -> dict[str, Any]:
    """Valid inputs of its own in their normal form, with their defaults. Anything else stays as it was typed."""
    own = own_part(check, raw)
    try:
        return own_model(check).parse(own).stored() | {name: raw[name] for name in raw if name not in own}
    except Refused:
        return raw
