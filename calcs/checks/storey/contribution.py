"""The share of its strength that a member gives when the storey stands at the drift of a lower F."""

from functools import lru_cache
from typing import NamedTuple

from calcs.checks.common import R150, R250
from calcs.checks.references import ASSUMED, STANDARD
from calcs.checks.storey.inputs import Resistance
from calcs.sheet import Constant, Expr, Quantity, Reference, at_most
from calcs.sheet.units import drift

BRITTLE_F, YIELD_F = 0.8, 1.27
R500 = Constant(1 / 500, "1/500")
WALL_SHARE_AT_R500 = 0.65


class Behaviour(NamedTuple):
    """All that a contribution factor depends on."""

    kind: str
    F: float
    Rmy: float | None
    flexural_margin: float | None  # Qmu/Qsu

    @classmethod
    def of(cls, member: Resistance) -> "Behaviour":
        margin = member.Qmu.value / member.Qu.value if member.Qmu and member.Qu.value else None
        return cls(member.kind, member.F.value, member.Rmy.value if member.Rmy else None, margin)


def drift_at(F: Quantity) -> Expr:
    if F.value < 1:
        return R500
    return R250 + (R150 - R250) * (F - 1) / 0.27 if F.value > 1 else R250


def contribution(member: Behaviour, F1: float, R1: Quantity) -> tuple[Expr, Reference] | None:
    """None where the member counts in full."""
    if member.F <= F1 or F1 >= YIELD_F:
        return None
    if member.kind.endswith("_wall"):
        ref = ASSUMED if member.kind == "rotation_wall" else STANDARD
        return (Constant(WALL_SHARE_AT_R500), ref) if F1 < 1 else None
    flexural = 0.3 + 0.7 * R1 / Quantity("R_my", 1 / (member.Rmy or 150), drift)
    if member.kind != "shear_column":
        return at_most(flexural, 1), ASSUMED if member.kind == "brace" else STANDARD
    if member.Rmy and member.flexural_margin:
        return at_most(flexural * Quantity("Q_mu/Q_su", member.flexural_margin), 1), STANDARD
    # The least that the standard's formula can give for a shear column of this F.
    return 0.3 + 0.7 * R1 / Quantity("R_su", drift_at(Quantity("F", member.F)).value, drift), ASSUMED


@lru_cache(maxsize=100_000)
def share(member: Behaviour, F1: float) -> float:
    factor = contribution(member, F1, Quantity("R_1", drift_at(Quantity("F", F1)).value, drift))
    return factor[0].value if factor else 1
