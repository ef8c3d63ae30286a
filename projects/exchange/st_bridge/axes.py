"""The model's axes, and auxiliary ones for what stands off them."""

import unicodedata
from collections.abc import Collection, Iterable

from calcs.frame.reading import FARTHEST, LONGEST_NAME
from projects.exchange.st_bridge.model import SNAP


def fit_name(name: str, taken: Collection[str], suffix: str = "") -> str:
    """One that a frame accepts, and that is not yet taken."""
    name = "".join(" " if unicodedata.category(c) == "Zs" else c for c in name.replace("|", "/"))
    name, number, tail = "".join(filter(str.isprintable, name)).strip() or "無名", 1, suffix
    while (fitted := name[: LONGEST_NAME - len(tail)].strip() + tail) in taken:
        number += 1
        tail = f"{suffix}#{number}"
    return fitted


class Axes:
    """Those that cross one direction."""

    def __init__(self, direction: str, named: dict[int, str], columns: Iterable[float]) -> None:
        self.names: dict[int, str] = {}
        for at, name in named.items():
            if abs(at) < FARTHEST:
                self.names[at] = fit_name(name or direction, self.names.values())
        stations = sorted(columns)
        if not self.names:  # the lines of columns stand for them
            for station in stations or [0]:
                if self.near(station) is None:
                    self.names[round(station)] = f"{direction}{len(self.names) + 1}"
        self._main = sorted(self.names)
        for station in stations:
            self.snap(station)

    def near(self, position: float, within: float = SNAP) -> int | None:
        at = min(self.names, key=lambda each: abs(each - position), default=None)
        return at if at is not None and abs(at - position) <= within else None

    def snap(self, position: float, within: float = SNAP) -> int:
        """An auxiliary axis is named by its distance from a main one, which another import will repeat."""
        if (at := self.near(position, within)) is None:
            at = round(position)
            base = max((each for each in self._main if each < at), default=self._main[0])
            self.names[at] = fit_name(self.names[base], self.names.values(), f"{at - base:+d}")
        return at

    def stored(self, used: Collection[str]) -> dict[str, int]:
        return {name: at for at, name in sorted(self.names.items()) if name in used or at in self._main}
