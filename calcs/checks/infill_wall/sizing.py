"""Buildable infill walls, for automatic sizing."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, cached_property
from itertools import product
from typing import Any

from calcs.checks.infill_wall import quantities
from calcs.checks.infill_wall.inputs import InfillWall
from calcs.checks.infill_wall.outcome import MODES
from calcs.checks.plan import Candidate, Plan, Target
from calcs.materials.bars import Bars, BarSize, SpacedBars, parse_bars
from calcs.sheet import Quantity, Sheet
from calcs.sheet.entries import Rule
from calcs.sheet.expressions import relation_holds
from calcs.sheet.units import kg, m3

EMBEDMENT = 8  # diameters, which leaves 7 effective
OPENING_BARS = [
    parse_bars(bars)
    for bars in ("2-D13", "2-D16", "4-D13", "2-D19", "4-D16", "4-D19", "4-D22", "6-D19", "6-D22", "6-D25")
]


def _panel(candidate: Candidate) -> tuple[Any, ...]:
    return "panel", candidate.changes["thickness"], candidate.changes["wall_bars"]


def _anchors(candidate: Candidate) -> tuple[Any, ...]:
    return "anchors", candidate.changes["anchors.bar"], candidate.changes["anchors.pitch"]


def _base(candidate: Candidate) -> tuple[Any, ...]:
    return candidate.changes["wall_bars"], *_anchors(candidate)


def _below(strength: float | None, other: float | None) -> bool:
    return strength is not None and other is not None and relation_holds(strength, "<", other)


@cache
def _layouts() -> list[tuple[tuple[float, ...], tuple[Bars, Bars, Bars | None]]]:
    """Areas and bars of every layout around an opening. The last is the heaviest."""
    layouts = product(OPENING_BARS, OPENING_BARS, [None, *OPENING_BARS])
    return [(tuple(each.area.value if each else 0 for each in bars), bars) for bars in layouts]


def _enough(results: Mapping[str, Any], av: float, ah: float, ad: float) -> bool:
    if av < results["at_v_required"] or ah < results["at_h_required"]:
        return False
    effective = (max(av - results["aw"], 0) + max(ah - results["aw"], 0)) / math.sqrt(2)
    return bool(effective + ad >= results["at_d_total"])


class InfillWallPlan(Plan):
    """Shear depends on the panel alone, the joint on the anchors, flexure on the bars and anchors, rotation on none."""

    varies = "壁厚、壁筋、アンカーの径とピッチ、開口補強筋を探し、壁厚ごとに鋼材が最も少ない案を薄い順に示します。"
    modes = {mode: name for mode, name in MODES.items() if mode != "joint"}
    seed = {
        "thickness": 150,
        "wall_bars": "2-D10@200",
        "anchors.bar": "D13",
        "anchors.pitch": 200,
        "anchors.end_distance": 100,
        "anchors.embedment": 104,
    }
    inputs: InfillWall

    thicknesses: tuple[int, ...] = (150, 180, 200, 220, 250, 280, 300, 350, 400)
    bar_sizes: tuple[int, ...] = (10, 13, 16)
    bar_pitches: tuple[int, ...] = (100, 150, 200, 250)
    anchor_sizes: tuple[int, ...] = (13, 16, 19, 22)
    anchor_pitches: tuple[int, ...] = (100, 125, 150, 175, 200, 250, 300)

    def __init__(self, inputs: InfillWall, target: Target) -> None:
        super().__init__(inputs, target)
        self._broken: set[tuple[Any, ...]] = set()
        self._strengths: dict[tuple[Any, ...], float] = {}
        self._joints: dict[tuple[Any, ...], list[float]] = {}  # what a panel asks of each joint, or anchors give it

    def candidates(self) -> Iterator[Candidate]:
        wall, anchors = self.inputs, list(self._anchor_options())
        # The most that can be built. `trimmed` takes away what a passing wall does not need.
        opening_bars = self._opening_bar_changes(*[OPENING_BARS[-1]] * 3) if wall.openings else {}
        for t, layers, size, pitch in product(self.thicknesses, (1, 2), self.bar_sizes, self.bar_pitches):
            bars = SpacedBars(layers, BarSize(size, deformed=True), pitch)
            concrete, bar_mass = Quantity("", t * quantities.panel_area(wall), m3), quantities.wall_bar_mass(wall, bars)
            for changes, mass in anchors:
                material = {"コンクリート": concrete, "鋼材": Quantity("", bar_mass + mass, kg)}
                yield Candidate({"thickness": t, "wall_bars": str(bars)} | changes | opening_bars, material, t)

    def _anchor_options(self) -> Iterator[tuple[dict[str, Any], float]]:
        wall = self.inputs
        for da, pitch in product(self.anchor_sizes, self.anchor_pitches):
            bar, end = BarSize(da, deformed=True), max(wall.anchors.end_distance.value, 10 * math.ceil(da / 2))
            changes = {"bar": str(bar), "pitch": pitch, "embedment": EMBEDMENT * da, "end_distance": end}
            if wall.anchors.anchorage:
                changes["anchorage"] = quantities.anchorage_diameters(wall) * da
            mass = quantities.anchor_mass(wall, bar, pitch, end, EMBEDMENT * da)
            yield {f"anchors.{name}": value for name, value in changes.items()}, mass

    def _opening_bar_changes(self, vertical: Bars, horizontal: Bars, diagonal: Bars | None) -> dict[str, Any]:
        fy = self.inputs.opening_bars.fy if self.inputs.opening_bars else self.inputs.wall_fy
        changes = {"vertical": str(vertical), "horizontal": str(horizontal), "diagonal": diagonal and str(diagonal)}
        return {f"opening_bars.{name}": value for name, value in (changes | {"fy": fy.value}).items()}

    @cached_property
    def _masses(self) -> list[float]:
        return [quantities.opening_bar_mass(self.inputs, *bars) for _, bars in _layouts()]

    def learn(self, candidate: Candidate, sheet: Sheet) -> None:
        for rule in sheet.entries_of(Rule):
            if not rule.ok:
                part = _anchors if rule.label.startswith("アンカー") else _panel
                self._broken.add(part(candidate))
        results: dict[str, Any] = sheet.results
        self._joints[_panel(candidate)] = [results["Qja_required"], results["Qja_required_base"]]
        self._joints[_anchors(candidate)] = [results["Qja"], results["Qja_base"]]
        self._strengths |= {
            _panel(candidate): min(results["Qsu_monolithic"], results["Qsu_panel"]),
            _anchors(candidate): results["Qsu_joint"],
            _base(candidate): results["Qmu"],
            (): results.get("Qru", math.inf),
        }

    def _known(self, candidate: Candidate) -> dict[str, float]:
        keys = {"shear": _panel(candidate), "joint": _anchors(candidate), "flexure": _base(candidate), "rotation": ()}
        return {mode: self._strengths[key] for mode, key in keys.items() if key in self._strengths}

    def _unsound(self, candidate: Candidate) -> bool:
        broken = _panel(candidate) in self._broken or _anchors(candidate) in self._broken
        given, asked = (self._joints.get(part(candidate), []) for part in (_anchors, _panel))
        return broken or any(map(_below, given, asked))

    def hopeless(self, candidate: Candidate) -> bool:
        if self._unsound(candidate):
            return True
        known = self._known(candidate)
        # An unseen panel or anchor is always run, so that the nearest miss can be found.
        if "shear" not in known or "joint" not in known:
            return False
        weakest = min(known.values())
        return _below(weakest, self.target.strength) or _below(weakest, known.get(self.target.mode or ""))

    def near_misses(self, candidates: Iterable[Candidate]) -> list[Candidate]:
        sound = [candidate for candidate in candidates if not self._unsound(candidate)]
        return sorted(sound, key=lambda candidate: -min(self._known(candidate).values(), default=0))[:40]

    def trimmed(self, candidate: Candidate, sheet: Sheet) -> Candidate:
        return self.trimmed_for_all([self], [candidate], [sheet])[0]

    def trimmed_for_all(
        self, plans: Sequence["InfillWallPlan"], candidates: Sequence[Candidate], sheets: Sequence[Sheet]
    ) -> Sequence[Candidate]:
        opened = [(plan, sheet) for plan, sheet in zip(plans, sheets, strict=True) if plan.inputs.openings]
        if not opened:
            return candidates
        # The three sets share the diagonal tension, so none can be chosen on its own.
        enough = (
            i for i, (areas, _) in enumerate(_layouts()) if all(_enough(sheet.results, *areas) for _, sheet in opened)
        )
        best = min(enough, key=lambda i: sum(plan.copies * plan._masses[i] for plan, _ in opened), default=-1)
        return [plan._with_layout(each, best) for plan, each in zip(plans, candidates, strict=True)]

    def _with_layout(self, candidate: Candidate, layout: int) -> Candidate:
        if not self.inputs.openings:
            return candidate
        steel = candidate.material["鋼材"].value + self._masses[layout]
        return replace(
            candidate,
            changes={**candidate.changes, **self._opening_bar_changes(*_layouts()[layout][1])},
            material={**candidate.material, "鋼材": Quantity("", steel, kg)},
        )
