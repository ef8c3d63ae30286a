import json
from dataclasses import replace

import pytest

from calcs.checks import registry
from calcs.inputs import Refused
from calcs.sheet import Constant
from projects.published import cases
from tests.calcs.support import published_cases, refused_fields


@pytest.mark.parametrize("name", ["beam", None, ["column"]])
def test_unknown_check(name):
    assert refused_fields(registry.run, name=name, inputs={}) == ["check"]


@pytest.mark.parametrize("inputs", [None, [], "b=600", 1])
def test_inputs_that_are_no_object(inputs):
    assert refused_fields(registry.run, name="column", inputs=inputs) == [""]


def test_bad_arithmetic_is_a_refusal():
    with pytest.raises(Refused):
        replace(registry.CHECKS["column"], calculate=lambda _: Constant(1) / 0).run(cases("column")[0]["inputs"])


@pytest.mark.parametrize(("check", "inputs"), published_cases())
def test_stored_inputs_round_trip(check, inputs):
    first = registry.run(check, inputs)
    second = registry.run(check, json.loads(json.dumps(first.inputs.stored())))
    assert second.inputs.stored() == first.inputs.stored()
    assert second.sheet.results == first.sheet.results


@pytest.mark.parametrize("check", registry.CHECKS)
def test_sections_hold_every_input_once(check):
    model = registry.CHECKS[check].model
    listed = [name for names in model.sections.values() for name in names]
    assert not listed or sorted(listed) == sorted(model.specs())
