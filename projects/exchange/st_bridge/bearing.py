"""Turns a model square to X and Y, and brings one in survey coordinates to the origin."""

import cmath
import math
import re
from collections import Counter
from xml.etree.ElementTree import Element

from projects.exchange.st_bridge.attributes import by_id, number, text
from projects.exchange.st_bridge.notes import Notes

_ALIKE = 0.5  # degrees within which girders count as parallel
_SQUARE = 0.02  # degrees that are only the rounding of coordinates
_FAR = 1e6  # mm from the origin


def square_up(root: Element, notes: Notes) -> None:
    """Rewrites the tree. A point in plan is a complex number."""
    nodes = by_id(root.iterfind("StbModel/StbNodes/StbNode"))
    points = {key: at for key, node in nodes.items() if (at := _point(node, *_names(node))) is not None}
    feet = [at for each in _members(root, "StbColumn") if (at := points.get(_end(each, "bottom"))) is not None]
    angle = _bearing(root, points)
    if not feet or not (angle or min(map(abs, feet)) > _FAR):
        return
    turn = cmath.rect(1, -math.radians(angle))
    origin = complex(min((at * turn).real for at in feet), min((at * turn).imag for at in feet))
    for key, at in points.items():
        _write(nodes[key], _names(nodes[key]), at * turn - origin)
    for element in root.iterfind("StbModel/StbMembers//*"):
        for stem in {name[:-1] for name in element.attrib if re.fullmatch(r"offset(_\w+)?_[XY]", name)}:
            if (offset := _point(element, f"{stem}X", f"{stem}Y", 0)) is not None:
                _write(element, (f"{stem}X", f"{stem}Y"), offset * turn)
        if element.tag == "StbColumn" and (rotate := number(element, "rotate", default=0)) is not None:
            element.set("rotate", f"{rotate - angle:.3f}")
    for group in root.iterfind("StbModel/StbAxes/*"):
        group.attrib.pop("distance", None)  # of 1.x, whose axes their nodes then place
        start, own = _point(group, "X", "Y", 0), number(group, "angle", default=0)
        if group.tag == "StbParallelAxes" and start is not None and own is not None:
            _write(group, ("X", "Y"), start * turn - origin)
            group.set("angle", f"{round(own - angle, 1):g}")
    if angle:
        notes.warn(
            "",
            f"建物が座標軸から {round(angle, 1):g}°（反時計回りを正）振れているため、回転して戻しました。"
            "X・Y 方向は、戻したあとの向きです。",
        )
    notes.warn("", "座標の原点を、左下の柱の通りに移しました。")


def _bearing(root: Element, points: dict[str, complex]) -> float:
    """In degrees, of the grid that most of the girders follow. Zero where that is the file's own."""
    ends = ((points.get(_end(each, "start")), points.get(_end(each, "end"))) for each in _members(root, "StbGirder"))
    runs = [b - a for a, b in ends if a is not None and b is not None and a != b]
    angles = [(_folded(math.degrees(cmath.phase(run))), abs(run)) for run in runs]
    lengths: Counter[float] = Counter()
    for angle, length in angles:
        lengths[round(angle, 1)] += round(length)
    usual = max(lengths, key=lambda each: (lengths[each], -abs(each)), default=0)
    near = [(off, length) for angle, length in angles if abs(off := _folded(angle - usual)) <= _ALIKE]
    along = sum(length for _, length in near)
    if along <= sum(length for _, length in angles) / 2:
        return 0
    angle = usual + sum(off * length for off, length in near) / along
    if abs(angle) <= _SQUARE or (usual == 0 and any(abs(off) <= 1e-6 for off, _ in near)):
        return 0
    # The axes named Y run along X, which tells a turn of 120° from one of 30°.
    for group in root.iterfind("StbModel/StbAxes/StbParallelAxes"):
        stated = number(group, "angle") or 0
        names = [text(group, "group_name"), *(text(axis, "name") for axis in group)]
        if "".join(names).upper().startswith("Y") and abs(_folded(stated - angle)) <= _ALIKE:
            return angle + 90 * round((stated - angle) / 90)
    return angle


def _folded(angle: float) -> float:
    """A grid is the same after a quarter turn."""
    return (angle + 45) % 90 - 45


def _members(root: Element, tag: str) -> list[Element]:
    return root.findall(f"StbModel/StbMembers/*/{tag}")


def _end(member: Element, end: str) -> str:
    return text(member, f"id_node_{end}", f"idNode_{end}")


def _names(node: Element) -> tuple[str, str]:
    return ("X", "Y") if "X" in node.attrib else ("x", "y")


def _point(element: Element, x: str, y: str, default: float | None = None) -> complex | None:
    real, imag = number(element, x, default=default), number(element, y, default=default)
    return None if real is None or imag is None else complex(real, imag)


def _write(element: Element, names: tuple[str, str], at: complex) -> None:
    for name, value in zip(names, (at.real, at.imag), strict=True):
        element.set(name, f"{value:.2f}")
