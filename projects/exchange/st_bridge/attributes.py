"""Attributes, under whichever name a version gives them."""

import re
from collections.abc import Iterable
from xml.etree.ElementTree import Element

from calcs.materials.text import narrow

_NUMBER = re.compile(r"[-+]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?")
_LARGEST = 1e9  # mm; keeps later arithmetic finite


def text(element: Element, *names: str) -> str:
    return next((value for name in names if (value := element.get(name, "").strip())), "")


def number(element: Element, *names: str, default: float | None = None) -> float | None:
    """`default` where it is absent, but None where it is spoilt, so that NaN never passes for zero."""
    raw = narrow(text(element, *names))
    if not raw:
        return default
    return float(raw) if len(raw) < 64 and _NUMBER.fullmatch(raw) and abs(float(raw)) < _LARGEST else None


def size(element: Element, *names: str) -> float | None:
    """Zero means unset."""
    value = number(element, *names)
    return tidy(value) if value is not None and tidy(value) > 0 else None


def count(element: Element, *names: str) -> int | None:
    value = size(element, *names)
    return int(value) if value and value.is_integer() else None


def is_set(element: Element, *names: str) -> bool:
    """Whether any is there and is not zero. A spoilt one counts."""
    return any(number(element, name, default=0) != 0 for name in names)


def tidy(length: float) -> float:
    """Without the noise that coordinates carry."""
    return round(length, 1) + 0.0


def node_ids(element: Element) -> list[str]:
    listed = [text(child, "id") for child in element.iter() if child.tag in ("StbNodeid", "StbNodeId")]
    return element.findtext("StbNodeIdOrder", "").split() or listed


def by_id(elements: Iterable[Element]) -> dict[str, Element]:
    """An id that is used twice names nothing, since either choice could be a misread."""
    found: dict[str, list[Element]] = {}
    for element in elements:
        found.setdefault(text(element, "id"), []).append(element)
    return {key: same[0] for key, same in found.items() if key and len(same) == 1}
