"""Making a scheme's designs, and changing where they go.

A change names only the places that it adds or removes, and is applied to what is stored once the scheme is locked.
So two people's changes both stand, and one that is sent twice does no more than once.
"""

import dataclasses
from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import Literal

from django.db import transaction

from calcs.frame.designs import Design
from calcs.frame.diagnosis import Diagnosis
from calcs.frame.fitting import Fitting, can_be_planned, taken_from
from calcs.frame.model import Place
from projects.accounts.models import User
from projects.models import Member, Project, Scheme
from projects.records import editing
from projects.records.snapshots import member_item
from projects.records.starting_designs import mark_prefix, starting_inputs

Field = Literal["places", "candidates"]
MOST_NAMED = 4  # places in a line of the history


@dataclasses.dataclass(frozen=True)
class Change:
    design: Member
    field: Field
    added: Sequence[Place] = ()
    removed: Sequence[Place] = ()
    refused: Mapping[Place, str] = dataclasses.field(default_factory=dict)  # each reason completes "…ため"

    def __str__(self) -> str:
        """Empty where nothing changed."""
        verbs = ("に配置", "から外す") if self.field == "places" else ("の候補に追加", "の候補から外す")
        parts = [(places, verb) for places, verb in zip((self.added, self.removed), verbs, strict=True) if places]
        if self.field == "places":
            return "、".join(f"{self.design} を {named(places)} {verb}" for places, verb in parts)
        return "、".join(f"{named(places)} を {self.design} {verb}" for places, verb in parts)


def named(places: Sequence[Place]) -> str:
    labels = "、".join(place.label for place in places[:MOST_NAMED])
    return labels if len(places) <= MOST_NAMED else f"{places[0].label} など {len(places)} か所"


def designs_of(scheme: Scheme) -> list[Member]:
    return list(scheme.live_members.filter(places__isnull=False).defer("summary"))


def design_of(member: Member) -> Design:
    return Design.of(member_item(member))


def add_design(scheme: Scheme, user: User, check: str) -> Member:
    """With starting inputs, the first free mark of its kind, and no place yet."""
    inputs = editing.storable(check, starting_inputs(check))
    design = Member(scheme=scheme, check_name=check, inputs=inputs, places=[], updated_by=user)
    with transaction.atomic():
        editing.lock(scheme)
        taken = set(scheme.members.values_list("mark", flat=True))  # a deleted one may come back
        design.mark = next(mark for i in count(1) if (mark := f"{mark_prefix(check)}{i}") not in taken)
        line = editing.history_line(design)
        editing.write_members(scheme, [design], [])
        editing.touch(scheme, user, line)
    return design


def place(
    scheme: Scheme, user: User, diagnosis: Diagnosis, pk: int, places: Sequence[Place], field: Field = "places"
) -> Change:
    """Adds those of the places where the design can go. Raises as `change` does."""
    designs = {member.pk: design_of(member) for member in designs_of(scheme)}
    if pk not in designs:
        raise Member.DoesNotExist
    layout = diagnosis.placer.place(work for each in designs.values() for work in each.works())
    fitting = Fitting(diagnosis, layout, designs[pk])
    idle = field == "candidates" and not can_be_planned(designs[pk].check)
    faults = {each: "Is に算入しない検討である" if idle else fitting.fault(each) for each in places}
    refused = {each: fault for each, fault in faults.items() if fault}
    return change(scheme, user, pk, field, [each for each in places if each not in refused], (), refused)


@transaction.atomic
def change(
    scheme: Scheme,
    user: User,
    pk: int,
    field: Field,
    add: Iterable[Place] = (),
    remove: Iterable[Place] = (),
    refused: Mapping[Place, str] | None = None,
) -> Change:
    """It does not ask whether the frame has room, so an undo can bring back any place.

    Raises Conflict if the frame has changed since the scheme was loaded, and Member.DoesNotExist.
    """
    editing.lock(scheme)
    if not Project.objects.filter(pk=scheme.project_id, version=scheme.project.version).exists():
        raise editing.Conflict
    members = designs_of(scheme)
    member = next((each for each in members if each.pk == pk), None)
    if member is None:
        raise Member.DoesNotExist
    design, stored = design_of(member), dict.fromkeys(map(Place.of, getattr(member, field)))
    taken = taken_from(design, map(design_of, members)) if field == "places" else {}
    wanted = [each for each in dict.fromkeys(add) if each not in stored]
    added = [each for each in wanted if each not in taken]
    removed = [each for each in dict.fromkeys(remove) if each in stored]
    refusals = {**(refused or {}), **{each: taken[each] for each in wanted if each in taken}}
    done = Change(member, field, added, removed, refusals)
    if added or removed:
        setattr(member, field, [each.stored for each in sorted({*stored, *added} - set(removed))])
        member.updated_by = user
        editing.save_edit(member, member.version, [field, "updated_by"])
        editing.touch(scheme, user, str(done))
    return done


@transaction.atomic
def set_unit_cost(scheme: Scheme, user: User, pk: int, was: int | None, cost: int | None) -> Member:
    """Raises Conflict if the stored cost is no longer the one that was edited, and Member.DoesNotExist."""
    editing.lock(scheme)
    design = scheme.live_members.defer("summary").get(pk=pk, places__isnull=False)
    if design.unit_cost not in (was, cost):
        raise editing.Conflict
    if (design.unit_cost, design.invented_cost) != (cost, None):
        design.unit_cost, design.invented_cost, design.updated_by = cost, None, user
        editing.save_edit(design, design.version, ["unit_cost", "invented_cost", "updated_by"])
        what = "消去" if cost is None else f" {cost:,} 円に変更"
        editing.touch(scheme, user, f"{design} の 1 か所の工事費を{what}")
    return design
