"""A frame of one bay that reaches every derivation, so that the verification report can list their formulas."""

from collections.abc import Iterator
from itertools import product

from calcs.frame.derivations import Derivation, derivations
from calcs.frame.diagnosis import diagnose

_LEVEL = {"height": 3500, "cores": [16, 18, 20], "design_Fc": 18}
_DAMAGE = {"storey": 1, "aspect": "cracking", "part": "beam", "severity": "slight", "extent": "local"}
BUILDING = {"levels": [_LEVEL, {"height": 3500}], "survey": [_DAMAGE], "distribution": "Ai"}
FRAME = {
    "axes": {"X": {"X1": 0, "X2": 6000}, "Y": {"Y1": 0, "Y2": 6000}},
    "column_sections": {"C1": {"size_X": 600, "size_Y": 600}},
    "wall_sections": {"W1": {"thickness": 150}},
    "columns": [{"storey": i, "at": at, "section": "C1"} for i in (1, 2) for at in product(["X1", "X2"], ["Y1", "Y2"])],
    "bays": [{"storey": 1, "from": ["X1", "Y1"], "to": ["X2", "Y1"], "wall": "W1"}],
    "floors": [{"storey": i, "from": ["X1", "Y1"], "to": ["X2", "Y2"]} for i in (1, 2)],
}


def sample_derivations() -> Iterator[Derivation]:
    diagnosis = diagnose(BUILDING, FRAME)
    yield from derivations(diagnosis, diagnosis.evaluate()).values()
