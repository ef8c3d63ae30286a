"""Every check, in the order in which pages offer them."""

from calcs.checks import (
    brace_bearing,
    cfrp_wall,
    cfrp_wrap,
    column,
    existing_wall,
    infill_wall,
    monolithic_wall,
    multi_bay_wall,
    one_column_wall,
    slit,
    steel_brace,
    steel_jacket,
    storey,
    typed_member,
    wall_pier,
    winged_column,
)
from calcs.checks.check import Calculation, Check
from calcs.inputs import Problem, Refused

CHECKS: dict[str, Check] = {
    check.name: check
    for check in (
        infill_wall.CHECK,
        monolithic_wall.CHECK,
        steel_brace.CHECK,
        steel_jacket.CHECK,
        cfrp_wrap.CHECK,
        slit.CHECK,
        brace_bearing.CHECK,
        cfrp_wall.CHECK,
        column.CHECK,
        winged_column.CHECK,
        existing_wall.CHECK,
        multi_bay_wall.CHECK,
        one_column_wall.CHECK,
        wall_pier.CHECK,
        typed_member.CHECK,
        storey.CHECK,
    )
}


def run(name: object, inputs: object) -> Calculation:
    """Raises Refused, which names each bad field."""
    if not isinstance(name, str) or name not in CHECKS:
        raise Refused([Problem("check", "検討の種類", f"{'、'.join(CHECKS)} のいずれかを指定してください。")])
    return CHECKS[name].run(inputs)
