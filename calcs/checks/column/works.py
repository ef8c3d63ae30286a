"""What a work gives that leaves a column to the column's own formulas."""

from calcs.checks.column import AssessedColumn
from calcs.checks.column.prime import Support
from calcs.checks.credit import COLUMN_KINDS, Credit


def credit_after(before: AssessedColumn, after: AssessedColumn, carries: Support, cleared: bool) -> Credit:
    return Credit(
        COLUMN_KINDS[after.ductility.mode],
        after.Qu.shown,
        after.ductility.F.value,
        1 / after.ductility.Rmy.value,
        after.Qmu.shown,
        includes=1,
        column_share=after.Qu.shown,
        sections=[before.column.described],
        Qu_before=before.Qu.shown,
        F_before=before.ductility.F.value,
        F_limit=carries.F_limit,
        overloaded=carries.overloaded,
        prime_checked=True,
        cleared=cleared,
    )
