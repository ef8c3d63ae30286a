"""Changes to schemes and members."""

import uuid
from typing import Any, TypeVar

from django.db import transaction
from django.db.models import F, Max, QuerySet
from django.utils import timezone

from calcs.checks.registry import CHECKS
from calcs.inputs import Refused
from projects import summaries
from projects.accounts.models import User
from projects.models import Edited, Listed, Member, Project, Scheme

L = TypeVar("L", bound=Listed)


class Conflict(Exception):
    """Somebody else saved first."""


def save_edit(edited: Edited, version: int, fields: list[str]) -> None:
    """Writes the named fields, unless the stored version is no longer the one that was edited."""
    values = {name: getattr(edited, name) for name in fields}
    stored = type(edited)._default_manager.filter(pk=edited.pk, version=version)
    if not stored.update(**values, version=version + 1, updated_at=timezone.now()):
        raise Conflict
    edited.version = version + 1


def touch(scheme: Scheme) -> None:
    now = timezone.now()
    Scheme.objects.filter(pk=scheme.pk).update(updated_at=now)
    Project.objects.filter(pk=scheme.project_id).update(updated_at=now)


def storable(check: str, raw: dict[str, Any]) -> dict[str, Any]:
    """Valid inputs in their normal form, and others as they were typed."""
    try:
        return CHECKS[check].model.parse(raw).stored()
    except Refused:
        return raw


def next_position(siblings: QuerySet[L]) -> int:
    return (siblings.aggregate(last=Max("position"))["last"] or 0) + 1


def add_scheme(project: Project, **fields: Any) -> Scheme:
    return project.schemes.create(position=next_position(project.schemes.all()), **fields)


@transaction.atomic
def add_member(scheme: Scheme, user: User, check: str, inputs: dict[str, Any], **fields: Any) -> Member:
    position = next_position(scheme.members.all())
    member = Member(scheme=scheme, check_name=check, inputs=storable(check, inputs), position=position, **fields)
    member.updated_by = user
    summaries.refresh(member)
    member.save()
    touch(scheme)
    return member


@transaction.atomic
def save_member(member: Member, user: User, version: int, inputs: dict[str, Any], fields: list[str]) -> None:
    member.inputs, member.updated_by = storable(member.check_name, inputs), user
    member.version, member.summary = version + 1, {}
    summaries.refresh(member)
    save_edit(member, version, [*fields, "inputs", "summary", "updated_by"])
    touch(member.scheme)


def _copy_name(name: str, longest: int) -> str:
    suffix = " のコピー"
    return name[: longest - len(suffix)] + suffix


@transaction.atomic
def copy_member(member: Member, user: User) -> Member:
    member.scheme.members.filter(position__gt=member.position).update(position=F("position") + 1)
    copy = Member.objects.get(pk=member.pk)
    copy.pk, copy.key, copy.mark = None, uuid.uuid4(), _copy_name(member.mark, 40)
    copy.position, copy.updated_by = member.position + 1, user
    copy.save()
    touch(member.scheme)
    return copy


@transaction.atomic
def copy_scheme(scheme: Scheme) -> Scheme:
    members = list(scheme.live_members)
    copy = Scheme.objects.get(pk=scheme.pk)
    copy.pk, copy.name, copy.position = None, _copy_name(scheme.name, 60), next_position(scheme.project.schemes.all())
    copy.save()
    for member in members:
        member.pk, member.scheme = None, copy
    Member.objects.bulk_create(members, batch_size=200)
    return copy


@transaction.atomic
def move(item: L, siblings: QuerySet[L], up: bool) -> None:
    ordered = list(siblings.filter(deleted_at=None).only("position"))
    here = ordered.index(item)
    there = here - 1 if up else here + 1
    if 0 <= there < len(ordered):
        ordered[here], ordered[there] = ordered[there], ordered[here]
    moved = [(sibling, place) for place, sibling in enumerate(ordered, 1) if sibling.position != place]
    for sibling, place in moved:
        sibling.position = place
    type(item)._default_manager.bulk_update([sibling for sibling, _ in moved], ["position"], batch_size=200)


def set_deleted(item: Scheme | Member, deleted: bool) -> None:
    type(item).objects.filter(pk=item.pk).update(deleted_at=timezone.now() if deleted else None)
    touch(item if isinstance(item, Scheme) else item.scheme)
