"""What a retrofit member is credited with: what it adds to the members that it names, never a change of formula."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from calcs.building.lines import Claim, Line, Placed, in_kN
from calcs.checks.credit import Credit
from calcs.checks.storey.contribution import Behaviour, share

Taken = Sequence[tuple[Line, int]]


def added_line(
    notes: list[str],
    member: Placed,
    credit: Credit,
    claim: Claim,
    known: Mapping[str, Line],
    bearings: Sequence[Placed],
) -> Line:
    taken = [(known[key], count) for key, count in sorted(claim.links.items())]
    replaced = [line for line, _ in taken if line.credit.is_column == credit.is_column]
    if replaced and (credit.Qu_before is not None or credit.flexure_unchecked):
        options = [_on_top_of(member.mark, credit, old) for old in replaced]
        weakest, said = min(options, key=lambda option: (option[0].Qu, option[0].F))
        least_ductile = min((option for option, _ in options), key=lambda option: option.F)
        credit = replace(least_ductile, Qu=weakest.Qu)
        notes += said
    if credit.is_column and replaced:
        credit = replace(_still_loaded(credit, replaced[0].credit), column_share=credit.Qu)
    credit = _held_by_bearings(notes, member.mark, credit, bearings)

    if not taken and not credit.is_column:
        notes.append(f"{member.mark} は既存部材を取り込まない。その耐力は、既存の柱の分を含まないものとする。")
    elif credit.includes and any(not old.credit.includes and not old.credit.is_column for old in replaced):
        notes.append(unnamed_columns_note([member.mark]))
    # A strengthened column or wall is still critical, and a replaced wall's shared column is still shared.
    critical = member.critical or any(old.critical for old in replaced)
    deducted = sum(line.deducted * count for line, count in taken) + _overstated(notes, member.mark, credit, taken)
    return Line(member.key, member.mark, member.count, credit, critical, deducted / member.count, added=True)


def unnamed_columns_note(marks: Sequence[str]) -> str:
    return (
        f"{'、'.join(marks)} の耐力は両側の柱を含む。取り込む指定のない柱は、別の部材として入力されていないものとする。"
    )


def _on_top_of(mark: str, credit: Credit, line: Line) -> tuple[Credit, list[str]]:
    old = line.credit
    gain = credit.Qu - (old.Qu if credit.Qu_before is None else credit.Qu_before)
    in_all = old.Qu + gain
    sum_note = f"{mark} の耐力は、{line.mark} の耐力 {in_kN(old.Qu)} に補強による増分 {in_kN(gain)} を加えた値"
    if credit.flexure_unchecked:  # it adds to shear alone, so the wall keeps its failure mode
        limit, cause = _flexural_limit(line)
        kept = replace(credit, Qu=min(in_all, limit), kind=old.kind, F=old.F, Rmy=old.Rmy)
        return kept, [
            f"{sum_note}とする。",
            *[f"{mark} の耐力は、{cause} {in_kN(limit)} で頭打ちとする。"] * (limit < in_all),
        ]
    if not credit.is_column:
        in_all = old.Qu + max(gain, 0)
        if old.Qu and in_all < credit.Qu:  # a wall that counts for nothing has no strength to start from
            return replace(credit, Qu=in_all), [f"{sum_note}を上限とする。"]
        return credit, []
    if not old.typed:  # computed from the same inputs, by the same formulas
        return credit, []
    if credit.F_assured is None:
        same = replace(old, weight=credit.weight, materials=credit.materials)
        return same, [f"{mark} は補強を加えていないため、{line.mark} の耐力と F をそのまま用いる。"]
    F = max(min(credit.F, credit.F_assured), old.F)
    note = f"{sum_note}を上限とし、F は {F:.2f} とする。"
    return replace(credit, Qu=max(min(credit.Qu, in_all), 0), F=F, Rmy=old.Rmy if F == old.F else None), [note]


def _flexural_limit(wall: Line) -> tuple[float, str]:
    if wall.credit.kind != "shear_wall":
        return wall.credit.Qu, f"{wall.mark} の曲げ・回転で決まる耐力"
    if wall.credit.Qmu is None:
        return wall.credit.Qu, f"曲げ耐力 Qmu が不明な {wall.mark} の補強前の耐力"
    return wall.credit.Qmu, f"{wall.mark} の曲げ耐力"


def _still_loaded(credit: Credit, old: Credit) -> Credit:
    """A column that replaces another carries the same load, and the answer about it stands."""
    if credit.cleared or old.cleared:
        return replace(credit, F_limit=None, overloaded=False, prime_checked=True)
    if credit.prime_checked or not old.prime_checked:
        return credit
    # A typed column: only its word for a higher F says that it carries the load any longer.
    if credit.F > old.F and old.F_limit is not None:
        return replace(credit, F_limit=max(old.F_limit, credit.F), prime_checked=True)
    return replace(credit, F_limit=old.F_limit, overloaded=old.overloaded, prime_checked=True)


def _held_by_bearings(notes: list[str], mark: str, credit: Credit, bearings: Sequence[Placed]) -> Credit:
    limits = [(bearing.credit.Qu, bearing.mark) for bearing in bearings if bearing.credit]
    if not limits or min(limits)[0] >= credit.Qu:
        return credit
    strength, cause = min(limits)
    # At F = 1.0 it counts in full, which must not be more than it gave there without the limit.
    reached = credit.Qu * share(behaviour_of(credit), 1.0)
    notes.append(
        f"{mark} の耐力は、梁の支圧（{cause}）の水平成分 {in_kN(strength)} で頭打ちとし、F は 1.0 を上限とする。"
    )
    if reached < strength:
        notes.append(f"{mark} は、F = 1.0 の変形で発揮する {in_kN(reached)} を算入する。")
    return replace(credit, Qu=min(strength, reached), F=min(credit.F, 1.0))


def behaviour_of(credit: Credit) -> Behaviour:
    return Behaviour(credit.kind, credit.F, credit.Rmy, credit.Qmu / credit.Qu if credit.Qmu and credit.Qu else None)


def _overstated(notes: list[str], mark: str, credit: Credit, taken: Taken) -> float:
    """A wall computes its own columns, which must not give more than the strength typed for them."""
    excess = 0.0
    for line, count in taken:
        if (
            not credit.is_column
            and line.credit.is_column
            and line.credit.typed
            and line.credit.Qu < credit.column_share
        ):
            amount = count * (credit.column_share - line.credit.Qu)
            notes.append(
                f"{mark} の計算に含まれる柱の耐力が {line.mark} の入力値を超える分、計 {in_kN(amount)} を差し引く。"
            )
            excess += amount
    return excess
