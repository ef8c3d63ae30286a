import pytest

from calcs.checks import registry
from calcs.inputs import Refused
from tests.building.projects import COLUMN, WALL, first_storey, row, typed


def test_computing_a_typed_wall_again_is_no_retrofit():
    again = row("W1′", "existing_wall", WALL, links={"W1": 1})
    before, after = first_storey([typed("W1", "shear_wall", 1450, 1.0)], [again])
    assert after["Is"] == before["Is"] == pytest.approx(1450 / 14_500)


def test_a_reason_must_be_visible():
    with pytest.raises(Refused):
        registry.run("column", COLUMN | {"judgements": [{"subject": "clear:prime", "reason": "\u200b"}]})
