"""A scheme's designs, and the works that placing them gives."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import Enum
from typing import Any, NamedTuple

from calcs.frame.model import Place


class Role(Enum):
    WALL = "wall"  # fills a bay, or thickens the wall that stands in it
    BRACE = "brace"  # fills a bay in which no wall stands
    PLATES = "plates"  # strengthens a standing wall
    STUDY = "study"  # is computed in a bay, but gives its storey nothing
    BEARING = "bearing"  # limits the brace in its bay
    SLIT = "slit"
    JACKET = "jacket"


ROLES = {
    "infill_wall": Role.WALL,
    "steel_brace": Role.BRACE,
    "typed_member": Role.BRACE,
    "cfrp_wall": Role.PLATES,
    "monolithic_wall": Role.STUDY,
    "brace_bearing": Role.BEARING,
    "steel_jacket": Role.JACKET,
    "cfrp_wrap": Role.JACKET,
    "slit": Role.SLIT,
}


class Work(NamedTuple):
    """One design at one place. It is hashable, so that what it does to its plane frame can be remembered."""

    place: Place
    key: str
    name: str
    check: str
    text: str  # its own inputs, as JSON

    @property
    def inputs(self) -> dict[str, Any]:
        return dict(json.loads(self.text))

    @property
    def role(self) -> Role | None:
        return ROLES.get(self.check)

    @property
    def title(self) -> str:
        return f"{self.place.position} {self.name}"


@dataclass(frozen=True, slots=True)
class Design:
    key: str
    name: str
    check: str
    inputs: Mapping[str, Any]
    places: tuple[Place, ...]

    @classmethod
    def of(cls, item: Mapping[str, Any]) -> "Design":
        """From a scheme's member as a project file holds it. Raises ValueError for a place that cannot be read."""
        places = tuple(dict.fromkeys(map(Place.of, item.get("places") or ())))
        return cls(str(item.get("key") or item["name"]), item["name"], item["check"], item["inputs"], places)

    def works(self) -> Iterator[Work]:
        text = json.dumps(self.inputs, sort_keys=True)
        return (Work(place, self.key, self.name, self.check, text) for place in self.places)


def goes_on_columns(check: str) -> bool:
    return ROLES.get(check) is Role.JACKET
