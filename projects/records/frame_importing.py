"""Storing an imported model as a project's frame, and typed members in the places of what it cannot hold."""

from dataclasses import dataclass
from typing import Any

from django.db import transaction

from calcs.frame.editing_names import Renames
from calcs.frame.model import Frame, Outsider
from calcs.frame.outsiders import position_for
from calcs.inputs import Problem, Refused
from projects.accounts.models import User
from projects.models import Member, Project, Upload
from projects.records import editing, frame_editing

Raw = dict[str, Any]
LONGEST = 40  # of a member's mark, and of its position


@dataclass(frozen=True)
class Standing:
    """The members that name the frame's axes. Deleted ones too, since they can be brought back."""

    designs: list[Member]
    listed: list[Member]

    @classmethod
    def of(cls, project: Project) -> "Standing":
        members = Member.objects.filter(scheme__project=project).select_related("scheme").defer("summary", "inputs")
        return cls([m for m in members if m.places is not None], [m for m in members if m.places is None and m.grid])

    @property
    def places(self) -> list[Raw]:
        return [place for member in self.designs for place in (*member.places, *member.candidates)]

    @property
    def positions(self) -> list[str]:
        return sorted({member.grid for member in self.listed})


def save_model(project: Project, upload: Upload, building: Raw, frame: Raw, renamed: Renames) -> None:
    """As one step that can be undone. Raises editing.Conflict and Refused."""
    what = f"モデル {upload.name} を取込み"
    frame_editing.save(project, upload.user, project.version, building, frame, what, renamed)
    upload.delete()


def add_stand_in(project: Project, user: User, frame: Frame, outsider: Outsider, direction: str) -> Member:
    """An existing member whose strength is yet to be typed. Raises editing.Conflict and Refused."""
    position, added = position_for(frame, outsider)
    if len(position) > LONGEST:
        raise Refused([Problem("", "位置", f"「{position}」が {LONGEST} 文字を超えます。通り名を短くしてください。")])
    where = {"storey": outsider.storey, "direction": direction, "grid": position}
    with transaction.atomic():
        if added:
            axes = {way: named | added.get(way, {}) for way, named in project.frame["axes"].items()}
            what = f"補助の通り {'、'.join(name for each in added.values() for name in each)} を追加"
            frame_editing.save(project, user, project.version, project.building, project.frame | {"axes": axes}, what)
        editing.lock(project.existing)
        made = project.existing.live_members.filter(**where).first()  # by a second click
        mark = outsider.name.partition("：")[0][:LONGEST]
        return made or editing.add_member(project.existing, user, "typed_member", {}, mark=mark, **where)
