"""A frame's plans and elevations, on the smallest paper on which their figures can be read."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from calcs.frame.diagnosis import Evaluation
from calcs.frame.model import ALONG, Frame
from projects.display.figures.frame import elevation, plan
from projects.manuscript.outline import A3, WIDE, Section

PIXELS_A_MILLIMETRE = 4.3  # at which the lettering is 6.6 pt
ROOMS = {"": (730, 900), WIDE: (1140, 590), A3: (1660, 950)}
SPANS = {"": 10, WIDE: 17}  # the most that leave each one room for its figures
DRAWN_A_CHAPTER = 1_500_000  # characters of SVG; layout holds a whole chapter in memory


class Drawn(NamedTuple):
    title: str
    svg: str

    @property
    def millimetres(self) -> int:
        return int(float(self.svg.partition(' width="')[2].partition('"')[0]) / PIXELS_A_MILLIMETRE)


class Draughtsman:
    def __init__(self, frame: Frame) -> None:
        self.frame, self.storeys = frame, range(1, len(frame.heights) + 1)
        spans = max(_spans(frame.axes["X"].values()), _spans(frame.axes["Y"].values()) * 0.8)
        self.paper = next((paper for paper, most in SPANS.items() if spans <= most), A3)
        if self.paper == WIDE and _spans(frame.axes["Y"].values()) > 8:
            self.paper = A3
        self.room = ROOMS[self.paper]

    def sections(self, title: str, drawn: Iterable[Drawn], apart: bool = False, **context: object) -> list[Section]:
        runs: list[list[Drawn]] = [[]]
        for each in drawn:
            if runs[-1] and sum(len(svg) for _, svg in (*runs[-1], each)) > DRAWN_A_CHAPTER:
                runs.append([])
            runs[-1].append(each)
        return [
            Section(
                title, "drawings", {"drawn": run, **({} if i else context)}, apart or i > 0, self.paper, None, i > 0
            )
            for i, run in enumerate(filter(None, runs))
        ]

    def plans(self) -> Iterator[Drawn]:
        for storey in self.storeys:
            yield Drawn(f"{storey}階 伏図", plan(self.frame, storey, paper=True, room=self.room))

    def result_plans(self, evaluation: Evaluation) -> Iterator[Drawn]:
        for storey, direction in sorted(evaluation.diagnosis.places, key=lambda place: place[::-1]):
            svg = plan(self.frame, storey, direction, evaluation=evaluation, paper=True, room=self.room)
            yield Drawn(f"{storey}階 伏図（{direction}方向加力）", svg)

    def work_plans(self, evaluation: Evaluation, storeys: Iterable[int], names: Mapping[str, str]) -> Iterator[Drawn]:
        for storey in storeys:
            svg = plan(self.frame, storey, evaluation=evaluation, names=names, paper=True, room=self.room)
            yield Drawn(f"{storey}階 補強配置図", svg)

    def elevations(
        self,
        evaluation: Evaluation | None = None,
        only: Iterable[tuple[str, str]] | None = None,
        names: Mapping[str, str] | None = None,
    ) -> Iterator[Drawn]:
        """A short one takes half the width. `only` are directions with axes."""
        frame, (width, height) = self.frame, self.room
        for direction, axis in self._planes() if only is None else only:
            stations = frame.axes[direction].values()
            short = max(stations) - min(stations) < 1.5 * sum(frame.heights) and _spans(stations) <= 4
            room = width // 2 - 6 if short else width, min(180 + 60 * len(frame.heights), height)
            svg = elevation(frame, direction, axis, evaluation=evaluation, names=names or {}, paper=True, room=room)
            yield Drawn(f"{axis}通り 軸組図", svg)

    def _planes(self) -> list[tuple[str, str]]:
        return [
            (direction, axis)
            for direction in ALONG
            for axis in self.frame.planes(direction)
            if any(self.frame.bays_in(direction, axis, storey) for storey in self.storeys)
        ]


def _spans(stations: Iterable[float]) -> float:
    """The length in usual spans, which neither a corridor nor a few auxiliary axes decide."""
    spans = sorted(b - a for a, b in pairwise(sorted(stations)))
    return sum(spans) / spans[len(spans) * 2 // 3] if spans else 0
