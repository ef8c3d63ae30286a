"""What lists show of a member. It is kept with the member, and recomputed when its inputs or the engine change."""

import hashlib
import uuid
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

from django.conf import settings

import calcs
import projects
from calcs.building.inheriting import Named
from calcs.building.members import Inherited, Item, credit_of, is_sound, named_by, run_with, takes_inputs
from calcs.checks import registry
from calcs.frame.members import Member as Derived
from calcs.frame.model import Place
from calcs.inputs import Refused
from calcs.sheet import Concern, Sheet
from projects.models import Member
from projects.records.designs import Site, stored_site
from projects.records.snapshots import member_item

Summary = dict[str, Any]
INCOMPLETE, PROVISIONAL, UNPLACED, UNCOUNTED = "入力不備", "暫定", "未配置", "不算入"


@cache
def engine_digest() -> str:
    """Of all that can change a result or a book."""
    folders = Path(calcs.__file__).parent, Path(projects.__file__).parent, settings.ASSETS_DIR / "templates"
    sources = (path for folder in folders for path in sorted(folder.rglob("*")) if path.suffix in (".py", ".html"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:16]


def summarise(check: str, inputs: Any, named: Sequence[Named] = (), count: int = 1) -> Summary:
    try:
        calculation = run_with(registry.CHECKS[check], inputs, named, count) if named else registry.run(check, inputs)
    except Refused as refusal:
        return {"status": INCOMPLETE, "problems": [str(problem) for problem in refusal.problems]}
    return summary_of(calculation.sheet)


def summary_of(sheet: Sheet) -> Summary:
    headline, worst, credit = sheet.headline, sheet.worst_verdict, credit_of(sheet)
    assert headline is not None
    parts = {key: part for each in sheet.attached(Inherited) if len(each.parts) > 1 for key, part in each.parts.items()}
    concerns = Counter(each.concern for each in sheet.warnings)
    return {
        "status": sheet.status.value,
        "label": headline.label,
        "strength": str(headline.strength),
        "mode": headline.mode,
        "F": str(headline.F or ""),
        "ratio": worst.ratio_text if worst else "",
        "governing": worst.label if worst else "",
        "warnings": len(sheet.warnings),
        "broken_rules": concerns[Concern.DETAILING],
        "judgements": concerns[Concern.OVERRULED],
        "prime": bool(sheet.results.get("prime")),
        "caveats": [each.tagged for each in sheet.warnings],
        "credit": credit and asdict(credit),
        "parts": {key: part and asdict(part) for key, part in parts.items()},
        "sound": is_sound(sheet),
    }


def summarise_design(item: Item, site: Site) -> Summary:
    """That of its worst place, with the quantities of all."""
    places = sorted(map(Place.of, item["places"]))
    storeys, directions = sorted({each.storey for each in places}), sorted({each.direction or "XY" for each in places})
    where = {"places": len(places), "where": f"{'・'.join(map(str, storeys))}階 {'・'.join(directions)}" * bool(places)}
    try:
        works = site.evaluation.works.get(item["key"], ())
    except Refused as refusal:
        return {"status": INCOMPLETE, "problems": [str(problem) for problem in refusal.problems], **where}
    if not works:
        return {"status": UNPLACED, **where}
    worst, where["materials"] = (
        works[0],
        _materials(each for each in site.evaluation.paid if each.design == item["key"]),
    )
    where |= {"worst": worst.place.label, "worst_key": worst.key}
    if problems := [f"{each.place.label}：{problem}" for each in works for problem in each.outcome.problems]:
        return {"status": INCOMPLETE, "problems": problems, **where}
    summary = summarise(worst.check, worst.inputs) | where
    left_out = [f"{each.place.label}：{each.left_out}ため、算入していません。" for each in works if each.left_out]
    caveats = list(dict.fromkeys(text for each in works for text in each.warnings))
    summary |= {"caveats": caveats + left_out, "warnings": len(caveats + left_out)}
    if any(each.rejected for each in works):
        summary["problems"] = left_out
    summary["status"] = PROVISIONAL if site.diagnosis.provisional else status_in_frame(*works) or summary["status"]
    return summary


def status_in_frame(*members: Derived) -> str:
    """Of the worst of them. Empty where its sheet's own status stands: one that does not count never reads OK."""
    if any(each.outcome.problems for each in members):
        return INCOMPLETE
    if any(each.rejected or each.outcome.status == "ng" for each in members):
        return "NG"
    return UNCOUNTED if any(each.left_out for each in members) else ""


def shown_status(member: Derived, provisional: bool) -> str:
    """For the page of one member of a frame."""
    status = status_in_frame(member)
    return PROVISIONAL if provisional and status not in (INCOMPLETE, "NG") else status


def _materials(paid: Iterable[Derived]) -> dict[str, float]:
    totals: dict[str, float] = defaultdict(float)
    for credit in filter(None, (each.outcome.credit for each in paid)):
        for name, quantity in credit.materials.items():
            totals[name] += quantity
    return dict(totals)


def existing_named_by(members: Sequence[Member]) -> dict[str, Item]:
    """The stored existing members that these, of one project, take their inputs from, by key."""
    takers = [member for member in members if member.scheme_id and takes_inputs(member.check_name, member.links)]
    if not takers:
        return {}
    stored = Member.objects.filter(scheme__project__schemes=takers[0].scheme_id, scheme__is_existing=True)
    found: dict[str, Item] = {}
    # Their own keys too, since an existing member takes nothing. Then the columns of the walls among them.
    wanted = {key for member in takers for key in (str(member.key), *member.links)}
    for _ in range(2):
        if keys := _uuids(wanted - found.keys()):
            found |= {str(m.key): member_item(m) for m in stored.filter(deleted_at=None, key__in=keys).defer("summary")}
        wanted = {key for item in found.values() for key in item["links"]}
    return found


def _uuids(keys: Iterable[str]) -> list[uuid.UUID]:
    valid = []
    for key in keys:
        with suppress(ValueError):
            valid.append(uuid.UUID(key))
    return valid


def named_of(member: Member, existing: Mapping[str, Item] | None = None) -> list[Named]:
    if not takes_inputs(member.check_name, member.links):
        return []
    return named_by(member_item(member), existing_named_by([member]) if existing is None else existing)


def refresh(member: Member, existing: Mapping[str, Item] | None = None, site: Site | None = None) -> bool:
    """Brings the summary of this object up to date, and says whether it had to."""
    if member.places is not None:
        site = site or stored_site([member])
        if member.summary.get("stamp") == (stamp := f"{engine_digest()}:{site.digest}"):
            return False
        member.summary = {**summarise_design(member_item(member), site), "stamp": stamp}
        return True
    named, stamp = named_of(member, existing), f"{engine_digest()}:{member.version}"
    if named:
        stamp += ":" + hashlib.sha256(repr(named).encode(errors="backslashreplace")).hexdigest()[:16]
    if member.summary.get("stamp") == stamp:
        return False
    member.summary = {**summarise(member.check_name, member.inputs, named, member.count), "stamp": stamp}
    return True


def refresh_all(
    members: Iterable[Member], existing: Mapping[str, Item] | None = None, site: Site | None = None
) -> list[Member]:
    """The same for many of one project, and returns those that it had to. It writes nothing.

    Members of a scheme that is not stored come with their `site`.
    """
    listed = list(members)
    existing = existing_named_by(listed) if existing is None else existing
    designs = defaultdict(list)
    for member in listed:
        if member.places is not None:
            designs[member.scheme_id].append(member)
    sites = {scheme: site or stored_site(some) for scheme, some in designs.items()}
    return [member for member in listed if refresh(member, existing, sites.get(member.scheme_id))]


def summarised(members: Iterable[Member]) -> list[Member]:
    listed = list(members)
    Member.objects.bulk_update(refresh_all(listed), ["summary"], batch_size=200)
    return listed


def tally(members: Sequence[Member]) -> dict[str, int]:
    statuses = Counter(member.summary["status"] for member in members)
    sums = {name: sum(member.summary.get(name, 0) for member in members) for name in ("warnings", "judgements")}
    return {"all": len(members), "ng": statuses["NG"], "incomplete": statuses[INCOMPLETE], **sums}
