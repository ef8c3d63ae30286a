import pytest

from calcs.checks.infill_wall.inputs import InfillWall
from calcs.inputs.paths import spec_at, value_at, with_values

BAD_ROWS = ["openings.x.width", "openings.-1.width", "openings.².width", f"openings.{'9' * 5000}.width"]


@pytest.mark.parametrize(
    ("path", "label"),
    [("span", "スパン"), ("column.N", "軸力"), ("openings.3.width", "幅"), ("foundation.beam", "基礎梁")],
)
def test_specs(path, label):
    assert spec_at(InfillWall, path).label == label


@pytest.mark.parametrize(
    "path", ["", "nothing", "span.x", "column.x", "openings.width", *BAD_ROWS], ids=lambda p: p[:20]
)
def test_paths_that_lead_nowhere(path):
    assert spec_at(InfillWall, path) is None
    assert value_at({"span": 1, "column": {}, "openings": [{"width": 2}]}, path) is None


@pytest.mark.parametrize("rows", [list, tuple])
def test_a_change_keeps_the_rest_and_the_original(rows):
    raw = {"a": {"b": 1, "c": 2}, "rows": rows([{"x": 1}, {"x": 2}])}
    assert with_values(raw, {"a.b": 0, "rows.1.x": 5}) == {"a": {"b": 0, "c": 2}, "rows": [{"x": 1}, {"x": 5}]}
    assert [value_at(raw, path) for path in ("a.b", "rows.1.x", "rows.2.x")] == [1, 2, None]


def test_missing_groups_and_rows_are_made():
    assert with_values({"a": None}, {"a.b": 1, "rows.1.x": 2}) == {"a": {"b": 1}, "rows": [{}, {"x": 2}]}
