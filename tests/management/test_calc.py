import json
import subprocess
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from calcs.checks.registry import CHECKS
from projects import published
from tests.server import MANAGE, environment_for
from tests.support import inputs_of

CASES = [case for check in CHECKS for case in published.cases(check) if case["expected"]]


def calc(tmp_path, content):
    path = tmp_path / "items.json"
    path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
    output, status = StringIO(), 0
    try:
        call_command("calc", str(path), stdout=output)
    except SystemExit as stop:
        status = stop.code
    return status, json.loads(output.getvalue())


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['check']}: {case['name']}")
def test_published_case(tmp_path, case):
    status, [outcome] = calc(tmp_path, [case])
    assert (status, outcome["name"], outcome["check"]) == (0, case["name"], case["check"])
    for key, value in case["expected"].items():
        assert outcome["results"][key] == (
            value if isinstance(value, str) else pytest.approx(value, rel=case["tolerance"])
        )


def test_a_refused_item_keeps_its_place_and_names_its_field(tmp_path):
    good = {"check": "column", "inputs": inputs_of("column")}
    bad = {"check": "column", "inputs": inputs_of("column", b=float("nan"), colour=1), "name": "\ud800"}
    status, outcomes = calc(tmp_path, [bad, good, 7, {"check": ["x"]}])
    assert status == 1
    assert [[error["field"] for error in each.get("errors", [])] for each in outcomes] == [
        ["b", "colour"], [], ["check"], ["check"],
    ]  # fmt: skip


def test_an_ng_member_is_computed_and_exits_with_zero(tmp_path):
    status, [outcome] = calc(tmp_path, [{"check": "column", "inputs": inputs_of("column", Q_required=600)}])
    assert (status, outcome["ok"]) == (0, False)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932"])
def test_encodings(tmp_path, encoding):
    text = json.dumps([{"name": "柱", "check": "column", "inputs": inputs_of("column")}], ensure_ascii=False)
    assert calc(tmp_path, text.encode(encoding))[1][0]["name"] == "柱"


@pytest.mark.parametrize("content", [b"{", b"{}", b"[" * 100_000], ids=["broken", "object", "deep"])
def test_a_file_that_is_no_list_is_refused(tmp_path, content):
    with pytest.raises(CommandError, match="JSON"):
        calc(tmp_path, content)


def test_runs_from_standard_input_without_a_data_folder(tmp_path):
    items, environment = json.dumps(published.cases("column")), environment_for(tmp_path / "data", LC_ALL="C")
    run = subprocess.run([*MANAGE, "calc", "-"], input=items, env=environment, capture_output=True, text=True)
    assert json.loads(run.stdout)[0]["results"]["mode"] == "shear"
    assert not (tmp_path / "data").exists()
