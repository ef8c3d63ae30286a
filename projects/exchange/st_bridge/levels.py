"""Floor levels, and the storeys between them."""

import re
from bisect import bisect_right
from itertools import pairwise
from xml.etree.ElementTree import Element

from calcs.materials.text import narrow
from projects.exchange.reading import Unreadable
from projects.exchange.st_bridge.attributes import node_ids, number, text, tidy
from projects.exchange.st_bridge.notes import Notes

NEAR = 10.0  # mm within which two positions are the same
_LOWEST_STOREY = 2000


class Levels:
    """Level 0 is the floor of storey 1. Basements have negative levels."""

    def __init__(self, root: Element, notes: Notes) -> None:
        found: dict[float, Element] = {}
        for story in root.iterfind("StbModel/StbStories/StbStory"):
            name, height = text(story, "name")[:40], number(story, "height")
            if text(story, "kind") == "DEPENDENCE":
                notes.warn(name, "従属階は階に数えていません。")
            elif height is None:  # every storey above it would get the wrong number
                raise Unreadable(f"階「{name}」の高さが数値でないため、階を決められません。モデルを確認してください。")
            else:
                found.setdefault(tidy(height), story)
        if len(found) < 2:
            raise Unreadable(
                "床レベル（StbStory）が 2 つ以上ないため、階を決められません。階を含めて出力してください。"
            )
        self._z = sorted(found)
        self._stories = [found[z] for z in self._z]
        self._ground = max((i + 1 for i, story in enumerate(self._stories[:-1]) if _is_basement(story)), default=0)
        self._listed = {node: i for i, story in enumerate(self._stories) for node in node_ids(story)}
        self.heights = [tidy(upper - lower) for lower, upper in pairwise(self._z[self._ground :])]

        if self._ground:
            first = text(self._stories[self._ground], "name")[:40]
            notes.warn("", f"地下階は階に数えず、「{first}」を 1 階の床としました。")
        for story, height in zip(self._stories[self._ground :], self.heights, strict=False):
            if text(story, "kind") in ("PENTHOUSE", "ISOLATION"):
                notes.warn(text(story, "name")[:40], "塔屋階・免震階も 1 つの階に数えました。階数を確認してください。")
            elif height < _LOWEST_STOREY:
                notes.warn(text(story, "name")[:40], "階高が 2 m 未満ですが、階に数えました。階数を確認してください。")

    def storey_above(self, z: float) -> int:
        return bisect_right(self._z, z + NEAR) - self._ground

    def level_of(self, node: str, z: float) -> int | None:
        """A node on a stepped floor is off its level, but the level lists it."""
        i = bisect_right(self._z, z + NEAR) - 1
        if i >= 0 and abs(self._z[i] - z) <= NEAR:
            return i - self._ground
        return self._listed[node] - self._ground if node in self._listed else None

    def ceiling_of(self, storey: int) -> Element:
        return self._stories[self._ground + storey]


def _is_basement(story: Element) -> bool:
    return text(story, "kind") == "BASEMENT" or bool(re.match("B[0-9]|地下", narrow(text(story, "name"))))
