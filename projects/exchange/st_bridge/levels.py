"""Floor levels, and the storeys between them."""

import re
from bisect import bisect_right
from collections import Counter
from itertools import pairwise
from xml.etree.ElementTree import Element

from calcs.checks.storey.inputs import MOST_STOREYS
from calcs.materials.text import narrow
from projects.exchange.reading import Unreadable
from projects.exchange.st_bridge.attributes import node_ids, number, text, tidy
from projects.exchange.st_bridge.notes import Notes

NEAR = 10.0  # mm within which two positions are the same
_CLOSEST, _LOWEST_STOREY, _TALLEST_STOREY = 1500, 2000, 20_000
_SHALLOW = 2500  # mm of height, under which it may be a pit or half a storey
_STEP = 1000  # mm by which a stepped floor may be off its level
_FIRST = re.compile("0?1 ?(F|FL|SL|FSL|階|層)?", re.IGNORECASE)
_FOUNDATION = re.compile("基礎|地中|ピット|^(FDN|FND|FOUND|BASE|PIT|FG)", re.IGNORECASE)
_PENTHOUSE = re.compile("PH|P[0-9R]|塔屋", re.IGNORECASE)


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
        heights = {
            text(node, "id"): z
            for node in root.iterfind("StbModel/StbNodes/StbNode")
            if (z := number(node, "Z", "z")) is not None
        }
        columns = _ranges(root, heights, "StbColumn", ("bottom", "top"))
        girders = _ranges(root, heights, "StbGirder", ("start", "end"))
        self._z = _apart(Counter(map(tidy, heights.values())), found, notes)
        bare = _bare_joints(root, heights) if girders else []
        for z in self._z[1:-1]:
            i = self._z.index(z)
            is_half = min(z - self._z[i - 1], self._z[i + 1] - z) <= _SHALLOW
            if not _is_passed(z, columns, girders, bare if is_half else []):
                continue
            notes.warn(_name(found[z]), "柱の大半が大梁なしで通り抜けるため、中間階として階に数えていません。")
            self._z.remove(z)
        self._stories = [found[z] for z in self._z]
        self._ground = _ground(self._stories, self._z)
        lowest = min((low for low, _ in columns), default=self._z[0])
        while self._ground < len(self._z) - 2 and self._z[self._ground + 1] <= lowest + NEAR:
            self._ground += 1  # no column stands under it
        # A file may list no level for its ground floor.
        self.starts_too_high = not self._ground and self._z[0] > _CLOSEST and self._z[0] - lowest >= _SHALLOW
        self._listed = {node: i for i, story in enumerate(self._stories) for node in node_ids(story)}
        self.floors = self._z[self._ground :]
        self.heights = [tidy(upper - lower) for lower, upper in pairwise(self.floors)]
        if not 0 < len(self.heights) <= MOST_STOREYS or max(self.heights) > _TALLEST_STOREY:
            raise Unreadable(
                f"階数は {MOST_STOREYS} まで、階高は {_CLOSEST}〜{_TALLEST_STOREY} mm の範囲で取り込めます。"
                "床レベル（StbStory）の高さを確認してください。"
            )
        stories = self._stories[self._ground :]
        self.first_penthouse = _first_penthouse(stories)

        first = _name(stories[0])
        if self._ground:
            notes.warn("", f"地下階・基礎は階に数えず、「{first}」を 1 階の床としました。")
        elif _FOUNDATION.search(first) or any(_FIRST.fullmatch(_name(story)) for story in stories[1:]):
            notes.warn("", f"最下層の「{first}」を 1 階の床としました。階の対応を確認してください。")
        if len(self.heights) > 1 and self.floors[0] < -_CLOSEST and self.floors[1] <= _CLOSEST:
            notes.warn(first, "高さ 0 より下の階も 1 階に数えました。地下階なら、階の名前を B1FL などにしてください。")
        for story, height in zip(stories, self.heights, strict=False):
            if text(story, "kind") == "ISOLATION":
                notes.warn(_name(story), "免震階も 1 つの階に数えました。階数を確認してください。")
            elif height < _LOWEST_STOREY:
                notes.warn(_name(story), "階高が 2 m 未満ですが、階に数えました。階数を確認してください。")

    def nearest(self, z: float) -> int:
        """Of the levels from the ground floor up."""
        return min(range(len(self.floors)), key=lambda level: abs(self.floors[level] - z))

    def overlaps(self, low: float, high: float) -> dict[int, float]:
        """The length that lies in each storey."""
        lengths = (min(high, top) - max(low, foot) for foot, top in pairwise(self.floors))
        return {storey: length for storey, length in enumerate(lengths, 1) if length > NEAR}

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


def _name(story: Element) -> str:
    return narrow(text(story, "level_name", "name"))[:40]  # 2.1 has both


def _ranges(root: Element, heights: dict[str, float], tag: str, ends: tuple[str, str]) -> list[tuple[float, float]]:
    """The heights of the lower and the upper node of each member."""
    members = root.iterfind(f"StbModel/StbMembers/*/{tag}")
    nodes = ([text(member, f"id_node_{end}", f"idNode_{end}") for end in ends] for member in members)
    known = ((heights[a], heights[b]) for a, b in nodes if a in heights and b in heights)
    return [(min(pair), max(pair)) for pair in known]


def _bare_joints(root: Element, heights: dict[str, float]) -> list[float]:
    """The heights of the nodes where a column is cut in two, and no girder or slab meets it."""

    def nodes(tag: str, *ends: str) -> set[str]:
        members = root.findall(f"StbModel/StbMembers/*/{tag}")
        named = {text(member, f"id_node_{end}", f"idNode_{end}") for member in members for end in ends}
        return named.union(*map(node_ids, members))

    joints = nodes("StbColumn", "bottom") & nodes("StbColumn", "top") & heights.keys()
    return [heights[node] for node in joints - nodes("StbGirder", "start", "end") - nodes("StbSlab")]


def _is_passed(
    z: float, columns: list[tuple[float, float]], girders: list[tuple[float, float]], bare: list[float]
) -> bool:
    """A mezzanine, or a level drawn for a landing: most columns rise through it, and it has few girders."""
    rising = sum(low <= z + NEAR < high for low, high in columns)
    passing = sum(low < z - _STEP and z + _STEP < high for low, high in columns)
    passing += sum(abs(at - z) <= NEAR for at in bare)
    return passing > rising / 2 and sum(low - _STEP <= z <= high + _STEP for low, high in girders) < passing / 2


def _apart(nodes: Counter[float], found: dict[float, Element], notes: Notes) -> list[float]:
    """Of two levels too close for a storey, the one with more nodes is the floor."""
    kept: list[float] = []
    for z in sorted(found):
        if kept and z - kept[-1] < _CLOSEST:
            dropped, z = sorted((kept.pop(), z), key=lambda at: (bool(_FIRST.fullmatch(_name(found[at]))), nodes[at]))
            notes.warn(_name(found[dropped]), "すぐ上か下に別の床レベルがあるため、階に数えていません。")
        kept.append(z)
    return kept


def _ground(stories: list[Element], heights: list[float]) -> int:
    ground = 0
    for i, (story, above) in enumerate(pairwise(stories[:-1]), 1):
        foundation = _FOUNDATION.search(_name(story))
        low = heights[i] <= _CLOSEST  # no higher than a raised ground floor
        shallow = heights[i] - heights[i - 1] < _SHALLOW
        if (
            text(story, "kind") == "BASEMENT"
            or re.match("B[0-9]|BF|地下|地階", _name(story))
            # Some programs name a level after the storey under it, so that "1F" is a whole storey above "Base".
            or (_FIRST.fullmatch(_name(above)) and (low or (foundation and shallow)))
            # Where the next level is 2FL, storey 1 stands on the foundation.
            or (foundation and not _name(above).startswith("2") and (low or shallow))
        ):
            ground = i
    return ground


def _first_penthouse(stories: list[Element]) -> int | None:
    """A penthouse's level may be its floor, which is the roof of an ordinary storey."""
    marked = [text(each, "kind") == "PENTHOUSE" or bool(_PENTHOUSE.match(_name(each))) for each in stories]
    for storey in range(2, len(stories)):
        floor = stories[storey - 1]
        on_the_roof = text(floor, "kind") == "ROOF" or _name(floor).upper().startswith(("R", "屋上"))
        if marked[storey - 1] or (marked[storey] and (on_the_roof or storey == len(stories) - 1)):
            return storey
    return None
