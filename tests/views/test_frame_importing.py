"""A model is uploaded, previewed and imported, and then a changed one is."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from projects.building import live
from projects.exchange import project_file
from projects.models import Upload
from projects.records import editing, frame_editing
from tests.frames import assessed, bay, edit
from tests.made_up_model import model
from tests.support import MARKUP, make_user

TYPED = {"kind": "shear_wall", "Qu": 800, "F": 1, "origin": "手計算"}


def url(name, project):
    return reverse(name, args=[project.pk])


def upload(client, project, data, name="校舎.stb"):
    return client.post(url("frame-import", project), {"file": SimpleUploadedFile(name, data)}, follow=True)


def send(client, preview, route="frame-import-apply", **fields):
    """The form as the preview shows it."""
    proposal = preview.context["proposal"]
    data = {"seen": proposal.seen} | {each.key: each.side for each in proposal.merged.corrections} | fields
    return client.post(f"{url(route, proposal.project)}?upload={proposal.upload.pk}", data)


def take(client, project, data, **fields):
    preview = upload(client, project, data)
    assert send(client, preview, **fields).status_code == 302
    project.refresh_from_db()
    return preview


def wall_of(frame):
    return next(row for row in frame["bays"] if row.get("openings"))


def stand_in(client, project, way):
    data = {"outsider": f"0{way}", "version": project.version}
    response = client.post(url("frame-outsider", project), data)
    project.refresh_from_db()
    return response


@pytest.fixture
def imported(web, project):
    take(web, project, model(partitions=[3000]))
    return project


def test_a_newcomer_is_led_to_it(web, project):
    for name in ("project", "frame"):
        assert url("frame-import", project) in web.get(url(name, project)).text
    listed = web.post(url("members-import", project.existing), {"file": SimpleUploadedFile("a.stb", model())})
    link = f"{url('frame-import-preview', project)}?upload={Upload.objects.get().pk}"
    assert link in listed.text
    assert "伏図" in web.get(link).text


def test_the_preview_stores_nothing_and_gives_a_provisional_index(web, project):
    preview = upload(web, project, model(), name=f"{MARKUP}.stb".replace("/", ""))
    assert preview.text.count('class="outsider"') == 1
    assert "軸組図" in preview.text
    assert {state.index.status for _, states in preview.context["rows"] for state in states} == {"暫定"}
    assert {"use", "unit_weight", "Fc", "T", "main_fy"} <= preview.context["form"].fields.keys()
    assert "hoops" not in preview.context["form"].fields
    assert "<script>" not in preview.text
    project.refresh_from_db()
    assert (project.frame, project.building) == ({}, {})


def test_the_answers_are_stored_and_the_import_can_be_undone(web, project, designer):
    take(web, project, model(), use="school", unit_weight="13", Fc="18", T="0.95", T_reason="調査", main_fy="SD345")
    diagnosis = live.diagnosis_of(project)
    assert diagnosis.loads.storeys[1].carried == pytest.approx(2 * 12 * 5 * 13)
    assert (diagnosis.building.basic_index, diagnosis.age_index(2, "Y"), len(diagnosis.frame.columns)) == (
        0.7,
        0.95,
        12,
    )
    assert not any(word in text for text in diagnosis.provisional for word in ("重量", "強度", "経年", "主筋の降伏点"))
    assert not Upload.objects.exists()
    frame_editing.take_step(project, designer, project.version)
    assert (project.frame, project.building) == ({}, {})


def test_a_bad_answer_is_told_at_its_field_and_nothing_typed_is_lost(web, project):
    response = send(web, upload(web, project, model()), unit_weight="1200", T="0.93")
    assert list(response.context["form"].errors) == ["unit_weight"]
    assert 'value="0.93"' in response.text
    project.refresh_from_db()
    assert not project.frame


@pytest.mark.parametrize("data", [b"a,b\n1,2", b"<ST_BRIDGE", b"<html/>"])
def test_an_unreadable_file_is_told_at_its_field(web, project, data):
    assert upload(web, project, data).context["form"].errors["file"]
    assert not Upload.objects.exists()


def test_the_switch_exchanges_the_faces_and_is_remembered(web, project):
    before = upload(web, project, model()).context["faces"]["section"]
    take(web, project, model(), swap_faces="on")
    sections = project.frame["column_sections"].values()
    assert {str(before.tension_bars_X), str(before.tension_bars_Y)} == {"3-D25", "5-D25"}
    assert {each["tension_bars_X"] for each in sections} == {str(before.tension_bars_Y)}
    assert upload(web, project, model()).context["differences"] == {}


def test_a_changed_model_keeps_what_was_typed_placed_and_listed(web, imported, designer, scheme):
    def survey(building, frame):
        building["levels"][0]["cores"] = [18, 19, 20]
        frame["overrides"] = [
            {"storey": 2, "at": ["X2", "Y1"], "subject": "input:h0", "value": "1500", "reason": "実測"}
        ]

    edit(imported, designer, survey)
    places = [bay(1, "X2-Y1", "X3-Y1"), bay(1, "X2-Y2", "X3-Y2")]
    work = editing.add_member(scheme, designer, "typed_member", TYPED, mark="B1", places=places)
    listed = editing.add_member(imported.existing, designer, "typed_member", TYPED, mark="W9", grid="X2-X3 Y1-Y2")
    was = imported.frame

    preview = take(web, imported, model(("X0", "X1", "X2"), width=550, partitions=[1500, 3000], last_bay=False))
    assert preview.context["stranded"] == ["A案 の B1 の配置：1階 Y2通り X1–X2"]
    assert "500 mm</del> → <ins>550 mm" in preview.text
    assert 'data-change="removed"' in preview.text
    work.refresh_from_db(), listed.refresh_from_db()
    assert (work.places, listed.grid) == ([bay(1, "X1-Y1", "X2-Y1"), bay(1, "X1-Y2", "X2-Y2")], "X1-X2 Y1-Y2")
    assert imported.building["levels"][0]["cores"] == [18, 19, 20]
    assert imported.frame["overrides"][0]["at"] == ["X1", "Y1"]
    assert not assessed(scheme).before.orphans

    frame_editing.take_step(imported, designer, imported.version)
    work.refresh_from_db(), listed.refresh_from_db()
    assert (imported.frame, work.places, listed.grid) == (was, places, "X2-X3 Y1-Y2")


def test_a_removed_wall_is_drawn_though_its_axis_goes(web, imported):
    assert upload(web, imported, model()).context["drawings"]["storey"]["svg"].count('data-change="removed"') == 1


def test_a_conflict_is_seen_before_it_is_settled(web, imported, designer):
    edit(imported, designer, lambda building, frame: wall_of(frame)["openings"][0].update(width=1800))
    preview = upload(web, imported, model(window=2000, partitions=[3000]))
    (conflict,) = preview.context["contested"]
    assert "1800×1000" in conflict.ours
    assert "2000×1000" in conflict.theirs
    unseen = web.post(
        preview.redirect_chain[0][0].replace("preview", "apply"), {"seen": preview.context["proposal"].seen}
    )
    assert unseen.status_code == 200
    send(web, preview, **{conflict.key: "theirs"})
    imported.refresh_from_db()
    assert wall_of(imported.frame)["openings"][0]["width"] == 2000
    assert "1800×1000" in web.get(url("frame-import", imported)).text


def test_a_kept_opening_is_not_stretched_and_one_that_no_longer_fits_can_be_given_up(web, imported, designer):
    edit(imported, designer, lambda building, frame: wall_of(frame)["openings"][0].update(x=0, width=5500))
    preview = upload(web, imported, model(width=600, partitions=[3000]))
    assert "はみ出します" in preview.text
    assert send(web, preview).status_code == 200
    (correction,) = preview.context["contested"]
    assert "problems" not in send(web, preview, "frame-import-preview", **{correction.key: "theirs"}).context
    take(web, imported, model(width=400, partitions=[3000]))
    assert wall_of(imported.frame)["openings"][0]["width"] == 5500


def test_a_colleagues_edit_since_the_preview_is_not_overwritten(web, imported, designer):
    preview = upload(web, imported, model(width=550))
    edit(imported, designer, lambda b, f: b["levels"][0].update(unit_weight=15))
    again = send(web, preview)
    assert again.status_code == 200
    assert "変更されました" in again.text
    assert send(web, again).status_code == 302
    imported.refresh_from_db()
    assert imported.building["levels"][0]["unit_weight"] == 15
    assert send(web, again).url == url("frame-import", imported)  # a second click


def test_the_last_model_travels_in_the_project_file(imported, designer):
    copy = project_file.create(project_file.read(project_file.export(imported)), designer)
    assert copy.frame["source"] == json.loads(json.dumps(imported.frame["source"]))


def test_a_typed_member_in_an_outsiders_place_counts_in_strength_and_in_shape(web, imported, designer):
    before = assessed(imported.existing).before
    response = stand_in(web, imported, "Y")
    member = imported.existing.live_members.get()
    assert response.url == member.get_absolute_url() == stand_in(web, imported, "Y").url
    assert (member.storey, member.direction, member.check_name) == (1, "Y", "typed_member")
    assert assessed(imported.existing).before.storey(1, "Y").listed.tallies  # and it is not OK until it is typed

    editing.save_member(member, designer, member.version, TYPED, [])
    take(web, imported, model(("A", "B", "C"), partitions=[3000]))
    after = assessed(imported.existing).before
    listed = after.storey(1, "Y").listed
    assert (listed.doubled, listed.unplaced) == (0, False)
    assert listed.stiffness == pytest.approx((800_000, 800_000 * 9000))  # 1 mm² a newton, at the wall's middle
    assert after.shapes[1, "Y"].eccentricity != before.shapes[1, "Y"].eccentricity
    assert member.get_absolute_url() in web.get(url("frame-import", imported)).text


def test_a_member_typed_for_an_outsider_that_the_model_has_moved_is_pointed_out(web, imported):
    stand_in(web, imported, "X")
    assert upload(web, imported, model()).context["unbacked"] == []
    (text,) = upload(web, imported, model().replace(b'X="11000"', b'X="10000"')).context["unbacked"]
    assert text.startswith("1階 X方向 壁 W15")


def test_a_viewer_sees_the_outsiders_and_a_stranger_nothing(web, imported, join, client_of):
    preview = upload(web, imported, model(width=550))
    for client, status in ((client_of(join("viewer")), 403), (client_of(make_user("stranger")), 404)):
        page = client.get(url("frame-import", imported))
        assert ("計算の対象外" in page.text, "方向に入力" in page.text) == (status == 403, False)
        refused = upload(client, imported, model()), send(client, preview), stand_in(client, imported, "X")
        assert [each.status_code for each in refused] == [status] * 3


def test_a_colleague_cannot_confirm_my_file(web, imported, client_of):
    preview, colleague, version = upload(web, imported, model(width=550)), make_user("colleague"), imported.version
    imported.team.create(user=colleague, role="designer")
    send(client_of(colleague), preview)
    imported.refresh_from_db()
    assert imported.version == version
