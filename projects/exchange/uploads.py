"""An import is uploaded, previewed, and only then applied. The file waits in the database meanwhile."""

from collections.abc import Sequence
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from projects.exchange import merging, project_file
from projects.models import Project, Scheme, Upload
from projects.records import editing

UPLOADS_KEPT_FOR = timedelta(days=1)


def keep(upload: Upload) -> None:
    Upload.objects.filter(at__lt=timezone.now() - UPLOADS_KEPT_FOR).delete()
    upload.save()


def state_of(scheme: Scheme) -> str:
    """What a preview remembers, to tell whether the scheme has changed since."""
    return scheme.updated_at.isoformat()


def apply_members(upload: Upload, scheme: Scheme, planned: Sequence[merging.Planned], seen: str) -> int:
    """Says how many were taken in. Raises Conflict if the scheme is no longer in the state that was seen."""
    if seen != state_of(scheme):
        raise editing.Conflict
    count = merging.apply(scheme, upload.user, planned, upload.name)
    upload.delete()
    return count


def apply_project(upload: Upload, file: project_file.ProjectFile) -> Project | None:
    """None on a second click, which finds the upload gone."""
    members = project_file.computed_members(file)
    with transaction.atomic():
        return project_file.create(file, upload.user, members) if upload.delete()[0] else None
