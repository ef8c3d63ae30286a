"""Which of a frame's sections a row of a list means: C1 of storey 2 is `2C1`, unless the frame says otherwise."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from projects.display.columns import plain_mark
from projects.exchange.reading import Incoming
from projects.records import section_editing

_WITH_STOREY = re.compile(r"[0-9]+F?[A-Z]|R[GBC]|PH")


class Marks:
    def __init__(self, frame: Mapping[str, Any], key: str, listed: Sequence[Incoming]) -> None:
        self.key, self.stored, self.uses = key, frame.get(key) or {}, section_editing.uses(frame, key)
        self._spelled: dict[str, str] = {plain_mark(mark): mark for mark in self.stored} | {
            mark: mark for mark in self.stored
        }
        self._top = max((column["storey"] for column in frame.get("columns") or ()), default=0)
        self._rows: dict[str, list[Incoming]] = defaultdict(list)
        for incoming in listed:
            for name in self._names(incoming):
                self._rows[name].append(incoming)

    def of(self, incoming: Incoming) -> list[str]:
        return [self._mark(name, incoming.place.get("storey")) for name in self._names(incoming)]

    def _names(self, incoming: Incoming) -> list[str]:
        """One cell may head several marks: C1, C2."""
        text = incoming.place["name"]
        names = [text] if text in self._spelled else re.split("[,、，・]", text)
        return [name.strip() for name in names if name.strip()] or [text]

    def _mark(self, name: str, storey: int | str | None) -> str:
        if storey is None or _WITH_STOREY.match(name):
            return self._spelled.get(name, name)
        for spelling in (f"{storey}{name}", f"{storey}F{name}"):
            if spelling in self._spelled:
                return self._spelled[spelling]
        return self._spelled[name] if self._serves(name, storey) else f"{storey}{name}"

    def _serves(self, name: str, storey: int | str) -> bool:
        """Whether the frame's mark without a storey can take this row: the file agrees wherever the mark is used."""
        if name not in self._spelled:
            return False
        rows = self._rows[name]
        used = {place.storey for place in self.uses.get(self._spelled[name], ())}
        used = used or {self._storey(each.place.get("storey")) for each in rows}
        there = [each for each in rows if self._storey(each.place.get("storey")) in used]
        covered = {self._storey(each.place.get("storey")) for each in there} == used
        return self._storey(storey) in used and covered and all(each.values == there[0].values for each in there)

    def _storey(self, listed: Any) -> Any:
        """A list names a girder by the floor that it carries, and the frame by the storey under it."""
        if self.key != "girder_sections":
            return listed
        return self._top if listed == "R" else listed - 1 if isinstance(listed, int) else listed
