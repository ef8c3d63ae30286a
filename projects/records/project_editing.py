"""Changes to a project and its team."""

from collections.abc import Set

from django.db import transaction

from projects.accounts.models import User
from projects.models import Assignment, Project, Role
from projects.records import editing

Team = Set[tuple[int, str]]  # each person's key, with each role that they hold


class BadTeam(Exception):
    """Its message tells the user why."""


@transaction.atomic
def create_project(project: Project, user: User) -> Project:
    """With its first scheme. An architect other than the user joins the team as a viewer."""
    editing.start_project(project, user)
    if project.architect != user:
        project.team.create(user=project.architect, role=Role.VIEWER)
    editing.add_scheme(project, name="A案")
    return project


@transaction.atomic
def save_project(project: Project, user: User, version: int, fields: list[str]) -> None:
    """Raises Conflict."""
    texts = Project.objects.values("outline", "history").get(pk=project.pk)
    editing.save_edit(project, version, fields)
    editing.record(project, user, "物件の情報を保存")
    # The book prints them as part of the design.
    if any(name in fields and getattr(project, name) != text for name, text in texts.items()):
        project.existing.authors.add(user)


@transaction.atomic
def set_archived(project: Project, user: User, archived: bool) -> None:
    Project.objects.filter(pk=project.pk).update(archived=archived)
    editing.record(project, user, "物件を保管" if archived else "物件の保管を解除")


def team_of(project: Project) -> Team:
    return set(project.team.values_list("user", "role"))


def is_on(team: Team, person: int) -> bool:
    return any(who == person for who, _ in team)


@transaction.atomic
def set_team(project: Project, user: User, seen: Team, team: Team) -> None:
    """Raises Conflict if the team is no longer the one that was seen, and BadTeam."""
    if team_of(project) != seen:
        raise editing.Conflict
    if not any(role == Role.DESIGNER for _, role in team):
        raise BadTeam("担当を 1 人以上選んでください。")
    if is_on(seen, project.architect_id) and not is_on(team, project.architect_id):
        raise BadTeam(
            f"{project.architect} は表紙に載る設計者のため、チームから外せません。"
            "先に「物件の情報」で設計者を変更してください。"
        )
    project.team.all().delete()
    Assignment.objects.bulk_create(Assignment(project=project, user_id=who, role=role) for who, role in sorted(team))
    editing.record(project, user, f"チームを変更：{'、'.join(map(str, project.team.all()))}")
