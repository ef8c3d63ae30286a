import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from calcs.checks import registry
from tests import frames
from tests.support import page_texts


def assess(path):
    call_command("assess", str(path), stdout=(output := StringIO()))
    return json.loads(output.getvalue())


@pytest.mark.parametrize("name", ["office", "school"])
def test_assess_gives_the_expected_figures_and_members_that_calc_reproduces(name):
    rows = assess(frames.FOLDER / f"{name}.json")
    standing = {(row["level"], row["direction"]): row for row in rows if row["scheme"] is None}
    for expected in frames.document(f"{name}.expected"):
        row = standing.pop((expected["level"], expected["direction"]))
        for key in ("weight", "SD", "eccentricity", "stiffness_ratio"):
            assert row[key] == pytest.approx(expected[key], abs=1e-3)
    assert not standing
    for row in rows:
        columns = [each["at"] for each in frames.document(name)["frame"]["columns"] if each["storey"] == row["level"]]
        assert sorted(at for member in row["members"] for at in member["columns"]) == sorted(columns)
        assert all(registry.run(m["check"], m["inputs"]).sheet.results == m["results"] for m in row["members"])
        assert row["provisional"] == []


def test_assess_lists_what_is_provisional_and_passes_nothing(tmp_path):
    raw = frames.document()
    frames.unconfirm(raw["building"], raw["frame"])
    (path := tmp_path / "p.json").write_text(json.dumps(raw))
    assert {(row["ok"], len(row["provisional"])) for row in assess(path)} == {(False, 1)}


def test_book_prints_a_scheme_of_a_project_file(tmp_path):
    source, output = str(frames.FOLDER / "office.json"), tmp_path / "book.pdf"
    with pytest.raises(CommandError, match=r"「B案」という補強案はありません.*A案"):
        call_command("book", source, "-o", output, "--scheme", "B案")
    call_command("book", source, "-o", output, "--scheme", "A案", "--depth", "summary")
    text = "".join(page_texts(output.read_bytes()))
    assert all(words in text for words in ("架空の事務所", "A案", "1階補強配置図", "既存部材の耐力", "EW1"))
