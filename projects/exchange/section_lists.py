"""Puts the section lists of a spreadsheet into a frame. A file adds and changes values, and never erases one."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from calcs.frame.sections import SECTION_LISTS
from calcs.inputs import Inputs, Refused
from projects.display.input_tables import Change, Entered, changes, entered
from projects.exchange.reading import Incoming, Reading, Remark
from projects.exchange.section_lists_marks import Marks
from projects.records import section_editing
from projects.records.section_editing import MARK, BadRows, Row

MOST_NAMED = 10


@dataclass
class PlannedSection:
    key: str
    mark: str
    incoming: Incoming
    stored: Mapping[str, Any] | None
    uses: int
    given: dict[str, Any] = field(init=False)

    def __post_init__(self) -> None:
        self.given = _given(self.incoming)

    @property
    def title(self) -> str:
        return SECTION_LISTS[self.key][0]

    @property
    def model(self) -> type[Inputs]:
        return SECTION_LISTS[self.key][1]

    @property
    def inputs(self) -> dict[str, Any]:
        return {**self._before, **self.given}

    @cached_property
    def _before(self) -> dict[str, Any]:
        return self.model.parse(self.stored).stored() if self.stored else {}

    @cached_property
    def changes(self) -> list[Change]:
        return changes(self.model, self._before, self.inputs)

    @property
    def action(self) -> str:
        return "追加" if self.stored is None else "更新" if self.changes else "変更なし"

    @property
    def read(self) -> list[Entered]:
        return list(entered(self.model, self.given))

    @property
    def kept(self) -> list[Entered]:
        """What is stored and the file does not give."""
        return [each for each in entered(self.model, self._before) if each.path not in self.given]

    @property
    def doubts(self) -> tuple[str, ...]:
        try:
            section: Any = self.model.parse(self.inputs)
        except Refused:
            return ()
        return tuple(section.taken.doubts)

    @property
    def row(self) -> Row:
        cells = {MARK: self.mark, **self.inputs}
        return Row(cells, self.mark, section_editing.stamp(self.stored)) if self.stored else Row(cells)


def _given(incoming: Incoming) -> dict[str, Any]:
    return {path: value for path, value in incoming.values.items() if value is not None}


def plan(building: Any, frame: Mapping[str, Any], reading: Reading) -> list[PlannedSection]:
    """Writes nothing. What stops the import is added to the reading's errors."""
    planned: list[PlannedSection] = []
    for key in SECTION_LISTS:
        listed = [each for each in reading.members if each.check == key]
        if listed and not any(each.check == key and each.taken.field == "name" for each in reading.columns):
            reading.errors.append(Remark(listed[0].where, "符号がありません。符号の列を指定してください。"))
            continue
        marks = Marks(frame, key, listed)
        own = list(_planned(key, marks, listed, reading))
        reading.warnings[:0] = _doubts(marks, own)
        frame = _tried(building, frame, key, own, reading)
        planned += own
    reading.errors[:] = dict.fromkeys(reading.errors)
    return planned


def rows_of(planned: Sequence[PlannedSection]) -> dict[str, list[Row]]:
    rows = defaultdict(list)
    for each in planned:
        if each.action != "変更なし":
            rows[each.key].append(each.row)
    return dict(rows)


def _planned(key: str, marks: Marks, listed: Sequence[Incoming], reading: Reading) -> Iterator[PlannedSection]:
    first: dict[str, Incoming] = {}
    for incoming in listed:
        for mark in marks.of(incoming):
            if mark not in first:
                first[mark] = incoming
                yield PlannedSection(key, mark, incoming, marks.stored.get(mark), len(marks.uses.get(mark, ())))
            elif _given(first[mark]) != _given(incoming):
                text = f"符号 {mark} は、{first[mark].where}にも別の値であります。どちらかにしてください。"
                reading.errors.append(Remark(incoming.where, text))


def _tried(
    building: Any, frame: Mapping[str, Any], key: str, planned: Sequence[PlannedSection], reading: Reading
) -> Mapping[str, Any]:
    """The frame as it will be, for the next list to be tried in."""
    changed = [each for each in planned if each.action != "変更なし"]
    if not changed:
        return frame
    try:
        return section_editing.with_sections(building, frame, key, [each.row for each in changed])
    except BadRows as bad:
        for each, faults in zip(changed, bad.faults, strict=True):
            told = {error.where for error in each.incoming.errors}
            for path, text in faults.items():
                if (where := each.incoming.cells.get(path, each.incoming.where)) not in told:
                    label = "符号" if path == MARK else each.model.label_of(path)
                    reading.errors.append(Remark(where, f"{each.mark} の{label}：{text}"))
        if not any(bad.faults):
            reading.errors += [Remark("", text) for text in bad.general]
        return frame


def _doubts(marks: Marks, planned: Sequence[PlannedSection]) -> Iterator[Remark]:
    given = {each.mark for each in planned}
    doubts = {
        "保存済みの値を上書きします。画面で直した値も、ファイルの値に戻ります。": [
            each.mark for each in planned if each.stored and any(change.before != "なし" for change in each.changes)
        ],
        "空欄の項目は、保存済みの値を残します。消すときは、断面リストの画面で消してください。": [
            each.mark for each in planned if any(kept.path in each.incoming.values for kept in each.kept)
        ],
        "架構のどこにも使われていない符号です。伏図・軸組図で割り当てるまで、計算には入りません。": [
            each.mark for each in planned if each.stored is None
        ],
        "架構で使われていますが、ファイルにない符号です。断面は今のままです。": [
            mark for mark in marks.uses if planned and mark not in given
        ],
    }
    for text, named in doubts.items():
        if named:
            yield Remark("、".join(named[:MOST_NAMED]) + f"（{len(named)} 件）", text)
