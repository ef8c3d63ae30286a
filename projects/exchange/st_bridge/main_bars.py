"""The main bars of a rectangular column, of one size or two."""

from xml.etree.ElementTree import Element

from calcs.materials.bars import Bars, BarSize
from projects.exchange.st_bridge.attributes import count, text

Faces = dict[str, tuple[int, int]]  # by the section's axis: the bars of each size on one face, with its corners


def faces_of(bars: Element, mixed: bool) -> Faces | None:
    """The corners are of the first size. None where a face lacks its corners."""
    first = {f: count(bars, f"N_main_{f}_1st", f"count_main_{f}_1st", f"N_{f}") or 0 for f in "XY"}
    second = {f: count(bars, f"N_2nd_main_{f}_1st", f"count_2nd_main_{f}_1st") or 0 for f in "XY"}
    if mixed and text(bars, "D_sub"):  # 2.1 gives the second size to the faces across the main direction
        across = "X" if text(bars, "main_direction").upper() == "Y" else "Y"
        first[across], second[across] = 0, first[across]
    if max(first.values()) < 2 or min(first[f] + second[f] for f in "XY") < 2:
        return None
    return {f: (max(first[f], 2), first[f] + second[f] - max(first[f], 2)) for f in "XY"}


def around(faces: Faces) -> tuple[int, int]:
    return 2 * (faces["X"][0] + faces["Y"][0]) - 4, 2 * (faces["X"][1] + faces["Y"][1])


def written(counts: tuple[int, int], sizes: tuple[BarSize, BarSize]) -> str:
    groups = [(sum(counts), sizes[0])] if sizes[0] == sizes[1] else zip(counts, sizes, strict=True)
    return str(Bars(tuple(group for group in groups if group[0])))
