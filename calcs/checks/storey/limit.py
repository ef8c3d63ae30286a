"""The limit Fu that columns put on a storey's F, because beyond it they cannot carry their gravity load."""

import math

from calcs.checks.storey.contribution import BRITTLE_F
from calcs.checks.storey.inputs import Storey, StoreyMember


def limit_set_by(member: StoreyMember) -> float:
    own = member.F.value if member.critical else math.inf
    limit = min(own, member.F_limit.value) if member.F_limit else own
    # There is no trial level between 0.8 and 1.0, and none under 0.8 for a column that fails at every level.
    return BRITTLE_F if limit < 1 or member.overloaded else limit


def limit_of(storey: Storey) -> float:
    return min(map(limit_set_by, storey.members), default=math.inf)


def is_unanswered(member: StoreyMember, adopted_F: float) -> bool:
    """It fails in shear before the adopted F, and nobody has said whether it then carries its load."""
    fails_first = member.kind in ("brittle_column", "shear_column") and member.F.value < adopted_F
    return fails_first and not (member.critical or member.prime_checked)
