"""Changes to a frame's section lists, from the table on the page or from a spreadsheet. All rows are saved, or none."""

import hashlib
import json
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from calcs.frame.building import FramedBuilding
from calcs.frame.editing import keep_openings
from calcs.frame.model import Place
from calcs.frame.reading import MOST_SECTIONS, check_name, read_frame
from calcs.frame.sections import SECTION_LISTS
from calcs.inputs import Refused
from projects.accounts.models import User
from projects.display import glyphs
from projects.display.columns import plain_mark
from projects.models import Project
from projects.records import frame_editing

MARK = "mark"
# For each list: the frame's entries that name its sections, and under which key.
USERS = {
    "column_sections": ("columns", "section"),
    "girder_sections": ("bays", "girder"),
    "wall_sections": ("bays", "wall"),
}
Faults = list[dict[str, str]]  # for each row, the messages by cell


@dataclass(frozen=True)
class Row:
    """A row with only blank cells removes its section. One with another mark renames it."""

    cells: Mapping[str, Any]  # MARK and the section's inputs, as typed
    was: str = ""  # the mark that it is stored under; empty for a new section
    seen: str = ""  # the `stamp` of the section that was edited

    @property
    def blank(self) -> bool:
        return all(cell is None or not str(cell).strip() for cell in self.cells.values())

    @property
    def mark(self) -> str:
        typed = self.cells.get(MARK)
        return self.was if typed == self.was else plain_mark(typed).strip()


class BadRows(Exception):
    def __init__(self, faults: Faults, general: Sequence[str] = ()) -> None:
        super().__init__(faults, general)
        self.faults, self.general = faults, general


class Overwrites(Exception):
    """Rows would replace sections that their author has not seen. By row: the mark, and the section if it remains."""

    def __init__(self, unseen: dict[int, tuple[str, Any]]) -> None:
        super().__init__(unseen)
        self.unseen = unseen


def stamp(section: Any) -> str:
    return hashlib.sha256(json.dumps(section, sort_keys=True).encode()).hexdigest()[:16]


def uses(frame: Mapping[str, Any], key: str) -> dict[str, list[Place]]:
    (entries, name), found = USERS[key], defaultdict(list)
    for entry in frame.get(entries) or ():
        if entry.get(name):
            found[entry[name]].append(Place.of(entry))
    return dict(found)


def some_of(places: Sequence[Place], most: int = 3) -> str:
    return "、".join(place.label for place in places[:most]) + f" ほか {len(places) - most} か所" * (len(places) > most)


def save_sections(project: Project, user: User, key: str, rows: Sequence[Row]) -> None:
    """Raises BadRows, Overwrites, and Conflict if the project is saved by another meanwhile."""
    frame = with_sections(project.building, project.frame, key, rows)
    if frame == project.frame:
        return
    marks = [row.mark or row.was for row in rows if row.was or not row.blank]
    what = f"{SECTION_LISTS[key][0]}を保存（{'、'.join(marks[:5])}{' ほか' * (len(marks) > 5)}）"
    try:
        frame_editing.save(project, user, project.version, project.building, frame, what)
    except Refused as refusal:
        raise BadRows([{} for _ in rows], [str(problem) for problem in refusal.problems]) from refusal


def with_sections(building: Any, frame: Mapping[str, Any], key: str, rows: Sequence[Row]) -> dict[str, Any]:
    """The frame with the rows applied. Raises BadRows and Overwrites."""
    stored, used = frame.get(key) or {}, uses(frame, key)
    typed, sources = Counter(row.mark for row in rows), Counter(row.was for row in rows)
    faults: Faults = [{} for _ in rows]
    sections, unseen = dict(stored), {}
    for i, row in enumerate(rows):
        if row.was and row.seen != stamp(stored.get(row.was)):
            unseen[i] = row.was, stored.get(row.was)
        sections.pop(row.was, None)
        if row.blank:
            if row.was in used:
                faults[i][MARK] = f"{row.was} は {some_of(used[row.was])} で使われているため、削除できません。"
            continue
        try:
            sections[row.mark] = SECTION_LISTS[key][1].parse(_inputs(row)).stored()
        except Refused as refusal:
            faults[i] |= {problem.field: problem.message for problem in refusal.problems}
        try:
            glyphs.printable(str(row.cells.get("doubt") or ""))
        except ValueError as error:
            faults[i]["doubt"] = str(error)
        if fault := _mark_fault(row, stored, typed, sources):
            faults[i][MARK] = fault
        elif not row.was and row.mark in stored and stored[row.mark] != sections.get(row.mark):
            unseen[i] = row.mark, stored[row.mark]
    if any(faults):
        raise BadRows(faults)
    if unseen:
        raise Overwrites(unseen)
    if len(sections) > MOST_SECTIONS:
        raise BadRows(faults, [f"断面は {MOST_SECTIONS:,} 件までです（{len(sections):,} 件になります）。"])
    (entries, name), renamed = USERS[key], {row.was: row.mark for row in rows if row.was and not row.blank}
    changed = {**frame, key: sections}
    if frame.get(entries):
        changed[entries] = [
            {**entry, name: renamed[entry[name]]} if entry.get(name) in renamed else entry for entry in frame[entries]
        ]
    try:
        read_frame(keep_openings(building, dict(frame), building, changed), FramedBuilding.parse(building))
    except Refused as refusal:
        raise _impossible(refusal, changed, key, rows) from refusal
    return changed


def _inputs(row: Row) -> dict[str, Any]:
    return {name: cell for name, cell in row.cells.items() if name != MARK}


def _mark_fault(row: Row, stored: Mapping[str, Any], typed: Counter[str], sources: Counter[str]) -> str:
    if not row.mark:
        return "符号を入力してください。"
    if row.mark != row.was:
        try:
            glyphs.printable(check_name(row.mark, "符号"))
        except ValueError as error:
            return str(error)
    # Even where the other row gives its mark up: to exchange marks could mean the sections or only their names.
    taken = row.mark != row.was and row.mark in stored and (row.was or row.mark in sources)
    return f"符号 {row.mark} は、ほかの行で使われています。" if taken or typed[row.mark] > 1 else ""


def _impossible(refusal: Refused, frame: Mapping[str, Any], key: str, rows: Sequence[Row]) -> BadRows:
    """Puts each impossible bay at the size, in the rows that were sent, that bounds it."""
    row_of = {row.mark: i for i, row in enumerate(rows)}
    columns = {Place.of(column): column["section"] for column in frame.get("columns") or ()}
    faults: Faults = [{} for _ in rows]
    for problem in refusal.problems:
        entries, _, number = problem.field.partition(".")
        if entries != "bays" or not number:
            continue
        bay = frame["bays"][int(number)]
        place = Place.of(bay)
        if key == "column_sections":
            marks, cell = [columns.get(Place(place.storey, node)) for node in place.nodes], f"size_{place.direction}"
        else:
            marks, cell = [bay.get(USERS[key][1])], "D" if key == "girder_sections" else "thickness"
        for mark in marks:
            if mark in row_of:
                faults[row_of[mark]].setdefault(cell, str(problem))
    return BadRows(faults, [str(problem) for problem in refusal.problems])
