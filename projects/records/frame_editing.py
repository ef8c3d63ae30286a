"""Changes to a project's frame and storeys, and their undoing. Everything is checked before the transaction begins."""

import hashlib
import json
import zlib
from collections.abc import Iterable
from typing import Any

from django.db import transaction
from django.db.models import F

from calcs.frame.building import FramedBuilding
from calcs.frame.editing import keep_openings
from calcs.frame.editing_names import Renames, names_in, reversed_names, with_names
from calcs.frame.listed import named_axes, with_axis_names
from calcs.frame.reading import read_frame
from calcs.inputs import Problem, Refused
from projects.accounts.models import User
from projects.models import FrameStep, Member, Project
from projects.records import editing

MOST_STEPS = 50
LONGEST_POSITION = 40
Raw = dict[str, Any]


class CannotStep(Exception):
    """Its message tells the user why there is no undoing or redoing."""


def save(
    project: Project, user: User, version: int, building: Raw, frame: Raw, what: str, renamed: Renames | None = None
) -> None:
    """Raises editing.Conflict if `version` is stale, and Refused. Schemes' places follow the `renamed` axes."""
    if version != project.version:
        raise editing.Conflict
    parsed = FramedBuilding.parse(building)
    if not _is_import(project, frame):
        frame = keep_openings(project.building, project.frame, building, frame)
    read_frame(frame, parsed)
    building = parsed.stored()
    expects = _digest(building, frame)
    if expects == _digest(project.building, project.frame):
        return
    step = FrameStep(project=project, user=user, what=what, expects=expects, renamed=renamed or {})
    step.other_side = _packed(project)
    with transaction.atomic():
        _write(project, user, building, frame, what, step.renamed)
        project.frame_steps.filter(undone=True).delete()
        step.save()
        kept = list(project.frame_steps.order_by("-pk").values_list("pk", flat=True)[:MOST_STEPS])
        project.frame_steps.exclude(pk__in=kept).delete()


def next_step(project: Project, user: User, redo: bool = False) -> FrameStep:
    """The one that undoing or redoing would take. Raises CannotStep."""
    steps = project.frame_steps.filter(undone=redo).defer("other_side")
    step = steps.first() if redo else steps.last()
    if step is None:
        raise CannotStep("やり直せる操作はありません。" if redo else "元に戻せる操作はありません。")
    if step.user_id != user.pk:
        raise CannotStep(f"「{step}」は {step.user} の操作です。本人だけが{'やり直せ' if redo else '元に戻せ'}ます。")
    if step.expects != _digest(project.building, project.frame):
        raise CannotStep(f"「{step}」のあとに、取込みなどで架構が変更されています。")
    return step


def take_step(project: Project, user: User, version: int, redo: bool = False) -> str:
    """Undoes or redoes the user's own edit, and says which. Raises editing.Conflict and CannotStep."""
    if version != project.version:
        raise editing.Conflict
    try:
        step = next_step(project, user, redo)
        building, frame = json.loads(zlib.decompress(step.other_side))
    except FrameStep.DoesNotExist:
        raise editing.Conflict from None
    if not frame and Member.objects.filter(scheme__project=project, places__isnull=False).exists():
        raise CannotStep("架構に配置する補強部材があるため、架構を作る前には戻せません。")
    what = f"「{step}」を{'やり直し' if redo else '取消し'}"
    step.undone, step.other_side, step.expects = not redo, _packed(project), _digest(building, frame)
    try:
        with transaction.atomic():
            _write(project, user, building, frame, what, step.renamed if redo else reversed_names(step.renamed))
            step.save()
    except Refused as refusal:
        raise CannotStep(str(refusal.problems[0])) from refusal
    return what


def _write(project: Project, user: User, building: Raw, frame: Raw, what: str, renamed: Renames) -> None:
    # Schemes first, as a member's save takes them, or the two could deadlock.
    list(project.schemes.select_for_update().order_by("pk").values_list("pk"))
    editing.save_edit(Project(pk=project.pk, building=building, frame=frame), project.version, ["building", "frame"])
    if renamed:
        (_rename_positions if _is_import(project, frame) else _keep_positions)(project, frame, renamed)
        _rename_places(project, renamed)
    editing.touch(project.existing, user, what)
    project.building, project.frame = building, frame
    project.refresh_from_db(fields=["version", "updated_at"])


def _is_import(project: Project, frame: Raw) -> bool:
    """Or the undoing of one. A model says where its openings are, and names its axes without asking."""
    return bool(frame.get("source") != project.frame.get("source"))


def positions_renamed(members: Iterable[Member], before: Raw, renamed: Renames) -> list[Member]:
    """Makes listed members' positions follow the axes, without saving, and says which it changed."""
    names, changed = {name: name for axes in before.get("axes", {}).values() for name in axes}, []
    names |= {old: new for each in renamed.values() for old, new in each.items()}
    for member in members:
        if (grid := with_axis_names(member.grid, names)) != member.grid:
            member.grid = grid
            changed.append(member)
    return changed


def _rename_positions(project: Project, frame: Raw, renamed: Renames) -> None:
    listed = Member.objects.filter(scheme__project=project, places__isnull=True).defer("summary", "inputs")
    for member in positions_renamed(listed, project.frame, renamed):
        if len(member.grid) > LONGEST_POSITION:
            message = f"{member} の位置が「{member.grid}」となり、長すぎます。先にその位置を短くしてください。"
            raise Refused([Problem("name", "通り名", message)])
        Member.objects.filter(pk=member.pk).update(grid=member.grid, version=F("version") + 1)


def _keep_positions(project: Project, frame: Raw, renamed: Renames) -> None:
    """A listed member's position is the user's text. Left as it is, it must not come to name another place."""
    listed = Member.objects.filter(
        scheme__project=project, places__isnull=True, deleted_at=None, scheme__deleted_at=None
    )
    for member in listed.select_related("scheme").defer("summary"):
        for direction, names in renamed.items():
            was, now = (named_axes(member.grid, each["axes"][direction]) for each in (project.frame, frame))
            if was and now and {names.get(name, name) for name in was} != set(now):
                where = f"{member.scheme} の {member} の位置「{member.grid}」"
                message = f"{where}が、別の場所を指すことになります。先にその位置を消してください。"
                raise Refused([Problem("name", "通り名", message)])


def _rename_places(project: Project, renamed: Renames) -> None:
    """Of deleted members too, since they can be brought back."""
    for member in Member.objects.filter(scheme__project=project, places__isnull=False).select_related("scheme"):
        for direction, names in renamed.items():
            left = names_in([*member.places, *member.candidates], direction) - names.keys()
            if taken := left & set(names.values()):
                message = f"「{min(taken)}」は、{member.scheme} の {member} が指している、いまはない通りの名前です。"
                raise Refused([Problem("name", "通り名", message)])
        places, candidates = with_names(member.places, renamed), with_names(member.candidates, renamed)
        if (places, candidates) != (member.places, member.candidates):
            Member.objects.filter(pk=member.pk).update(places=places, candidates=candidates, version=F("version") + 1)


def _packed(project: Project) -> bytes:
    return zlib.compress(json.dumps([project.building, project.frame]).encode(), 3)


def _digest(building: Raw, frame: Raw) -> str:
    """The same after a database has reordered the keys or rewritten the numbers."""
    plain = json.loads(json.dumps([building, frame]), parse_int=float)
    return hashlib.sha256(json.dumps(plain, sort_keys=True).encode()).hexdigest()
