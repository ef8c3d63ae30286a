"""What waits for a person, for their home page."""

from dataclasses import dataclass

from django.db.models import Exists, OuterRef, Q

from projects.accounts.models import Office, User
from projects.models import Role
from projects.review.models import Revision

Status = Revision.Status


@dataclass(frozen=True)
class Waiting:
    revision: Revision
    task: str


def waiting_for(user: User) -> list[Waiting]:
    def holding(*roles: Role) -> Q:
        return Q(scheme__project__in=user.assignments.filter(role__in=roles).values("project"))

    later = Revision.objects.filter(scheme=OuterRef("scheme"), number__gt=OuterRef("number"))
    revisions = Revision.objects.filter(~Exists(later), scheme__project__archived=False).filter(
        Q(status=Status.SUBMITTED) & holding(Role.CHECKER)
        | Q(status=Status.CHECKED) & holding(Role.APPROVER)
        | Q(status=Status.RETURNED) & holding(Role.DESIGNER)
        | Q(status=Status.APPROVED, issued=None) & holding(Role.DESIGNER, Role.APPROVER)
    )
    tasks: dict[str, str] = {
        Status.SUBMITTED: "照査",
        Status.CHECKED: "承認",
        Status.RETURNED: "差戻しへの対応",
        Status.APPROVED: "発行",
    }
    one_person = Office.current().one_person
    return [
        Waiting(revision, tasks[revision.status])
        for revision in revisions.select_related("scheme__project")
        .defer("snapshot", "outcome")
        .order_by("submitted_at")
        if one_person or revision.status not in Revision.PENDING or user.pk not in revision.authors
    ]
