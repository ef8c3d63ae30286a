"""Which existing members a row may take in. It names the distinct ones, and no more than it can touch.

n walls touch 2n columns if they stand apart, and n + 1 if they stand in a row. Those short of 2n are shared.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from calcs.building.gains import builds_nothing
from calcs.building.lines import Claim, Line, Placed
from calcs.checks.credit import Credit


class Unfit(Exception):
    """Its message completes the sentence "… は、…ため算入していません。"."""


def columns_in(credit: Credit) -> int:
    """That one such member can hold."""
    if credit.is_column:
        return 1
    return 0 if credit.includes_wall and not credit.includes else credit.bays + 1  # a pier is a panel alone


def columns_held(member: Placed, credit: Credit) -> int:
    return member.count * columns_in(credit)


def wall_claim(
    member: Placed,
    columns: Mapping[str, int],
    known: Mapping[str, Line],
    held: int,
    bays: int,
    walls: Mapping[str, int],
    given: int = 0,
) -> Claim:
    """`held` columns are in the strength of `bays` bays, besides those `given` by walls with one column.

    A row cannot give more columns than it has.
    """
    distinct = {key: min(count, known[key].entered) for key, count in columns.items()}
    named, there = sum(columns.values()), sum(distinct.values())
    # With fewer than a row of walls has, the others may be columns that were never entered.
    shared = max(named - there, held - there if 0 < bays < there + given and there else 0)
    filled = max(min(bays, there - 1), 0)
    doubtful = member.count > 1 and bays > 0 and there + given > bays + 1 and any(n > 1 for n in distinct.values())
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

    _verify_walls(member, credit, [(known[key].credit, count) for key, count in walls.items()])

    # A wall that has taken in its own columns hands them on. The other bays need theirs named.
    whole = [(known[key], count) for key, count in walls.items() if not known[key].columns_apart]
    open_bays = max(member.count * credit.bays - sum(count * wall.credit.bays for wall, count in whole), 0)
    held = max(columns_held(member, credit) - sum(count * columns_in(wall.credit) for wall, count in whole), 0)
    given = sum(count * columns_in(wall.credit) for wall, count in whole if not wall.credit.bays)
    # Neither plates nor a wall entered again are a reason for a column to leave the storey.
    same_wall = credit.flexure_unchecked or builds_nothing(credit)
    loose = [(wall, n) for wall, n in whole if wall.unnamed and wall.credit.bays and not same_wall]
    room = held + int(sum(count * wall.unnamed for wall, count in loose))
    columns = _without_repeats(columns, room, [wall for wall, _ in whole])
    if columns and same_wall:
        raise Unfit("補強する既存壁にない柱を指定している（壁の両側の柱は、既存壁の側で指定します）")
    # Naming too many would drop brittle members, and their limit on F, that nothing has strengthened.
    if sum(columns.values()) > room:
        raise Unfit(_TOO_MANY + "（直接入力の部材が複数のスパンを占めるときは、スパン数を入力します）" * credit.typed)
    # Where it names the columns that its walls did not, they are shared and doubted as those of a new wall are.
    bare = [(wall.credit, count) for wall, count in loose if not wall.stands_on and sum(columns.values()) > held]
    held += sum(count * columns_in(wall) for wall, count in bare)
    claim = wall_claim(member, columns, known, held, open_bays + sum(n * wall.bays for wall, n in bare), walls, given)
    if member.count > 1 and sum(columns.values()) > held and max(claim.columns.values()) > 1:
        claim = replace(claim, doubtful=True)

    # A typed member does not say what it holds, but it stands for the walls that it names, with their columns.
    apart = sum(count for key, count in walls.items() if known[key].columns_apart and known[key].credit.bays)
    needed = open_bays if credit.includes else apart
    if needed and sum(claim.columns.values()) + given <= needed:
        raise Unfit(f"取り込む既存柱（{needed + 1 - given} 本以上）の指定が足りず、二重に数えるおそれがある")
    on_a_wall = any(known[key].credit.bays for key in walls)
    all_held = sum(columns.values()) > 1 and not on_a_wall and not any(known[key].count for key in columns)
    if all_held and (within := sorted(wall.mark for wall in known.values() if columns.keys() <= wall.stands_on)):
        raise Unfit(f"同じ柱の間にある {within[0]} の指定がなく、二重に数えるおそれがある")
    return claim


def _verify_walls(member: Placed, credit: Credit, walls: Sequence[tuple[Credit, int]]) -> None:
    """Raises Unfit unless the member can stand for these walls, each with how many of it are named."""
    if any(wall.bays > credit.bays for wall, _ in walls):  # members side by side would each hold the inner columns
        raise Unfit("取り込む既存壁より、1 枚あたりのスパン数が少ない")
    if credit.includes_wall and any(not wall.bays for wall, _ in walls) and credit.bays:
        raise Unfit("補強する既存壁が、両側に柱のある壁ではない")
    if credit.includes_wall and sum(count for _, count in walls) < member.count:
        raise Unfit(f"補強する既存壁（{member.count} 枚）の指定が足りず、二重に数えるおそれがある")
    if credit.flexure_unchecked and any(not wall.Qu for wall, _ in walls):
        raise Unfit("補強する既存壁の耐力が 0 の")
    # One bay may hold any number of piers.
    filled = sum(count * max(wall.bays, 1) for wall, count in walls if columns_in(wall))
    if filled > member.count * max(credit.bays, 1):
        raise Unfit(_TOO_MANY)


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
        way_out = "" if credit.materials else "、新設の柱ともされておらず"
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
