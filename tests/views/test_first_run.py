import stat

from config import data_folder
from projects.accounts.first_run import set_up_token
from projects.accounts.models import User
from projects.models import Member
from tests.support import PASSWORD

FORM = {"office-name": "事務所", "username": "admin", "name": "管理者", "password1": PASSWORD, "password2": PASSWORD}


def test_the_link_works_once(client, db):
    link = f"/set-up/{set_up_token()}/"
    assert client.get("/set-up/guess/").status_code == 404
    assert client.post(link, FORM | {"password1": "short", "password2": "short"}).status_code == 200
    assert "公表された計算例" in client.post(link, FORM | {"demo": "on"}, follow=True).text
    assert User.objects.get().is_admin
    assert "入力不備" not in {member.summary["status"] for member in Member.objects.all()}
    assert client.post(link, FORM | {"username": "other"}).status_code == 404


def test_the_secret_key_is_kept_and_private(tmp_path):
    assert data_folder.prepare(tmp_path / "data") == data_folder.prepare(tmp_path / "data")
    assert stat.S_IMODE((tmp_path / "data" / "secret-key").stat().st_mode) == 0o600
