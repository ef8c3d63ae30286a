"""Named members leave the ledger. One that two claimants hold comes off the strength of one of them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from calcs.building.gains import behaviour_of
from calcs.building.lines import Claim, Ledger, Line, in_kN
from calcs.checks.credit import Credit
from calcs.checks.storey.contribution import share


def take_in(ledger: Ledger, claims: Mapping[str, Claim], trial_F: float | None) -> None:
    """The claimant that is worth the most at `trial_F` gives way first. Without one, the most ductile does."""
    lines = {line.key: line for line in ledger.lines}
    claimants: dict[str, dict[str, int]] = defaultdict(dict)
    # One deduction can bear on the next, so they are made in an order that is not that of the rows.
    for claimant, claim in sorted(claims.items(), key=lambda item: _by_name(lines[item[0]])):
        for key, count in sorted(claim.links.items(), key=lambda item: _by_name(lines[item[0]])):
            claimants[key][claimant] = count
        if claim.shared:  # which of its columns is not known, so the strongest
            strongest = max((lines[key] for key in claim.columns), key=lambda line: (line.credit.Qu, line.mark))
            line = lines[claimant]
            lines[claimant] = _sharing(ledger, line, strongest, claim.shared * _cost(line, strongest))

    for key, counts in claimants.items():
        taken = lines[key]
        surplus = sum(counts.values()) - taken.count
        lines[key] = replace(taken, count=max(-surplus, 0))
        _note_taken(ledger, taken, taken.count - lines[key].count, [lines[claimant] for claimant in counts])
        if surplus <= 0:
            continue
        bearers = {each: ledger.heirs.get(each) or [lines[each].credit] for each in counts}
        ledger.contested |= len({behaviour_of(credit) for some in bearers.values() for credit in some}) > 1
        owed = 0.0  # of a deduction, by a wall that had less than that to give
        for line in sorted(
            (lines[each] for each in counts), key=partial(_worth, taken, trial_F, bearers), reverse=True
        ):
            shared = min(surplus, counts[line.key])
            surplus -= shared
            if shared or owed:
                line = lines[line.key] = _sharing(ledger, line, taken, shared * _cost(line, taken) + owed)
                passed_on = taken.credit.is_column and not line.credit.is_column
                owed = max(line.deducted - line.credit.Qu, 0) * line.count if passed_on else 0
    ledger.lines = list(lines.values())
    ledger.claims |= claims


def shift_to_heirs(ledger: Ledger, claims: Mapping[str, Claim], trial_F: float | None) -> None:
    """Which walls of a row share a column is not known. Where unlike members now stand for them, those worth most."""
    lines = {line.key: line for line in ledger.lines}
    for wall in sorted((line for line in ledger.lines if line.stands_on and line.deducted), key=_by_name):
        counts = {key: claim.links[wall.key] for key, claim in claims.items() if wall.key in claim.links}
        counts |= {wall.key: wall.count} if wall.count else {}
        losses = {key: _loss(lines[key].credit, 1, trial_F) for key in counts}
        if len(set(losses.values())) < 2:
            continue
        ledger.contested = True
        ranked = sorted(counts, key=lambda key: (losses[key], _by_name(lines[key])), reverse=True)
        most = (wall.credit.bays + 1) * max(lines[key].credit.Qu for key in wall.stands_on)  # off one wall
        owed = wall.deducted * sum(counts.values())
        for key in ranked:
            line, had = lines[key], wall.deducted * counts[key]
            borne = min(owed, max(had, min(most * counts[key], had + line.Qu * line.count)))
            owed -= borne
            lines[key] = replace(line, deducted=max(line.deducted + (borne - had) / line.count, 0))
        ledger.notes.append(f"{wall.mark} の柱の共有による低減は、安全側に {lines[ranked[0]].mark} から先に差し引く。")
    ledger.lines = list(lines.values())


def _by_name(line: Line) -> tuple[str, str]:
    return line.mark, line.key


def _cost(claimant: Line, taken: Line) -> float:
    if claimant.added and claimant.credit.is_bare_column:  # it gives way whole, as it would in a row of its own
        return claimant.credit.Qu
    return max(taken.credit.Qu, claimant.credit.column_share if taken.credit.is_column else claimant.credit.Qu)


def _sharing(ledger: Ledger, claimant: Line, taken: Line, amount: float) -> Line:
    ledger.notes.append(f"{taken.mark} を共有するため、{claimant.mark} から計 {in_kN(amount)} を差し引く。")
    return replace(claimant, deducted=claimant.deducted + amount / claimant.count)


def _worth(
    taken: Line, trial_F: float | None, bearers: Mapping[str, Sequence[Credit]], claimant: Line
) -> tuple[float, ...]:
    """What the storey loses if this claimant gives way, judged by the member that will bear the deduction."""
    cost = _cost(claimant, taken)

    jacket_on_a_wall = claimant.credit.is_column  # it adds nothing to the wall that holds its column
    return jacket_on_a_wall, *max((*_loss(credit, cost, trial_F), credit.Qu) for credit in bearers[claimant.key])


def _loss(credit: Credit, cost: float, trial_F: float | None) -> tuple[float, ...]:
    at = {F: cost * share(behaviour_of(credit), F) if credit.F >= F else 0 for F in (0.8, 1.0)}
    return at[trial_F] if trial_F else credit.F, credit.F, cost, at[1.0], at[0.8]


def _note_taken(ledger: Ledger, taken: Line, gone: int, claimants: list[Line]) -> None:
    if not gone:
        return
    names, is_column = "、".join(sorted({line.mark for line in claimants})), taken.credit.is_column
    ledger.notes.append(f"{taken.mark} のうち {gone} {'本' if is_column else '枚'}は、{names} に含めて数える。")
    still_a_column = all(line.credit.is_column if line.added else line.credit.is_bare_column for line in claimants)
    if not is_column or still_a_column or gone < taken.count:
        return
    # An existing wall's columns are no prime elements by the standard itself. Any other holder is the designer's word.
    by_design = any(line.added or line.credit.kind == "brace" for line in claimants)
    if taken.critical or taken.credit.overloaded or (by_design and taken.credit.F_limit is not None):
        ledger.warnings.append(
            f"第2種構造要素の {taken.mark} をすべて {names} に含めたため、この柱による F の上限を外しています。"
            "柱が壊れても鉛直荷重を支えられることを確認してください。"
        )
    elif taken.credit.F_limit is not None:
        ledger.notes.append(f"{taken.mark} はすべて壁に取り付くため、第2種構造要素の判定から除く。")
