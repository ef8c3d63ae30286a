"""Sections that a changed model only calls by another mark, so that the engineer's corrections can follow them."""

from collections import Counter, defaultdict

from calcs.frame.editing import Raw, rows_of

USERS = {
    "column_sections": ("columns", "section"),
    "girder_sections": ("bays", "girder"),
    "wall_sections": ("bays", "wall"),
}


def with_new_marks(base: Raw, ours: Raw, theirs: Raw) -> tuple[Raw, Raw]:
    """The first two. All three have the same axis names."""
    for key, (part, name) in USERS.items():
        old, own, new = (each.get(key) or {} for each in (base, ours, theirs))
        rows, successors = rows_of(theirs, part), defaultdict(set)
        for place, row in rows_of(base, part).items():
            if row.get(name) and row[name] not in new and (mark := rows.get(place, {}).get(name)):
                successors[row[name]].add(mark)
        claims = Counter(mark for marks in successors.values() for mark in marks)
        renames = {
            was: now
            for was, marks in successors.items()
            for now in marks
            if len(marks) == claims[now] == 1 and now not in old and now not in own
        }
        base, ours = (_renamed(each, key, renames) for each in (base, ours))
    return base, ours


def _renamed(frame: Raw, key: str, renames: dict[str, str]) -> Raw:
    part, name = USERS[key]
    return frame | {
        key: {renames.get(mark, mark): section for mark, section in (frame.get(key) or {}).items()},
        part: [row | {name: renames[row[name]]} if row.get(name) in renames else row for row in frame[part]],
    }
