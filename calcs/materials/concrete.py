"""Properties of concrete."""

from calcs.sheet import Constant, Expr

LOWEST_APPLICABLE_FC = 13.5  # below this the evaluation standard does not apply as it stands
UNIT_WEIGHT = 24  # kN/m³, with its bars


def youngs_modulus(Fc: Expr, unit_weight: Expr) -> Expr:
    return 33500 * (unit_weight / 24) ** 2 * (Fc / 60) ** (Constant(1) / 3)
