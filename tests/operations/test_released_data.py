"""What was stored with a released version opens whole. The fixtures are never rebuilt."""

import gzip
import hashlib
import json
from pathlib import Path

import pytest

from projects.building import live
from projects.exchange import project_file
from projects.review import workflow
from tests.released import pages
from tests.server import Server, Visitor, manage
from tests.support import page_texts

RELEASE = Path(__file__).parent.parent / "fixtures" / "0.1.0"
ISSUED_SHA256 = (RELEASE / "issued.sha256").read_text().strip()
PAGES = {"project", "existing", "building", "scheme", "member", "storey", "compare", "history"}
REVIEWED = PAGES | {"revision", "revision-member", "issued-book", "replies"}


def test_a_released_database_opens(tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "hokyo.sqlite3").write_bytes(gzip.decompress((RELEASE / "hokyo.sqlite3.gz").read_bytes()))
    with Server(tmp_path / "data", "--no-worker", fresh=False) as server:
        visitor = Visitor(server).sign_in("admin")
        assert hashlib.sha256(visitor.request("/revisions/1/book/")).hexdigest() == ISSUED_SHA256
        assert "柱の共有を確認" in visitor.request("/revisions/1/").decode()
        assert "2907 kN" in visitor.request("/members/1/").decode()
        exported, released = visitor.json("/projects/2/export/"), json.loads((RELEASE / "project.json").read_bytes())
        assert [exported[part] for part in ("building", "existing")] == [
            released[part] for part in ("building", "existing")
        ]
        assert pages.opened(visitor.request, most=8).keys() >= REVIEWED

        # Its results have changed since, so the scheme is submitted again, and that book supersedes the old one.
        assert "提出時と結果が異なります" in visitor.request("/revisions/1/").decode()
        visitor.request("/schemes/4/submit/", {"text": "更新後の再計算"})
        Visitor(server).sign_in("checker").request("/revisions/2/check/", {"text": ""})
        Visitor(server).sign_in("approver").request("/revisions/2/approve/", {"text": "確認した"})
        visitor.request("/revisions/2/issue/", {"depth": "summary"})
        manage(server.folder, "db_worker", "--batch", "--no-reload", "--no-startup-delay").check_returncode()
        assert "更新後の再計算" in "".join(page_texts(visitor.request("/revisions/2/book/")))
        assert "差し替えられています" in visitor.request("/revisions/1/").decode()
        assert hashlib.sha256(visitor.request("/revisions/1/book/")).hexdigest() == ISSUED_SHA256


def test_a_released_export_opens(designer, web):
    project = project_file.create(project_file.read((RELEASE / "project.json").read_bytes()), designer)
    existing = live.existing_members(project)
    assert len(existing) == 12
    walls, jackets = (live.assess(project, each, existing, list(each.live_members)) for each in project.live_schemes)
    assert walls.failing == []
    # These jackets were typed on a longer column than the one that they name, which now needs a slit to be stated.
    assert [state.place for state in jackets.failing] == ["2階 X", "1階 X"]
    assert jackets.retrofit.members[0].mark == "1J"
    assert project.live_schemes[1].live_members[0].inputs["column"]["h0"] == 1500
    for scheme in project.live_schemes:
        workflow.submit(scheme, designer)  # which writes the text and figures of its whole book
    assert pages.opened(pages.through(web)).keys() >= PAGES | {"revision", "revision-member"}


@pytest.mark.database
def test_a_released_backup_restores(tmp_path, database):
    assert manage(tmp_path / "data", "restore", RELEASE / "backup.zip", **database).returncode == 0
    with Server(tmp_path / "data", "--no-worker", fresh=False, **database) as server:
        visitor = Visitor(server).sign_in("admin")
        assert hashlib.sha256(visitor.request("/revisions/1/book/")).hexdigest() == ISSUED_SHA256
        assert pages.opened(visitor.request, most=2).keys() >= REVIEWED
        assert "のコピー" in visitor.request("/members/1/copy/", {}).decode()  # new keys follow the restored ones
