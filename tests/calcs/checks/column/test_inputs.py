import math

import pytest

from tests.calcs.support import example, refused_fields

column = example("column")


@pytest.mark.parametrize(
    ("field", "raw"),
    [
        ("colour", "red"),
        *[("b", raw) for raw in (None, " ", 0, 99, 3001, math.nan, math.inf, "1e999", 10**400, True, [600], "600 kN")],
        *[("main_bars", raw) for raw in ("16-D23", "16-21φ", "D22", 16, "200-22φ")],
        *[("tension_bars", raw) for raw in ("17-22φ", "5-D22", "2-25φ", "9-22φ+9-22φ")],
        ("hoops", "2-9φ"),
        ("main_fy", "SD999"),
        ("cap_axial_stress", 1),
        *[(name, force) for name in ("N", "Ns") for force in (8268, -1788)],  # b·D·Fc + ag·σy, and ag·σy
    ],
    ids=lambda raw: str(raw)[:12],
)
def test_refused_by_name(field, raw):
    assert refused_fields(column, **{field: raw}) == [field]


def test_a_length_in_another_unit_is_converted():
    assert column(b="60 cm").results == column(b=600).results


@pytest.mark.parametrize("force", [8267, -1787])
def test_just_within_the_axial_capacity(force):
    assert column(N=force, Ns=force).results["Qu"] >= 0


def test_every_bad_field_is_named_at_once():
    assert sorted(refused_fields(column, b=0, Fc="x", hoops=None)) == ["Fc", "b", "hoops"]
