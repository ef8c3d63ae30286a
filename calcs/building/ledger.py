"""The strengths that one storey counts in one direction. Nothing is counted twice.

A member's links name the distinct members whose strength its own includes, and how many of each. `claims` decides
whether it may, `gains` what it is then credited with, and `sharing` takes the named members out.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from calcs.building.claims import Unfit, columns_held, columns_in, overcrowded, retrofit_claim, unconfirmed, wall_claim
from calcs.building.gains import added_line, builds_nothing, is_winged, unnamed_columns_note
from calcs.building.lines import Claim, Ledger, Line, Placed, some
from calcs.building.sharing import shift_to_heirs, take_in
from calcs.checks.credit import Credit
from calcs.sheet import Concern

__all__ = ["Ledger", "Line", "Placed", "existing_ledger", "retrofitted_ledger"]
UNCONFIRMED = "隣の壁と共有する柱を重ねて数えていないか、未確認です。"
_CLEARED_FOR_A_REASON = "を第2種構造要素と"  # as each check words its caution on `clear:prime`


def existing_ledger(members: Sequence[Placed], trial_F: float | None = None) -> Ledger:
    """`trial_F` chooses who gives way at a shared column; see `sharing`."""
    ledger = _existing(members, trial_F, {})
    _add_doubts(ledger, members)
    return ledger


def retrofitted_ledger(existing: Sequence[Placed], retrofit: Sequence[Placed], trial_F: float | None = None) -> Ledger:
    ledger = _retrofitted(existing, retrofit, trial_F, {})
    # Which old wall should give way at a shared column is known only once it is known what replaces each.
    heirs = _heirs(ledger)
    return _retrofitted(existing, retrofit, trial_F, heirs) if heirs else ledger


def _heirs(ledger: Ledger) -> dict[str, list[Credit]]:
    lines = {line.key: line for line in ledger.lines}
    heirs: dict[str, list[Credit]] = {}
    for claimant, claim in ledger.claims.items():
        for wall in (lines[key] for key in claim.links if lines[key].stands_on):
            heirs.setdefault(wall.key, [wall.credit] if wall.count else []).append(lines[claimant].credit)
    return heirs


def _retrofitted(
    existing: Sequence[Placed], retrofit: Sequence[Placed], trial_F: float | None, heirs: Mapping[str, Sequence[Credit]]
) -> Ledger:
    ledger = _existing(existing, trial_F, heirs)
    known = {line.key: line for line in ledger.lines}
    bearings = _bearings(ledger, retrofit)
    fit: dict[str, tuple[Placed, Claim]] = {}
    for member in retrofit:
        if not member.complete:
            _leave_out(ledger, member)
        elif member.credit is None:
            ledger.warnings.append(f"{member.mark} は、階の耐力に算入しない種類の検討です。")
        elif member.credit.kind:
            for part in _parts(member, known):
                assert part.credit is not None
                bearings[part.key] = bearings[member.key]
                try:
                    claim = retrofit_claim(part, part.credit, known)
                    if not all(bearing.complete and bearing.sound for bearing in bearings[part.key]):
                        raise Unfit("梁の支圧の検討が成り立っていない")
                    fit[part.key] = part, claim
                except Unfit as reason:
                    _refuse(ledger, part, str(reason))

    crowded = overcrowded(ledger.claims | {key: claim for key, (_, claim) in fit.items()}, known)
    claims = {}
    for key, (member, claim) in fit.items():
        assert member.credit is not None
        if key in crowded:
            _refuse(ledger, member, "同じ柱を指定する壁やブレースが、柱の間に入る数を超えている")
            continue
        ledger.lines.append(added_line(ledger.notes, member, member.credit, claim, known, bearings[key]))
        _warn_of_cap(ledger, member.credit, ledger.lines[-1])
        claims[key] = claim
        walls = (known[each].credit for each in claim.links.keys() - claim.columns.keys())
        columns_only = not any(map(columns_in, walls)) and not member.credit.is_column
        if columns_only and 0 < sum(claim.columns.values()) <= member.count * member.credit.bays:
            ledger.warnings.append(
                f"{member.mark} は、取り付く柱の一部しか指定していません。耐力がほかの柱を含むと、二重に数えます。"
            )
    take_in(ledger, claims, trial_F)
    shift_to_heirs(ledger, claims, trial_F)
    counted = [fit[key][0] for key in claims]
    _add_doubts(ledger, [*existing, *counted, *(each for member in counted for each in bearings[member.key])])
    return ledger


def _existing(members: Sequence[Placed], trial_F: float | None, heirs: Mapping[str, Sequence[Credit]]) -> Ledger:
    ledger, claims, alone = Ledger(heirs=heirs), {}, []
    known = {
        member.key: Line(member.key, member.mark, member.count, member.credit, member.critical, entered=member.count)
        for member in members
        if member.complete and member.credit and member.credit.kind
    }
    columns = {key for key, line in known.items() if line.credit.is_column}
    bare = {key for key in columns if known[key].credit.is_bare_column}
    for member in members:
        if not member.complete:
            _leave_out(ledger, member)
        if not (line := known.get(member.key)):
            continue
        credit = line.credit
        within_reach = columns if not credit.is_column else bare if credit.includes_wall else ()
        links = {key: n for key, n in member.links.items() if key in within_reach}
        if links.keys() != member.links.keys():
            ledger.warnings.append(
                f"{member.mark} の取り込む指定のうち、無効なものは無視しています。"
                "既存部材では、壁やブレースが同じ階・方向の柱を取り込む指定だけが有効です。"
            )
        named, held = sum(links.values()), columns_held(member, credit)
        if not member.sound or named > held:
            reason = f"取り込む柱の指定が {held} 本を超えている" if member.sound else "判定が NG の"
            ledger.warnings.append(f"{member.mark} は{reason}ため、耐力を 0 としています。")
            # It gives nothing, but may still be the one that limits F.
            nothing = replace(credit, Qu=0, F=min(credit.F, 1.0), Qmu=None)
            line = replace(line, credit=nothing, columns_apart=bool(links), unnamed=columns_in(credit))
        elif links or not credit.is_column:
            claim = claims[member.key] = wall_claim(member, links, known, held, member.count * credit.bays, {})
            line = replace(line, unnamed=(held - sum(claim.columns.values()) - claim.shared) / member.count)
            if line.unnamed and credit.includes:
                alone.append(member.mark)
        ledger.lines.append(replace(line, stands_on=frozenset(links)))
    take_in(ledger, claims, trial_F)
    if alone:
        ledger.notes.append(unnamed_columns_note(alone))
    if winged := [line.mark for line in known.values() if is_winged(line.credit)]:
        ledger.notes.append(f"{some(winged)} は、正・負どちらの加力でも、小さいほうの F までに発揮する耐力を算入する。")
    return ledger


def _leave_out(ledger: Ledger, member: Placed) -> None:
    ledger.unknown += 1
    ledger.warnings.append(f"{member.mark} は入力に不備があるため、算入していません。")


def _refuse(ledger: Ledger, member: Placed, reason: str) -> None:
    ledger.warnings.append(f"{member.mark} は、{reason}ため算入していません。")


def _warn_of_cap(ledger: Ledger, computed: Credit, line: Line) -> None:
    capped = line.credit.Qu < computed.Qu or line.credit.F < computed.F
    if capped and builds_nothing(computed) and computed.Qu_before is None:
        ledger.warnings.append(
            f"{line.mark} は既存部材の検討のため、置き換える部材を超える耐力と F は算入していません。"
            "補強するときは、増打ち壁などの補強部材として入力するか、「設計者の判断」に値と理由を入力してください。"
        )


def _bearings(ledger: Ledger, retrofit: Sequence[Placed]) -> dict[str, list[Placed]]:
    """The checks that limit each member."""
    bearings = [member for member in retrofit if member.credit and not member.credit.kind]
    own_keys = {member.key for member in retrofit} - {bearing.key for bearing in bearings}
    for bearing in bearings:
        if not own_keys & bearing.links.keys():
            ledger.warnings.append(f"{bearing.mark} は、この階・方向のどのブレースにも結び付いていません。")
    limits: dict[str, list[Placed]] = defaultdict(list)
    # An incomplete check may be a bearing check, so whatever it names cannot be trusted either.
    for member in bearings + [member for member in retrofit if not member.complete]:
        for key in member.links:
            limits[key].append(member)
    return limits


def _parts(member: Placed, known: dict[str, Line]) -> Iterator[Placed]:
    """A row that strengthens one member each, of several rows, counts as it would if it were split."""
    assert member.credit is not None
    one_each = member.credit.is_column or member.credit.includes_wall
    alike = all(key in known and known[key].credit.is_column == member.credit.is_column for key in member.links)
    if not (one_each and alike and len(member.links) > 1 and sum(member.links.values()) == member.count):
        yield member
        return
    for key, count in member.links.items():
        credit = member.parts.get(key, member.credit if member.sound else None)
        part = replace(member, key=f"{member.key}/{key}", mark=f"{member.mark}（{known[key].mark}）", count=count)
        yield replace(part, links={key: count}, credit=credit or member.credit, sound=bool(credit))


def _add_doubts(ledger: Ledger, members: Sequence[Placed]) -> None:
    lines = {line.key: line for line in ledger.lines}
    for key in unconfirmed(ledger.claims, lines):
        ledger.warnings.append(
            f"{lines[key].mark} は、{UNCONFIRMED}"
            "重ねて数えると、残っている柱が計算から消えます。実際の本数（一列に並ぶ壁 3 枚なら 4 本）を指定し、"
            "部材のページで確認済みにしてください。"
        )
    if marked := [line.mark for line in ledger.lines if line.count and line.critical and line.credit.cleared]:
        ledger.warnings.append(
            f"{some(marked)} は、第2種構造要素としない入力がありますが、"
            "第2種構造要素の指定もあるため F を制限しています。"
            "制限しないときは、この部材と、補強前の部材の指定を外してください。"
        )
    _warn_of_silent_clearings(ledger, members)
    marks: dict[str, dict[str, None]] = defaultdict(dict)
    for member in members:
        for text in member.caveats:
            marks[text][member.mark] = None
    ledger.caveats += [f"{some(list(named))}：{text}" for text, named in marks.items()]


def _warn_of_silent_clearings(ledger: Ledger, members: Sequence[Placed]) -> None:
    """`bounds_wall` lifts a column's limit with no reason given, and a list cannot show that the wall is there."""
    free = {line.key.partition("/")[0] for line in ledger.lines if line.count and not line.critical}
    columns = {line.key for line in ledger.lines if line.added and line.credit.is_column and not line.critical}
    free |= {key for claimant in columns for key in ledger.claims[claimant].links}  # a jacket keeps the answer
    cleared = (each for each in members if each.key in free and each.credit and each.credit.cleared)
    if silent := [each.mark for each in cleared if not any(_CLEARED_FOR_A_REASON in text for text in each.caveats)]:
        ledger.warnings.append(
            f"{Concern.OVERRULED.tag}{some(silent)} は、入力により第2種構造要素の判定から外しています。"
            "直交する壁・ブレースに付く柱としたものは、その壁・ブレースがあることを確認してください。"
        )
