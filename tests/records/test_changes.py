"""The rules of a change hold without a view."""

import pytest

from projects.accounts import first_run, people
from projects.accounts.models import Office, User
from projects.models import Project
from projects.records import editing, project_editing, scheme_editing
from tests.support import PASSWORD


def test_a_team_is_not_set_over_one_that_was_not_seen(project, designer, join):
    seen = project_editing.team_of(project)
    checker = join("checker")
    with pytest.raises(editing.Conflict):
        project_editing.set_team(project, designer, seen, seen)
    assert project_editing.team_of(project) == {(designer.pk, "designer"), (checker.pk, "checker")}


def test_a_team_keeps_a_designer_and_its_architect(project, designer, checker):
    seen = project_editing.team_of(project)
    for team, why in (({(designer.pk, "viewer")}, "担当を 1 人以上"), ({(checker.pk, "designer")}, "表紙に載る設計者")):
        with pytest.raises(project_editing.BadTeam, match=why):
            project_editing.set_team(project, designer, seen, team)
    assert project_editing.team_of(project) == seen


@pytest.mark.parametrize(("field", "is_author"), [("outline", True), ("client", False)])
def test_only_the_outline_makes_its_editor_an_author(project, checker, field, is_author):
    setattr(project, field, "変更")
    project_editing.save_project(project, checker, project.version, ["outline", "client"])
    assert getattr(Project.objects.get(), field) == "変更"
    assert (checker in project.existing.authors.all()) is is_author


def test_a_submitted_scheme_is_not_deleted(approved, scheme, designer):
    with pytest.raises(scheme_editing.Submitted):
        scheme_editing.delete_scheme(scheme, designer)
    assert scheme in scheme.project.live_schemes


def test_an_administrator_cannot_give_up_their_own_rights(designer):
    User.objects.update(is_admin=True)
    with pytest.raises(people.LocksSelfOut):
        people.save_person(designer, admin=designer)
    assert User.objects.get().is_admin


def test_a_second_set_up_makes_no_administrator(office):
    with pytest.raises(first_run.AlreadySetUp):
        first_run.set_up(Office(name="別の事務所"), User(username="late", name="遅い"), PASSWORD)
    assert not User.objects.exists()
