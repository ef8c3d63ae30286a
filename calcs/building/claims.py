"""Which existing members a row may take in. It names the distinct ones, and no more than it can touch.

n walls touch 2n columns if they stand apart, and n + 1 if they stand in a row. Those short of 2n are shared.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping

from calcs.building.lines import Claim, Line, Placed
from calcs.checks.credit import Credit


class Unfit(Exception):
    """Its message completes the sentence "… は、…ため算入していません。"."""


def columns_held(member: Placed, credit: Credit) -> int:
    return member.count * (1 if credit.is_column else credit.bays + 1)


def wall_claim(
    member: Placed,
    columns: Mapping[str, int],
    known: Mapping[str, Line],
    held: int,
    bays: int,
    walls: Mapping[str, int],
) -> Claim:
    """`held` columns are in the strength of `bays` bays. A row cannot give more columns than it has."""
    distinct = {key: min(count, known[key].entered) for key, count in columns.items()}
    named, there = sum(columns.values()), sum(distinct.values())
    # With fewer than a row of walls has, the others may be columns that were never entered.
    shared = max(named - there, held - there if 0 < bays < there else 0)
    filled = max(min(bays, there - 1), 0)
    doubtful = member.count > 1 and bays > 0 and there > bays + 1 and any(n > 1 for n in distinct.values())
    return Claim({**walls, **distinct}, distinct, shared, filled, member.links_confirmed, doubtful)


def retrofit_claim(member: Placed, credit: Credit, known: Mapping[str, Line]) -> Claim:
    """Raises Unfit."""
    if not member.sound:
        raise Unfit("判定が NG の")
    if not member.links.keys() <= known.keys():
        raise Unfit("取り込む既存部材が、同じ階・方向の入力済みの部材の中にない")
    columns = {key: count for key, count in member.links.items() if known[key].credit.is_column}
    walls = {key: count for key, count in member.links.items() if key not in columns}
    if credit.is_column:
        return _column_claim(member, credit, columns, walls)

    named_walls, bays = sum(walls.values()), member.count * credit.bays
    if credit.includes_wall and named_walls < member.count:
        raise Unfit(f"補強する既存壁（{member.count} 枚）の指定が足りず、二重に数えるおそれがある")
    if credit.flexure_unchecked and any(not known[key].credit.Qu for key in walls):
        raise Unfit("補強する既存壁の耐力が 0 の")
    if sum(count * max(known[key].credit.bays, 1) for key, count in walls.items()) > max(bays, member.count):
        raise Unfit(_TOO_MANY)

    # A wall that has taken in its own columns hands them on. The other bays need theirs named.
    whole = [(known[key], count) for key, count in walls.items() if not known[key].columns_apart]
    open_bays = max(bays - sum(count * wall.credit.bays for wall, count in whole), 0)
    held = max(columns_held(member, credit) - sum(count * (wall.credit.bays + 1) for wall, count in whole), 0)
    room = held + int(sum(count * wall.unnamed for wall, count in whole))
    columns = _without_repeats(columns, room, [wall for wall, _ in whole])
    # Naming too many would drop brittle members, and their limit on F, that nothing has strengthened.
    if sum(columns.values()) > room:
        raise Unfit(_TOO_MANY + "（直接入力の部材が複数のスパンを占めるときは、スパン数を入力します）" * credit.typed)
    claim = wall_claim(member, columns, known, held, open_bays, walls)

    # A typed member does not say what it holds, but it stands for the walls that it names, with their columns.
    needed = open_bays if credit.includes else named_walls - sum(count for _, count in whole)
    if needed and sum(claim.columns.values()) <= needed:
        raise Unfit(f"取り込む既存柱（{needed + 1} 本以上）の指定が足りず、二重に数えるおそれがある")
    all_held = sum(columns.values()) > 1 and not walls and not any(known[key].count for key in columns)
    if all_held and (within := sorted(wall.mark for wall in known.values() if columns.keys() <= wall.stands_on)):
        raise Unfit(f"同じ柱の間にある {within[0]} の指定がなく、二重に数えるおそれがある")
    return claim


_TOO_MANY = "取り込む既存部材の指定が、この部材の数量に対して多すぎる"


def _column_claim(member: Placed, credit: Credit, columns: Mapping[str, int], walls: Mapping[str, int]) -> Claim:
    named = sum(columns.values())
    if walls:
        raise Unfit("柱が壁を取り込む指定になっている")
    if credit.is_new and named:
        raise Unfit("新設の柱が既存柱を取り込む指定になっている")
    if named > member.count:
        raise Unfit(_TOO_MANY)
    if named < member.count and not credit.is_new:
        way_out = "" if credit.F_assured else "、新設の柱ともされておらず"
        raise Unfit(f"補強する既存柱（{member.count} 本）の指定が足りず{way_out}、二重に数えるおそれがある")
    return Claim(columns, columns)


def _without_repeats(columns: Mapping[str, int], room: int, walls: list[Line]) -> dict[str, int]:
    """Columns beyond the room may be the named walls' own, named again."""
    if sum(columns.values()) <= room:
        return dict(columns)
    theirs = Counter(key for wall in walls for key in wall.stands_on for _ in range(2 * wall.entered))
    return {key: count - theirs[key] for key, count in columns.items() if count > theirs[key]}


def overcrowded(claims: Mapping[str, Claim], known: Mapping[str, Line]) -> set[str]:
    """The claimants of columns between which so many walls cannot stand: k columns have at most k − 1 bays."""
    walls = {key: claim for key, claim in claims.items() if claim.bays}
    touching: dict[str, list[str]] = defaultdict(list)
    for key, claim in walls.items():
        for column in claim.columns:
            touching[column].append(key)

    crowded: set[str] = set()
    waiting = set(walls)
    while waiting:
        group, named = [waiting.pop()], Counter[str]()
        for key in group:  # it grows until it holds every wall that is joined to the first
            for column, count in walls[key].columns.items():
                if column not in named:
                    joined = waiting.intersection(touching[column])
                    waiting -= joined
                    group.extend(joined)
                named[column] += count
        distinct = sum(min(count, known[column].entered) for column, count in named.items())
        three_at_a_column = any(count > 2 * known[column].entered for column, count in named.items())
        if three_at_a_column or sum(walls[key].bays for key in group) >= distinct:
            crowded.update(group)
    return crowded


def unconfirmed(claims: Mapping[str, Claim], known: Mapping[str, Line]) -> list[str]:
    """The walls whose links may count one column twice, and so take in another that still stands."""
    walls = {key: claim for key, claim in claims.items() if not known[key].credit.is_column}
    claimants = Counter(column for claim in walls.values() for column in claim.columns)
    return [
        key
        for key, claim in walls.items()
        if not claim.confirmed
        and (claim.doubtful or any(claimants[column] > 1 and known[column].entered > 1 for column in claim.columns))
    ]
