"""A newcomer is told what to do next, up to the issued book."""

from django.urls import reverse

from projects.books.models import IssuedBook
from projects.records import editing
from projects.register import recording
from projects.register.catalogue import catalogue
from projects.review import workflow
from tests.support import inputs_of
from tests.views.diagnosed import give_frame, sample


def agree_one_formula(user):
    formula = next(each for each in catalogue().formulas.values() if not each.assumed)
    recording.add_record(formula, user, "agrees", "架空の版", "1")


def test_the_first_page_follows_a_revision_until_its_scheme_changes(web, scheme, column, designer, checker, approver):
    def step():
        return web.get(scheme.project.get_absolute_url()).context["step"]

    revision = workflow.submit(scheme, designer)
    assert step().text == "A案 第1版は、照査を待っています。"
    assert step().links == {"第1版を開く": revision.get_absolute_url()}
    workflow.check(revision, checker)
    assert "承認を待っています" in step().text
    workflow.approve(revision, approver)
    assert "計算書を発行します" in step().text
    IssuedBook.objects.create(revision=revision, number="1", issued_by=approver, pdf=b"", pages=1)
    agree_one_formula(designer)  # which changes no design
    assert "発行済み" in step().text
    editing.add_member(scheme, designer, "column", inputs_of("column"), mark="C2")
    assert step() is None


def test_the_team_page_says_when_nobody_can_check_or_approve(web, project, designer, office, join):
    def warned():
        return "それぞれの役割を持つ人が必要です" in web.get(reverse("team", args=[project.pk])).text

    join("checker")
    assert warned()
    project.team.create(user=designer, role="approver")
    assert warned()
    office.one_person = True
    office.save()
    assert not warned()


def test_a_frames_results_open_once_the_register_has_a_record(web, project, designer):
    give_frame(project, designer, sample())
    agree_one_formula(designer)
    for route in ("project", "frame-results"):
        assert "原文と照合していません" in web.get(reverse(route, args=[project.pk])).text
