"""The panel beside the drawing: what the selected columns, bays and floors have in common."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import Any

from calcs.frame.editing import PARTS, name_of, part_of
from calcs.frame.editing_openings import TypedOpening
from calcs.frame.model import SLITS, Frame, Place
from calcs.frame.reading import MOST_OPENINGS
from calcs.inputs.numbers import plain_number
from projects.views.frame.editor_actions import KEEP, NONE, OPENING_FIELDS, SLIT_CHOICES

SHOWN_OPENINGS = 2


def _common(values: Iterable[Any], otherwise: Any) -> Any:
    found = set(values)
    return KEEP if len(found) > 1 else found.pop() if found else otherwise


def _opening_row(number: int, opening: TypedOpening | None) -> dict[str, Any]:
    values = {name: getattr(opening, name, None) for name in OPENING_FIELDS}
    boxes = [
        {"name": name, "label": OPENING_FIELDS[name], "text": "" if value is None else plain_number(value)}
        for name, value in values.items()
    ]
    return {"number": number, "boxes": boxes}


def panel(frame: Frame, places: Sequence[Place], held: Place | None) -> dict[str, Any]:
    chosen = {part: [place for place in places if part_of(place) == part] for part in PARTS}
    there = {*frame.columns, *frame.bays, *(floor.place for floor in frame.floors)}
    bays = [frame.bays[place] for place in chosen["bays"] if place in there]
    walls = [bay for bay in bays if bay.wall]
    openings = _common((tuple(TypedOpening.of(each, bay) for each in bay.openings) for bay in walls), ())
    typed = () if openings == KEEP else openings
    rows = [_opening_row(*pair) for pair in zip_longest(range(1, MOST_OPENINGS + 1), typed)]
    shown = max(SHOWN_OPENINGS, len(typed))
    sections = [frame.columns[place].section for place in chosen["columns"] if place in there]
    return chosen | {
        "frame": frame,
        "places": "\n".join(place.token for place in places),
        "title": name_of(places[0]) + f" など {len(places)} か所" * (len(places) > 1) if places else "",
        "stands": {part: any(place in there for place in chosen[part]) for part in PARTS},
        "lacks_floor": any(place not in there for place in chosen["floors"]),
        "column": _common(sections, KEEP),
        "girder": _common((bay.girder or NONE for bay in bays), KEEP),
        # Where only some have a wall, none is offered, so that setting their slits builds no wall in the others.
        "wall": _common((frame.bays[p].wall or NONE if p in there else NONE for p in chosen["bays"]), NONE),
        "walled": bool(walls),
        "slits": _common((" ".join(slit for slit in SLITS if slit in bay.slits) for bay in walls), ""),
        "slit_choices": SLIT_CHOICES,
        "mixed_openings": openings == KEEP,
        "openings": rows[:shown],
        "more_openings": rows[shown:],
        "clear_length": _common((bay.clear_length for bay in bays), KEEP),
        "clear_height": _common((bay.clear_height for bay in bays), KEEP),
        "held": held if held in frame.bays else None,
        "KEEP": KEEP,
        "NONE": NONE,
    }
