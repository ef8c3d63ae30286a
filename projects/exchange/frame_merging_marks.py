"""Sections that a changed model only calls by another mark, so that the engineer's corrections can follow them."""

from collections import Counter, defaultdict

from calcs.frame.editing import Raw, rows_of
from calcs.frame.model import Place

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
        base, ours = _with_split_marks(base, ours, theirs, key)
    return base, ours


def _with_split_marks(base: Raw, ours: Raw, theirs: Raw, key: str) -> tuple[Raw, Raw]:
    """A new mark for some of a section's members starts as that section, so that they keep what was surveyed."""
    (part, name), forebears = USERS[key], defaultdict(set)
    old, own, new = (each.get(key) or {} for each in (base, ours, theirs))
    before, after = rows_of(base, part), rows_of(theirs, part)
    for place, row in before.items():
        if row.get(name) and (mark := after.get(place, {}).get(name)) and mark not in old and mark not in own:
            forebears[mark].add(row[name])
    origins = {mark: was for mark, (was, *others) in forebears.items() if not others and was in own}

    def followed(place: Place, row: Raw) -> Raw:
        mark = after.get(place, {}).get(name)
        return row | {name: mark} if mark in origins and origins[mark] == row.get(name) else row

    def split(frame: Raw) -> Raw:
        rows = [followed(place, row) for place, row in rows_of(frame, part).items()]
        spent = set(origins.values()) - new.keys() - {row.get(name) for row in rows}
        sections = frame[key] | {mark: frame[key][was] for mark, was in origins.items()}
        return frame | {key: {mark: each for mark, each in sections.items() if mark not in spent}, part: rows}

    return (split(base), split(ours)) if origins else (base, ours)


def with_new_doubts(sections: Raw, key: str, merged: Raw, base: Raw, theirs: Raw) -> Raw:
    """A new doubt on a member also reaches the section that the engineer has given it instead of the model's."""
    (part, name), sections = USERS[key], dict(sections)
    rows, old = rows_of(merged, part), base.get(key) or {}
    for place, row in rows_of(theirs, part).items():
        doubt = theirs[key][row[name]].get("doubt") if row.get(name) else None
        mark = rows.get(place, {}).get(name)
        if doubt and mark in sections and mark != row[name] and doubt != old.get(row[name], {}).get("doubt"):
            sections[mark] = sections[mark] | {"doubt": sections[mark].get("doubt") or doubt}
    return sections


def _renamed(frame: Raw, key: str, renames: dict[str, str]) -> Raw:
    part, name = USERS[key]
    return frame | {
        key: {renames.get(mark, mark): section for mark, section in (frame.get(key) or {}).items()},
        part: [row | {name: renames[row[name]]} if row.get(name) in renames else row for row in frame[part]],
    }
