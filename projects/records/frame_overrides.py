"""Adding and removing the engineer's judgements on a frame's derived members and storeys."""

import math
from dataclasses import replace
from typing import Any

from calcs.checks.registry import run
from calcs.frame.diagnosis import ACCEPT_ECCENTRICITY, diagnose
from calcs.frame.members import Member
from calcs.frame.model import Override
from calcs.frame.shape import Shape
from calcs.inputs import Problem, Refused
from projects.accounts.models import User
from projects.models import Project
from projects.records import frame_editing

OTHER = {"X": "Y", "Y": "X"}
# A column's own facts, and the subject that each is in the other direction.
ACROSS = {f"input:{name}": f"input:{name}" for name in ("Fc", "N", "main_bars", "main_fy", "hoop_fy")}
ACROSS |= {"input:b": "input:D", "input:D": "input:b"}


def override_member(
    project: Project,
    user: User,
    version: int,
    member: Member,
    subject: str,
    value: str,
    reason: str,
    one_way: bool = False,
) -> None:
    """Raises editing.Conflict, and Refused with problems at `subject`, `value` or `reason`."""
    override = Override(member.place.storey, member.direction, member.place, member.piece, subject, value, reason)
    rows = [*member.inputs.get("judgements", ()), override.row]
    try:
        run(member.check, {**member.inputs, "judgements": rows})
    except Refused as refusal:
        own = f"judgements.{len(rows) - 1}."
        problems = [
            Problem(each.field.removeprefix(own), "", each.message)
            if each.field.startswith(own)
            else Problem("value", "", str(each))
            for each in refusal.problems
            # A member with two faults is mended one judgement at a time.
            if each.field.startswith(own) or str(each) not in map(str, member.outcome.problems)
        ]
        if problems:
            raise Refused(problems) from None
    added = [override] if one_way or not is_column(member) else _both_ways(override)
    if added != [override]:
        _require_unopposed(project, override)
    where = replace(override, direction="") if added != [override] else override
    _save(project, user, version, [*_rows(project), *map(_stored, added)], f"{where.label} に設計者の判断を追加")


def is_column(member: Member) -> bool:
    return member.check in ("column", "winged_column")


def _both_ways(override: Override) -> list[Override]:
    """What is true of the column itself is true whichever way it is loaded."""
    if override.subject not in ACROSS:
        return [override]
    if ACROSS[override.subject] == override.subject:
        return [replace(override, direction="")]
    return [override, replace(override, direction=OTHER[override.direction], subject=ACROSS[override.subject])]


def _require_unopposed(project: Project, override: Override) -> None:
    other = OTHER[override.direction]
    for each in diagnose(project.building, project.frame).frame.overrides:
        if (each.place, each.subject) == (override.place, ACROSS[override.subject]) and each.direction in ("", other):
            message = (
                f"{other}方向には、すでに同じ対象の判断があります。それを削除するか、この方向だけに適用してください。"
            )
            raise Refused([Problem("subject", "", message)])


def least_acceptable(shape: Shape) -> float:
    """Its eccentricity, rounded up as a judgement states it."""
    return math.ceil(1000 * shape.eccentricity) / 1000


def accept_eccentricity(
    project: Project, user: User, version: int, storey: int, direction: str, value: float, reason: str
) -> None:
    """In place of any earlier judgement on that storey and direction. Raises editing.Conflict and Refused."""
    override = Override(storey, direction, None, 0, ACCEPT_ECCENTRICITY, str(value), reason)
    same = (ACCEPT_ECCENTRICITY, storey, direction)
    kept = [row for row in _rows(project) if (row["subject"], row["storey"], row.get("direction")) != same]
    _save(project, user, version, [*kept, _stored(override)], f"{override.label} の偏心についての判断を記入")


def remove_override(project: Project, user: User, version: int, number: int, label: str) -> None:
    """`number` is its index among the frame's overrides. Raises editing.Conflict."""
    kept = [row for i, row in enumerate(_rows(project)) if i != number]
    _save(project, user, version, kept, f"{label} の設計者の判断を削除")


def _rows(project: Project) -> list[dict[str, Any]]:
    return list(project.frame.get("overrides") or ())


def _stored(override: Override) -> dict[str, Any]:
    where = override.place.stored if override.place else {"storey": override.storey}
    return {**where, "direction": override.direction, **override.row} | (
        {"piece": override.piece} if override.piece else {}
    )


def _save(project: Project, user: User, version: int, rows: list[dict[str, Any]], what: str) -> None:
    frame_editing.save(project, user, version, project.building, {**project.frame, "overrides": rows}, what)
