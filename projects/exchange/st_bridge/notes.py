"""Remarks, with those that say the same thing put together."""

from projects.exchange.reading import Remark

_MOST_NAMED = 6


class Notes:
    def __init__(self) -> None:
        self._warnings: dict[str, dict[str, None]] = {}
        self._skipped: dict[str, dict[str, None]] = {}

    def warn(self, where: str, text: str) -> None:
        self._warnings.setdefault(text, {})[where] = None

    def skip(self, where: str, text: str) -> None:
        self._skipped.setdefault(text, {})[where] = None

    def warnings(self) -> list[Remark]:
        return _grouped(self._warnings)

    def skipped(self) -> list[Remark]:
        return _grouped(self._skipped)


def _grouped(remarks: dict[str, dict[str, None]]) -> list[Remark]:
    return [Remark(_named(list(places)), text) for text, places in remarks.items()]


def _named(places: list[str]) -> str:
    rest = len(places) - _MOST_NAMED
    return "、".join(places[:_MOST_NAMED]) + (f" ほか {rest} 件" if rest > 0 else "")
