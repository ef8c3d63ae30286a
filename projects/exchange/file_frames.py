"""What a project file says of a frame: its storeys, its geometry, and the places of its designs."""

from collections.abc import Iterator, Mapping
from typing import Any

from calcs.building.inputs import Building
from calcs.frame.building import FramedBuilding
from calcs.frame.model import Frame, Place
from calcs.frame.reading import read_frame
from calcs.inputs import Refused
from projects.exchange.file_faults import Fault, Location

PLACE_LISTS = ("places", "candidates")


def stored_building(raw: dict[str, Any], framed: bool) -> dict[str, Any]:
    """Raises ValueError."""
    try:
        return (FramedBuilding if framed else Building).parse(raw).stored() if raw else {}
    except Refused as refusal:
        raise ValueError(str(refusal.problems[0])) from refusal


def stored_place(raw: dict[str, Any]) -> dict[str, Any]:
    """Raises ValueError."""
    stored = Place.of(raw).stored
    if unknown := raw.keys() - stored.keys():
        raise ValueError(f"位置に {min(unknown)} は指定できません。")
    return stored


def frame_of(building: Mapping[str, Any], frame: Mapping[str, Any]) -> Frame | None:
    """Raises Refused."""
    return read_frame(frame, FramedBuilding.parse(building)) if frame else None


def lost_places(item: Mapping[str, Any], frame: Frame | None) -> list[dict[str, Any]]:
    """Those that an edit of the frame has left behind. A file lists them, which tells them from a misprint."""
    places = dict.fromkeys(Place.of(raw) for name in PLACE_LISTS for raw in item.get(name) or ())
    return [place.stored for place in places if not (frame and frame.has(place))]


def misplaced(item: Mapping[str, Any], frame: Frame | None, location: Location) -> Iterator[Fault]:
    lost = set(map(Place.of, item["lost_places"]))
    if frame is None and item["places"] is not None:
        yield (*location, "places"), "配置は、架構（frame）のある物件でだけ指定できます。"
        return
    for name in PLACE_LISTS:
        seen = set()
        for i, place in enumerate(map(Place.of, item[name] or ())):
            where = f"{place.storey}階 {'〜'.join('-'.join(node) for node in place.nodes)}"
            if place not in lost and not (frame and frame.has(place)):
                yield (*location, name, i), f"{where} には、架構の{'大梁・壁' if place.end else '柱'}がありません。"
            elif place in seen:
                yield (*location, name, i), f"{where} を 2 回指定しています。"
            seen.add(place)
