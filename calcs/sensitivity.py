"""A member's strength as one of its inputs varies."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from calcs.checks.check import Calculation
from calcs.inputs import Refused
from calcs.inputs.fields import Number
from calcs.inputs.paths import with_values
from calcs.sheet import Sheet

STEPS = 40


@dataclass(frozen=True)
class Sample:
    value: float
    sheet: Sheet | None  # None where the input is impossible


def usual_range(spec: Number, value: float) -> tuple[float, float]:
    """Half to one and a half times the value, within the input's limits."""
    reach = max(abs(value) / 2, spec.whole) or (spec.highest - spec.lowest) / 50
    return max(value - reach, spec.lowest), min(value + reach, spec.highest)


def sweep(start: Calculation, path: str, spec: Number, low: float, high: float) -> list[Sample]:
    inputs = start.inputs.stored()
    return sweep_with(lambda values: start.check.run(with_values(inputs, values)), path, spec, low, high)


def sweep_with(
    run: Callable[[Mapping[str, Any]], Calculation], path: str, spec: Number, low: float, high: float
) -> list[Sample]:
    """`run` computes the member with some values changed, and with whatever follows from them."""
    values = (low + (high - low) * i / STEPS for i in range(STEPS + 1))
    samples = []
    for value in dict.fromkeys(round(value, 0 if spec.whole else 6) for value in values):
        try:
            samples.append(Sample(value, run({path: value}).sheet))
        except Refused:
            samples.append(Sample(value, None))
    return samples
