"""What the tests of every check share: running a changed case, and reading a sheet as its reviewer does."""

import copy
import math
import re

import pytest
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from calcs.checks import registry
from calcs.inputs import Refused
from calcs.sheet.entries import Note, Step
from calcs.sheet.notation import write
from calcs.sheet.substitution import substitute
from projects.published import cases


def seeded(examples):
    return settings(
        max_examples=examples, derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
    )


def near(expected, rel=1e-3):
    return pytest.approx(expected, rel=rel, abs=1e-9)


def changed(inputs, changes):
    """A copy with the changes made. `column__N` reaches into a group, and None leaves an input out."""
    inputs = copy.deepcopy(inputs)
    for path, value in changes.items():
        *groups, name = path.split("__")
        target = inputs
        for group in groups:
            target = target[group]
        target[name] = copy.deepcopy(value)
    return inputs


def example(check):
    """A function that gives the sheet of the check's first published case, with changes."""
    inputs = cases(check)[0]["inputs"]
    return lambda **changes: registry.run(check, changed(inputs, changes)).sheet


def refused_fields(run, **changes):
    with pytest.raises(Refused) as refusal:
        run(**changes)
    return [problem.field for problem in refusal.value.problems]


def value(sheet, symbol):
    """The first step with this symbol, in its own unit."""
    return next(step.result.shown for step in sheet.entries_of(Step) if step.result.symbol == symbol)


def warned(sheet, words):
    return any(words in warning.text for warning in sheet.warnings)


def assumed(sheet, words):
    return any(note.is_assumption and words in note.text for note in sheet.entries_of(Note))


def failed(sheet):
    return [verdict.label for verdict in sheet.verdicts if not verdict.ok]


_CALCULATOR = {
    "min": min,
    "max": max,
    "sqrt": math.sqrt,
    "INT": lambda x: math.floor(round(x, 9)),
    "CEIL": lambda x: math.ceil(round(x, 9)),
    "arccos": math.acos,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
}
_KEYS = str.maketrans({"×": "*", "−": "-", "^": "**", "√": "sqrt", "°": ""})


def evaluate(text):
    """A printed line of numbers, worked with the usual precedence and none of the code that wrote it."""
    source = text.translate(_KEYS)
    assert re.fullmatch(rf"(?:[-+*/(),. 0-9]|{'|'.join(_CALCULATOR)})+", source), f"not a line of numbers: {text}"
    return eval(source, {"__builtins__": {}}, _CALCULATOR)


def assert_substitutions_hold(sheet):
    for step in sheet.entries_of(Step):
        unit = step.result.unit
        line, printed = write(substitute(step.formula, unit)), step.result.rounded()[0]
        last_digit = 1e-8 if unit.decimals is None else (1 if unit.rounds_down else 0.5) * 10**-unit.decimals
        result = evaluate(printed)
        assert abs(evaluate(line) - result) <= 1.001e-3 * abs(result) + last_digit, f"{step.label}: {line} = {printed}"


def published_cases():
    """One pytest parameter for each published case of every check."""
    return [
        pytest.param(name, case["inputs"], id=f"{name}: {case['name']}")
        for name in registry.CHECKS
        for case in cases(name)
    ]


@st.composite
def perturbed(draw, check, inputs, spread=0.3):
    """The inputs with their numbers scaled and choices redrawn, one at a time, keeping each change that is accepted."""
    random = draw(st.randoms(use_true_random=True))
    model = registry.CHECKS[check].model
    inputs = model.parse(inputs).stored()
    for holder, key, spec in list(_leaves(model, inputs)):
        before = holder[key]
        if spec.kind == "choice":
            holder[key] = random.choice(list(spec.options))
        elif spec.whole:
            holder[key] = before + random.randint(-1, 1)
        else:
            holder[key] = float(f"{before * random.uniform(1 - spread, 1 + spread):.{random.randint(2, 6)}g}")
        try:
            model.parse(inputs)
        except Refused:
            holder[key] = before
    return inputs


def _leaves(model, inputs):
    for name, spec in model.specs().items():
        if name not in inputs:
            continue
        if spec.kind in ("number", "choice"):
            yield inputs, name, spec
        elif spec.kind == "numbers":
            yield from ((inputs[name], i, spec) for i in range(len(inputs[name])))
        elif spec.kind in ("group", "rows"):
            for each in inputs[name] if spec.kind == "rows" else [inputs[name]]:
                yield from _leaves(spec.model, each)
