"""Buildable braces, for automatic sizing."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

from calcs.checks.plan import Candidate, Plan, Target
from calcs.checks.steel_brace import quantities
from calcs.checks.steel_brace.frame import directions
from calcs.checks.steel_brace.inputs import RULES, SteelBrace, frame_for
from calcs.checks.steel_brace.joint import joint_strength, required_strength
from calcs.checks.steel_brace.outcome import MODES
from calcs.checks.steel_brace.steel import diagonals
from calcs.materials.bars import BarSize
from calcs.materials.steel_sections import H_SECTIONS, SECTIONS
from calcs.sheet import Quantity, Sheet
from calcs.sheet.entries import Rule
from calcs.sheet.units import kg, pieces

EMBEDMENT = 8  # diameters, which leaves 7 effective
_OF_THE_ANCHORS = {label for name, label in RULES.items() if name.startswith("anchor")}
Part = tuple[Any, ...]


def _steel(candidate: Candidate) -> Part:
    return candidate.changes["section"], candidate.changes["restrained"]


def _anchors(candidate: Candidate) -> Part:
    return candidate.changes["anchors.bar"], candidate.changes["anchors.pitch"]


class SteelBracePlan(Plan):
    """Only joints that outlast the brace are offered, so strength and F depend on the steel alone."""

    varies = (
        "ブレースの断面、座屈補剛、アンカーとスタッドを探し、接合部がブレースの上限耐力に耐える案を、"
        "断面ごとに鉄骨の軽い順に示します。枠材は断面に合わせて選び直します。"
    )
    modes = {mode: name for mode, name in MODES.items() if mode != "joint"}
    seed = {"section": "H-175x175x7.5x11"}
    inputs: SteelBrace

    sections: tuple[str, ...] = tuple(SECTIONS)
    anchor_sizes: tuple[int, ...] = (16, 19, 22)
    pitches: tuple[int, ...] = (125, 150, 175, 200, 250)
    studs: tuple[tuple[int, int], ...] = ((1, 16), (1, 19), (2, 16), (2, 19))  # rows and diameter

    def __init__(self, inputs: SteelBrace, target: Target) -> None:
        super().__init__(inputs, target)
        self._failed: set[Part] = set()

    def candidates(self) -> Iterator[Candidate]:
        brace, scratch = self.inputs, Sheet()
        way, joints = directions(scratch, brace)[0], list(self._joints())
        for name in self.sections:
            steel = SECTIONS[name]
            needed = required_strength(scratch, way, diagonals(scratch, brace.model_copy(update={"section": name})))
            lasting = [(changes, counts) for strength, changes, counts in joints if strength >= needed]
            for restrained, (changes, counts) in product((False, True) if name in H_SECTIONS else (False,), lasting):
                mass = quantities.steel_mass(brace, steel, frame_for(steel), restrained)
                own = {"section": name, "restrained": restrained, "frame_section": None}
                yield Candidate(own | changes, {"鉄骨": Quantity("", mass, kg)} | counts, name)

    def _joints(self) -> Iterator[tuple[Quantity, dict[str, Any], dict[str, Quantity]]]:
        """The studs stand between the anchors, at the same pitch."""
        brace, scratch = self.inputs, Sheet()
        steel = diagonals(scratch, brace)
        for da, pitch, (rows, ds) in product(self.anchor_sizes, self.pitches, self.studs):
            if pitch < 7.5 * da:
                continue
            bar, end = BarSize(da, deformed=True), max(brace.anchors.end_distance.value, 10 * math.ceil(da / 2))
            groups: dict[str, dict[str, Any]] = {
                "anchors": {"bar": str(bar), "pitch": pitch, "embedment": EMBEDMENT * da, "end_distance": end},
                "studs": {"diameter": ds, "rows": rows, "pitch": pitch},
            }
            parts = {"anchors": brace.anchors, "studs": brace.studs}
            tried = {name: part.model_copy(update=_read(part, groups[name])) for name, part in parts.items()}
            counts = {
                "アンカー": Quantity("", quantities.anchor_count(brace, brace.anchors.rows.value, pitch, end), pieces),
                "スタッド": Quantity("", quantities.stud_count(brace, rows, pitch), pieces),
            }
            changes = {f"{group}.{name}": value for group, some in groups.items() for name, value in some.items()}
            yield joint_strength(scratch, brace.model_copy(update=tried), steel).strength, changes, counts

    def learn(self, candidate: Candidate, sheet: Sheet) -> None:
        if any(not rule.ok and rule.label in _OF_THE_ANCHORS for rule in sheet.entries_of(Rule)):
            self._failed.add(_anchors(candidate))
        broken = any(not rule.ok and rule.label not in _OF_THE_ANCHORS for rule in sheet.entries_of(Rule))
        weak = any(not verdict.ok and verdict.label not in _OF_THE_ANCHORS for verdict in sheet.verdicts)
        if broken or weak or (self.target.mode and sheet.results["mode"] != self.target.mode):
            self._failed.add(_steel(candidate))

    def hopeless(self, candidate: Candidate) -> bool:
        return _steel(candidate) in self._failed or _anchors(candidate) in self._failed


def _read(part: Any, values: dict[str, Any]) -> dict[str, Any]:
    return {name: part.specs()[name].read(value) for name, value in values.items()}
