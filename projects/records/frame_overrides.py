"""Adding and removing the engineer's judgements on a frame's derived members and storeys."""

import math
from typing import Any

from calcs.checks.registry import run
from calcs.frame.diagnosis import ACCEPT_ECCENTRICITY
from calcs.frame.members import Member
from calcs.frame.model import Override
from calcs.frame.shape import Shape
from calcs.inputs import Problem, Refused
from projects.accounts.models import User
from projects.models import Project
from projects.records import frame_editing


def override_member(
    project: Project, user: User, version: int, member: Member, subject: str, value: str, reason: str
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
    _save(project, user, version, [*_rows(project), _stored(override)], f"{override.label} に設計者の判断を追加")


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
