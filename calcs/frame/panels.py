"""What the wall in one bay amounts to: a standing wall (耐震壁), or wings and piers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from calcs.checks.wall.openings import LARGEST_OPENING_RATIO, LEAST_WALL_LEFT
from calcs.frame.model import Bay, Frame, Opening, Place
from calcs.sheet.expressions import relation_holds

# α of the stiffness α·t·l, for h/l under 1, 2, 3 and beyond.
JOINED, FREE = (3.5, 2.5, 1.5, 1.0), (1.2, 0.8, 0.5, 0.3)
SLIT_WIDTH = 30
# A shorter wall with no opening is a wing, since a one-column wall is never taken as extremely brittle.
LEAST_WALL_TO_HEIGHT = 0.5


class Piece(NamedTuple):
    x: float  # from the face of the bay's first column
    length: float
    joined: str  # the end of the bay whose column it is a wing of, or empty for a pier
    whole: bool  # no opening bounds it
    height: float  # that it spans freely


@dataclass(frozen=True, slots=True)
class Panel:
    bay: Bay
    thickness: float = 0
    gaps: tuple[Opening, ...] = ()  # the openings, with those above one another taken as one
    ratio: float = 0
    falls_because: str = ""  # empty where it stands
    pieces: tuple[Piece, ...] = ()
    overturns: bool = False  # as a standing wall does, which it would be but for a slit or a missing column

    @property
    def stands(self) -> bool:
        return bool(self.thickness) and not self.falls_because

    def wing(self, end: str) -> Piece | None:
        return next((piece for piece in self.pieces if piece.joined == end), None)

    def free_between(self, end: str) -> tuple[float, float]:
        """The heights between which this wall leaves the column at one end free."""
        bay = self.bay
        if not self.thickness or end in bay.slits:
            return 0, math.inf
        if not bay.openings:
            return (0, 0) if "bottom" in bay.slits else (0, math.inf)  # a hanging wall holds it right down to the slit
        nearest = min(bay.openings, key=lambda o: (round(o.x if end == "from" else -o.x - o.width), o.height, o.sill))
        return nearest.sill, nearest.sill + nearest.height

    def clear_between(self, end: str) -> tuple[float, float]:
        """The heights between which none of it touches that column, not even a piece too short to be a wing."""
        if self.thickness and end not in self.bay.slits and not at_face(self.bay, end):
            return 0, 0
        return self.free_between(end)

    def stiffness(self, storey_height: float) -> float:
        if self.stands:
            return wall_stiffness(self.thickness, self.bay.clear_length, storey_height) * (1 - self.ratio)
        return sum(wall_stiffness(self.thickness, p.length, storey_height, bool(p.joined)) for p in self.pieces)


def at_face(bay: Bay, end: str) -> list[Opening]:
    """The openings that reach the column at one end."""
    return [o for o in bay.openings if (o.x if end == "from" else bay.clear_length - o.x - o.width) < SLIT_WIDTH]


def wall_stiffness(thickness: float, length: float, storey_height: float, joined: bool = True) -> float:
    return (JOINED if joined else FREE)[min(int(storey_height / length), 3)] * thickness * length


def joined_bays(frame: Frame, bays: Sequence[Bay]) -> list[Bay]:
    """Of one line. A wall that runs on through a node with no column is one wall, of its thinnest section."""
    joined: list[Bay] = []
    for bay in bays:
        last, node = joined[-1] if joined else None, Place(bay.place.storey, bay.place.start)
        if not (last and last.wall and bay.wall and last.place.end == node.start) or frame.has(node):
            joined.append(bay)
            continue
        shift, clear_height = bay.faces[0] - last.faces[0], min(last.clear_height, bay.clear_height)
        openings = [*last.openings, *(each._replace(x=each.x + shift) for each in bay.openings)]
        if "to" in last.slits or "from" in bay.slits:  # a slit within the wall parts it as a tall opening does
            openings.append(Opening(shift - SLIT_WIDTH / 2, SLIT_WIDTH, 0, clear_height))
        joined[-1] = replace(
            last,
            place=last.place._replace(end=bay.place.end),
            girder=last.girder and bay.girder,
            wall=min(last.wall, bay.wall, key=lambda mark: (frame.wall_sections[mark].thickness.value, mark)),
            openings=tuple(sorted(_within(each, clear_height) for each in openings)),
            slits=(last.slits - {"to"}) | (bay.slits - {"from"}),
            ends=(last.ends[0], bay.ends[1]),
            faces=(last.faces[0], bay.faces[1]),
            depth=max(last.depth, bay.depth),
            clear_height=clear_height,
        )
    return joined


def _within(opening: Opening, clear_height: float) -> Opening:
    sill = min(opening.sill, clear_height - SLIT_WIDTH)
    return opening._replace(sill=sill, height=min(opening.height, clear_height - sill))


def panel_of(frame: Frame, bay: Bay, least_piece: float, cut: frozenset[str] = frozenset()) -> Panel:
    """`cut` holds the slits that a scheme adds."""
    if not bay.wall:
        return Panel(bay)
    bay = replace(bay, slits=bay.slits | cut) if cut else bay
    storey, gaps = bay.place.storey, _gaps(bay.openings)
    columns = {end for end, node in zip(("from", "to"), bay.place.nodes, strict=True) if frame.has(Place(storey, node))}
    by_area = math.sqrt(sum(gap.width * gap.height for gap in gaps) / (frame.heights[storey - 1] * bay.span))
    ratio = max(by_area, sum(gap.width for gap in gaps) / bay.span)
    if relation_holds(ratio, ">", LARGEST_OPENING_RATIO) or sum(gap.width for gap in gaps) >= bay.clear_length:
        opened = f"開口周比が {LARGEST_OPENING_RATIO} を超える"
    elif any(relation_holds(bay.clear_height - gap.height, "<", LEAST_WALL_LEFT) for gap in gaps):
        opened = "開口が床から梁下まで達する"
    else:
        opened = ""
    fault = "端部に柱がない" if len(columns) < 2 else "スリットがある" if bay.slits else opened
    pieces = _pieces(bay, gaps, columns - bay.slits, least_piece) if fault and "bottom" not in bay.slits else ()
    overturns = bool(pieces) and not opened
    return Panel(bay, frame.wall_sections[str(bay.wall)].thickness.value, gaps, ratio, fault, pieces, overturns)


def _gaps(openings: tuple[Opening, ...]) -> tuple[Opening, ...]:
    gaps: list[Opening] = []
    for opening in openings:
        if gaps and opening.x < (last := gaps[-1]).x + last.width:
            right = max(last.x + last.width, opening.x + opening.width)
            sill, head = min(last.sill, opening.sill), max(last.sill + last.height, opening.sill + opening.height)
            gaps[-1] = Opening(last.x, right - last.x, sill, head - sill)
        else:
            gaps.append(opening)
    return tuple(gaps)


def _pieces(bay: Bay, gaps: tuple[Opening, ...], joined: set[str], least: float) -> tuple[Piece, ...]:
    pieces = []
    for left, right in zip((None, *gaps), (*gaps, None), strict=True):
        start, end = left.x + left.width if left else 0, right.x if right else bay.clear_length
        side = "from" if not left and "from" in joined else "to" if not right and "to" in joined else ""
        # The taller neighbour, since a shorter pier would be credited with more.
        height = max(left.height, right.height) if left and right else bay.clear_height
        if relation_holds(end - start, "≧", least):
            pieces.append(Piece(start, end - start, side, not gaps, height))
    return tuple(pieces)
