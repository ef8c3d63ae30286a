"""The beams and foundation that a design states, as they are at one of its places."""

from collections.abc import Mapping
from typing import Any

from calcs.frame.line import Line
from calcs.frame.model import Place

_AT_TENSION, _AT_COMPRESSION = {"M_tension": 0, "Q_boundary": 0}, {"M_compression": 0}


def surroundings(line: Line, place: Place, own: Mapping[str, Any], floors: int) -> dict[str, Any]:
    """A boundary beam that the frame does not have, as beyond an end bay, restrains nothing."""
    values: dict[str, Any] = {}
    present = [_girders_beyond(line, place, line.storey + i) for i in range(floors)]
    for positive, suffix in ((True, ""), (False, "_negative")):
        one_sided = not all(map(all, present))
        beams = own.get("beams" + suffix) or (own.get("beams") if one_sided else None)
        if isinstance(beams, list):
            values["beams" + suffix] = [_as_built(*each, positive) for each in zip(beams, present, strict=False)]
        foundation = own.get("foundation" + suffix) or (own.get("foundation") if one_sided else None)
        if line.storey > 1:
            values["foundation" + suffix] = None
        elif isinstance(foundation, Mapping):
            values["foundation" + suffix] = {
                **foundation,
                "beam": _as_built(foundation.get("beam"), present[0], positive),
            }
    return values


def _girders_beyond(line: Line, place: Place, storey: int) -> tuple[bool, bool]:
    bays = [bay.place for bay in line.site.frame.bays_in(line.direction, line.axis, storey) if bay.girder]
    return any(bay.end == place.start for bay in bays), any(bay.start == place.end for bay in bays)


def _as_built(beams: Any, present: tuple[bool, bool], positive: bool) -> Any:
    if not isinstance(beams, Mapping):
        return beams
    at_tension, at_compression = present if positive else reversed(present)
    return {**beams, **({} if at_tension else _AT_TENSION), **({} if at_compression else _AT_COMPRESSION)}
