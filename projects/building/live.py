"""The assessment of a scheme as it is stored now."""

import math
from collections.abc import Sequence
from datetime import datetime
from functools import lru_cache
from typing import Any

from calcs.building.ledger import Placed
from calcs.frame.diagnosis import Diagnosis, diagnose
from projects.building.assessment import Assessment, of_members, placed_member
from projects.models import Member, Project, Scheme
from projects.records.snapshots import member_item
from projects.records.summaries import summarised


def diagnosis_of(project: Project) -> Diagnosis | None:
    """Raises Refused."""
    return diagnose(project.building, project.frame) if project.frame else None


def existing_members(project: Project) -> list[Member]:
    return summarised(Member.objects.filter(scheme__project=project, scheme__is_existing=True, deleted_at=None))


def assess(
    project: Project, scheme: Scheme, existing: Sequence[Member], members: Sequence[Member]
) -> Assessment | None:
    if not project.building:
        return None
    retrofit = None if scheme.is_existing else members
    return of_members(project.building, project.frame, existing, retrofit, scheme.shape_indices)


@lru_cache(maxsize=16)
def _stored(project: int, scheme: int | None, changed_at: datetime) -> tuple[Placed, ...]:
    """Every change to a member renews its project's time, so the time tells whether this still holds."""
    members = Member.objects.filter(scheme__project=project, deleted_at=None, places__isnull=True)
    return tuple(
        map(
            placed_member,
            summarised(members.filter(scheme=scheme) if scheme else members.filter(scheme__is_existing=True)),
        )
    )


def assess_with(member: Member) -> Assessment:
    """With this member, which may be unsaved, in place of the stored one."""
    scheme, project = member.scheme, member.scheme.project
    stored = _stored(project.pk, scheme.pk, project.updated_at)
    own = [placed_member(member) if each.key == str(member.key) else each for each in stored]
    if scheme.is_existing:
        return Assessment(project.building, own, frame=project.frame)
    placed = scheme.live_members.filter(places__isnull=False).defer("summary") if project.frame else ()
    designs = [member_item(member if each.key == member.key else each) for each in placed]
    existing = _stored(project.pk, None, project.updated_at)
    return Assessment(project.building, existing, own, scheme.shape_indices, project.frame, designs)


def wall_counts(assessment: Assessment, members: Sequence[Member], chosen: str) -> dict[str, Any]:
    """About how many walls like the chosen one would supply what each storey lacks."""
    existing = {each.key: each.credit for each in assessment.existing.members if each.credit}

    def gain(member: Member) -> float:
        credit = member.summary["credit"]
        if member.places is not None and (credit["Qu_before"] is not None or member.summary["status"] == "NG"):
            return 0  # it is not counted, or its strength includes that of the wall that it strengthens
        taken = sum(existing[key].Qu * count for key, count in member.links.items() if key in existing) / member.count
        return float(credit["Qu"] - max(taken, credit["includes"] * credit["column_share"]))

    kinds = ((member, (member.summary.get("credit") or {}).get("kind", "")) for member in members)
    walls = [
        m for m, kind in kinds if (kind.endswith("_wall") or kind == "brace") and m.summary["sound"] and gain(m) > 0
    ]
    wall = next((each for each in walls if str(each.pk) == chosen), walls[0] if walls else None)
    if wall is None or not assessment.failing or assessment.provisional:
        return {}
    counts = {state.key: math.ceil(state.index.lacking / gain(wall)) for state in assessment.failing}
    return {"walls": walls[:100], "wall": wall, "wall_gain": gain(wall), "wall_counts": counts}
