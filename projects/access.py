"""Views load projects, schemes and members only through these, so that one place decides who may see what."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from projects.accounts.models import User
from projects.models import Member, Project, Scheme


def user_of(request: HttpRequest) -> User:
    assert isinstance(request.user, User)
    return request.user


def require_admin(request: HttpRequest) -> None:
    if not user_of(request).is_admin:
        raise PermissionDenied("この操作は管理者だけが行えます。")


def _admit(request: HttpRequest, project: Project, write: bool) -> None:
    if write and project.archived:
        raise PermissionDenied("保管済みの物件は変更できません。先に保管を解除してください。")


def project_for(request: HttpRequest, pk: int, write: bool = False) -> Project:
    project = get_object_or_404(Project, pk=pk)
    _admit(request, project, write)
    return project


def scheme_for(request: HttpRequest, pk: int, write: bool = False, deleted: bool = False) -> Scheme:
    scheme = get_object_or_404(Scheme.objects.select_related("project"), pk=pk, deleted_at__isnull=not deleted)
    _admit(request, scheme.project, write)
    return scheme


def member_for(request: HttpRequest, pk: int, write: bool = False, deleted: bool = False) -> Member:
    members = Member.objects.select_related("scheme__project").filter(scheme__deleted_at=None)
    member = get_object_or_404(members, pk=pk, deleted_at__isnull=not deleted)
    _admit(request, member.scheme.project, write)
    return member
