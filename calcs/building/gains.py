"""What a retrofit member is credited with: what it adds to the members that it names, never a change of formula."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from calcs.building.lines import Claim, Line, Placed, in_kN, some
from calcs.checks.credit import Credit, Senses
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
    elif replaced and builds_nothing(credit):
        credit = _no_better(notes, member, credit, [(line, n) for line, n in taken if line in replaced])
    credit = _beside_brittle_columns(notes, member.mark, credit, taken)
    if replaced:
        credit = _still_loaded(credit, [line.credit for line in replaced])
    if credit.is_column and replaced:
        credit = replace(credit, column_share=credit.Qu)
    credit = _held_by_bearings(notes, member.mark, credit, bearings)

    if not taken and not credit.is_column:
        notes.append(f"{member.mark} は既存部材を取り込まない。その耐力は、既存の柱の分を含まないものとする。")
    elif credit.includes and any(
        not (old.credit.includes or old.credit.includes_wall or old.credit.is_column) for old in replaced
    ):
        notes.append(unnamed_columns_note([member.mark]))
    # A strengthened column or wall is still critical, and a replaced wall's shared column is still shared.
    critical = member.critical or any(old.critical for old in replaced)
    deducted = sum(line.deducted * count for line, count in taken) + _overstated(notes, member.mark, credit, taken)
    return Line(member.key, member.mark, member.count, credit, critical, deducted / member.count, added=True)


def builds_nothing(credit: Credit) -> bool:
    """It comes from a check of existing members, which has no anchors, weight or quantities."""
    computed = bool(credit.includes or credit.includes_wall) and not credit.overruled
    return computed and not (credit.materials or credit.weight)


def _no_better(notes: list[str], member: Placed, credit: Credit, replaced: Taken) -> Credit:
    """Whatever it has above the members that it replaces comes from other inputs or another formula."""
    olds = [line.credit for line, _ in replaced]
    Qu = sum(line.credit.Qu * count for line, count in replaced) / member.count
    if credit.cuts_wings and not any(old.typed for old in olds):
        notes.append(f"{member.mark} は壁を切り離した後の柱とし、耐力は切り離す前の {in_kN(Qu)} を上限とする。")
        return replace(credit, Qu=min(credit.Qu, Qu))
    notes.append(f"{member.mark} は補強を加える検討でないため、耐力と F は、置き換える部材の値を上限とする。")
    least_ductile = replace(min(olds, key=lambda each: each.F), Qu=Qu)
    if least_ductile.F < credit.F:
        credit = replace(credit, kind=least_ductile.kind, F=least_ductile.F, Rmy=least_ductile.Rmy)
    return replace(
        in_either_sense(credit, Senses(least_ductile, least_ductile)),
        F_limit=_lowest_limit([credit, *olds]),
        overloaded=any(each.overloaded for each in (credit, *olds)),
        prime_checked=credit.prime_checked and all(old.prime_checked for old in olds),
    )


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
    if not (old.typed or is_winged(old)):  # computed from the same inputs, by the same formulas
        return _no_stiffer(mark, credit, line)
    if credit.F_assured is None:
        changed, said = _altered(mark, credit, line)
    else:
        F = max(min(credit.F, credit.F_assured), old.F)
        changed = replace(credit, Qu=max(min(credit.Qu, in_all), 0), F=F, Rmy=old.Rmy if F == old.F else None)
        changed = replace(changed, F_limit=_limit_in_jacket(changed, old))
        said = [f"{sum_note}を上限とし、F は {F:.2f} とする。"]
    # A jacket or a wrap adds to shear alone, whatever the section that was typed for it suggests.
    flexure = old.Qu if old.kind == "flexural_column" else old.Qmu
    if credit.materials and not old.includes and flexure is not None and flexure < changed.Qu:
        said.append(f"{mark} の耐力は、{line.mark} の曲げ耐力 {in_kN(flexure)} で頭打ちとする。")
        changed = replace(changed, Qu=flexure)
    return changed, said


def _no_stiffer(mark: str, credit: Credit, line: Line) -> tuple[Credit, list[str]]:
    """An Ns typed for the work alone lowers F and with it the yield drift, which must not raise what it gives early."""
    old = line.credit
    if credit.F_assured or credit.Qu > old.Qu or max(credit.F, credit.F_before or 0) >= old.F:
        return credit, []
    held = in_either_sense(credit, Senses(old, old))
    note = f"{mark} の耐力は、{line.mark} が同じ変形で発揮する {in_kN(held.Qu)} を上限とする。"
    return held, [note] * (held.Qu < credit.Qu)


def is_winged(credit: Credit) -> bool:
    """A computed column that the formulas of a plain column, which give Qu_before, do not describe."""
    return credit.is_column and bool(credit.includes and credit.sections) and credit.Qu_before is None


def _limit_in_jacket(jacket: Credit, old: Credit) -> float | None:
    """A column carries its load in a jacket at least as far as it did without one."""
    if jacket.F_limit is None or jacket.overloaded:
        return jacket.F_limit
    if not old.prime_checked and old.kind != "flexural_column":  # nobody had answered, so the jacket's table does
        return max(jacket.F_limit, jacket.F)
    return None if old.F_limit is None else max(jacket.F_limit, old.F_limit)


def _altered(mark: str, credit: Credit, line: Line) -> tuple[Credit, list[str]]:
    """The old column's own figures, moved by as much as the engineer's changes move the computed ones."""
    old = line.credit
    kept = replace(old, weight=credit.weight, materials=credit.materials, cleared=old.cleared or credit.cleared)
    if is_winged(old) and credit.cuts_wings:
        return _without_wings(mark, credit, line)
    if is_winged(old):
        return kept, [f"{mark} の計算は袖壁を含まないため、{line.mark} の耐力と F をそのまま用いる。"]
    Qu_before = credit.Qu if credit.Qu_before is None else credit.Qu_before
    gain, rise = credit.Qu - Qu_before, credit.F - (credit.F_before or credit.F)
    if not gain and not rise:
        return kept, [f"{mark} は補強を加えていないため、{line.mark} の耐力と F をそのまま用いる。"]
    Qu = min(credit.Qu, old.Qu + gain if gain >= 0 else old.Qu * credit.Qu / Qu_before)
    F = min(credit.F, old.F + max(rise, 0))
    if (rise > 0 and F > old.F and F >= 1) or (rise < 0 and F < old.F):
        changed = replace(credit, Qu=Qu, F=F, Qmu=None)
        if F < credit.F:  # it fails sooner than the column whose limit was computed
            changed = replace(changed, Rmy=None, F_limit=credit.F_limit and min(credit.F_limit, F))
    else:
        limit = _lowest_limit([old, credit])
        changed = replace(kept, Qu=Qu, Qmu=None, F_limit=limit, overloaded=old.overloaded or credit.overloaded)
    return changed, [
        f"{mark} は、{line.mark} の値に{'補強' if credit.materials else '設計者の判断'}による計算値の変化だけを反映し、"
        f"耐力を {in_kN(Qu)}、F を {changed.F:.2f} とする。"
    ]


def _without_wings(mark: str, credit: Credit, line: Line) -> tuple[Credit, list[str]]:
    """The wings' strength goes with them. A change of formula adds none, nor lifts an F that the engineer set."""
    Qu, F = min(credit.Qu, line.credit.Qu), min(credit.F, line.credit.F) if line.credit.overruled else credit.F
    note = f"{mark} は、{line.mark} の袖壁を切り離した柱単独とし、耐力は設置前の {in_kN(line.credit.Qu)} を上限とする。"
    if F < credit.F:
        limit, overloaded = _lowest_limit([line.credit, credit]), line.credit.overloaded or credit.overloaded
        kept = replace(line.credit, Qu=Qu, Qmu=None, materials=credit.materials, F_limit=limit, overloaded=overloaded)
        return kept, [note]
    return replace(credit, Qu=Qu), [note]


def _flexural_limit(wall: Line) -> tuple[float, str]:
    if wall.credit.kind != "shear_wall":
        return wall.credit.Qu, f"{wall.mark} の曲げ・回転で決まる耐力"
    if wall.credit.Qmu is None:
        return wall.credit.Qu, f"曲げ耐力 Qmu が不明な {wall.mark} の補強前の耐力"
    return wall.credit.Qmu, f"{wall.mark} の曲げ耐力"


def _still_loaded(credit: Credit, replaced: Sequence[Credit]) -> Credit:
    """A member that replaces another carries the same load, and the answer about it stands."""
    if credit.cleared or all(old.cleared for old in replaced):
        return replace(credit, F_limit=None, overloaded=False, prime_checked=True, cleared=True)
    if credit.prime_checked:
        return credit
    # A typed F says nothing of the load. Nor does the old answer hold for a column that now fails otherwise.
    answered = all(old.prime_checked and (old.kind, old.F) == (credit.kind, credit.F) for old in replaced)
    overloaded = any(old.overloaded for old in (credit, *replaced))
    return replace(credit, F_limit=_lowest_limit([credit, *replaced]), overloaded=overloaded, prime_checked=answered)


def _lowest_limit(credits: Sequence[Credit]) -> float | None:
    return min((credit.F_limit for credit in credits if credit.F_limit is not None), default=None)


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


def in_either_sense(least: Credit, senses: Senses) -> Credit:
    """At the lesser F the member counts in full, but in its more ductile sense it has not yet given all."""
    reached = (
        each.Qu * share(behaviour_of(each), F) / share(behaviour_of(least), F)
        for each in (senses.positive, senses.negative)
        for F in (0.8, min(least.F, 1.0), least.F)
    )
    return replace(least, Qu=min(least.Qu, *reached))


def _described_otherwise(credit: Credit, taken: Taken) -> Taken:
    """The named columns whose figures are not those that a wall or brace computes for them."""
    columns = ((line, count) for line, count in taken if line.credit.is_column and not credit.is_column)
    return [(line, count) for line, count in columns if line.credit.typed or is_winged(line.credit)]


def _beside_brittle_columns(notes: list[str], mark: str, credit: Credit, taken: Taken) -> Credit:
    """A brace that was computed with lasting columns has not applied its own rule for brittle ones."""
    brittle = [line.mark for line, _ in _described_otherwise(credit, taken) if line.credit.F < 1]
    if not (brittle and credit.kind == "brace" and credit.column_share and credit.F > 1) or credit.overruled:
        return credit
    notes.append(f"{mark} の F は、{some(brittle)} が極脆性柱であるため 1.0 とする。")
    return replace(credit, F=1.0)


def _overstated(notes: list[str], mark: str, credit: Credit, taken: Taken) -> float:
    """A wall computes its own columns, which must not give more than they did as members."""
    excess = 0.0
    for line, count in _described_otherwise(credit, taken):
        fails_first = credit.kind == "brace" and line.credit.F < credit.F
        amount = count * (credit.column_share - (0 if fails_first else line.credit.Qu))
        if amount > 0:
            part = f"のうち、先に壊れる {line.mark} の分" if fails_first else f"が {line.mark} の耐力を超える分"
            notes.append(f"{mark} の計算に含まれる柱の耐力{part}、計 {in_kN(amount)} を差し引く。")
            excess += amount
    return excess
