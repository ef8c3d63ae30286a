from calcs.checks.typed_member import TypedMember
from calcs.sheet import Sheet
from projects.display.figures.kinds import Chart, Drawing


def figures(member: TypedMember, sheet: Sheet) -> list[Drawing | Chart]:
    return []
