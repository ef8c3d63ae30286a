"""Whatever can be stored is read back, and a refusal names its limit and its place."""

import base64
import io
import json
import uuid

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from PIL import Image

from projects.exchange import project_file
from projects.exchange.reading import Unreadable
from projects.models import Member
from projects.records import editing
from projects.views.exchange.forms import ProjectUploadForm
from tests.support import picture_file

LEAST = {"format": "hokyo-project", "version": 2, "name": "校舎"}
MEMBER = {"name": "C1", "check": "column"}


def read(**keys):
    return project_file.read(json.dumps(LEAST | keys).encode())


def with_member(**keys):
    return {"schemes": [{"name": "A案", "members": [MEMBER | keys]}]}


def test_many_links_and_the_longest_texts_survive(project, scheme, designer):
    links = {str(uuid.uuid4()): 2 * 9999 for _ in range(300)}
    editing.add_member(scheme, designer, "infill_wall", {}, mark="𠮷" * 40, grid="A\x01\xadB", count=999, links=links)
    scheme.policy = scheme.remarks = "あ\r\n𠮷" * 2000
    scheme.save()
    data = project_file.export(project)
    moved = project_file.create(project_file.read(data), designer)
    assert (json.loads(data)["version"], project_file.export(moved)) == (2, data)
    assert Member.objects.get(scheme__project=moved).links == links


def test_lists_are_as_long_as_pages_let_them_grow():
    picture = {"title": "図", "data": base64.b64encode(picture_file((2, 2)).read()).decode()}
    file = read(
        existing=[MEMBER] * 10_001, schemes=[{"name": "案", "attachments": [picture] * 501}] + [{"name": "案"}] * 200
    )
    assert (len(file.existing), len(file.schemes), len(file.schemes[0].attachments)) == (10_001, 201, 501)


@pytest.mark.parametrize("version", [1, 2])
def test_empty_keys_and_defaults_may_be_left_out(designer, version):
    project = project_file.create(read(version=version, existing=[MEMBER, MEMBER], schemes=[{"name": "A案"}]), designer)
    first, second = project.existing.live_members
    assert (first.storey, first.direction, first.grid, first.count, first.critical) == (1, "X", "", 1, False)
    assert (first.inputs, first.links, first.key != second.key, project.building) == ({}, {}, True, {})


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (
            with_member(count=1000),
            "補強案「A案」の部材「C1」の数量（schemes.0.members.0.count）：大きすぎます（上限 999）",
        ),
        (with_member(grid="あ" * 41), "部材「C1」の位置（schemes.0.members.0.grid）：長すぎます（上限 40 文字）"),
        (with_member(name=""), "部材 1 件目の名称（schemes.0.members.0.name）：空にはできません"),
        (with_member(links={"a": 0}), "取り込む部材（schemes.0.members.0.links.a）：小さすぎます（下限 1）"),
        (with_member(direction="Z"), "'X'、'Y' のいずれか"),
        (with_member(key="1"), "key）：UUID"),
        (with_member(colour=1), "colour）：この名前の項目はありません"),
        (with_member(name="😀"), "印字できない文字"),
        (with_member(inputs={"b": "\0"}), "schemes.0.members.0.inputs.b：文字として扱えない"),
        ({"outline": "あ" * 8001}, "建物の概要（outline）：長すぎます（上限 8000 文字）"),
        ({"schemes": [{}] * 7}, "ほか 2 件"),
        ({"existing": [MEMBER | {"key": "ab" * 16}] * 2}, "「C1」（existing.1）：部材の key が重複"),
        ({"existing": [MEMBER | {"check": "infill_wall"}]}, "「C1」（existing.0）：既存建物に補強部材"),
        ({"frame": []}, "架構（frame）"),
        ({"version": "2"}, "1 から 2 までの整数"),
    ],
)
def test_a_refusal_names_the_place_and_the_limit(keys, words):
    with pytest.raises(Unreadable) as refusal:
        read(**keys)
    assert words in str(refusal.value)


def test_an_attachment_does_not_lose_its_later_pages():
    pdf, page = io.BytesIO(), Image.new("RGB", (200, 10))
    page.save(pdf, "PDF", save_all=True, append_images=[page])
    with pytest.raises(Unreadable, match=r"添付「図」.*1 ページまで"):
        read(
            schemes=[
                {"name": "A案", "attachments": [{"title": "図", "data": base64.b64encode(pdf.getvalue()).decode()}]}
            ]
        )


def test_a_file_too_large_for_the_browser_goes_in_by_command(web, project, column, tmp_path, monkeypatch):
    monkeypatch.setattr(ProjectUploadForm, "largest", 2**20)
    data = project_file.export(project) + b" " * 2**20
    page = web.post("/projects/import/", {"file": SimpleUploadedFile("p.json", data)})
    assert ("上限 1 MB" in page.text, "import_project" in page.text) == (True, True)
    (tmp_path / "p.json").write_bytes(data)
    with pytest.raises(CommandError, match="アカウントはありません"):
        call_command("import_project", tmp_path / "p.json", user="nobody")
    call_command("import_project", tmp_path / "p.json", user="designer")
    assert Member.objects.filter(key=column.key).count() == 2


def test_a_file_that_other_tools_have_saved_is_read():
    file = project_file.read(json.dumps(LEAST | {"version": 2.0, "name": "ヒ\u3099ル e\u0301"}).encode())
    assert (file.version, file.name) == (2, "ビル é")


def test_a_comment_before_the_document_is_named():
    with pytest.raises(Unreadable, match="余分な文字"):
        project_file.read(b"// saved\n" + json.dumps(LEAST).encode())
