"""The strengths that one storey counts in one direction. Nothing is counted twice.

A member's links name the members whose strength its own includes, and how many of each. Those leave the ledger.
Where more are claimed than there are, as when two walls share a column, the surplus comes off the claimants.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from calcs.checks.credit import Credit
from calcs.sheet.units import kN


@dataclass(frozen=True, slots=True)
class Placed:
    key: str
    mark: str
    level: int
    direction: str
    count: int
    credit: Credit | None  # None for a check that gives a storey nothing, or for incomplete inputs
    complete: bool = True
    sound: bool = True  # its strength may be used: no verdict fails but one against a demand
    critical: bool = False
    links: Mapping[str, int] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Line:
    key: str
    mark: str
    count: int
    credit: Credit
    critical: bool
    deducted: float = 0  # kN for each, of columns that another member counts
    added: bool = False

    @property
    def Qu(self) -> float:
        return max(self.credit.Qu - self.deducted, 0)


@dataclass
class Ledger:
    lines: list[Line] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # what was taken in or deducted
    warnings: list[str] = field(default_factory=list)  # what was left out
    unknown: int = 0  # members with incomplete inputs


def existing_ledger(members: Sequence[Placed]) -> Ledger:
    ledger = Ledger()
    for member in members:
        if not member.complete:
            _leave_out(ledger, member)
        elif member.credit and member.credit.kind:
            # An unsound member gives nothing, but may still be the one that limits F.
            credit = member.credit if member.sound else replace(member.credit, Qu=0, Qmu=None)
            ledger.lines.append(Line(member.key, member.mark, member.count, credit, member.critical))
            if not member.sound:
                ledger.warnings.append(f"{member.mark} は判定が NG のため、耐力を 0 としています。")
    columns = {line.key for line in ledger.lines if line.credit.kind.endswith("_column")}
    walls = [member for member in members if member.credit and member.sound and member.key not in columns]
    _take_in(ledger, {wall.key: {key: n for key, n in wall.links.items() if key in columns} for wall in walls})
    if alone := [
        wall.mark for wall in walls if wall.credit and wall.credit.includes and not columns & wall.links.keys()
    ]:
        ledger.notes.append(
            f"{'、'.join(alone)} の耐力は両側の柱を含む。その柱は、別の部材として入力されていないものとする。"
        )
    return ledger


def retrofitted_ledger(existing: Sequence[Placed], retrofit: Sequence[Placed]) -> Ledger:
    ledger = existing_ledger(existing)
    known = {line.key: line for line in ledger.lines}
    bearings = [member for member in retrofit if member.credit and not member.credit.kind]
    # An incomplete check may be a bearing check, so whatever it names cannot be trusted either.
    limiting = bearings + [member for member in retrofit if not member.complete]
    limits: dict[str, list[Placed]] = defaultdict(list)
    for member in limiting:
        for key in member.links:
            limits[key].append(member)
    own_keys = {member.key for member in retrofit}
    for bearing in bearings:
        if not own_keys & bearing.links.keys():
            ledger.warnings.append(f"{bearing.mark} は、どのブレースにも結び付いていないため、階の耐力に影響しません。")

    claims = {}
    for member in retrofit:
        if not member.complete:
            _leave_out(ledger, member)
        elif member.credit is None:
            ledger.warnings.append(f"{member.mark} は、階の耐力に算入しない種類の検討です。")
        elif member.credit.kind:
            if reason := _unfit(member, member.credit, known, limits[member.key]):
                ledger.warnings.append(f"{member.mark} は、{reason}ため算入していません。")
            else:
                ledger.lines.append(_added_line(ledger, member, member.credit, known, limits[member.key]))
                claims[member.key] = member.links
    _take_in(ledger, claims)
    return ledger


def _leave_out(ledger: Ledger, member: Placed) -> None:
    ledger.unknown += 1
    ledger.warnings.append(f"{member.mark} は入力に不備があるため、算入していません。")


def _unfit(member: Placed, credit: Credit, known: Mapping[str, Line], bearings: Sequence[Placed]) -> str:
    if not member.sound:
        return "判定が NG の"
    if not member.links.keys() <= known.keys():
        return "取り込む既存部材が、同じ階・方向の入力済みの部材の中にない"
    taken = [(known[key].credit.kind.endswith("_column"), count) for key, count in member.links.items()]
    if credit.kind.endswith("_column") and not all(is_column for is_column, _ in taken):
        return "柱が壁を取り込む指定になっている"
    if sum(count * (1 if is_column else 2) for is_column, count in taken) < credit.includes * member.count:
        return f"取り込む既存部材（柱 {credit.includes * member.count} 本分）の指定が足りず、二重に数えるおそれがある"
    if not all(bearing.complete and bearing.sound for bearing in bearings):
        return "梁の支圧の検討が成り立っていない"
    return ""


def _added_line(
    ledger: Ledger, member: Placed, credit: Credit, known: Mapping[str, Line], bearings: Sequence[Placed]
) -> Line:
    taken = [(known[key], count) for key, count in member.links.items()]
    limits = [(bearing.credit.Qu, f"梁の支圧（{bearing.mark}）の水平成分") for bearing in bearings if bearing.credit]
    if credit.flexure_unchecked:
        walls = (line for line, _ in taken if not line.credit.kind.endswith("_column"))
        limits += [
            (Qmu, f"{line.mark} の曲げ耐力") for line in walls if (Qmu := _flexural_strength(line.credit)) is not None
        ]
    if limits and min(limits)[0] < credit.Qu:
        strength, cause = min(limits)
        credit = replace(credit, Qu=strength, F=min(credit.F, 1.0))
        ledger.notes.append(f"{member.mark} の耐力は、{cause} {_kN(strength)} で頭打ちとし、F = 1.0 とする。")
    if not taken:
        ledger.notes.append(f"{member.mark} は既存部材を取り込まない。その耐力は、既存の柱の分を含まないものとする。")
    # A strengthened column is still critical, and a replaced wall's shared column is still shared.
    critical = member.critical or (credit.kind.endswith("_column") and any(line.critical for line, _ in taken))
    deducted = sum(line.deducted * count for line, count in taken) / member.count
    return Line(member.key, member.mark, member.count, credit, critical, deducted, added=True)


def _flexural_strength(wall: Credit) -> float | None:
    return wall.Qmu if wall.kind == "shear_wall" else wall.Qu


def _take_in(ledger: Ledger, claims: Mapping[str, Mapping[str, int]]) -> None:
    lines = {line.key: line for line in ledger.lines}
    claimants: dict[str, dict[str, int]] = defaultdict(dict)
    for claimant, links in claims.items():
        for key, count in links.items():
            claimants[key][claimant] = count

    for key, counts in claimants.items():
        taken = lines[key]
        surplus = sum(counts.values()) - taken.count
        lines[key] = replace(taken, count=max(-surplus, 0))
        names = "、".join(lines[claimant].mark for claimant in counts)
        ledger.notes.append(f"{taken.mark} のうち {taken.count - lines[key].count} は、{names} に含めて数える。")
        # The most ductile claimant gives way first, which lowers Is the most.
        for claimant in sorted(counts, key=lambda each: -lines[each].credit.F):
            line, shared = lines[claimant], min(surplus, counts[claimant])
            if shared > 0:
                is_column = taken.credit.kind.endswith("_column")
                amount = shared * max(taken.credit.Qu, line.credit.column_share if is_column else line.credit.Qu)
                lines[claimant] = replace(line, deducted=line.deducted + amount / line.count)
                ledger.notes.append(f"{taken.mark} を共有するため、{line.mark} から計 {_kN(amount)} を差し引く。")
                surplus -= shared
    ledger.lines = list(lines.values())


def _kN(strength: float) -> str:
    return kN.format(kN.held(strength))
