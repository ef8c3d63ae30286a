"""Every route, as every kind of person. A new route fails here until it is given its row."""

import pytest
from django.db import transaction
from django.urls import get_resolver, reverse
from django.utils import timezone

from projects.books import jobs
from projects.books.models import Book, IssuedBook
from projects.demo.school import BUILDING
from projects.models import Member, Scheme
from projects.records import editing, pictures
from projects.review import workflow
from tests.support import make_user, member_form

EVERYONE, STAFF, TEAM, DESIGNER, REVIEWERS, ADMIN = range(6)
# Who is let in, the method, and what the address names.
ROUTES = {
    "sign-in": (EVERYONE, "get"),
    "health": (EVERYONE, "get"),
    "plotly": (EVERYONE, "get"),
    "sign-out": (STAFF, "post"),
    "home": (STAFF, "get"),
    "signed-in": (STAFF, "get"),
    "profile": (STAFF, "get"),
    "password": (STAFF, "get"),
    "verification": (STAFF, "get"),
    "register": (STAFF, "get"),
    "register-json": (STAFF, "get"),
    "register-csv": (STAFF, "get"),
    "book-verify": (STAFF, "get"),
    "project-new": (STAFF, "get"),
    "office": (ADMIN, "post"),
    "certificate": (ADMIN, "post"),
    "prices": (ADMIN, "post"),
    "staff": (ADMIN, "get"),
    "staff-add": (ADMIN, "post"),
    "staff-edit": (ADMIN, "post", "user"),
    "staff-password": (ADMIN, "post", "user"),
    "project": (TEAM, "get", "project"),
    "building": (DESIGNER, "post", "project"),
    "frame": (TEAM, "get", "project"),
    "frame-selection": (TEAM, "post", "project"),
    "frame-indices": (TEAM, "get", "project"),
    "frame-edit": (DESIGNER, "post", "project"),
    "frame-sections": (DESIGNER, "post", "project"),
    "sections-import": (DESIGNER, "post", "project"),
    "sections-export": (TEAM, "get", "project"),
    "frame-storeys": (DESIGNER, "post", "project"),
    "existing": (TEAM, "get", "project"),
    "frame-import": (TEAM, "get", "project"),
    "frame-import-preview": (DESIGNER, "post", "project"),
    "frame-import-apply": (DESIGNER, "post", "project"),
    "frame-outsider": (DESIGNER, "post", "project"),
    "frame-results": (TEAM, "get", "project"),
    "frame-member": (TEAM, "get", "project"),
    "frame-derivation": (TEAM, "get", "project"),
    "frame-override-remove": (DESIGNER, "post", "project"),
    "storey": (TEAM, "get", "scheme", "level", "direction"),
    "shape-indices": (DESIGNER, "post", "scheme"),
    "grid": (TEAM, "get", "scheme", "check"),
    "grid-save": (DESIGNER, "post", "scheme", "check"),
    "grid-fill": (DESIGNER, "post", "scheme", "check"),
    "member-storey": (TEAM, "post", "member"),
    "member-column": (TEAM, "get", "member"),
    "member-links": (TEAM, "post", "member"),
    "template": (STAFF, "get", "check", "kind"),
    "project-import": (STAFF, "post"),
    "project-export": (TEAM, "get", "project"),
    "members-import": (DESIGNER, "post", "scheme"),
    "scheme-export": (TEAM, "get", "scheme"),
    "history": (TEAM, "get", "project"),
    "compare": (TEAM, "get", "project"),
    "project-edit": (DESIGNER, "post", "project"),
    "project-archive": (DESIGNER, "post", "project"),
    "team": (DESIGNER, "post", "project"),
    "scheme-new": (DESIGNER, "post", "project"),
    "scheme": (TEAM, "get", "scheme"),
    "placing": (TEAM, "get", "scheme"),
    "placing-edit": (DESIGNER, "post", "scheme"),
    "books": (TEAM, "get", "scheme"),
    "replies": (TEAM, "get", "scheme"),
    "picture": (TEAM, "get", "scheme", "picture"),
    "scheme-edit": (DESIGNER, "post", "scheme"),
    "scheme-copy": (DESIGNER, "post", "scheme"),
    "scheme-move": (DESIGNER, "post", "scheme"),
    "scheme-delete": (DESIGNER, "post", "scheme"),
    "scheme-restore": (DESIGNER, "post", "deleted scheme"),
    "attachment-add": (DESIGNER, "post", "scheme"),
    "attachment-remove": (DESIGNER, "post", "attachment"),
    "member-add": (DESIGNER, "post", "scheme"),
    "planning": (TEAM, "get", "scheme"),
    "planning-progress": (TEAM, "get", "scheme"),
    "planning-outer-bays": (DESIGNER, "post", "scheme"),
    "planning-start": (DESIGNER, "post", "scheme"),
    "planning-cancel": (DESIGNER, "post", "scheme"),
    "planning-adopt": (DESIGNER, "post", "scheme", "level", "level"),
    "book-draft": (DESIGNER, "post", "scheme"),
    "submit": (DESIGNER, "post", "scheme"),
    "member": (TEAM, "get", "member"),
    "member-recalculate": (TEAM, "post", "member"),
    "member-reopen": (TEAM, "post", "member"),
    "member-sizing": (TEAM, "post", "member"),
    "member-sensitivity": (TEAM, "post", "member"),
    "member-save": (DESIGNER, "post", "member"),
    "member-copy": (DESIGNER, "post", "member"),
    "member-move": (DESIGNER, "post", "member"),
    "member-delete": (DESIGNER, "post", "member"),
    "member-restore": (DESIGNER, "post", "deleted member"),
    "book": (TEAM, "get", "book"),
    "revision": (TEAM, "get", "revision"),
    "revision-member": (TEAM, "get", "revision", "key"),
    "issue-progress": (TEAM, "get", "revision"),
    "issued-book": (TEAM, "get", "revision"),
    "revision-check": (REVIEWERS, "post", "revision"),
    "revision-approve": (REVIEWERS, "post", "revision"),
    "revision-return": (REVIEWERS, "post", "revision"),
    "revision-restore": (DESIGNER, "post", "revision"),
    "issue": (DESIGNER, "post", "revision"),
    "comment-add": (DESIGNER, "post", "revision"),
    "comment-answer": (DESIGNER, "post", "comment"),
    "comment-resolve": (DESIGNER, "post", "comment"),
}
LEVELS = {"anonymous": EVERYONE, "outsider": STAFF, "viewer": TEAM, "designer": DESIGNER}


def test_no_route_is_forgotten():
    """Set-up is closed once there is an office. Recording goes by qualification, and tests/register tries it."""
    names = [pattern.name for resolver in get_resolver().url_patterns for pattern in resolver.url_patterns]
    assert sorted(names) == sorted([*ROUTES, "set-up", "register-record"])


@pytest.fixture
def named(project, scheme, column, designer):
    editing.save_building(project, designer, BUILDING)
    existing = editing.add_member(project.existing, designer, "column", column.inputs, mark="C0")
    picture = pictures.stored(pictures.Encoded("image/png", b"png"))
    attachment = scheme.attachments.create(title="図", picture=picture)
    revision = workflow.submit(scheme, designer)
    IssuedBook.objects.create(revision=revision, number="1", issued_by=designer, pdf=b"pdf", sha256="0", pages=1)
    book = jobs.request_draft(scheme, designer, {})
    Book.objects.update(status="done", pdf=b"pdf")
    hidden = editing.copy_scheme(scheme, designer), editing.copy_member(column, designer)
    for model, item in zip((Scheme, Member), hidden, strict=True):
        model.objects.filter(pk=item.pk).update(deleted_at=timezone.now())
    comment = revision.comments.create(subject="全般", author=designer, text="指摘")
    objects = {"project": project, "scheme": scheme, "member": column, "user": designer, "picture": picture}
    objects |= {"attachment": attachment, "revision": revision, "book": book, "comment": comment}
    objects |= {"deleted scheme": hidden[0], "deleted member": hidden[1]}
    return {name: each.pk for name, each in objects.items()} | {
        "key": column.key,
        "existing": existing.key,
        "level": 1,
        "direction": "X",
        "check": "column",
        "kind": "xlsx",
    }


@pytest.mark.parametrize("person", LEVELS)
def test_every_route(person, named, client, designer, join, column):
    user = {"outsider": make_user("outsider"), "viewer": join("viewer"), "designer": designer}.get(person)
    answers, expected = {}, {}
    for name, (level, method, *arguments) in ROUTES.items():
        with transaction.atomic():
            if user:
                client.force_login(user)
            url = reverse(name, args=[named[argument] for argument in arguments])
            response = getattr(client, method)(
                url, member_form(column) | {"rows": "[]"} if method == "post" else {"key": named["existing"]}
            )
            transaction.set_rollback(True)
        client.cookies.clear()
        assert "script-src" not in response["Content-Security-Policy"]
        assert "default-src 'self'" in response["Content-Security-Policy"]
        turned_away = response.status_code == 302 and "?next=" in response.url
        answers[name] = "sign in" if turned_away else "let in" if response.status_code < 400 else response.status_code
        if level <= LEVELS[person]:
            expected[name] = "let in"
        elif person == "anonymous":
            expected[name] = "sign in"
        else:
            expected[name] = 404 if person == "outsider" and level != ADMIN else 403
    assert answers == expected


def test_an_outsider_does_not_see_the_project_listed(client_of, project):
    assert project.name not in client_of(make_user("outsider")).get("/").text
