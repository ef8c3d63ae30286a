"""An import is uploaded, previewed, and only then applied. The file waits in the database meanwhile."""

from collections.abc import Sequence
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from projects.exchange import merging, project_file, section_lists
from projects.models import Project, Scheme, Upload
from projects.records import editing, section_editing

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


def state_of_frame(project: Project) -> str:
    return section_editing.stamp([project.building, project.frame])


def apply_sections(upload: Upload, project: Project, planned: Sequence[section_lists.PlannedSection], seen: str) -> int:
    """All lists or none. Says how many were taken in. Raises Conflict if the frame is no longer as it was seen."""
    if seen != state_of_frame(project):
        raise editing.Conflict
    lists = section_lists.rows_of(planned)
    with transaction.atomic():
        for key, rows in lists.items():
            section_editing.save_sections(project, upload.user, key, rows)
        upload.delete()
    return sum(map(len, lists.values()))


def apply_project(upload: Upload, file: project_file.ProjectFile) -> Project | None:
    """None on a second click, which finds the upload gone."""
    members = project_file.computed_members(file)
    with transaction.atomic():
        return project_file.create(file, upload.user, members) if upload.delete()[0] else None
