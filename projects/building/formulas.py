"""Which formulas of the register a scheme uses. It computes every member, so callers ask only when they must."""

import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cache, lru_cache
from typing import NamedTuple

from calcs.building.lines import some
from calcs.building.members import run_item
from calcs.checks import registry
from calcs.frame.derivations import derivations
from calcs.frame.model import Place
from calcs.inputs import Refused
from calcs.sheet import Sheet
from projects.building.assessment import of_snapshot
from projects.models import Project, Scheme
from projects.records import snapshots
from projects.records.snapshots import Snapshot
from projects.records.summaries import INCOMPLETE, summary_of
from projects.register import standing
from projects.register.standing import Finding, Register
from projects.register.usage import Usage, formulas_in, usage_in

USES_REMEMBERED = 32


class Use(NamedTuple):
    formulas: Usage
    storeys: list[Sheet]


class Difference(NamedTuple):
    finding: Finding
    where: str


_uses: dict[str, Use] = {}


def use_of(snapshot: Snapshot) -> Use:
    key = snapshots.design_digest(snapshot)
    if (use := _uses.get(key)) is None:
        if len(_uses) >= USES_REMEMBERED:
            _uses.clear()
        storeys: list[Sheet] = []
        use = _uses[key] = Use(usage_in(_users(snapshot, storeys)), storeys)
    return use


@lru_cache(maxsize=30_000)
def _of_derived(check: str, inputs: str) -> frozenset[str]:
    """Raises Refused. Placing a work leaves most of a frame's members as they were."""
    return _shared(formulas_in(registry.run(check, json.loads(inputs)).sheet))


@cache
def _shared(keys: frozenset[str]) -> frozenset[str]:
    """Thousands of members have a few sets between them."""
    return keys


def _users(snapshot: Snapshot, storeys: list[Sheet]) -> Iterator[tuple[str, frozenset[str]]]:
    """What cannot be computed uses nothing. The storeys' sheets are also added to `storeys`."""
    existing, summaries = snapshots.existing_by_key(snapshot), {}
    for item in snapshots.all_items(snapshot):
        summaries[item["key"]] = {"status": INCOMPLETE}
        if not snapshots.is_design(item):
            with suppress(Refused):
                sheet = run_item(item, existing).sheet
                summaries[item["key"]] = summary_of(sheet)
                yield item["name"], formulas_in(sheet)
    with suppress(Refused):
        if not (assessment := of_snapshot(snapshot, summaries)):
            return
        if assessment.derived and assessment.diagnosis and assessment.before:
            marks = {item["key"]: item["name"] for item in snapshot["members"]}
            for item in assessment.derived.items:
                with suppress(Refused):
                    if "problems" not in item:
                        name = marks.get(item.get("design"), item["name"])
                        yield name, _of_derived(item["check"], json.dumps(item["inputs"]))
            for title, sheet in derivations(assessment.diagnosis, assessment.before).values():
                yield title, formulas_in(sheet)
        for state in assessment.states:
            storeys.append(state.index.calculation.sheet)
            yield state.item["name"], formulas_in(storeys[-1])


def differences(snapshot: Snapshot, findings: Mapping[str, Finding], mark: str = "") -> list[Difference]:
    """Those of the findings whose formulas the snapshot uses, or its member of this mark."""
    used = use_of(snapshot).formulas if findings else {}
    if mark:
        used = {key: [mark] for key, names in used.items() if mark in names}
    return [Difference(finding, some(used[key])) for key, finding in findings.items() if key in used]


def of_draft(scheme: Scheme, mark: str = "") -> list[Difference]:
    differing = standing.current().differing
    return differences(draft_of(scheme), differing, mark) if differing else []


def of_layouts(scheme: Scheme, layouts: Iterable[Mapping[str, Iterable[Place]]]) -> list[Difference]:
    """Those that the scheme would use with any of these places, which are by design."""
    if not (differing := standing.current().differing):
        return []
    draft, found = draft_of(scheme), dict[str, Difference]()
    for layout in layouts:
        places = {key: {"places": [each.stored for each in chosen]} for key, chosen in layout.items()}
        members = [item | places.get(item["key"], {}) for item in draft["members"]]
        found |= {each.finding.formula: each for each in differences(draft | {"members": members}, differing)}
    return list(found.values())


def of_drafts(schemes: Iterable[Scheme]) -> list[Difference]:
    """Each names the schemes that use it."""
    differing = standing.current().differing
    used = [(str(scheme), use_of(draft_of(scheme)).formulas) for scheme in schemes] if differing else []
    users = {key: [name for name, formulas in used if key in formulas] for key in differing}
    return [Difference(differing[key], "、".join(names)) for key, names in users.items() if names]


def draft_of(scheme: Scheme) -> Snapshot:
    snapshot = snapshots.take(scheme)
    return snapshot | {"members": [], "as_it_stands": True} if scheme.is_existing else snapshot


def used_by(project: Project) -> set[str]:
    return {key for scheme in (project.existing, *project.live_schemes) for key in use_of(draft_of(scheme)).formulas}


def index_checked(snapshot: Snapshot, register: Register) -> bool:
    """Whether every formula of its Is has been found to agree."""
    storeys = use_of(snapshot).storeys if register else []
    return bool(storeys) and register.settles(*storeys)
