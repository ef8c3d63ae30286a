from datetime import date, timedelta
from io import BytesIO
from xml.etree import ElementTree

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from PIL import Image

from projects.accounts.models import SignInAttempt, User
from projects.models import Picture
from projects.review.seals import seal_html
from tests.support import PASSWORD, make_user, picture_file


@pytest.fixture
def admin(office, client_of):
    return client_of(make_user("admin", is_admin=True))


def signs_in(client, username, password=PASSWORD):
    return client.post("/sign-in/", {"username": username, "password": password}).status_code == 302


def test_five_failures_lock_an_account_for_ten_minutes(client, designer):
    assert not any(signs_in(client, "designer", "wrong") for _ in range(4))
    assert signs_in(client, "designer")
    assert not any(signs_in(client, name, "wrong") for name in ["designer", "Designer"] * 3)
    assert not signs_in(client, "designer")
    SignInAttempt.objects.update(at=timezone.now() - timedelta(minutes=11))
    assert signs_in(client, "designer")


def test_add_reset_and_deactivate(admin, client):
    admin.post(
        "/settings/staff/add/", {"username": "new", "name": "𠮷田 髙", "password1": PASSWORD, "password2": PASSWORD}
    )
    person = User.objects.get(username="new")
    assert signs_in(client, "new")
    admin.post(
        f"/settings/staff/{person.pk}/password/", dict.fromkeys(["new_password1", "new_password2"], PASSWORD * 2)
    )
    assert client.get("/").status_code == 302
    assert signs_in(client, "new", PASSWORD * 2)
    admin.post(f"/settings/staff/{person.pk}/", {"name": "𠮷田 髙"})
    assert client.get("/").status_code == 302
    assert not signs_in(client, "new", PASSWORD * 2)


def test_an_administrator_cannot_lock_themselves_out(admin):
    admin.post(f"/settings/staff/{User.objects.get().pk}/", {"name": "管理者", "is_active": "on"})
    assert User.objects.get().is_admin


def test_a_name_that_cannot_be_printed_is_reported_at_its_field(web):
    form = web.post("/settings/", {"name": "山田😀", "seal_kind": "date"}).context["form"]
    assert "U+1F600" in form.errors["name"][0]


def test_a_seal_image_is_checked_and_encoded_anew(web):
    form = {"name": "担当", "seal_kind": "image"}
    svg = SimpleUploadedFile("seal.png", b"<svg xmlns='http://www.w3.org/2000/svg'/>")
    assert "画像として読めません" in web.post("/settings/", form | {"seal_image": svg}).text
    web.post("/settings/", form | {"seal_image": picture_file((1600, 800), trailer=b"hidden")})
    data = bytes(Picture.objects.get().data)
    assert Image.open(BytesIO(data)).size == (400, 200)
    assert b"hidden" not in data


@pytest.mark.parametrize(
    ("kind", "texts"), [("date", ["承認", "2026.04.01", "<&﨑>"]), ("name", ["<", "&", "﨑", ">"])]
)
def test_generated_seals(kind, texts):
    svg = ElementTree.fromstring(seal_html({"kind": kind, "name": "<&﨑>"}, "承認", date(2026, 4, 1)))
    assert list(svg.itertext()) == texts


def test_a_team_keeps_a_designer(web, project, designer, checker):
    assert "担当を 1 人以上" in web.post(f"/projects/{project.pk}/team/", {f"{checker.pk}.checker": "on"}).text
    web.post(f"/projects/{project.pk}/team/", {f"{designer.pk}.designer": "on", f"{checker.pk}.viewer": "on"})
    assert sorted(project.team.values_list("role", flat=True)) == ["designer", "viewer"]


def test_a_stale_team_page_does_not_overwrite(web, project, designer, checker):
    form = {"shown": f"{designer.pk}.designer", f"{designer.pk}.designer": "on"}
    assert "ほかの人がチームを変更" in web.post(f"/projects/{project.pk}/team/", form).text
    assert project.team.count() == 2
