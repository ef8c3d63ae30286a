"""What 0.2.0 stored and offered still opens and runs. `record.py` made these fixtures, and they are never rebuilt."""

import hashlib
import json
from pathlib import Path

import pytest

from calcs.checks.registry import run
from projects.exchange import project_file
from tests.frames import assessed
from tests.released import pages
from tests.server import Server, Visitor, manage

RELEASE = Path(__file__).parent.parent / "fixtures" / "0.2.0"
MEMBERS = json.loads((RELEASE / "members.json").read_text())
FRAMED = {"frame", "frame-sections", "frame-storeys", "frame-results", "frame-member", "frame-import", "scheme"}


def lost(old, new, path=""):
    """The paths of what `old` has and `new` lacks or has changed. `new` may have more keys."""
    if isinstance(old, dict) and isinstance(new, dict):
        return [each for key in old for each in lost(old[key], new.get(key), f"{path}/{key}")]
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [each for i, pair in enumerate(zip(old, new, strict=True)) for each in lost(*pair, f"{path}/{i}")]
    return [] if old == new else [path]


def changes_in(exported, name):
    released = json.loads((RELEASE / name).read_bytes())
    return [path for path in lost(released, json.loads(exported)) if path not in ("/version", "/program")]


@pytest.mark.parametrize("member", MEMBERS, ids=lambda member: member["check"])
def test_a_members_inputs_are_read_and_its_results_keep_their_names(member):
    calculation = run(member["check"], member["inputs"])
    assert lost(member["inputs"], calculation.inputs.stored()) == []
    assert set(member["results"]) <= calculation.sheet.results.keys()


def test_a_framed_project_file_opens(designer, web):
    project = project_file.create(project_file.read((RELEASE / "project.json").read_bytes()), designer)
    assert changes_in(project_file.export(project), "project.json") == []
    assert [len(scheme.live_members) for scheme in project.live_schemes] == [1, 3]
    assert [len(assessed(scheme).rows) for scheme in project.live_schemes] == [4, 4]
    assert "実測による" in web.get(f"/projects/{project.pk}/frame/results/").text
    assert pages.opened(pages.through(web), most=4).keys() >= FRAMED | {"placing", "planning", "member"}


def test_a_project_from_a_model_opens(designer, web):
    project = project_file.create(project_file.read((RELEASE / "model.json").read_bytes()), designer)
    assert changes_in(project_file.export(project), "model.json") == []
    assert "暫定" in web.get(project.get_absolute_url()).text
    assert "W15" in web.get(f"/projects/{project.pk}/frame/import/").text  # the skewed wall that it could not hold


@pytest.mark.database
def test_the_backup_restores(tmp_path, database):
    restored = manage(tmp_path / "data", "restore", RELEASE / "backup.zip", **database)
    assert restored.returncode == 0, restored.stderr
    with Server(tmp_path / "data", "--no-worker", fresh=False, **database) as server:
        visitor = Visitor(server).sign_in("admin")
        book = visitor.request("/revisions/1/book/")
        assert hashlib.sha256(book).hexdigest() == (RELEASE / "issued.sha256").read_text().strip()
        assert "実測による" in visitor.request("/revisions/1/").decode()
        register = visitor.request("/register/").decode()  # which shows a record even after it has lapsed
        assert ("架空の版" in register, "架空の相違" in register) == (True, True)
        assert changes_in(visitor.request("/projects/1/export/"), "project.json") == []
        assert pages.opened(visitor.request, most=2).keys() >= FRAMED | {"revision", "revision-member", "planning"}
