"""Shorthand for declaring inputs in a model. Every function takes `help` and `default`."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from calcs.inputs.fields import Choice, Group, Notation, Number, Numbers, Rows, Text
from calcs.inputs.model import Inputs
from calcs.materials.bars import parse_bars, parse_size, parse_spaced
from calcs.sheet.units import MPa, Unit


def number(label: str, symbol: str, unit: Unit, lowest: float, highest: float, **options: Any) -> Any:
    return Number(label, symbol, unit, lowest, highest, **options).declare()


def numbers(label: str, symbol: str, unit: Unit, lowest: float, highest: float, **options: Any) -> Any:
    return Numbers(label, symbol, unit, lowest, highest, **options).declare()


def yield_strength(label: str, symbol: str, grades: Mapping[str, float], **options: Any) -> Any:
    return number(label, symbol, MPa, 100, 1300, grades=grades, **options)


def concrete_strength(label: str, symbol: str, **options: Any) -> Any:
    return number(label, symbol, MPa, 5, 100, concrete=True, **options)


def bar_size(label: str, **options: Any) -> Any:
    return Notation(label, parse=parse_size, example="D19", **options).declare()


def bars(label: str, example: str, **options: Any) -> Any:
    return Notation(label, parse=parse_bars, example=example, **options).declare()


def spaced_bars(label: str, example: str, implied_count: int = 1, **options: Any) -> Any:
    parse = partial(parse_spaced, implied_count=implied_count)
    return Notation(label, parse=parse, example=example, **options).declare()


def choice(label: str, choices: Mapping[str, str], **options: Any) -> Any:
    return Choice(label, options=choices, **options).declare()


def flag(label: str, yes: str, no: str, **options: Any) -> Any:
    return Choice(label, options={True: yes, False: no}, **options).declare()


def text(label: str, **options: Any) -> Any:
    return Text(label, **options).declare()


def group(label: str, model: type[Inputs], **options: Any) -> Any:
    return Group(label, model, **options).declare()


def rows(label: str, model: type[Inputs], item: str, **options: Any) -> Any:
    return Rows(label, model, item=item, default=(), **options).declare()
