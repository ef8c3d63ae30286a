"""The position that a listed member takes when it stands for something that the frame cannot hold."""

from collections.abc import Mapping
from itertools import count

from calcs.frame.model import ALONG, Frame, Outsider

ON_AXIS = 300  # mm within which an end is taken to be on an axis


def directions_of(outsider: Outsider) -> list[str]:
    """In which it can resist: a column in both, and a wall in those along which it runs."""
    along = [way for way in ALONG if len(_ends(outsider, way)) > 1]
    return (along or list(ALONG)) if outsider.points else []


def position_for(frame: Frame, outsider: Outsider) -> tuple[str, dict[str, dict[str, float]]]:
    """Its text, and the auxiliary axes that it needs.

    It names the axes at the outsider's own ends. Those around it would misplace it for SD, and take in the frame's
    columns, so that it would be left out as one of them.
    """
    added: dict[str, dict[str, float]] = {way: {} for way in ALONG}
    parts = []
    for way, axes in frame.axes.items():
        names = []
        for at in _ends(outsider, way):
            name = min(axes, key=lambda each: abs(axes[each] - at))
            if abs(axes[name] - at) > ON_AXIS:
                name = _new_name(way, {**axes, **added[way]})
                added[way][name] = round(at)
            names.append(name)
        parts.append("–".join(dict.fromkeys(names)))
    return " ".join(parts), {way: axes for way, axes in added.items() if axes}


def _ends(outsider: Outsider, way: str) -> list[float]:
    values = [point[ALONG[way]] for point in outsider.points]
    low, high = min(values, default=0), max(values, default=0)
    return [low, high] if high - low > ON_AXIS else [(low + high) / 2]


def _new_name(way: str, taken: Mapping[str, float]) -> str:
    return next(name for number in count(1) if (name := f"{way}s{number}") not in taken)
