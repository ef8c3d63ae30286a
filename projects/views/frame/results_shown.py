"""Which result of a framed project a page shows: the building as it stands, or with a scheme."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, wraps
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from calcs.frame.diagnosis import Diagnosis, Evaluation
from calcs.frame.members import Member as Derived
from calcs.inputs import Refused
from projects.building import live
from projects.building.assessment import Assessment
from projects.display.figures.frame.findings import Findings
from projects.models import Member, Project, Scheme
from projects.records.summaries import summarised
from projects.views.access import Permit, project_for


@dataclass(frozen=True)
class Shown:
    project: Project
    scheme: Scheme | None
    members: list[Member]  # of the scheme
    assessment: Assessment
    diagnosis: Diagnosis
    evaluation: Evaluation

    @classmethod
    def of(cls, project: Project, scheme: Scheme | None = None) -> "Shown":
        """Raises Refused where the frame cannot be read."""
        members = summarised(scheme.live_members) if scheme else []
        assessment = live.assess(project, scheme or project.existing, live.existing_members(project), members)
        assert assessment
        assert assessment.diagnosis
        assert assessment.before
        return cls(project, scheme, members, assessment, assessment.diagnosis, assessment.after or assessment.before)

    @cached_property
    def sheets_pk(self) -> int:
        """Of the scheme whose address the storeys' sheets have."""
        return (self.scheme or self.project.existing).pk

    @cached_property
    def names(self) -> dict[str, str]:
        """The designs' marks, by key."""
        return {str(member.key): member.mark for member in self.members}

    @cached_property
    def findings(self) -> Findings:
        return Findings(self.evaluation, self.names)

    @cached_property
    def _addresses(self) -> dict[str, str]:
        routes = ("frame-results", "frame-member", "frame-derivation")
        return {route: reverse(route, args=[self.project.pk]) for route in routes}

    def url(self, route: str = "frame-results", /, **query: object) -> str:
        query = query | ({"scheme": self.scheme.pk} if self.scheme else {})
        return self._addresses[route] + (f"?{urlencode(query)}" if query else "")

    def member_url(self, member: Derived) -> str:
        return self.url("frame-member", key=member.key)

    @property
    def context(self) -> dict[str, object]:
        return {
            "project": self.project,
            "scheme": self.scheme,
            "shown": self,
            "provisional": self.diagnosis.provisional,
        }


def showing(view: Callable[[HttpRequest, Shown], HttpResponse]) -> Callable[[HttpRequest, int], HttpResponse]:
    """Loads the project and the scheme that `?scheme=` names. Posting needs the right to edit."""

    @wraps(view)
    def loaded(request: HttpRequest, pk: int) -> HttpResponse:
        project = project_for(request, pk, Permit.EDIT if request.method == "POST" else Permit.READ)
        if not project.frame:
            return redirect("frame", pk)
        wanted = request.GET.get("scheme")
        scheme = next((each for each in project.live_schemes if str(each.pk) == wanted), None) if wanted else None
        if wanted and not scheme:
            raise Http404
        try:
            shown = Shown.of(project, scheme)
        except Refused as refusal:
            return render(request, "frame/results_refused.html", {"project": project, "problems": refusal.problems})
        return view(request, shown)

    return loaded
