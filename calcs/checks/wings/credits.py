"""What a column with wings gives its storey, and how that compares with the column alone."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from calcs.checks.column import AssessedColumn
from calcs.checks.column.prime import Support, support
from calcs.checks.credit import Credit
from calcs.checks.judgements import NOT_PRIME, judgement_on
from calcs.checks.senses import NEGATIVE, POSITIVE, Outcome, Outcomes, attach_credits, plain_credit
from calcs.checks.wings.inputs import ColumnWithWings
from calcs.sheet import Sheet


def explain_loss(sheet: Sheet, outcome: Outcome, alone: AssessedColumn) -> None:
    if outcome.Qu >= alone.Qu:
        return
    if outcome.Qmu <= outcome.Qsu:
        cause = "壁と一体に曲がるため反曲点が高くなり、曲げ終局時のせん断力が下がる"
    else:
        cause = "壁と一体の断面では、せん断スパン比と鉄筋比が柱単独と異なる"
    sheet.note(f"この向きの耐力は、柱単独の {alone.Qu} より小さい。{cause}ためである。安全側に、小さいままとする。")


def credit_with_support(
    sheet: Sheet,
    column: ColumnWithWings,
    outcomes: Outcomes,
    alone: AssessedColumn,
    kinds: Mapping[str, str],
    finish: Callable[[Credit], Credit],
    rows: Mapping[str, str] | None = None,
) -> None:
    """Judges the column as a prime element in each sense, by the table's rows for its mode or for `rows[mode]`."""
    cleared = judgement_on(column, NOT_PRIME)

    def state(outcome: Outcome) -> tuple[str, float]:
        return (rows or {}).get(outcome.mode, outcome.mode), outcome.F.value

    differ = state(outcomes.positive) != state(outcomes.negative)
    supports: dict[tuple[str, float], Support] = {}
    prime = False
    for sense, each in ((POSITIVE, outcomes.positive), (NEGATIVE, outcomes.negative))[: 1 + differ]:
        case = f"（{sense.tag}加力）" if differ else ""
        mode, _ = state(each)
        supports[state(each)] = support(sheet, column, mode, each.F, cleared, bounds_wall=column.bounds_wall, case=case)
        prime |= bool(sheet.results["prime"])
    sheet.assume("軸力を支持する能力には、壁を算入せず、柱の断面だけを用いる。")
    limit = min((each.F_limit for each in supports.values() if each.F_limit is not None), default=None)
    worst = Support(limit, any(each.overloaded for each in supports.values()))
    sheet.report(prime=prime, **({} if limit is None else {"F_limit": limit}))

    def credit(outcome: Outcome) -> Credit:
        carries = worst if outcome is outcomes.least else supports[state(outcome)]
        return finish(
            replace(
                plain_credit(column, outcome, kinds),
                includes=1,
                column_share=min(alone.Qu.shown, outcome.Qu.shown),
                sections=[column.described],
                F_limit=carries.F_limit,
                overloaded=carries.overloaded,
                prime_checked=True,
                cleared=bool(cleared) or column.bounds_wall,
            )
        )

    attach_credits(sheet, outcomes, credit)
