"""The results that a revision freezes, by member key, and how another engine's differ from them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from calcs.building.members import run_item
from calcs.inputs import Refused
from calcs.sheet import Concern, Sheet
from calcs.sheet.entries import Note, Verdict
from projects.building import assessment, decisions
from projects.building.derived import Derived, is_derived
from projects.display.input_tables import Change
from projects.manuscript.content import Manuscript
from projects.records.snapshots import Snapshot, all_items, existing_by_key, is_design
from projects.records.summaries import INCOMPLETE, UNPLACED, engine_digest, summary_of
from projects.review import values
from projects.review.models import Revision

Outcome = dict[str, dict[str, Any]]
Drift = list[tuple[dict[str, Any], list[Change]]]
NEAR_LIMIT = 0.9
BUILDING = {"key": "building", "name": "建物・階"}
HEADLINE = {"status": "判定", "strength": "耐力・指標", "mode": "破壊形式", "F": "靱性指標 F", "ratio": "検定比"}


@dataclass(frozen=True)
class Finding:
    """Something for a reviewer to look at first."""

    item: dict[str, Any]
    text: str
    ratio: str = ""


def outcome_of(snapshot: Snapshot) -> tuple[Outcome, list[dict[str, Any]]]:
    """With the storeys' items, which follow from the members' results. Raises Refused for the building or a storey."""
    members = _of_members(snapshot)
    return _with_storeys(members, _assessed(snapshot, members))


def of_manuscript(manuscript: Manuscript) -> tuple[Outcome, list[dict[str, Any]]]:
    """The same, from the very sheets that a book prints."""
    members = {each.item["key"]: of_sheet(each.calculation.sheet) for each in manuscript.listed}
    return _with_storeys(members, manuscript.assessment)


def _of_members(snapshot: Snapshot) -> Outcome:
    existing = existing_by_key(snapshot)
    return {item["key"]: _of_item(item, existing) for item in all_items(snapshot) if not is_design(item)}


def _assessed(snapshot: Snapshot, members: Outcome) -> assessment.Assessment | None:
    return assessment.of_snapshot(snapshot, {key: each["summary"] for key, each in members.items()})


def _with_storeys(members: Outcome, building: assessment.Assessment | None) -> tuple[Outcome, list[dict[str, Any]]]:
    outcome, states = dict(members), building.states if building else []
    for state in states:
        outcome[state.key] = of_sheet(state.index.calculation.sheet)
        outcome[state.key]["warnings"] += state.assembled.warnings
    items = [state.item for state in states]
    if building and building.derived:
        outcome |= _of_frame(building.derived, [design.key for design in building.designs])
        items += building.derived.items
    return outcome, items


def _of_frame(derived: Derived, designs: list[str]) -> Outcome:
    """A design has the result of its worst place."""
    outcome = {}
    for item in derived.items:
        try:
            result = outcome[item["key"]] = of_sheet(derived.calculation(item).sheet)
        except Refused as refusal:
            outcome[item["key"]] = _without_results(INCOMPLETE, str(refusal.problems[0]))
            continue
        result["warnings"] += [*item["remarks"], *item["notes"]]
        if "status" in item:
            result["summary"]["status"] = item["status"]
    for key in designs:
        worst = [item["key"] for item in derived.places.get(key, ())][:1]
        outcome[key] = outcome[worst[0]] | {"worst": worst[0]} if worst else _without_results(UNPLACED)
    return outcome


def _without_results(status: str, *warnings: str) -> dict[str, Any]:
    return {"summary": {"status": status}, "results": {}, "verdicts": [], "warnings": list(warnings)}


def is_judged(item: dict[str, Any]) -> bool:
    """A storey before the retrofit is expected to fail, and a design is judged at each of its places."""
    return item.get("stage") != "before" and not item.get("replaced") and not is_design(item)


def _of_item(item: dict[str, Any], existing: dict[str, dict[str, Any]]) -> dict[str, Any]:
    try:
        return of_sheet(run_item(item, existing).sheet)
    except Refused as refusal:
        return _without_results(INCOMPLETE, str(refusal.problems[0]))


def of_sheet(sheet: Sheet) -> dict[str, Any]:
    return {
        "summary": summary_of(sheet),
        "results": sheet.results,
        "verdicts": [
            {"label": each.label, "ratio": each.ratio_text, "ok": each.ok, "near": _is_near(each)}
            for each in sheet.verdicts
        ],
        "warnings": [each.tagged for each in sheet.warnings],
        "assumptions": [note.text for note in sheet.entries_of(Note) if note.is_assumption],
    }


def _is_near(verdict: Verdict) -> bool:
    """By the ratio as it prints, rounded up, or the page would deny a 0.90 that the sheet shows."""
    return not verdict.ok or float(verdict.ratio_text) >= NEAR_LIMIT


def findings(revision: Revision) -> dict[str, list[Finding]]:
    found: dict[str, list[Finding]] = {"judgements": [], "failing": [], "near": [], "warnings": []}
    warned = [(item, revision.outcome[key]["warnings"]) for key, item in revision.items.items()]
    for where, text in decisions.unprinted(revision.snapshot, warned):
        found["judgements"].append(Finding({"name": where}, text))
    for key, item in revision.items.items():
        if item.get("replaced"):  # a judgement on it still shapes Is before the retrofit
            judged = (text for text in revision.outcome[key]["warnings"] if text.startswith(Concern.OVERRULED.tag))
            found["judgements"] += [Finding(item, text.removeprefix(Concern.OVERRULED.tag)) for text in judged]
        if not is_judged(item):
            continue
        for verdict in revision.outcome[key]["verdicts"]:
            if verdict["near"] or not verdict["ok"]:
                found["near" if verdict["ok"] else "failing"].append(Finding(item, verdict["label"], verdict["ratio"]))
        for text in revision.outcome[key]["warnings"]:
            part = "judgements" if text.startswith(Concern.OVERRULED.tag) else "warnings"
            found[part].append(Finding(item, text.removeprefix(Concern.OVERRULED.tag)))
    found["warnings"] = _gathered(found["warnings"])
    found["near"].sort(key=lambda finding: finding.ratio, reverse=True)
    found["near"] = _gathered(found["near"])
    found["warnings"].sort(key=lambda finding: not finding.text.startswith(Concern.DETAILING.tag))
    return found


def _gathered(found: list[Finding]) -> list[Finding]:
    """A frame gives many members the same finding, which then has the line of the first."""
    alike: dict[object, list[Finding]] = {}
    for number, finding in enumerate(found):
        kind = (finding.text, finding.item.get("design")) if is_derived(finding.item) else number
        alike.setdefault(kind, []).append(finding)
    return [
        Finding(first.item, f"{first.text}（ほか {len(rest)} 部材）", first.ratio) if rest else first
        for first, *rest in alike.values()
    ]


def headline_changes(before: dict[str, Any], after: dict[str, Any]) -> list[Change]:
    old, new = before["summary"], after["summary"]
    return [
        Change(label, old.get(key) or "—", new.get(key) or "—")
        for key, label in HEADLINE.items()
        if old.get(key) != new.get(key)
    ]


def drift(revision: Revision, always: bool = False) -> Drift:
    """Each member or storey whose frozen results this program does not give, with the frozen and present values.

    An equal engine digest spares a page the work. Whatever decides anything passes `always`.
    """
    if not always and revision.engine == engine_digest():
        return []
    members = _of_members(revision.snapshot)
    try:
        return compared(revision, *_with_storeys(members, _assessed(revision.snapshot, members)))
    except Refused as refusal:
        return [(BUILDING, [_refused(str(refusal.problems[0]))]), *compared(revision, members, [])]


def compared(revision: Revision, now: Outcome, storeys: list[dict[str, Any]]) -> Drift:
    """The frozen results against others of the same snapshot."""
    present, found = {item["key"]: item for item in storeys}, []
    for key, item in (revision.items | present).items():
        if key in now and key in revision.outcome:
            changes = list(_differences(revision.outcome[key], now[key]))
            if key in present:
                changes += _storey_differences(revision.items[key], present[key])
        else:
            changes = [Change("計算結果", *(_in_brief(side.get(key)) for side in (revision.outcome, now)))]
        if changes:
            found.append((item, changes))
    return found


def _in_brief(result: dict[str, Any] | None) -> str:
    return f"{result['summary'].get('strength', '')} {result['summary']['status']}".strip() if result else "なし"


def _refused(reason: str) -> Change:
    return Change("入力", "計算できた", f"計算できない（{reason}）")


def _differences(frozen: dict[str, Any], now: dict[str, Any]) -> Iterator[Change]:
    if now["summary"]["status"] == INCOMPLETE:
        yield _refused(now["warnings"][0])
        return
    yield from headline_changes(frozen, now)
    yield from values.added_or_removed("注意", frozen["warnings"], now["warnings"])
    yield from values.added_or_removed("検定", *(map(_verdict_text, side["verdicts"]) for side in (frozen, now)))
    if "assumptions" in frozen:  # 0.1.0 did not freeze them
        yield from values.added_or_removed("仮定", frozen["assumptions"], now["assumptions"])
    yield from values.changed(frozen["results"], now["results"])


def _verdict_text(verdict: dict[str, Any]) -> str:
    return f"{verdict['label']} {verdict['ratio']} {'OK' if verdict['ok'] else 'NG'}"


def _storey_differences(frozen: dict[str, Any], now: dict[str, Any]) -> Iterator[Change]:
    yield from values.added_or_removed("注記", frozen["notes"], now["notes"])
    yield from values.changed(frozen["inputs"], now["inputs"], "入力 " if is_derived(now) else "階の入力 ")
