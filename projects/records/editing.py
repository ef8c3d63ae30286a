"""Changes to schemes and members. Results are computed before a transaction begins, since others wait for its end."""

import logging
import uuid
from collections.abc import Sequence
from contextlib import suppress
from itertools import chain, count
from typing import Any, TypeVar

from django.db import transaction
from django.db.models import F, Max, QuerySet
from django.utils import timezone

from calcs.building.members import stored_form
from calcs.checks.registry import CHECKS
from calcs.frame.own_inputs import stored_design
from calcs.inputs import Refused
from projects.accounts.models import User
from projects.models import Edited, Event, Listed, Member, Project, Role, Scheme
from projects.records import summaries

logger = logging.getLogger(__name__)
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


def record(project: Project, user: User, text: str, *more: str) -> None:
    events = [Event(project=project, user=user, user_name=user.name, text=each) for each in (text, *more)]
    Event.objects.bulk_create(events, batch_size=200)
    logger.info("project %s, user %s: %r%s", project.pk, user.username, text[:200], f" +{len(more)}" if more else "")


def lock(scheme: Scheme) -> None:
    """Until the transaction ends."""
    Scheme.objects.select_for_update().only("pk").get(pk=scheme.pk)


def touch(scheme: Scheme, user: User, what: str, *more: str) -> None:
    """Notes a change: in the history, and by making the user one of the scheme's authors."""
    now = timezone.now()
    Scheme.objects.filter(pk=scheme.pk).update(updated_at=now)
    Project.objects.filter(pk=scheme.project_id).update(updated_at=now)
    scheme.authors.add(user)
    record(scheme.project, user, *(f"{scheme}：{each}" for each in (what, *more)))


def authors_of(scheme: Scheme) -> set[int]:
    """The existing structure and the storeys are part of every scheme's work."""
    return {pk for each in (scheme, scheme.project.existing) for pk in each.authors.values_list("pk", flat=True)}


@transaction.atomic
def save_building(project: Project, user: User, building: dict[str, Any]) -> None:
    project.building = building
    save_edit(project, project.version, ["building"])
    touch(project.existing, user, "階と目標を保存")


@transaction.atomic
def start_project(project: Project, user: User) -> Project:
    """Saves a new project, whose first designer is the one who made it."""
    project.save()
    project.team.create(user=user, role=Role.DESIGNER)
    project.schemes.create(name="既存建物", is_existing=True)
    record(project, user, "物件を作成")
    return project


def storable(check: str, raw: dict[str, Any]) -> dict[str, Any]:
    """Valid inputs in their normal form, and others as they were typed."""
    try:
        return CHECKS[check].model.parse(raw).stored()
    except Refused:
        return raw


def _storable_for(member: Member, raw: dict[str, Any]) -> dict[str, Any]:
    """The same, for inputs that may be valid only with those of the members that they name."""
    if member.places is not None:
        return stored_design(member.check_name, raw)
    stored = storable(member.check_name, raw)
    if stored is raw and (named := summaries.named_of(member)):
        with suppress(Refused):
            return stored_form(member.kind, raw, named, member.count)
    return stored


def next_position(siblings: QuerySet[L]) -> int:
    return (siblings.aggregate(last=Max("position"))["last"] or 0) + 1


def add_scheme(project: Project, **fields: Any) -> Scheme:
    return project.schemes.create(position=next_position(project.schemes.all()), **fields)


def history_line(member: Member) -> str:
    """Of a member that is about to be written."""
    return f"部材 {member} を保存（{member.summary['status']}）" if member.pk else f"部材 {member} を追加"


def write_members(scheme: Scheme, members: Sequence[Member], fields: Sequence[str]) -> None:
    """Appends the new members, and writes the named fields of the others. The caller holds the scheme's lock."""
    changed, added = [each for each in members if each.pk], [each for each in members if not each.pk]
    written = {*fields, "inputs", "summary", "version", "updated_by", "updated_at"}
    # An upsert, because bulk_update spends seconds on building its SQL.
    Member.objects.bulk_create(
        changed, batch_size=200, update_conflicts=True, unique_fields=["id"], update_fields=sorted(written)
    )
    for position, member in enumerate(added, next_position(scheme.members.all())):
        member.position = position
    Member.objects.bulk_create(added, batch_size=200)


def add_member(scheme: Scheme, user: User, check: str, inputs: dict[str, Any], **fields: Any) -> Member:
    member = Member(scheme=scheme, check_name=check, updated_by=user, **fields)
    member.inputs = _storable_for(member, inputs)
    summaries.refresh(member)
    line = history_line(member)
    with transaction.atomic():
        lock(scheme)
        write_members(scheme, [member], [])
        touch(scheme, user, line)
    return member


def revise(member: Member, user: User, version: int, inputs: dict[str, Any]) -> None:
    """Makes the object the version after the one that was edited, with no summary yet. It writes nothing."""
    member.inputs, member.updated_by = _storable_for(member, inputs), user
    member.version, member.summary = version + 1, {}


def save_member(member: Member, user: User, version: int, inputs: dict[str, Any], fields: list[str]) -> None:
    revise(member, user, version, inputs)
    summaries.refresh(member)
    with transaction.atomic():
        lock(member.scheme)  # first, as an import does, or the two could deadlock
        save_edit(member, version, [*fields, "inputs", "summary", "updated_by"])
        touch(member.scheme, user, history_line(member))


def save_members(scheme: Scheme, user: User, members: Sequence[Member], fields: Sequence[str]) -> None:
    """Saves revised members, all or none. Raises Conflict if one was saved, deleted or added since it was read."""
    if not members:
        return
    summaries.refresh_all(members)
    lines = [history_line(member) for member in members]
    with transaction.atomic():
        lock(scheme)
        versions = dict(scheme.live_members.values_list("pk", "version"))
        keys = set(scheme.members.values_list("key", flat=True))
        if any(versions.get(each.pk) != each.version - 1 if each.pk else each.key in keys for each in members):
            raise Conflict
        write_members(scheme, members, fields)
        touch(scheme, user, *lines)


def _copy_name(name: str, longest: int) -> str:
    suffix = " のコピー"
    return name[: longest - len(suffix)] + suffix


@transaction.atomic
def copy_member(member: Member, user: User) -> Member:
    member.scheme.members.filter(position__gt=member.position).update(position=F("position") + 1)
    copy = Member.objects.get(pk=member.pk)
    copy.pk, copy.key, copy.mark = None, uuid.uuid4(), _copy_name(member.mark, 40)
    copy.confirmed_links = {}  # what was said of one wall's columns is not true of its twin
    if copy.places is not None:  # two works in one place would both be left out
        copy.places, copy.candidates = [], []
    copy.position, copy.updated_by = member.position + 1, user
    copy.save()
    touch(member.scheme, user, f"部材 {member} を複製")
    return copy


def _unused_name(scheme: Scheme) -> str:
    taken, name = set(scheme.project.live_schemes.values_list("name", flat=True)), _copy_name(scheme.name, 56)
    return next(each for each in chain([name], (f"{name} {number}" for number in count(2))) if each not in taken)


@transaction.atomic
def copy_scheme(scheme: Scheme, user: User) -> Scheme:
    members = list(scheme.live_members)
    copy = Scheme.objects.get(pk=scheme.pk)
    copy.pk, copy.name, copy.position = None, _unused_name(scheme), next_position(scheme.project.schemes.all())
    copy.save()
    for member in members:
        member.pk, member.scheme = None, copy
    Member.objects.bulk_create(members, batch_size=200)
    for attachment in scheme.attachments.all():
        copy.attachments.create(title=attachment.title, picture_id=attachment.picture_id, kind=attachment.kind)
    copy.authors.set(scheme.authors.all())
    touch(copy, user, f"「{scheme}」を複製して作成")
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


@transaction.atomic
def set_deleted(item: Scheme | Member, user: User, deleted: bool) -> None:
    scheme, subject = (item, "補強案") if isinstance(item, Scheme) else (item.scheme, f"部材 {item} ")
    lock(scheme)
    type(item).objects.filter(pk=item.pk).update(deleted_at=timezone.now() if deleted else None)
    touch(scheme, user, subject + ("を削除" if deleted else "の削除を取消し"))
