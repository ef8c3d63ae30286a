"""The strengths that one storey counts in one direction. Nothing is counted twice.

A member's links name the members whose strength its own includes, and how many of each. Those leave the ledger.
Where more are claimed than there are, as when two walls share a column, the surplus comes off the claimants.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from calcs.checks.credit import Credit
from calcs.checks.storey.contribution import Behaviour, share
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
    columns_apart: bool = False  # a wall that names columns but was not allowed to take them in
    stands_on: frozenset[str] = frozenset()  # the columns that an existing wall names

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
    ledger, claims, alone = Ledger(), {}, []
    columns = {member.key for member in members if member.complete and member.credit and _is_column(member.credit)}
    for member in members:
        if not member.complete:
            _leave_out(ledger, member)
        elif (credit := member.credit) and credit.kind:
            links = {} if _is_column(credit) else {key: n for key, n in member.links.items() if key in columns}
            if links.keys() != member.links.keys():
                ledger.warnings.append(
                    f"{member.mark} の取り込む指定のうち、無効なものは無視しています。"
                    "既存部材では、壁やブレースが同じ階・方向の柱を取り込む指定だけが有効です。"
                )
            named, held = sum(links.values()), credit.includes * member.count
            if usable := member.sound and not 0 < held < named:
                claims[member.key] = links
                if named < held and not _is_column(credit):
                    alone.append(member.mark)
            else:
                # It gives nothing, but may still be the one that limits F.
                credit = replace(credit, Qu=0, F=min(credit.F, 1.0), Qmu=None)
                reason = f"取り込む柱の指定が {held} 本を超えている" if member.sound else "判定が NG の"
                ledger.warnings.append(f"{member.mark} は{reason}ため、耐力を 0 としています。")
            apart = bool(links) and not usable
            ledger.lines.append(
                Line(
                    member.key,
                    member.mark,
                    member.count,
                    credit,
                    member.critical,
                    columns_apart=apart,
                    stands_on=frozenset(links),
                )
            )
    _take_in(ledger, claims)
    if alone:
        _note_unnamed_columns(ledger, alone)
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
    own_keys = {member.key for member in retrofit} - {bearing.key for bearing in bearings}
    for bearing in bearings:
        if not own_keys & bearing.links.keys():
            ledger.warnings.append(f"{bearing.mark} は、この階・方向のどのブレースにも結び付いていません。")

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


def _is_column(credit: Credit) -> bool:
    return credit.kind.endswith("_column")


def _note_unnamed_columns(ledger: Ledger, marks: Sequence[str]) -> None:
    ledger.notes.append(
        f"{'、'.join(marks)} の耐力は両側の柱を含む。取り込む指定のない柱は、別の部材として入力されていないものとする。"
    )


def _leave_out(ledger: Ledger, member: Placed) -> None:
    ledger.unknown += 1
    ledger.warnings.append(f"{member.mark} は入力に不備があるため、算入していません。")


def _unfit(member: Placed, credit: Credit, known: Mapping[str, Line], bearings: Sequence[Placed]) -> str:
    if not member.sound:
        return "判定が NG の"
    if not member.links.keys() <= known.keys():
        return "取り込む既存部材が、同じ階・方向の入力済みの部材の中にない"
    taken = [(known[key], count) for key, count in member.links.items()]
    columns = sum(count for line, count in taken if _is_column(line.credit))
    walls = sum(count for line, count in taken if not _is_column(line.credit))
    in_walls = 2 * sum(count for line, count in taken if not (_is_column(line.credit) or line.columns_apart))
    if _is_column(credit) and walls:
        return "柱が壁を取り込む指定になっている"
    if credit.includes_wall and walls < member.count:
        return f"補強する既存壁（{member.count} 枚）の指定が足りず、二重に数えるおそれがある"
    # A typed member does not say what it holds, but it stands for the walls that it names, with their columns.
    if columns + in_walls < (held := credit.includes * member.count or 2 * walls):
        return f"取り込む既存部材（柱 {held} 本分）の指定が足りず、二重に数えるおそれがある"
    # Naming too many would drop brittle members, and their limit on F, that nothing has strengthened.
    most = member.count * (1 if _is_column(credit) else credit.includes)
    if most and (columns > most or walls > member.count):
        return "取り込む既存部材の指定が、この部材の数量に対して多すぎる"
    if not _is_column(credit) and columns > 1 and not walls and not any(line.count for line, _ in taken):
        for wall in known.values():
            if member.links.keys() <= wall.stands_on:
                return f"同じ柱の間にある {wall.mark} の指定がなく、二重に数えるおそれがある"
    if not all(bearing.complete and bearing.sound for bearing in bearings):
        return "梁の支圧の検討が成り立っていない"
    return ""


def _added_line(
    ledger: Ledger, member: Placed, credit: Credit, known: Mapping[str, Line], bearings: Sequence[Placed]
) -> Line:
    taken = [(known[key], count) for key, count in member.links.items()]
    limits = [(bearing.credit.Qu, f"梁の支圧（{bearing.mark}）の水平成分") for bearing in bearings if bearing.credit]
    walls = [line for line, _ in taken if not _is_column(line.credit)]
    if credit.flexure_unchecked:
        limits += [_flexural_limit(wall) for wall in walls]
    if limits and min(limits)[0] < credit.Qu:
        strength, cause = min(limits)
        # At F = 1.0 it counts in full, which must not be more than it gave there without the limit.
        margin = credit.Qmu / credit.Qu if credit.Qmu else None
        reached = credit.Qu * share(Behaviour(credit.kind, credit.F, credit.Rmy, margin), 1.0)
        ledger.notes.append(f"{member.mark} の耐力は、{cause} {_kN(strength)} で頭打ちとし、F は 1.0 を上限とする。")
        if reached < strength:
            ledger.notes.append(f"{member.mark} は、F = 1.0 の変形で発揮する {_kN(reached)} を算入する。")
        credit = replace(credit, Qu=min(strength, reached), F=min(credit.F, 1.0))
    for line, _ in taken:
        if credit.sections and not set(line.credit.sections) <= set(credit.sections):
            ledger.warnings.append(
                f"{member.mark} は、入力した柱（{'／'.join(credit.sections)}）が、"
                f"取り込む {line.mark}（{line.credit.sections[0]}）と異なります。"
            )
    if not taken:
        ledger.notes.append(f"{member.mark} は既存部材を取り込まない。その耐力は、既存の柱の分を含まないものとする。")
    elif credit.includes and any(not wall.credit.includes for wall in walls):
        _note_unnamed_columns(ledger, [member.mark])
    # A strengthened column or wall is still critical, and a replaced wall's shared column is still shared.
    critical = member.critical or any(
        line.critical for line, _ in taken if _is_column(line.credit) == _is_column(credit)
    )
    deducted = sum(line.deducted * count for line, count in taken) / member.count
    return Line(member.key, member.mark, member.count, credit, critical, deducted, added=True)


def _flexural_limit(wall: Line) -> tuple[float, str]:
    if wall.credit.kind != "shear_wall":
        return wall.credit.Qu, f"{wall.mark} の曲げ・回転で決まる耐力"
    if wall.credit.Qmu is None:
        return wall.credit.Qu, f"曲げ耐力 Qmu が不明な {wall.mark} の補強前の耐力"
    return wall.credit.Qmu, f"{wall.mark} の曲げ耐力"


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
        is_column = _is_column(taken.credit)
        if gone := taken.count - lines[key].count:
            ledger.notes.append(f"{taken.mark} のうち {gone} {'本' if is_column else '枚'}は、{names} に含めて数える。")
        in_walls = is_column and not all(_is_column(lines[claimant].credit) for claimant in counts)
        if taken.critical and in_walls and gone and not lines[key].count:
            ledger.warnings.append(
                f"第2種構造要素の {taken.mark} をすべて {names} に含めたため、この柱による F の上限を外しています。"
                "柱が壊れても鉛直荷重を支えられることを確認してください。"
            )
        # The most ductile claimant gives way first, since its strength is worth the most.
        for claimant in sorted(counts, key=lambda each: -lines[each].credit.F):
            line, shared = lines[claimant], min(surplus, counts[claimant])
            if shared > 0:
                amount = shared * max(taken.credit.Qu, line.credit.column_share if is_column else line.credit.Qu)
                lines[claimant] = replace(line, deducted=line.deducted + amount / line.count)
                ledger.notes.append(f"{taken.mark} を共有するため、{line.mark} から計 {_kN(amount)} を差し引く。")
                surplus -= shared
    ledger.lines = list(lines.values())


def _kN(strength: float) -> str:
    return kN.format(kN.held(strength))
