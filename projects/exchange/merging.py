"""Puts a reading into a scheme. A member with the same mark is updated, so that importing again adds nothing."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db import transaction

from calcs.building.inheriting import taken_paths
from calcs.checks.registry import CHECKS
from calcs.frame.own_inputs import stored_design
from calcs.inputs.paths import value_at
from projects.accounts.models import User
from projects.display.columns import PLACE as PLACE_SPECS
from projects.display.columns import input_columns, plain_mark, read_place
from projects.display.input_tables import Change, Entered, changes, entered
from projects.display.places import PLACE, changed_fields
from projects.exchange import member_rows
from projects.exchange.files import examine
from projects.exchange.member_rows import link_name
from projects.exchange.reading import Incoming, Reading, Remark
from projects.models import Member, Scheme
from projects.records import editing, snapshots, summaries
from projects.records.blank_rows import without_blank_rows

SURVEYED = ("Fc", "h0", "main_fy", "hoop_fy", "wall_fy")
UPDATED = ["mark", "storey", "direction", "grid", "count", "critical", "links"]


@dataclass
class Planned:
    incoming: Incoming
    member: Member  # as it will be
    stored: Member | None
    missing: list[str]

    @cached_property
    def changes(self) -> list[Change]:
        if self.stored is None:
            return []
        before, after = snapshots.member_item(self.stored), snapshots.member_item(self.member)
        links = [Change("取り込む部材", "変更前", "変更後")] if before["links"] != after["links"] else []
        return (
            changed_fields(PLACE, before, after)
            + links
            + changes(self.member.kind.model, before["inputs"], after["inputs"])
        )

    @property
    def action(self) -> str:
        return "追加" if self.stored is None else "更新" if self.changes else "変更なし"

    @property
    def read(self) -> list[Entered]:
        return list(entered(self.member.kind.model, self.incoming.inputs()))

    @property
    def missing_labels(self) -> list[str]:
        return [self.member.kind.model.label_of(path) for path in self.missing]


def plan(scheme: Scheme, reading: Reading) -> list[Planned]:
    """Writes nothing. What stops the import is added to the reading's errors."""
    by_mark: dict[str, list[Member]] = defaultdict(list)
    for member in scheme.live_members:
        by_mark[plain_mark(member.mark)].append(member)
    namesakes = Counter(_identity(incoming, "name", "storey", "direction") for incoming in reading.members)
    untouched = _untouched(scheme, reading)
    planned: list[Planned] = []
    seen: set[Any] = set(untouched.values())
    for incoming in reading.members:
        if kept := untouched.get(id(incoming)):
            incoming.place.pop("links", None)
            planned.append(Planned(incoming, copy(kept), kept, examine(Reading(), incoming, kept.inputs)))
            continue
        try:
            if incoming.check not in scheme.checks:
                raise ValueError("既存建物には、既存柱・既存壁・耐力の直接入力だけを取り込めます。")
            has_namesakes = namesakes[_identity(incoming, "name", "storey", "direction")] > 1
            stored = _stored(incoming, by_mark, has_namesakes, seen)
            identity = stored or _identity(incoming, "name", "storey", "direction", "grid")
            if identity in seen:
                raise ValueError("符号・階・方向・位置が同じ部材が、ファイルの中に 2 つあります。")
            seen.add(identity)
            planned.append(_planned(scheme, reading, incoming, stored))
        except ValueError as error:
            reading.errors.append(Remark(incoming.where, str(error)))
    _link(scheme, reading, planned)
    _excuse_inherited(planned)
    reading.warnings[:0] = _doubts(scheme, planned)
    return planned


def _untouched(scheme: Scheme, reading: Reading) -> dict[int, Member]:
    """The members whose rows are just as they are exported, by the id of the row's Incoming.

    These stay as they are, and their errors leave the reading: pages store what a new row may not hold, such as a
    half-typed input, a second member of one mark, or a link to a deleted one.
    """
    members = list(scheme.live_members)
    names = member_rows.link_names([*scheme.project.existing.live_members, *members])
    exported: dict[tuple[Any, ...], list[Member]] = defaultdict(list)
    for check in {incoming.check for incoming in reading.members if incoming.fingerprint}:
        own = [member for member in members if member.check_name == check]
        columns = input_columns(CHECKS[check].model, [member.inputs for member in own])
        titles, rows = member_rows.table(columns, [member_rows.item_of(member, names) for member in own])
        for member, row in zip(own, rows, strict=True):
            exported[member_rows.fingerprint(check, titles, row)].append(member)
    found = {id(each): exported[each.fingerprint].pop(0) for each in reading.members if exported[each.fingerprint]}
    excused = {error for each in reading.members if id(each) in found for error in each.errors}
    reading.errors[:] = [error for error in reading.errors if error not in excused]
    return found


def _excuse_inherited(planned: Sequence[Planned]) -> None:
    """What a member takes from those that it names is not missing."""
    lacking = [each for each in planned if each.missing]
    existing = summaries.existing_named_by([each.member for each in lacking])
    for each in lacking:
        member = each.member
        if member.places is not None:  # the frame gives the rest
            each.missing = []
        elif named := summaries.named_of(member, existing):
            taken = taken_paths(member.kind, member.inputs, named, member.count)
            each.missing = [path for path in each.missing if path not in taken]


def _doubts(scheme: Scheme, planned: Sequence[Planned]) -> Iterator[Remark]:
    levels = sum(not level.get("penthouse") for level in scheme.project.building.get("levels", ())) or math.inf
    existing = (
        set()
        if scheme.is_existing
        else set(scheme.project.existing.live_members.values_list("mark", "storey", "direction"))
    )
    doubts: dict[str, Callable[[Planned], object]] = {
        "保存済みの値を上書きします。画面で直した値も、ファイルの値に戻ります。": lambda each: any(
            change.before != "なし" for change in each.changes
        ),
        "階と方向の列がないため、1階・X方向として追加します。": lambda each: _guessed(each) == {"storey", "direction"},
        "階の列がないため、1階として追加します。": lambda each: _guessed(each) == {"storey"},
        "方向の列がないため、X方向として追加します。": lambda each: _guessed(each) == {"direction"},
        "「階と目標」にない階の部材です。Is には算入されません。": lambda each: each.member.storey > levels,
        "架構のある物件です。架構にある柱や壁と同じ部材を加えると、重ねて数えます。": lambda each: (
            scheme.is_existing and scheme.project.frame and not each.stored
        ),
        "既存建物に同じ符号の部材があります。補強部材として重ねて数えるおそれがあります。": lambda each: (
            (each.member.mark, each.member.storey, each.member.direction) in existing
        ),
    }
    for text, applies in doubts.items():
        if marks := [each.member.mark for each in planned if applies(each)]:
            yield Remark("、".join(list(dict.fromkeys(marks))[:5]) + f"（{len(marks)} 件）", text)


def _guessed(planned: Planned) -> set[str]:
    return set() if planned.stored else {"storey", "direction"} - planned.incoming.place.keys()


def _identity(incoming: Incoming, *names: str) -> tuple[Any, ...]:
    return tuple(incoming.place.get(name) for name in names)


def _stored(
    incoming: Incoming, by_mark: dict[str, list[Member]], has_namesakes: bool, taken: set[Any]
) -> Member | None:
    """The position tells members apart only where the mark, storey and direction do not."""
    place = incoming.place
    alike = [
        m
        for m in by_mark[plain_mark(place["name"])]
        if all(place.get(name, getattr(m, name)) == getattr(m, name) for name in ("storey", "direction"))
    ]
    if (has_namesakes or len(alike) > 1) and "grid" in place:
        alike = [member for member in alike if plain_mark(member.grid) == plain_mark(place["grid"])]
    alike = [member for member in alike if member not in taken] or alike
    if len(alike) > 1:
        raise ValueError(
            "同じ符号の部材が複数あり、どれを更新するか決められません。階・方向・位置の列を加えてください。"
        )
    if alike and alike[0].check_name != incoming.check:
        raise ValueError(f"同じ符号の部材が、別の種類（{alike[0].kind_title}）で登録されています。")
    return alike[0] if alike else None


def _planned(scheme: Scheme, reading: Reading, incoming: Incoming, stored: Member | None) -> Planned:
    member = copy(stored) if stored else Member(scheme=scheme, check_name=incoming.check, version=0)
    place = {"mark" if name == "name" else name: value for name, value in incoming.place.items() if name != "links"}
    for name in incoming.place.keys() - {"links"}:  # a model's names have met no form's limits
        try:
            read_place(name, incoming.place[name])
        except ValueError as error:
            raise ValueError(f"{PLACE_SPECS[name].label}：{error}") from error
    if member.places is not None and any(getattr(member, name) != place[name] for name in place.keys() - {"mark"}):
        raise ValueError("架構に配置した部材の階・方向・位置・数量は、配置で決まります。表では変更できません。")
    vars(member).update(place)
    if not incoming.cells:  # a model's design values must not replace what was surveyed or corrected since
        settled = (path for path in incoming.values if path.rpartition(".")[2] in SURVEYED)
        for path in [path for path in settled if value_at(member.inputs, path) is not None]:
            del incoming.values[path]
    inputs, former = without_blank_rows(incoming.inputs(member.inputs))
    incoming.follow_rows(former)
    member.inputs = (editing.storable if member.places is None else stored_design)(incoming.check, inputs)
    return Planned(incoming, member, stored, examine(reading, incoming, inputs))


def _link(scheme: Scheme, reading: Reading, planned: Sequence[Planned]) -> None:
    made = {id(each.incoming): each.member for each in planned}
    own = {member.key: member for member in (*scheme.live_members, *made.values())}.values()
    existing = own if scheme.is_existing else scheme.project.existing.live_members
    named: dict[tuple[Any, ...], list[Member]] = defaultdict(list)
    for limits, members in ((False, existing), (True, own)):
        for member in members:
            for name in (link_name(member, 1), link_name(member, 2)):
                named[limits, member.storey, member.direction, plain_mark(name)].append(member)

    for each in planned:
        member = each.member
        if columns := [made[id(column)] for column in each.incoming.takes_in if id(column) in made]:
            member.links = {str(column.key): 1 for column in columns}
        elif "links" in each.incoming.place:
            member.links = {}
            for name, count in each.incoming.place["links"].items():
                found = named[member.kind.limits, member.storey, member.direction, plain_mark(name)]
                if len(found) == 1:
                    key = str(found[0].key)  # which two spellings may both name
                    member.links[key] = member.links.get(key, 0) + count
                else:
                    fault = "複数あります。「符号(位置)」と書いてください" if found else "ありません"
                    text = f"取り込む部材「{name}」が、同じ階・方向に{fault}。"
                    reading.errors.append(Remark(each.incoming.where, text))


def apply(scheme: Scheme, user: User, planned: Sequence[Planned], source: str) -> int:
    """All or nothing. Raises Conflict if the scheme has changed since it was loaded."""
    members = [each.member for each in planned if each.action != "変更なし"]
    for member in members:
        member.version, member.updated_by = member.version + 1, user
    summaries.refresh_all(members)
    added = sum(not member.pk for member in members)
    with transaction.atomic():
        editing.lock(scheme)
        if not Scheme.objects.filter(pk=scheme.pk, updated_at=scheme.updated_at).exists():
            raise editing.Conflict
        editing.write_members(scheme, members, UPDATED)
        editing.touch(scheme, user, f"「{source}」を取り込み（追加 {added} 件、更新 {len(members) - added} 件）")
    return len(members)
