"""The inputs of the `storey` check for each storey and direction of a building."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from calcs.building.inputs import Building
from calcs.building.ledger import existing_ledger, retrofitted_ledger
from calcs.building.lines import MARKS_SHOWN, Ledger, Line, Placed, some
from calcs.checks import storey as storey_check
from calcs.inputs import Refused
from calcs.sheet import Concern
from calcs.sheet.units import floored, kN

NO_MEMBERS = {"name": "部材なし", "kind": "shear_wall", "Qu": 0, "F": 1.0}
_ROW = ("kind", "Qu", "F", "Rmy", "Qmu", "critical", "F_limit", "overloaded", "prime_checked")


@dataclass(frozen=True)
class Assembled:
    inputs: dict[str, Any]
    notes: list[str]
    warnings: list[str]
    caveats: list[str] = field(default_factory=list)  # what its members warn of


class Structure:
    """Members by storey and direction."""

    def __init__(self, members: Sequence[Placed]) -> None:
        self.members = members
        self.at: dict[tuple[int, str], list[Placed]] = defaultdict(list)
        self.weights: dict[int, float] = defaultdict(float)
        for member in members:
            self.at[member.level, member.direction].append(member)
            self.weights[member.level] += member.count * member.credit.weight if member.credit else 0

    def acting_at(self, level: int, direction: str) -> list[Placed]:
        """Its members, and the bearing checks that name one of them from another storey or direction."""
        here = self.at.get((level, direction), [])
        keys = {member.key for member in here}
        bearings = (member for member in self.members if not (member.credit and member.credit.kind))
        return here + [each for each in bearings if each.key not in keys and keys & each.links.keys()]

    def adds_stiffness(self, level: int, direction: str) -> bool:
        credits = (member.credit for member in self.at.get((level, direction), ()) if member.credit)
        return any(credit.kind and not credit.is_column for credit in credits)


def before(building: Building, existing: Structure, level: int, direction: str) -> Assembled:
    def assemble(ledger: Ledger) -> Assembled:
        _warn_of_outsiders(ledger, building, existing.members)
        return _assembled(building, ledger, level, direction)

    return _lowest(lambda trial_F: existing_ledger(existing.at.get((level, direction), []), trial_F), assemble)


def after(
    building: Building,
    existing: Structure,
    retrofit: Structure,
    level: int,
    direction: str,
    shape_indices: Mapping[str, float],
) -> Assembled:
    """`shape_indices` holds SD after the retrofit where the engineer has entered it, by keys such as `1X`."""
    old, new = existing.at.get((level, direction), []), retrofit.acting_at(level, direction)

    def with_works(works: Sequence[Placed]) -> Assembled:
        return _lowest(
            lambda trial_F: retrofitted_ledger(old, works, trial_F),
            lambda ledger: _retrofitted(ledger, building, existing, retrofit, level, direction, shape_indices),
        )

    assembled, others = with_works(new), [each for each in new if not (each.credit and each.credit.cuts_wings)]
    if len(others) < len(new):
        with suppress(Refused):  # which the storey's own page reports
            sheets = (storey_check.CHECK.run(each.inputs).sheet for each in (assembled, with_works(others)))
            assembled.warnings.extend(loss_by_slits(*(float(sheet.results["Is"]) for sheet in sheets)))
    return assembled


def _lowest(ledger_at: Callable[[float | None], Ledger], assemble: Callable[[Ledger], Assembled]) -> Assembled:
    """Where unlike members share a column, the way of deducting it that gives the lowest Is."""
    ledger = ledger_at(None)
    ways = [assemble(ledger)]
    for trial_F in (1.0, 0.8) if ledger.contested else ():
        other = assemble(ledger_at(trial_F))
        ways += [other] * all(other.inputs != way.inputs for way in ways)

    def standing(way: Assembled) -> tuple[bool, float]:
        sheet = storey_check.CHECK.run(way.inputs).sheet
        return sheet.ok, float(sheet.results["Is"])

    return min(ways, key=standing) if len(ways) > 1 else ways[0]


def _retrofitted(
    ledger: Ledger,
    building: Building,
    existing: Structure,
    retrofit: Structure,
    level: int,
    direction: str,
    shape_indices: Mapping[str, float],
) -> Assembled:
    place = level, direction
    added = sum(weight for storey, weight in retrofit.weights.items() if storey >= level)
    if added:
        ledger.notes.append(f"この階から上の補強部材の全重量 {kN.format(kN.held(added))} を、階が支える重量に加える。")
    if unweighed := [member.mark for member in retrofit.members if member.level >= level and not member.credit]:
        ledger.warnings.append(f"重量が不明なため、階が支える重量に加えていない補強部材があります：{some(unweighed)}")
    SD = shape_indices.get(f"{level}{direction}")
    if SD is not None:
        ledger.notes.append(f"補強後の形状指標 SD = {SD:g} は、設計者の入力による。")
        if SD > (old := getattr(building.levels[level - 1], f"SD_{direction}").value):
            ledger.warnings.append(
                f"補強後の SD = {SD:g} は、補強前の {old:g} より大きい値です。根拠を確認してください。"
            )
    elif retrofit.adds_stiffness(*place):
        ledger.warnings.append(
            "壁やブレースの配置で偏心や剛性の分布が変わり、SD が下がることがあります。SD は補強前の値です。"
        )
    elif retrofit.adds_stiffness(level + 1, direction):
        ledger.warnings.append(
            "上の階だけを補強しているため、この階の SD が下がることがあります。SD は補強前の値です。"
        )
    elif level == len(building.levels) and retrofit.adds_stiffness(level - 1, direction):
        # The top storey's stiffness is compared with that of the storey below.
        ledger.warnings.append(
            "下の階だけを補強しているため、最上階の SD が下がることがあります。SD は補強前の値です。"
        )
    _warn_of_outsiders(ledger, building, (*existing.members, *retrofit.members))
    assembled = _assembled(building, ledger, level, direction)
    assembled.inputs.update(weight=round(assembled.inputs["weight"] + added, 3), SD=SD or assembled.inputs["SD"])
    return assembled


def _warn_of_outsiders(ledger: Ledger, building: Building, members: Sequence[Placed]) -> None:
    if outside := [member.mark for member in members if not 1 <= member.level <= len(building.levels)]:
        ledger.warnings.append(f"建物にない階の部材があります：{some(outside)}")


def _assembled(building: Building, ledger: Ledger, level: int, direction: str) -> Assembled:
    storey = building.levels[level - 1]
    inputs = {
        "storeys": len(building.levels),
        "level": level,
        "weight": sum(above.weight.shown for above in building.levels[level - 1 :]),
        "SD": getattr(storey, f"SD_{direction}").value,
        "T": getattr(storey, f"T_{direction}").value,
        "Es": building.basic_index,
        **{name: getattr(building, name).value for name in "ZGU"},
        "members": member_rows([line for line in ledger.lines if line.count]) or [NO_MEMBERS],
    }
    if ledger.unknown:
        inputs["unknown_members"] = ledger.unknown
    return Assembled(inputs, ledger.notes, ledger.warnings, ledger.caveats)


def member_rows(lines: Sequence[Line]) -> list[dict[str, Any]]:
    """Equal members share a row. One that a warning may name holds no more marks than its name can show."""
    alike: dict[tuple[Any, ...], list[Line]] = defaultdict(list)
    seen = Counter[tuple[Any, ...]]()
    for line in lines:
        credit = line.credit
        shear_column = credit.kind == "shear_column" and credit.Qmu and credit.Qu
        Qmu = round(line.Qu * max((credit.Qmu or 0) / credit.Qu, 1), 3) if shear_column else None
        Rmy = credit.Rmy and round(credit.Rmy, 6)
        unanswered = credit.kind in ("shear_column", "brittle_column") and not (credit.prime_checked or line.critical)
        F_limit = credit.F_limit and round(credit.F_limit, 6)
        prime = line.critical, F_limit, credit.overloaded or None, credit.prime_checked or None
        values = credit.kind, round(line.Qu, 3), round(credit.F, 6), Rmy, Qmu, *prime
        alike[values, seen[values] // MARKS_SHOWN if unanswered or credit.overloaded else 0].append(line)
        seen[values] += 1
    rows = []
    for (values, _), group in alike.items():
        marks = list(dict.fromkeys(line.mark for line in group))
        row = dict(zip(_ROW, values, strict=True))
        row |= {"name": some(marks), "count": sum(line.count for line in group)}
        rows.append({name: value for name, value in row.items() if value is not None})
    return rows


def loss_by_slits(Is: float, without: float) -> list[str]:
    """A warning, where the loss shows in the figures as they are printed."""
    cut, uncut = floored.format(Is), floored.format(without)
    if Is >= without or cut == uncut:
        return []
    return [
        f"{Concern.JUDGEMENT.tag}スリットにより、Is が {uncut}（スリットなし）から {cut} に下がっています。"
        "失う耐力に見合うほど、階の F が上がっていません。"
    ]
