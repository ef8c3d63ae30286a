"""The two drawings, and what can be asked of them."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from functools import partial
from typing import TypedDict, Unpack

from django.utils.safestring import SafeString

from calcs.frame.diagnosis import Evaluation
from calcs.frame.model import Frame, Place
from projects.display.figures.frame.elevation_view import ElevationView
from projects.display.figures.frame.findings import Findings
from projects.display.figures.frame.overlay import LEAST_FOR_FIGURES, Href, Overlay
from projects.display.figures.frame.plan_view import PlanView
from projects.display.figures.frame.view import Options, View

SCREEN, PAPER = (900, 640), (760, 900)  # at the width of A4's text, the paper's lettering is over 6 pt
TURNED_PAPER = (1000, 720)
LEAST_SPAN = 56  # pixels on a screen, where a large drawing scrolls


class Asked(TypedDict, total=False):
    selected: Collection[Place]
    vacant: bool  # faint targets where a column, bay or floor could be
    marks: Mapping[Place, str]  # "added", "changed" or "removed"
    evaluation: Evaluation | None  # its works are drawn, and with a direction its results
    href: Href  # makes each member a link
    names: Mapping[str, str]  # the marks of the designs, by key
    paper: bool  # fits A4, turned if a long building needs it, and nothing in it takes the focus
    room: tuple[float, float]  # the width and the greatest height, in pixels


def plan(frame: Frame, storey: int, direction: str = "", **asked: Unpack[Asked]) -> SafeString:
    return _finished(partial(PlanView, frame, storey), direction, asked)


def elevation(frame: Frame, direction: str, axis: str, **asked: Unpack[Asked]) -> SafeString:
    """Of the frame that resists loads in this direction: an X frame stands on a Y axis."""
    return _finished(partial(ElevationView, frame, direction, axis), direction, asked)


def _options(asked: Asked) -> Options:
    paper, results = asked.get("paper", False), asked.get("evaluation") is not None
    return Options(
        selected=asked.get("selected", ()),
        vacant=asked.get("vacant", False),
        marks=asked.get("marks") or {},
        pickable=not paper and "href" not in asked,
        muted=results,
        room=asked.get("room", PAPER if paper else SCREEN),
        least_span=0 if paper else LEAST_SPAN,
    )


def _finished(view_with: Callable[[Options], View], direction: str, asked: Asked) -> SafeString:
    options, sideways = _options(asked), 0
    view = view_with(options)
    if asked.get("paper") and "room" not in asked and view.grid.span < LEAST_FOR_FIGURES:
        turned = view_with(replace(options, room=TURNED_PAPER))
        if turned.grid.span > 1.2 * view.grid.span:
            view, sideways = turned, PAPER[0]
    view.draw()
    if evaluation := asked.get("evaluation"):
        Overlay(view, Findings(evaluation, asked.get("names")), direction, asked.get("href")).draw()
    view.highlight()
    canvas = view.grid.canvas
    if canvas.crowded:
        view.legend.add("重なる文字は省いています。")
    view.legend.draw(canvas)
    return canvas.markup(view.title, sideways)
