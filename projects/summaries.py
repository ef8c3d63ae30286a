"""What lists show of a member. It is kept with the member, and recomputed when its inputs or the engine change."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

import calcs
from calcs.checks import registry
from calcs.checks.common import DEMANDS
from calcs.checks.credit import Credit
from calcs.inputs import Refused
from calcs.sheet import Concern, Sheet
from projects.models import Member

Summary = dict[str, Any]
INCOMPLETE = "入力不備"


@cache
def engine_digest() -> str:
    sources = [*sorted(Path(calcs.__file__).parent.rglob("*.py")), Path(__file__)]
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:16]


def summarise(check: str, inputs: object) -> Summary:
    try:
        return summary_of(registry.run(check, inputs).sheet)
    except Refused as refusal:
        return {"status": INCOMPLETE, "problems": [str(problem) for problem in refusal.problems]}


def summary_of(sheet: Sheet) -> Summary:
    headline, worst = sheet.headline, sheet.worst_verdict
    assert headline is not None
    return {
        "status": sheet.status.value,
        "label": headline.label,
        "strength": str(headline.strength),
        "mode": headline.mode,
        "F": str(headline.F or ""),
        "ratio": worst.ratio_text if worst else "",
        "governing": worst.label if worst else "",
        "warnings": len(sheet.warnings),
        "broken_rules": sum(each.concern is Concern.DETAILING for each in sheet.warnings),
        "credit": next((asdict(credit) for credit in sheet.attached(Credit)), None),
        "sound": all(verdict.ok or verdict.label in DEMANDS for verdict in sheet.verdicts),
    }


def refresh(member: Member) -> bool:
    """Brings the summary of this object up to date, and says whether it had to."""
    stamp = f"{engine_digest()}:{member.version}"
    if member.summary.get("stamp") == stamp:
        return False
    member.summary = {**summarise(member.check_name, member.inputs), "stamp": stamp}
    return True


def refresh_all(members: Iterable[Member]) -> list[Member]:
    """The same for many, and returns those that it had to. It writes nothing."""
    return [member for member in members if refresh(member)]


def summarised(members: Iterable[Member]) -> list[Member]:
    listed = list(members)
    Member.objects.bulk_update(refresh_all(listed), ["summary"], batch_size=200)
    return listed


def tally(members: Sequence[Member]) -> dict[str, int]:
    statuses = Counter(member.summary["status"] for member in members)
    warnings = sum(member.summary.get("warnings", 0) for member in members)
    return {"all": len(members), "ng": statuses["NG"], "incomplete": statuses[INCOMPLETE], "warnings": warnings}
