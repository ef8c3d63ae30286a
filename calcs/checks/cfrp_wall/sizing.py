"""Layouts of CFRP plates, for automatic sizing."""

from collections.abc import Iterator
from itertools import product

from calcs.checks.cfrp_wall.inputs import CfrpWall
from calcs.checks.plan import Candidate, Plan
from calcs.sheet import Quantity
from calcs.sheet.units import metres


def plate_length(wall: CfrpWall, pitch: float, faces: float) -> float:
    """In both directions, over the storey's height."""
    area = wall.clear_length * wall.height.value - sum(o.width.value * o.height.value for o in wall.openings)
    return 2 * faces * area / pitch


class CfrpWallPlan(Plan):
    varies = "入力した CFRP 板について、ピッチと貼る面の数を探し、板の延長が短い順に示します。"
    seed = {"plates.pitch": 200, "plates.faces": 1}
    inputs: CfrpWall

    pitches: tuple[int, ...] = (100, 125, 150, 200, 250, 300, 400, 500)

    def candidates(self) -> Iterator[Candidate]:
        for faces, pitch in product((1, 2), self.pitches):
            length = Quantity("", plate_length(self.inputs, pitch, faces), metres)
            yield Candidate({"plates.pitch": pitch, "plates.faces": faces}, {"CFRP 板": length}, (faces, pitch))
