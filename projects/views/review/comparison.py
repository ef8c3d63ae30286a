"""A project's schemes side by side."""

from collections import defaultdict
from dataclasses import dataclass, field

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from calcs.inputs import Refused
from projects.accounts.models import Office
from projects.building import formulas, live
from projects.building.assessment import Assessment
from projects.building.costs import Estimate, estimate
from projects.models import Member, Scheme
from projects.records import snapshots
from projects.records.summaries import summarised, tally
from projects.review.models import Revision
from projects.views.access import project_for
from projects.views.layout_plans import plans_by_storey


@dataclass
class Compared:
    scheme: Scheme
    members: list[Member] = field(default_factory=list)
    revision: Revision | None = None
    assessment: Assessment | None = None
    estimate: Estimate | None = None
    changed: bool = False  # since its revision

    @property
    def counts(self) -> dict[str, int]:
        return tally(self.members)


def _assess(columns: list[Compared], existing: list[Member]) -> str:
    """Gives every column its assessment, or none and the reason why the building or a storey is refused."""
    try:
        found = [live.assess(each.scheme.project, each.scheme, existing, each.members) for each in columns]
        for state in (state for assessment in found if assessment for state in assessment.states):
            _ = state.index  # computed here, as a refusal in the template could not be caught
    except Refused as refusal:
        return str(refusal.problems[0])
    for column, assessment in zip(columns, found, strict=True):
        column.assessment = assessment
    return ""


def compare(request: HttpRequest, pk: int) -> HttpResponse:
    project = project_for(request, pk)
    schemes = list(project.live_schemes)
    chosen = [scheme for scheme in schemes if str(scheme.pk) in request.GET.getlist("scheme")] or schemes
    columns = {scheme.pk: Compared(scheme) for scheme in chosen}
    for member in summarised(Member.objects.filter(scheme__in=chosen, deleted_at=None)):
        columns[member.scheme_id].members.append(member)
    for revision in Revision.objects.filter(scheme__in=chosen).defer("snapshot", "outcome").order_by("number"):
        columns[revision.scheme_id].revision = revision
    existing, prices = live.existing_members(project), Office.current().prices
    refusal = _assess(list(columns.values()), existing)
    for column in columns.values():
        column.estimate = estimate(column.members, prices)
        if column.revision:
            now = snapshots.design_digest(snapshots.take(column.scheme, column.members, existing))
            column.changed = now != column.revision.digest
    storeys = list(zip(*(column.assessment.rows for column in columns.values() if column.assessment), strict=True))
    amounts = list(zip(*(column.estimate.totals for column in columns.values() if column.estimate), strict=True))
    framed = [
        (each.assessment.after, each.members) for each in columns.values() if each.assessment and each.assessment.after
    ]

    # Members stand in one row where they have the same place and mark.
    rows: dict[tuple[int, str, str, str], dict[int, list[Member]]] = defaultdict(lambda: {pk: [] for pk in columns})
    for column in columns.values():
        for member in column.members:
            place = (member.storey, member.direction) if member.places is None else (0, "")
            rows[*place, member.mark, member.grid][member.scheme_id].append(member)
    page = Paginator([(place, list(rows[place].values())) for place in sorted(rows)], 100).get_page(
        request.GET.get("page")
    )
    context = {
        "project": project,
        "schemes": schemes,
        "chosen": chosen,
        "columns": list(columns.values()),
        "page": page,
        "refusal": refusal,
        "differences": formulas.of_drafts(chosen),
        "states": [row.final for rows in storeys for row in rows],
        "plans": plans_by_storey(framed),
    }
    return render(
        request,
        "review/comparison.html",
        context | {"storeys": storeys, "amounts": amounts, "existing": tally(existing)},
    )
