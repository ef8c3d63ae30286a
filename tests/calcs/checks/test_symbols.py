"""One symbol means one thing on a sheet."""

import re
from collections import defaultdict

import pytest

from calcs.checks import registry
from calcs.inputs.paths import with_values
from calcs.sheet import Quantity
from calcs.sheet.entries import Rule, Step, Verdict
from calcs.sheet.notation import PLAIN
from projects.published import cases
from projects.published.branches import BRANCHES

# Labels that name one thing.
SYNONYMS = [
    {"全主筋の断面積", "引張側柱の全主筋"},
    {"コンクリート強度", "既存コンクリートの強度"},
]


def every_input():
    for check in registry.CHECKS:
        published = [case["inputs"] for case in cases(check)]
        branches = [with_values(published[0], changes) for changes in BRANCHES.get(check, [])]
        yield from (pytest.param(check, each, id=f"{check}-{i}") for i, each in enumerate(published + branches))


def declared(inputs):
    for name, spec in inputs.specs().items():
        given = getattr(inputs, name)
        for each in given if isinstance(given, tuple) else [given]:
            if isinstance(each, Quantity):
                yield each.symbol, spec.label
            elif hasattr(each, "specs"):
                yield from declared(each)


def used(sheet):
    for entry in sheet.entries:
        if isinstance(entry, Step):
            yield from entry.formula.walk()
        conditions = [entry.condition] if isinstance(entry, Rule | Verdict) else getattr(entry, "conditions", ())
        for condition in conditions:
            yield from condition.comparison.left.walk()
            yield from condition.comparison.right.walk()


def clashes(calculation):
    """A meaning is a label without its brackets. A symbol that is never defined is known only by its value."""
    sheet, meanings, units = calculation.sheet, defaultdict(set), defaultdict(set)
    steps = [(step.result.symbol, step.label) for step in sheet.entries_of(Step)]
    for symbol, label in [*declared(calculation.inputs), *steps]:
        meanings[PLAIN.symbol(symbol)].add(re.sub("（.*?）", "", label))
    defined = set(meanings)
    for quantity in (node for node in used(sheet) if isinstance(node, Quantity)):
        symbol = PLAIN.symbol(quantity.symbol)
        units[symbol].add(quantity.unit.text)
        if symbol not in defined:
            meanings[symbol].add(quantity.value)
    found = {s: each for s, each in meanings.items() if len(each) > 1 and not any(each <= same for same in SYNONYMS)}
    return {symbol: each for symbol, each in (units | found).items() if symbol and len(each) > 1}


@pytest.mark.parametrize(("check", "inputs"), list(every_input()))
def test_no_symbol_has_two_meanings(check, inputs):
    assert clashes(registry.run(check, inputs)) == {}
