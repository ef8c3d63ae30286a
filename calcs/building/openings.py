"""The openings of a thickened wall: those of the old wall, and those typed for the new one."""

from collections.abc import Sequence

from calcs.building.raw import Raw, is_blank, length_of

RULE = "入力した開口は、既存壁の開口と位置が重なるか寸法が同じときは同じ開口とし、ほかは新しい開口として加える。"


def through_both(old: Sequence[Raw], typed: Sequence[Raw]) -> list[Raw]:
    """A typed opening enlarges the old ones that it overlaps, repeats one of its own size, or else is new."""
    merged: list[Raw] = []
    others, untouched = list(typed), []
    for opening in old:
        whole = opening
        while touching := [each for each in (*others, *merged) if _overlap(whole, each)]:
            whole = _around([whole, *touching])
            others, merged = ([each for each in some if each not in touching] for some in (others, merged))
        if whole is opening:
            untouched.append(opening)
        merged.append(whole)
    for opening in (each for each in untouched if each in merged):
        if again := min((each for each in others if _repeats(opening, each)), key=repr, default=None):
            others.remove(again)
            merged[merged.index(opening)] = {**again, **{k: v for k, v in opening.items() if not is_blank(v)}}
    return merged + others


def _extent(opening: Raw, start: str, size: str) -> tuple[float, float]:
    return length_of(opening.get(start)), length_of(opening.get(start)) + length_of(opening.get(size))


def _overlap(one: Raw, other: Raw) -> bool:
    if is_blank(one.get("x")) or is_blank(other.get("x")):
        return False
    (left, right), (other_left, other_right) = (_extent(each, "x", "width") for each in (one, other))
    return left < other_right and other_left < right


def _repeats(one: Raw, other: Raw) -> bool:
    stated = (name for name in ("x", "sill") if not (is_blank(one.get(name)) or is_blank(other.get(name))))
    return all(length_of(one.get(name)) == length_of(other.get(name)) for name in ("width", "height", *stated))


def _around(openings: Sequence[Raw]) -> Raw:
    whole = {}
    for start, size in (("x", "width"), ("sill", "height")):
        whole[size] = max(length_of(each.get(size)) for each in openings)
        if placed := [_extent(each, start, size) for each in openings if not is_blank(each.get(start))]:
            whole[start] = min(low for low, _ in placed)
            whole[size] = max(whole[size], max(high for _, high in placed) - whole[start])
    return whole
