"""What the placing page shows: one drawing, one chosen design, and the scheme's figures."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import Any
from urllib.parse import urlencode

from django.http import QueryDict
from django.urls import reverse

from calcs.frame.designs import goes_on_columns
from calcs.frame.fitting import Fitting, can_be_planned, taken_from
from calcs.frame.model import ALONG, Place
from calcs.frame.walls import strengthens
from projects.accounts.models import Office
from projects.building.placing import LOST, LOWERS, Alarm, Spot, Standing
from projects.display.figures.frame.board import Shown, Target, board, places_on
from projects.models import Member
from projects.views.placing.actions import Done, field_of

MOST_ALARMS = 40
MOST_AT_ONCE, MOST_REVIEWED = 6, 150  # places tried for lowering Is: with a click, and in the pause after it


def views_of(standing: Standing) -> dict[str, Shown]:
    """By the name that each has in an address."""
    frame, storeys = standing.diagnosis.frame, range(1, standing.diagnosis.building.storeys + 1)
    found = {str(storey): Shown(storey) for storey in storeys}
    for way in ALONG:
        used = (axis for axis in frame.planes(way) if any(frame.columns_in(way, axis, each) for each in storeys))
        found |= {f"{way}|{axis}": Shown(0, way, axis) for axis in used}
    return found


def context_of(standing: Standing, asked: QueryDict, done: Done, editable: bool) -> dict[str, Any]:
    views, members, mode = views_of(standing), standing.members.values(), field_of(asked)
    view = asked["view"] if asked.get("view") in views else "1"
    shown, wanted = views[str(view)], str(done.chosen or asked.get("design"))
    chosen = next((each for each in members if str(each.pk) == wanted), next(iter(members), None))
    alarms = standing.alarms(_suspects(standing, asked, done, shown))
    drawing = board(
        standing.evaluation,
        shown,
        standing.works,
        {key: each.mark for key, each in standing.members.items()},
        [(each.place, each.word) for each in alarms if each.field == "places"],
        _targets(standing, shown, chosen, mode) if chosen and (editable or mode == "candidates") else (),
        mode == "candidates",
    )
    estimate = standing.estimate(Office.current().prices)
    return {
        "state": {"view": view, "design": chosen.pk if chosen else "", "mode": mode},
        "views": views,
        "title": f"{shown.axis}通り 軸組図" if shown.axis else f"{shown.storey}階 伏図",
        "chosen": chosen,
        "plannable": chosen and can_be_planned(chosen.check_name),
        "palette": [_entry(standing, key, done) for key in standing.members],
        "drawing": drawing,
        "standing": standing,
        "estimate": estimate,
        "alarms": [_alarm(standing, each) for each in alarms[:MOST_ALARMS]],
        "more_alarms": len(alarms[MOST_ALARMS:]),
        "suspects": "\n".join(f"{each.design.key}|{each.place.token}" for each in alarms if each.word == LOWERS),
        "unreviewed": max(sum(len(each.places) for each in standing.designs.values()) - MOST_REVIEWED, 0),
        "done": done,
    }


def _suspects(standing: Standing, asked: QueryDict, done: Done, shown: Shown) -> list[Spot]:
    if "review" in asked:
        drawn = set(places_on(standing.diagnosis, shown))
        spots = [(key, place) for key, design in standing.designs.items() for place in design.places]
        return sorted(spots, key=lambda spot: spot[1] not in drawn)[:MOST_REVIEWED]
    change = done.change
    spots = [(str(change.design.key), each) for each in change.added] if change and change.field == "places" else []
    for line in asked.get("suspects", "").split("\n")[:MOST_AT_ONCE]:
        key, _, token = line.partition("|")
        with suppress(ValueError):
            spots.append((key, Place.from_token(token)))
    return spots[:MOST_AT_ONCE]


def _targets(standing: Standing, shown: Shown, chosen: Member, mode: str) -> Iterator[Target]:
    key, holders = str(chosen.key), defaultdict[Place, list[str]](list)
    for each, member in standing.members.items():
        for name, places in (("places", standing.designs[each].places), ("candidates", standing.candidates[each])):
            for place in places:
                holders[place].append(f"{name}:{member.pk}")
    design, own = standing.designs[key], f"{mode}:{chosen.pk}"
    fitting = Fitting(standing.diagnosis, standing.evaluation.layout, design)
    taken = taken_from(design, standing.designs.values()) if mode == "places" else {}
    if mode == "candidates" and not can_be_planned(design.check):
        return
    on_columns = goes_on_columns(design.check)
    for place in places_on(standing.diagnosis, shown):
        held = holders.get(place, ())
        if bool(place.end) != on_columns or own in held:
            yield Target(place, own in held, fitting.fault(place) or taken.get(place, ""), " ".join(held))


def _place_url(standing: Standing, key: str) -> str:
    scheme = standing.scheme
    return f"{reverse('frame-member', args=[scheme.project_id])}?{urlencode({'scheme': scheme.pk, 'key': key})}"


def _entry(standing: Standing, key: str, done: Done) -> dict[str, Any]:
    member, works = standing.members[key], [each for each in standing.works if each.design == key]
    credit = works[0].outcome.credit if works and not (works[0].left_out or strengthens(works[0])) else None
    stored = "" if member.unit_cost is None else f"{member.unit_cost:,}"
    return {
        "design": member,
        "places": len(standing.designs[key].places),
        "candidates": len(set(standing.candidates[key]) - set(standing.designs[key].places)),
        "status": standing.status(key),
        "worst": works[0] if works else None,
        "Qu": f"{credit.Qu:,.0f}" if credit and credit.Qu else "",
        "warnings": len({text for each in works for text in each.warnings}),
        "cost": done.typed.get(member.pk, stored),
        "was": "" if member.unit_cost is None else str(member.unit_cost),
        "error": done.errors[0] if member.pk in done.typed else "",
    }


def _alarm(standing: Standing, alarm: Alarm) -> dict[str, Any]:
    spot = str(alarm.design.key), alarm.place
    key = next((each.key for each in standing.works if (each.design, each.place) == spot), "")
    return alarm._asdict() | {"url": _place_url(standing, key) if alarm.word != LOST else ""}
