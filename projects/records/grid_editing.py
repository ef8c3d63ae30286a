"""Changes to many members of one check at once, all or none.

Nothing is locked while they are computed. If somebody saves meanwhile, the members are read again.
"""

import uuid
from collections.abc import Sequence
from contextlib import suppress
from copy import copy
from typing import Any

from pydantic import BaseModel, Field

from calcs.checks.check import Check
from calcs.inputs.fields import Leaf
from calcs.inputs.paths import spec_at, value_at, with_values
from projects.accounts.models import User
from projects.display.columns import PLACE, read_place
from projects.models import Member, Scheme
from projects.records import editing
from projects.records.blank_rows import without_blank_rows

INPUT = "in."
PLACE_FIELDS = {name: "mark" if name == "name" else name for name in PLACE}
DELETED = "この部材は、ほかの人が削除しました。"
OVERTAKEN = "ほかの人が先に保存しています。この行を元に戻すか、ページを読み込み直してください。"
PLACED = "架構に配置する設計は、表では保存できません。設計のページで編集してください。"
Errors = dict[str, str]  # by the name of a cell


class Sent(BaseModel):
    """A changed row. A new one has no id, but a key of the page's making."""

    id: int | None = Field(default=None, lt=2**62)
    key: uuid.UUID = Field(default_factory=uuid.uuid4)
    version: int = Field(default=1, ge=0, lt=2**30)
    cells: dict[str, str]


def save_rows(scheme: Scheme, user: User, check: Check, rows: Sequence[Sent]) -> list[Errors]:
    """The errors of each row. Faulty inputs are stored as typed. A faulty place or a conflict stops all."""
    typed = [_read(check, row) for row in rows]
    while True:
        matched = _match(scheme, check, rows)
        errors = [faults or clash for (_, _, faults), (_, clash) in zip(typed, matched, strict=True)]
        if any(errors):
            return errors
        for (place, inputs, _), (member, _) in zip(typed, matched, strict=True):
            vars(member).update(place)
            editing.revise(member, user, member.version, inputs)
        with suppress(editing.Conflict):
            editing.save_members(scheme, user, [member for member, _ in matched], list(PLACE_FIELDS.values()))
            return errors


def _read(check: Check, row: Sent) -> tuple[dict[str, Any], dict[str, Any], Errors]:
    """A row's place, inputs and errors."""
    texts = {name: text.replace("\0", "").strip() for name, text in row.cells.items()}
    place, errors = {}, {}
    for name, field in PLACE_FIELDS.items():
        try:
            place[field] = read_place(name, texts.get(name))
        except ValueError as error:
            errors[name] = str(error)
    values = {name.removeprefix(INPUT): text for name, text in texts.items() if name.startswith(INPUT)}
    for path in values:
        if not isinstance(spec_at(check.model, path), Leaf):
            errors[INPUT + path] = "この列は表では保存できません。部材のページで編集してください。"
    inputs = {} if errors else with_values({}, {path: text for path, text in sorted(values.items()) if text})
    return place, without_blank_rows(inputs)[0], errors


def _match(scheme: Scheme, check: Check, rows: Sequence[Sent]) -> list[tuple[Member, Errors]]:
    """The member that each row edits or adds, and why it may not."""
    by_pk = {member.pk: member for member in scheme.members.all()}
    by_key = {member.key: member for member in sorted(by_pk.values(), key=lambda each: each.deleted_at is None)}
    matched, seen = [], set()
    for row in rows:
        stored = by_pk.get(row.id) if row.id else by_key.get(row.key)  # a new row is there already, on a retry
        member = stored or Member(scheme=scheme, check_name=check.name, key=row.key, version=0)
        if (row.id and not stored) or member.deleted_at or member.check_name != check.name:
            matched.append((member, {"name": DELETED}))
        elif member.places is not None:
            matched.append((member, {"name": PLACED}))
        elif member.key in seen or (stored and stored.version != row.version):
            matched.append((member, {"name": OVERTAKEN}))
        else:
            matched.append((member, {}))
        seen.add(member.key)
    return matched


def fill(scheme: Scheme, user: User, check: Check, path: str, value: Any, storey: int | None, overwrite: bool) -> int:
    """Puts a value into the members that lack it, or into all, and says into how many."""
    revised: dict[tuple[int, int], Member] = {}  # so that a second attempt computes only what has changed
    while True:
        members = [
            member
            for member in scheme.live_members.filter(check_name=check.name, places__isnull=True)
            if storey in (None, member.storey) and (overwrite or value_at(member.inputs, path) in (None, ""))
        ]
        for member in members:
            if (member.pk, member.version) not in revised:
                filled = revised[member.pk, member.version] = copy(member)
                editing.revise(filled, user, member.version, with_values(member.inputs, {path: value}))
        with suppress(editing.Conflict):
            editing.save_members(scheme, user, [revised[member.pk, member.version] for member in members], [])
            return len(members)
