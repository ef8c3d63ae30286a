"""Edits of a raw frame's columns, bays and floors. Each returns a new frame, which `read_frame` has yet to judge."""

from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import pairwise
from typing import Any

from calcs.frame.editing_openings import TypedOpening, carried, geometry, laid_over
from calcs.frame.model import ALONG, Frame, Place
from calcs.inputs import Problem, Refused

Raw = dict[str, Any]
PARTS = {"columns": "柱", "bays": "大梁・壁", "floors": "床"}
_WALL = ("wall", "openings", "slits")


def refusal(message: str, place: Place | None = None) -> Refused:
    return Refused([Problem(place.token if place else "", place.label if place else "", message)])


def part_of(place: Place) -> str:
    """The list that would hold it."""
    if not place.end:
        return "columns"
    return "bays" if any(a == b for a, b in zip(*place.nodes, strict=True)) else "floors"


def rows_of(frame: Raw, part: str) -> dict[Place, Raw]:
    return {Place.of(row): row for row in frame.get(part) or ()}


def on_storeys(frame: Raw, places: Iterable[Place], storeys: Collection[int]) -> list[Place]:
    """The same places on these storeys, if any are named. A member is not made where another storey has none."""
    if not storeys:
        return list(places)
    there = {place for part in PARTS for place in rows_of(frame, part)}
    pairs = ((place, place._replace(storey=storey)) for place in places for storey in sorted(storeys))
    return list(dict.fromkeys(twin for place, twin in pairs if twin in there or place not in there))


def _changed(frame: Raw, part: str, places: Iterable[Place], change: Callable[[Place, Raw], Raw | None]) -> Raw:
    rows = rows_of(frame, part)
    for place in places:
        if part_of(place) == part:
            row = change(place, rows.get(place, place.stored))
            if row is None or (part == "bays" and not (row.get("girder") or row.get("wall"))):
                rows.pop(place, None)
            else:
                rows[place] = {key: value for key, value in row.items() if value not in (None, [])}
    return frame | {part: list(rows.values())}


def remove(frame: Raw, places: Sequence[Place]) -> Raw:
    for part in PARTS:
        frame = _changed(frame, part, places, lambda place, row: None)
    return frame


def set_floors(frame: Raw, places: Sequence[Place]) -> Raw:
    return _changed(frame, "floors", places, lambda place, row: row)


def set_girders(frame: Raw, places: Sequence[Place], mark: str | None) -> Raw:
    """None takes the girder away, and leaves any wall."""
    values = {"girder": mark} if mark else {"girder": None, "drop": None}
    return _changed(frame, "bays", places, lambda place, row: row | values)


def set_columns(building: Raw, frame: Raw, places: Sequence[Place], mark: str) -> Raw:
    return part_bays(building, frame, _changed(frame, "columns", places, lambda place, row: row | {"section": mark}))


def part_bays(building: Raw, frame: Raw, after: Raw) -> Raw:
    """A column that is new in `after` parts the bay that it stands in, whose openings stay where they are."""
    new = rows_of(after, "columns").keys() - rows_of(frame, "columns").keys()
    if not new:
        return after
    row_before = rows_of(frame, "bays")  # a bay that the edit replaced has other openings, and is left whole
    before, rows, parted = geometry(building, frame), rows_of(after, "bays"), {}
    for whole in [place for place in rows if row_before.get(place) is rows[place]]:
        along, axes = ALONG[whole.direction], before.axes[whole.direction]
        low, high = (axes[node[along]] for node in whole.nodes)
        nodes = [(name, whole.axis) if along == 0 else (whole.axis, name) for name in axes if low < axes[name] < high]
        if inner := [node for node in nodes if Place(whole.storey, node) in new]:
            row = rows.pop(whole)
            for start, end in pairwise([whole.start, *inner, whole.nodes[1]]):
                piece = Place(whole.storey, start, end)
                outer = {"bottom": True, "from": start == whole.start, "to": end == whole.end}
                rows[piece] = row | piece.stored | {"slits": [s for s in row.get("slits") or () if outer[s]]}
                parted[piece] = [whole]
    return _with_openings_of(building, frame, after | {"bays": list(rows.values())}, parted)


def join_bays(building: Raw, frame: Raw, places: Sequence[Place]) -> Raw:
    """Makes one bay of each run of neighbours, such as those left where a column was taken away."""
    rows, before = rows_of(frame, "bays"), geometry(building, frame)
    runs: list[list[Place]] = []
    chosen = {place for place in places if place in rows}
    for place in sorted(chosen, key=lambda p: (p.storey, p.direction, p.axis, before.bays[p].ends)):
        last = runs[-1][-1] if runs else None
        if last and (last.storey, last.direction, last.end) == (place.storey, place.direction, place.start):
            runs[-1].append(place)
        else:
            runs.append([place])
    joined = {Place(run[0].storey, run[0].start, run[-1].end): run for run in runs if len(run) > 1}
    if not joined:
        raise refusal("同じ通りで隣り合う大梁・壁を、2 つ以上選んでください。")
    for whole, run in joined.items():
        for left, right in pairwise(run):
            a, b = before.bays[left], before.bays[right]
            if before.has(Place(right.storey, right.start)):
                raise refusal("間に柱があります。先に柱を取り除いてください。", right)
            if (a.girder, a.wall, a.depth) != (b.girder, b.wall, b.depth):
                raise refusal("隣と大梁または壁が違うため、つなげません。", right)
            if "to" in a.slits or "from" in b.slits or ("bottom" in a.slits) != ("bottom" in b.slits):
                raise refusal("隣との間にスリットがあるか、下端のスリットが違うため、つなげません。", right)
        slits = sorted(before.bays[run[0]].slits | before.bays[run[-1]].slits)
        rows[whole] = rows[run[0]] | whole.stored | {"slits": slits}
        for place in run:
            del rows[place]
    return _with_openings_of(building, frame, frame | {"bays": list(rows.values())}, joined)


def _with_openings_of(building: Raw, before: Raw, after: Raw, sources: dict[Place, list[Place]]) -> Raw:
    if not sources:
        return after
    old, new, rows = geometry(building, before), geometry(building, after), rows_of(before, "bays")

    def laid(place: Place, row: Raw) -> Raw:
        olds = [(old.bays[each], rows[each].get("openings") or []) for each in sources[place]]
        return row | {"openings": laid_over(new.bays[place], olds)}

    return _changed(after, "bays", sources, laid)


def remove_walls(frame: Raw, places: Sequence[Place]) -> Raw:
    return _changed(frame, "bays", places, lambda place, row: row | dict.fromkeys(_WALL))


def set_walls(
    building: Raw,
    frame: Raw,
    places: Sequence[Place],
    mark: str | None = None,
    openings: Sequence[TypedOpening] | None = None,
    slits: Sequence[str] | None = None,
) -> Raw:
    """What is None stays as it is. Without a mark, only the bays that have a wall change."""
    if mark is None:
        walled = {place for place, row in rows_of(frame, "bays").items() if row.get("wall")}
        if not (places := [place for place in places if place in walled]):
            raise refusal("壁の符号を選んでください。")
    values = ({"wall": mark} if mark else {}) | ({} if slits is None else {"slits": list(slits)})
    frame = _changed(frame, "bays", places, lambda place, row: row | values)
    if openings is None:
        return frame
    bays = geometry(building, frame).bays
    return _changed(frame, "bays", places, lambda p, row: row | {"openings": [o.within(bays[p]) for o in openings]})


def copy_bay(building: Raw, frame: Raw, source: Place, places: Sequence[Place]) -> Raw:
    """Its girder, wall, openings and slits. An opening from column to column is that in the copies too."""
    original = rows_of(frame, "bays").get(source)
    if original is None:
        raise refusal("コピー元の大梁・壁がなくなっています。", source)
    after = _changed(frame, "bays", places, lambda place, row: original | place.stored)
    return _refitted(geometry(building, frame), building, after, {p: source for p in places if part_of(p) == "bays"})


def copy_storey(frame: Raw, source: int, targets: Collection[int]) -> Raw:
    """Its columns, bays and floors replace theirs. Overrides are judgements on one member, and are not copied."""
    if not (others := sorted(set(targets) - {source})):
        raise refusal("コピー先には、別の階を選んでください。")
    after = frame | {
        part: [row for row in rows if row["storey"] not in others]
        + [row | {"storey": storey} for storey in others for row in rows if row["storey"] == source]
        for part in PARTS
        for rows in [frame.get(part) or []]
    }
    old, copies = rows_of(frame, "columns"), [place for place in rows_of(after, "columns") if place.storey in others]
    return _changed(after, "columns", copies, lambda place, row: _on_foot_of(row, old.get(place, {})))


def _on_foot_of(column: Raw, old: Raw) -> Raw:
    """What lengthens or holds a column's foot is in the floor under it, which is not copied."""
    feet, heads = (row.get("held") or {} for row in (old, column))
    held = {way: [(feet.get(way) or (0, 0))[0], (heads.get(way) or (0, 0))[1]] for way in ALONG}
    return column | {"sunk": old.get("sunk"), "held": {way: ends for way, ends in held.items() if any(ends)} or None}


def keep_openings(old_building: Raw, old: Raw, building: Raw, frame: Raw) -> Raw:
    """An opening from column to column stays so when the edit resizes a column or moves an axis.

    Another keeps its distance from the first column's face, or if that column comes or goes, its position.
    """
    if all(old.get(key) == frame.get(key) for key in ("axes", "columns", "column_sections")):
        return frame
    was = rows_of(old, "bays")
    same = {
        place: place
        for place, row in rows_of(frame, "bays").items()
        if row.get("openings") and row["openings"] == was.get(place, {}).get("openings")
    }
    return _refitted(geometry(old_building, old), building, frame, same) if same else frame


def _refitted(before: Frame, building: Raw, frame: Raw, sources: dict[Place, Place]) -> Raw:
    after = geometry(building, frame)

    def refitted(place: Place, row: Raw) -> Raw:
        source, bay, first = before.bays[sources[place]], after.bays[place], Place(place.storey, place.start)
        in_place = source.place == place and before.has(first) != after.has(first)
        return row | {"openings": [carried(each, source, bay, in_place) for each in row.get("openings") or ()]}

    return _changed(frame, "bays", sources, refitted)


def places_at_fault(places: Iterable[Place], problems: Sequence[Problem]) -> list[Place]:
    """Those that the problems' labels name."""
    named = {problem.label.partition("（")[2].removesuffix("）") for problem in problems}
    named |= {problem.label for problem in problems}
    return [place for place in places if name_of(place) in named]


def name_of(place: Place) -> str:
    if part_of(place) != "floors":
        return place.label
    return f"{place.storey}階 {'〜'.join('-'.join(node) for node in place.nodes)}"
