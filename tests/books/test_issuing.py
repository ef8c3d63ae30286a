import hashlib
import json
import re
import subprocess
from datetime import UTC, date, datetime, timedelta
from io import BytesIO

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import BestAvailableEncryption, pkcs12
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db.models import ProtectedError
from pypdf import PdfReader

from calcs.checks import registry
from projects.accounts.models import Office, User
from projects.books import issuing, jobs
from projects.books.models import Book, IssuedBook
from projects.manuscript.content import Manuscript
from projects.models import PermanentError
from projects.records import editing
from projects.review import workflow
from projects.review.workflow import NotAllowed
from tests.support import at_once, inputs_of, make_user, page_texts, picture_file


def issue(revision, user):
    jobs.build.call(jobs.request_issue(revision, user, {"depth": "summary"}).pk)
    return IssuedBook.objects.filter(revision=revision).first()


def certificate(days=30):
    key, name = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string("CN=Test office")
    now = datetime.now(UTC)
    builder = x509.CertificateBuilder(
        name, name, key.public_key(), 1, now - timedelta(days=9), now + timedelta(days=days)
    )
    bundle = pkcs12.serialize_key_and_certificates(
        None, key, builder.sign(key, hashes.SHA256()), None, BestAvailableEncryption(b"pw")
    )
    return SimpleUploadedFile("office.p12", bundle)


def test_an_issued_book_has_its_number_seals_and_inputs(approved, designer, checker):
    User.objects.filter(pk=checker.pk).update(name="改姓 後")
    issued = issue(approved, designer)
    pdf = bytes(issued.pdf)
    pages = page_texts(pdf)
    assert issued.sha256 == hashlib.sha256(pdf).hexdigest()
    assert all(issued.number in page and "下書き" not in page for page in pages)
    assert len(re.findall(r"(担当|照査|承認)20\d\d\.\d\d\.\d\d", pages[0])) == 3
    assert "改姓" not in "".join(pages)
    assert "第1版" in "".join(pages[2:]).partition("改訂履歴と承認の記録")[2]
    [item] = json.loads(PdfReader(BytesIO(pdf)).attachments["input.json"][0])
    assert registry.run(item["check"], item["inputs"]).sheet.results["Qu"] == pytest.approx(538, rel=0.005)


def test_it_is_issued_once_and_stays(approved, designer):
    issued = issue(approved, designer)
    with pytest.raises(NotAllowed):
        jobs.request_issue(approved, designer, {})
    for change in (issued.delete, issued.save, lambda: IssuedBook.objects.update(pdf=b"")):
        with pytest.raises(PermanentError):
            change()
    with pytest.raises(ProtectedError):
        approved.scheme.project.delete()


def test_only_an_approved_revision_is_issued(scheme, column, designer):
    with pytest.raises(NotAllowed, match="承認済み"):
        jobs.request_issue(workflow.submit(scheme, designer), designer, {})


def test_the_book_states_own_approval_the_reason_for_an_ng_and_the_designers_text(web, scheme, designer):
    Office.objects.update(one_person=True)
    editing.add_member(scheme, designer, "column", inputs_of("column", Q_required=600), mark="C1")
    web.post(f"/schemes/{scheme.pk}/edit/", {"name": "A案", "policy": "方針の文", "remarks": "所見の文", "version": 1})
    web.post(f"/schemes/{scheme.pk}/attach/", {"title": "現況写真", "file": picture_file(format="JPEG")})
    web.post(f"/schemes/{scheme.pk}/attach/", {"title": "伏図", "file": picture_file(format="PDF")})
    web.post("/settings/", {"name": "設計 担当", "seal_kind": "image", "seal_image": picture_file()})
    scheme.refresh_from_db()
    designer.refresh_from_db()
    revision = workflow.submit(scheme, designer)
    workflow.check(revision, designer)
    workflow.approve(revision, designer, "次期工事で補強する")
    scheme.attachments.all().delete()

    pdf = bytes(issue(revision, designer).pdf)
    text = "".join(page_texts(pdf))
    for part in ("一人事務所", "次期工事で補強する", "方針の文", "所見の文", "現況写真", "伏図", "必要耐力"):
        assert part in text
    assert len(PdfReader(BytesIO(pdf)).pages[0].images) == 1


def test_a_certificate_adds_one_valid_signature(approved, designer, client_of, tmp_path):
    admin = client_of(make_user("admin", is_admin=True))
    assert "開けません" in admin.post("/settings/certificate/", {"file": certificate(), "password": "no"}).text
    assert "有効期間外" in admin.post("/settings/certificate/", {"file": certificate(-1), "password": "pw"}).text
    admin.post("/settings/certificate/", {"file": certificate(), "password": "pw"})
    (tmp_path / "book.pdf").write_bytes(issue(approved, designer).pdf)
    report = subprocess.run(["pdfsig", "-nocert", tmp_path / "book.pdf"], capture_output=True, text=True).stdout
    assert report.count("Signature #") == 1
    assert all(part in report for part in ("ETSI.CAdES.detached", "Total document signed", "Signature is Valid"))


def test_the_verification_page(web, client_of, approved, scheme, column, designer, checker, approver):
    def verify(content, client=web):
        return client.post("/books/verify/", {"file": SimpleUploadedFile("book.pdf", content)}).text

    pdf = bytes(issue(approved, designer).pdf)
    assert "最新の版です" in verify(pdf)
    assert "一致しません" in verify(pdf + b"\n")
    assert "第一小学校" not in verify(pdf, client_of(make_user("outsider")))
    editing.save_member(column, designer, 1, column.inputs | {"N": 900}, [])
    second = workflow.submit(scheme, designer)
    workflow.check(second, checker)
    workflow.approve(second, approver)
    assert f"文書番号 {issue(second, designer)} に差し替え" in verify(pdf)


def test_a_failure_while_storing_leaves_nothing_issued_and_can_be_retried(approved, designer, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(issuing.editing, "record", lambda *args: 1 / 0)
        assert issue(approved, designer) is None
    assert Book.objects.get().status == "failed"
    assert issue(approved, designer).number.endswith("-01")


@pytest.mark.django_db(transaction=True)
def test_simultaneous_issues_give_one_book(approved, designer):
    outcomes = at_once(*[lambda: jobs.request_issue(approved, designer, {"depth": "summary"})] * 3)
    assert sum(isinstance(each, NotAllowed) for each in outcomes) == 2
    assert at_once(*[lambda: jobs.build.call(Book.objects.get().pk)] * 2) == [None, None]
    assert IssuedBook.objects.count() == 1


@pytest.mark.parametrize(
    ("depth", "worked"), [("summary", []), ("standard", ["C2", "C3"]), ("full", ["C1", "C2", "C3"])]
)
def test_depths(depth, worked):
    demands = {"C1": 100, "C2": 500, "C3": 600}  # the strength is 537 kN, so C2 is the most stressed OK and C3 is NG
    members = [
        {"name": name, "check": "column", "inputs": inputs_of("column", Q_required=Q)} for name, Q in demands.items()
    ]
    chapters = Manuscript({"members": members}, date.today(), depth=depth).chapters()
    assert [name for name in demands if any(f"　{name}（既存柱）</h2>" in chapter for chapter in chapters)] == worked
    assert "C3　必要耐力" in chapters[-1]
    assert ("必要耐力 100 kN" in "".join(chapters)) == (depth == "standard")
