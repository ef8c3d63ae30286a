"""The plans of a frozen frame, and what changed on them."""

from collections.abc import Mapping

from django.utils.safestring import SafeString

from calcs.frame.model import Place
from calcs.inputs import Refused
from projects.display.figures.frame import plan
from projects.exchange.file_frames import frame_of
from projects.review import frame_differences
from projects.review.models import Revision

Plans = list[tuple[str, SafeString]]
ROOM = (760, 640)  # given, so that a long plan is not turned as it is on paper


def frozen_plans(revision: Revision) -> Plans:
    return _plans(revision, None)


def changed_plans(before: Revision, after: Revision) -> Plans:
    """Of the storeys that changed."""
    return _plans(after, frame_differences.marks(before.snapshot, after.snapshot))


def _plans(revision: Revision, marks: Mapping[Place, str] | None) -> Plans:
    try:
        frame = frame_of(revision.snapshot["building"], revision.snapshot.get("frame", {}))
    except Refused:  # the page tells of it as drift
        return []
    if frame is None:
        return []
    storeys = range(1, len(frame.heights) + 1)
    placed = [Place.of(raw) for item in revision.snapshot["members"] for raw in item.get("places", ())]
    return [
        (
            f"{storey}階",
            plan(frame, storey, marks=marks or {}, selected=placed if marks is None else (), paper=True, room=ROOM),
        )
        for storey in storeys
        if marks is None or any(place.storey == storey for place in marks)
    ]
