"""The drawing on which works are placed. The frame is drawn once, and each click redraws only what lies over it."""

from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from functools import lru_cache
from html import escape
from typing import NamedTuple

from django.utils.safestring import SafeString

from calcs.frame.diagnosis import Diagnosis, Evaluation
from calcs.frame.members import Member
from calcs.frame.model import Place
from projects.display.figures.colours import GREEN, RED
from projects.display.figures.frame.canvas import Box, around, grown, paint, rect, text, width_of
from projects.display.figures.frame.elevation_view import ElevationView
from projects.display.figures.frame.findings import OVERLOADED
from projects.display.figures.frame.overlay import BACKING, LINE, draw_centres
from projects.display.figures.frame.plan_view import PlanView
from projects.display.figures.frame.view import Options, View
from projects.display.figures.frame.works import work_shapes

ROOM, LEAST_SPAN = (716, 420), 34  # pixels
OPEN = f'{paint("#2f7fd0", "#7fb0e0", 0.8, "3 2")} fill-opacity="0.07"'
CANDIDATE = f'{paint("#f2b632", "#9a6a00", 1.2)} fill-opacity="0.55"'
ALARM = paint("none", RED, 2)
BRITTLE = paint(RED)


class Shown(NamedTuple):
    """A storey's plan, or with an axis the elevation of the frame that resists loads in `direction`."""

    storey: int = 0
    direction: str = ""
    axis: str = ""


class Target(NamedTuple):
    place: Place
    on: bool
    fault: str  # why it cannot be switched on
    holders: str  # which designs have it, for clicks that come before the next drawing


@lru_cache(maxsize=32)
def _backdrop(diagnosis: Diagnosis, shown: Shown) -> View:
    options = Options(pickable=False, muted=True, inert=True, room=ROOM, least_span=LEAST_SPAN)
    frame = diagnosis.frame
    view = ElevationView(frame, *shown[1:], options) if shown.axis else PlanView(frame, shown.storey, options)
    view.draw()
    view.grid.canvas = view.grid.canvas.copy()  # which joins its parts
    return view


@lru_cache(maxsize=32)
def places_on(diagnosis: Diagnosis, shown: Shown) -> tuple[Place, ...]:
    """Bays first, so that the columns at their ends stay within reach."""
    view = _backdrop(diagnosis, shown)
    return tuple(filter(view.shows, (*diagnosis.frame.bays, *diagnosis.frame.columns)))


def board(
    evaluation: Evaluation,
    shown: Shown,
    works: Sequence[Member],
    marks: Mapping[str, str],
    alarms: Iterable[tuple[Place, str]],
    targets: Iterable[Target] = (),
    candidates: bool = False,
) -> SafeString:
    """`marks` are the designs', by key. With `candidates`, a target that is on is drawn as one."""
    backdrop = _backdrop(evaluation.diagnosis, shown)
    view = copy(backdrop)
    view.grid, view.legend = copy(backdrop.grid), backdrop.legend.copy()
    canvas = view.grid.canvas = backdrop.grid.canvas.copy()
    targets = list(targets)
    if any(not each.fault for each in targets):
        view.legend.swatch("置ける位置", OPEN)
    if candidates:
        view.legend.swatch("候補", CANDIDATE)
    drawn = [_target(backdrop, each, candidates) for each in targets]
    canvas.parts += [shape for shape, _ in drawn]
    _weak_columns(view, evaluation, shown)
    _works(view, works, marks, [each for each in alarms if view.knows(each[0])])
    if isinstance(view, PlanView):
        draw_centres(view, evaluation)
    canvas.parts += [hit for _, hit in drawn]
    view.legend.draw(canvas)
    return canvas.markup(view.title)


def _reach(view: View, place: Place) -> Box:
    box = view.box(place)
    if not isinstance(view, PlanView):
        return grown(box, -2) if place.end else (box[0] - 3, box[1] + 2, box[2] + 3, box[3] - 2)
    dx, dy = {"X": (-1, 5), "Y": (5, -1), "": (5, 5)}[place.direction]
    return box[0] - dx, box[1] - dy, box[2] + dx, box[3] + dy


@lru_cache(maxsize=2048)
def _target(view: View, target: Target, candidates: bool) -> tuple[str, str]:
    """What shows under the works, and what takes a click over them."""
    place, on, fault, holders = target
    box = _reach(view, place)
    shape = rect(box, CANDIDATE) if on and candidates else "" if on or fault else rect(box, OPEN)
    title = place.label + (f"（{fault}ため置けません）" if fault and not on else "")
    hit = rect(box, 'class="hit" fill="none"')
    state = ' data-vacant="true"' * bool(fault and not on) + f' data-holders="{holders}"' * bool(holders)
    return shape, (
        f'<g data-place="{escape(place.token)}" role="button" data-on="{str(on).lower()}"{state}>'
        f"<title>{escape(title)}</title>{hit}</g>"
    )


def _weak_columns(view: View, evaluation: Evaluation, shown: Shown) -> None:
    """Those that most often decide where a work must go."""
    planes = (
        plane
        for (storey, direction), some in evaluation.layout.planes.items()
        for plane in some
        if storey == shown.storey or (direction, plane.walls.line.axis) == shown[1:]
    )
    for column in (each for plane in planes for each in plane.columns):
        if (credit := column.outcome.credit) and credit.overloaded:
            _label(view, view.box(column.place), "", [(OVERLOADED, RED)])
        if credit and (credit.overloaded or credit.kind.startswith("brittle")):
            view.grid.canvas.parts.append(rect(view.box(column.place), BRITTLE))
            view.legend.add("極脆性・軸力超過の柱", lambda x, y: rect(around(x, y, 8, 8), BRITTLE))


def _works(view: View, works: Sequence[Member], marks: Mapping[str, str], alarms: list[tuple[Place, str]]) -> None:
    boxes: dict[Place, Box] = {}
    lines: dict[Place, dict[str, str]] = {}
    # A jacket is a member in both directions, and is drawn once.
    for work in {(each.design, each.place, each.piece): each for each in works if view.knows(each.place)}.values():
        shapes, boxes[work.place] = work_shapes(view, work)
        view.grid.canvas.parts.append(shapes)
        lines.setdefault(work.place, {})[marks[work.design]] = GREEN
    for place, word in alarms:
        if place in boxes:
            view.grid.canvas.parts.append(rect(grown(boxes[place], 2), ALARM))
            lines[place][word] = RED
    for place in sorted(lines, key=lambda each: RED not in lines[each].values()):
        _label(view, boxes[place], place.direction, list(lines[place].items()))


def _label(view: View, box: Box, direction: str, rows: list[tuple[str, str]]) -> None:
    canvas = view.grid.canvas
    width, height = max(width_of(words) for words, _ in rows) + 1, LINE * len(rows)
    spots = list(view.spots(box, direction, width, height))
    alarming = any(colour == RED for _, colour in rows)  # then it is written even where there is no room
    if spot := canvas.room(spots, width, height) or (spots[0] if alarming else None):
        top = spot[1] - (height - LINE) / 2
        written = "".join(text(spot[0], top + LINE * i, *row) for i, row in enumerate(rows))
        canvas.labels.append(rect(around(*spot, width, height), BACKING) + written)
    else:
        view.legend.add("重なる文字は省いています。")
