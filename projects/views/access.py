"""Views load a project and what is in it only through these, so that one place decides who may do what."""

from collections.abc import Collection
from enum import Enum

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from calcs.checks.check import Check
from projects.accounts.models import User
from projects.models import Assignment, Member, Project, Role, Scheme, known_check
from projects.review.models import Revision

ADMIN = "admin"  # an administrator reads every project and can mend its team, but has no part in it


class Permit(Enum):
    """Each one's value is the roles that hold it."""

    READ = (*Role, ADMIN)
    EDIT = (Role.DESIGNER,)
    TAKE_PART = (Role.DESIGNER, Role.CHECKER, Role.APPROVER)  # comment, print and issue
    CHECK = (Role.CHECKER,)
    APPROVE = (Role.APPROVER,)
    MANAGE = (Role.DESIGNER, Role.APPROVER, ADMIN)  # the team, and archiving


def user_of(request: HttpRequest) -> User:
    assert isinstance(request.user, User)
    return request.user


def require_admin(request: HttpRequest) -> None:
    if not user_of(request).is_admin:
        raise PermissionDenied("この操作は管理者だけが行えます。")


def visible_projects(user: User) -> QuerySet[Project]:
    return Project.objects.all() if user.is_admin else Project.objects.filter(pk__in=user.assignments.values("project"))


def roles_of(user: User, project: Project) -> set[str]:
    roles = set(Assignment.objects.filter(project=project, user=user).values_list("role", flat=True))
    return roles | {ADMIN} if user.is_admin else roles


def _holds(roles: Collection[str], project: Project, permit: Permit) -> bool:
    frozen = project.archived and permit not in (Permit.READ, Permit.MANAGE)
    return not frozen and any(role in roles for role in permit.value)


def _admit(request: HttpRequest, project: Project, need: Permit) -> None:
    roles = roles_of(user_of(request), project)
    if not roles:
        raise Http404
    if not _holds(roles, project, need):
        reason = (
            "保管済みの物件は変更できません。"
            if project.archived
            else "この物件でのあなたの役割では、この操作はできません。"
        )
        raise PermissionDenied(reason)
    # For templates, which offer only what is allowed: `request.may.edit`.
    vars(request)["may"] = {permit.name.lower(): _holds(roles, project, permit) for permit in Permit}


def may(request: HttpRequest, permit: Permit) -> bool:
    """In the project that this request has loaded."""
    return bool(vars(request)["may"][permit.name.lower()])


def project_for(request: HttpRequest, pk: int, need: Permit = Permit.READ) -> Project:
    project = get_object_or_404(Project, pk=pk)
    _admit(request, project, need)
    return project


def scheme_for(
    request: HttpRequest,
    pk: int,
    need: Permit = Permit.READ,
    deleted: bool = False,
    retrofit: bool = False,
    frame: bool = True,
) -> Scheme:
    """With `retrofit`, the existing structure is not found. Without `frame`, that is read only if it is used."""
    schemes = Scheme.objects.select_related("project").defer(*[] if frame else ["project__frame"])
    scheme = get_object_or_404(schemes, pk=pk, deleted_at__isnull=not deleted)
    _admit(request, scheme.project, need)
    if retrofit and scheme.is_existing:
        raise Http404
    return scheme


def member_for(request: HttpRequest, pk: int, need: Permit = Permit.READ, deleted: bool = False) -> Member:
    members = Member.objects.select_related("scheme__project").filter(scheme__deleted_at=None)
    member = get_object_or_404(members, pk=pk, deleted_at__isnull=not deleted)
    _admit(request, member.scheme.project, need)
    return member


def revision_for(request: HttpRequest, pk: int, need: Permit = Permit.READ) -> Revision:
    revision = get_object_or_404(Revision.objects.select_related("scheme__project"), pk=pk)
    _admit(request, revision.scheme.project, need)
    return revision


def check_of_member(request: HttpRequest, pk: int) -> Check:
    return kind_of_member(request, pk)[0]


def kind_of_member(request: HttpRequest, pk: int) -> tuple[Check, bool]:
    """Its check, and whether it is a design. For reading only, in one query, since it is asked at every keystroke."""
    user, members = user_of(request), Member.objects.filter(pk=pk, deleted_at=None, scheme__deleted_at=None)
    visible = members if user.is_admin else members.filter(scheme__project__team__user=user.pk)
    for name, places in visible.values_list("check_name", "places"):
        return known_check(name), places is not None
    raise Http404
