"""A search's result as it is stored, and a new scheme from one of its layouts."""

from dataclasses import asdict, replace
from itertools import chain, count
from typing import Any

from django.db import transaction

from calcs.frame.model import Place
from calcs.planning.layouts import AIMS, Layout, Planned
from projects.accounts.models import Office, User
from projects.building import live
from projects.models import Member, Scheme
from projects.planning.brief import Brief, is_offered
from projects.planning.models import Run
from projects.records import editing, snapshots, summaries
from projects.records.designs import Site


class Stale(Exception):
    """What was planned from has changed."""


def brief_of(scheme: Scheme, afresh: bool = False) -> Brief:
    project = scheme.project
    existing, members = live.existing_members(project), summaries.summarised(scheme.live_members)
    prices = Office.current().prices
    return Brief(project.building, project.frame, existing, members, scheme.shape_indices, prices, afresh)


def stored(planned: Planned) -> dict[str, Any]:
    def layout(each: Layout) -> dict[str, Any]:
        places = {key: [place.stored for place in some] for key, some in each.places.items()}
        return asdict(replace(each, places={})) | {"places": places}

    return asdict(replace(planned, layouts=[])) | {"layouts": list(map(layout, planned.layouts))}


def loaded(result: dict[str, Any]) -> Planned:
    def layout(raw: dict[str, Any]) -> Layout:
        places = {key: tuple(map(Place.of, some)) for key, some in raw["places"].items()}
        return replace(Layout(**raw), aims=tuple(raw["aims"]), places=places)

    return replace(Planned(**result), layouts=list(map(layout, result["layouts"])))


def adopted(run: Run, number: int) -> Scheme | None:
    return run.scheme.project.live_schemes.filter(pk=run.adopted.get(str(number))).first()


def adopt(scheme: Scheme, user: User, run_id: int, number: int) -> Scheme:
    """`number` counts the run's layouts from 0. A second click gets the same scheme. Raises Stale."""
    current = Run.objects.filter(pk=run_id, scheme=scheme, status=Run.Status.DONE)
    if (run := current.first()) is None or number >= len(run.result["layouts"]):
        raise Stale
    if (brief := brief_of(scheme, run.afresh)).digest != run.digest:
        raise Stale
    layout = loaded(run.result).layouts[number]
    members, shape_indices = _members(brief, layout, user), brief.cautious_indices(layout)
    with transaction.atomic():
        editing.lock(scheme)
        if (run := current.first()) is None:
            raise Stale
        if made := adopted(run, number):
            return made
        name = _unused_name(scheme, AIMS[layout.aims[0]])
        made = editing.add_scheme(scheme.project, name=name, shape_indices=shape_indices)
        for member in members:
            member.scheme = made
        editing.write_members(made, members, [])
        made.authors.set(scheme.authors.all())
        editing.touch(made, user, f"「{scheme}」の配置の自動計画から作成")
        current.update(adopted=run.adopted | {str(number): made.pk})
    return made


def _members(brief: Brief, layout: Layout, user: User) -> list[Member]:
    """Unsaved, with their summaries, and without the designs that the layout does not use."""
    items = []
    for member in brief.members:
        item = snapshots.member_item(member)
        if not is_offered(member):
            items.append(item)
        elif places := layout.places[item["key"]]:
            spare = [each for each in member.candidates if Place.of(each) not in places]
            items.append(item | {"places": [place.stored for place in places], "candidates": spare})
    members = [Member(key=item["key"], updated_by=user, **snapshots.member_fields(item)) for item in items]
    existing = {str(each.key): snapshots.member_item(each) for each in brief.existing}
    summaries.refresh_all(
        members, existing, Site(brief.building, brief.frame, list(filter(snapshots.is_design, items)))
    )
    return members


def _unused_name(scheme: Scheme, aim: str) -> str:
    taken, name = set(scheme.project.live_schemes.values_list("name", flat=True)), f"{scheme.name[:40]}（{aim}）"
    return next(each for each in chain([name], (f"{name} {number}" for number in count(2))) if each not in taken)
