import pytest

from calcs.checks.credit import Credit
from calcs.sheet.entries import Note
from tests.calcs.support import example, refused_fields

run = example("typed_member")


def test_typed_values_pass_through_with_their_origin():
    sheet = run(kind="shear_column", Qu=400, F=1.1, Rmy=200, Qmu=450, weight=12, origin="診断報告書 p.12")
    assert sheet.attached(Credit) == [Credit("shear_column", 400, 1.1, 200, 450, weight=12)]
    assert sheet.results == {"Qu": 400, "F": 1.1, "mode": "shear_column"}
    assert any("診断報告書 p.12" in note.text for note in sheet.entries_of(Note))


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"F": 1.01}, "F"),
        ({"kind": "brittle_column"}, "F"),
        ({"kind": "shear_column", "F": 1.28}, "F"),
        ({"kind": "flexural_wall", "F": 2.01}, "F"),
        ({"kind": "flexural_column", "F": 0.8}, "F"),
        ({"Qmu": 999}, "Qmu"),
        ({"Rmy": 149}, "Rmy"),
        ({"origin": " "}, "origin"),
    ],
)
def test_refusals(changes, field):
    assert refused_fields(run, **changes) == [field]
