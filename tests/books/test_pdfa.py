"""Whole books against veraPDF. Skipped where it is not installed: see docs/review.md."""

import shutil
import subprocess

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image, ImageCms

from projects.accounts.models import Office, User
from projects.books import jobs
from projects.books.layout import lay_out
from projects.books.models import IssuedBook
from projects.models import Project
from projects.review import workflow
from tests import frames
from tests.books.test_issuing import certificate
from tests.books.test_pictures import drawing, saved, scan
from tests.support import make_user, page_texts

pytestmark = pytest.mark.skipif(not shutil.which("verapdf"), reason="veraPDF is not installed")
RARE = "𠮷田 髙﨑 葛\U000e0100城 か\u309a ①㎡Ⅲ <&>"


@pytest.fixture
def validate(tmp_path):
    def validated(pdf):
        (path := tmp_path / "book.pdf").write_bytes(pdf)
        report = subprocess.run(["verapdf", "--flavour", "3u", path], capture_output=True, text=True).stdout
        assert 'isCompliant="true"' in report, report

    return validated


@pytest.fixture
def furnished(designer, web, settings):
    """A framed scheme with rare characters wherever they print, and every kind of picture."""
    Office.objects.update(name=RARE, one_person=True)
    project = frames.imported(frames.document(), designer)
    Project.objects.filter(pk=project.pk).update(name=RARE, history=RARE)
    for role in ("checker", "approver"):
        project.team.get_or_create(user=designer, role=role)
    scheme = project.live_schemes.first()
    scheme.live_members.filter(pk=scheme.live_members.first().pk).update(mark="𠮷1")
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    files = [
        saved(scan((600, 400)), "JPEG", icc_profile=profile, progressive=True),
        saved(scan((600, 400)).convert("CMYK"), "JPEG"),
        saved(scan((600, 400)).convert("L"), "JPEG"),
        saved(drawing((600, 400), "RGBA"), "PNG"),
        saved(drawing((2480, 3508), "1"), "PDF"),
        saved(scan(), "PDF"),
        lay_out("<p>既存柱 𠮷田", settings.ASSETS_DIR / "static").pdf,
    ]
    for number, content in enumerate(files):
        form = {
            "title": RARE,
            "file": SimpleUploadedFile("file", content),
            "kind": "photograph" if number < 3 else "other",
        }
        assert web.post(f"/schemes/{scheme.pk}/attach/", form).status_code == 302
    return type(scheme).objects.get(pk=scheme.pk)


def built(book):
    jobs.build.call(book.pk)
    book.refresh_from_db()
    assert book.error == ""
    return book


def test_a_draft(furnished, designer, validate):
    book = built(jobs.request_draft(furnished, designer, {"depth": "full", "verification": True}))
    assert "𠮷田" in page_texts(book.pdf)[0]
    validate(book.pdf)


@pytest.mark.parametrize(("seal", "signed"), [("name", False), ("image", True)])
def test_an_issued_book(furnished, designer, web, client_of, validate, seal, signed):
    stamp = SimpleUploadedFile("seal.png", saved(Image.new("RGBA", (200, 200), (200, 0, 0, 128)), "PNG"))
    assert web.post("/settings/", {"name": "𠮷田 髙", "seal_kind": seal, "seal_image": stamp}).status_code == 302
    if signed:
        admin = client_of(make_user("admin", is_admin=True))
        admin.post("/settings/certificate/", {"file": certificate(), "password": "pw"})
    designer = User.objects.get(pk=designer.pk)
    revision = workflow.submit(furnished, designer, RARE)
    workflow.check(revision, designer)
    workflow.approve(revision, designer, RARE)
    built(jobs.request_issue(revision, designer, {"depth": "summary"}))
    issued = IssuedBook.objects.get()
    assert bool(issued.signer) == signed
    validate(issued.pdf)


def test_the_replies(furnished, web, validate):
    validate(web.get(reverse("replies", args=[furnished.pk])).content)
