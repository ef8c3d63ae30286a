"""Named members leave the ledger. One that two claimants hold comes off the strength of one of them."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from calcs.building.gains import behaviour_of
from calcs.building.lines import Claim, Ledger, Line, in_kN
from calcs.checks.storey.contribution import share


def take_in(ledger: Ledger, claims: Mapping[str, Claim], trial_F: float | None) -> None:
    """The claimant that is worth the most at `trial_F` gives way first. Without one, the most ductile does."""
    lines = {line.key: line for line in ledger.lines}
    claimants: dict[str, dict[str, int]] = defaultdict(dict)
    for claimant, claim in claims.items():
        for key, count in claim.links.items():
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
        ledger.contested |= len({behaviour_of(lines[claimant].credit) for claimant in counts}) > 1
        owed = 0.0  # of a deduction, by a wall that had less than that to give
        for line in sorted((lines[each] for each in counts), key=partial(_worth, taken, trial_F), reverse=True):
            shared = min(surplus, counts[line.key])
            surplus -= shared
            if shared or owed:
                line = lines[line.key] = _sharing(ledger, line, taken, shared * _cost(line, taken) + owed)
                passed_on = taken.credit.is_column and not line.credit.is_column
                owed = max(line.deducted - line.credit.Qu, 0) * line.count if passed_on else 0
    ledger.lines = list(lines.values())
    ledger.claims |= claims


def _cost(claimant: Line, taken: Line) -> float:
    return max(taken.credit.Qu, claimant.credit.column_share if taken.credit.is_column else claimant.credit.Qu)


def _sharing(ledger: Ledger, claimant: Line, taken: Line, amount: float) -> Line:
    ledger.notes.append(f"{taken.mark} を共有するため、{claimant.mark} から計 {in_kN(amount)} を差し引く。")
    return replace(claimant, deducted=claimant.deducted + amount / claimant.count)


def _worth(taken: Line, trial_F: float | None, claimant: Line) -> tuple[float, ...]:
    """It holds all that tells two claimants apart in a storey, so that their order in the list never does."""
    credit, cost = claimant.credit, _cost(claimant, taken)
    at = {F: cost * share(behaviour_of(credit), F) if credit.F >= F else 0 for F in (0.8, 1.0)}
    jacket_on_a_wall = credit.is_column  # it adds nothing to the wall that holds its column
    return jacket_on_a_wall, at[trial_F] if trial_F else credit.F, credit.F, cost, at[1.0], at[0.8], credit.Qu


def _note_taken(ledger: Ledger, taken: Line, gone: int, claimants: list[Line]) -> None:
    if not gone:
        return
    names, is_column = "、".join(sorted({line.mark for line in claimants})), taken.credit.is_column
    ledger.notes.append(f"{taken.mark} のうち {gone} {'本' if is_column else '枚'}は、{names} に含めて数える。")
    if not is_column or all(line.credit.is_column for line in claimants) or gone < taken.count:
        return
    if taken.critical or taken.credit.overloaded:
        ledger.warnings.append(
            f"第2種構造要素の {taken.mark} をすべて {names} に含めたため、この柱による F の上限を外しています。"
            "柱が壊れても鉛直荷重を支えられることを確認してください。"
        )
    elif taken.credit.F_limit is not None:
        ledger.notes.append(f"{taken.mark} はすべて壁やブレースに取り付くため、第2種構造要素の判定から除く。")
