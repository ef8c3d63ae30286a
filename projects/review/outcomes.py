"""The results that a revision freezes, by member key, and how another engine's differ from them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from calcs.checks import registry
from calcs.inputs import Refused
from calcs.sheet import Concern, Sheet
from calcs.sheet.entries import Verdict
from calcs.sheet.units import significant
from projects.building import assessment
from projects.input_tables import Change
from projects.review.models import Revision
from projects.snapshots import Snapshot, all_items
from projects.summaries import INCOMPLETE, engine_digest, summary_of

Outcome = dict[str, dict[str, Any]]
NEAR_LIMIT = 0.9
HEADLINE = {"status": "判定", "strength": "耐力・指標", "mode": "破壊形式", "F": "靱性指標 F", "ratio": "検定比"}


@dataclass(frozen=True)
class Finding:
    """Something for a reviewer to look at first."""

    item: dict[str, Any]
    text: str
    ratio: str = ""


def outcome_of(snapshot: Snapshot) -> tuple[Outcome, list[dict[str, Any]]]:
    """With the storeys' items, which follow from the members' results."""
    outcome = {item["key"]: _of_item(item) for item in all_items(snapshot)}
    building = assessment.of_snapshot(snapshot, {key: each["summary"] for key, each in outcome.items()})
    states = building.states if building else []
    for state in states:
        outcome[state.key] = of_sheet(state.index.calculation.sheet)
        outcome[state.key]["warnings"] += state.assembled.warnings
    return outcome, [state.item for state in states]


def is_judged(item: dict[str, Any]) -> bool:
    """A storey before the retrofit is expected to fail."""
    return item.get("stage") != "before"


def _of_item(item: dict[str, Any]) -> dict[str, Any]:
    try:
        return of_sheet(registry.run(item["check"], item["inputs"]).sheet)
    except Refused as refusal:
        return {
            "summary": {"status": INCOMPLETE},
            "results": {},
            "verdicts": [],
            "warnings": [str(refusal.problems[0])],
        }


def of_sheet(sheet: Sheet) -> dict[str, Any]:
    return {
        "summary": summary_of(sheet),
        "results": sheet.results,
        "verdicts": [
            {"label": each.label, "ratio": each.ratio_text, "ok": each.ok, "near": _is_near(each)}
            for each in sheet.verdicts
        ],
        "warnings": [f"【{each.concern.value}】{each.text}" for each in sheet.warnings],
    }


def _is_near(verdict: Verdict) -> bool:
    """By the ratio as it prints, rounded up, or the page would deny a 0.90 that the sheet shows."""
    return not verdict.ok or float(verdict.ratio_text) >= NEAR_LIMIT


def findings(revision: Revision) -> dict[str, list[Finding]]:
    found: dict[str, list[Finding]] = {"failing": [], "near": [], "warnings": []}
    for key, item in revision.items.items():
        if not is_judged(item):
            continue
        for verdict in revision.outcome[key]["verdicts"]:
            if verdict["near"] or not verdict["ok"]:
                found["near" if verdict["ok"] else "failing"].append(Finding(item, verdict["label"], verdict["ratio"]))
        found["warnings"] += [Finding(item, text) for text in revision.outcome[key]["warnings"]]
    found["near"].sort(key=lambda finding: finding.ratio, reverse=True)
    found["warnings"].sort(key=lambda finding: not finding.text.startswith(f"【{Concern.DETAILING.value}】"))
    return found


def headline_changes(before: dict[str, Any], after: dict[str, Any]) -> list[Change]:
    old, new = before["summary"], after["summary"]
    return [
        Change(label, old.get(key) or "—", new.get(key) or "—")
        for key, label in HEADLINE.items()
        if old.get(key) != new.get(key)
    ]


def drift(revision: Revision) -> list[tuple[dict[str, Any], list[Change]]]:
    """Each member whose frozen results this engine does not give, with the frozen and the present values."""
    if revision.engine == engine_digest():
        return []
    now, _ = outcome_of(revision.snapshot)
    compared = ((item, list(_differences(revision.outcome[key], now[key]))) for key, item in revision.items.items())
    return [(item, changes) for item, changes in compared if changes]


def _differences(frozen: dict[str, Any], now: dict[str, Any]) -> Iterator[Change]:
    yield from headline_changes(frozen, now)
    yield from (Change("注意", "なし", text) for text in now["warnings"] if text not in frozen["warnings"])
    failing = [[each["label"] for each in side["verdicts"] if not each["ok"]] for side in (frozen, now)]
    if failing[0] != failing[1]:
        yield Change("NG の項目", *("、".join(labels) or "なし" for labels in failing))
    for name, old in frozen["results"].items():
        new = now["results"].get(name, "—")
        if isinstance(old, str) or isinstance(new, str):
            if old != new:
                yield Change(name, str(old), str(new))
        elif not math.isclose(old, new, rel_tol=1e-6, abs_tol=1e-9):
            yield Change(name, significant(old, 7), significant(new, 7))
