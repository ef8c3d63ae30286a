"""A scheme's placed works, drawn over the frame."""

from calcs.frame.designs import ROLES, Role
from calcs.frame.members import Member
from calcs.frame.model import Place
from projects.display.figures.colours import GREEN, MUTED
from projects.display.figures.frame.canvas import Box, Point, around, centre, diagonals, grown, paint, path, rect
from projects.display.figures.frame.plan_view import PlanView
from projects.display.figures.frame.view import View

NAMES = {
    Role.WALL: "補強壁",
    Role.BRACE: "ブレースなど",
    Role.PLATES: "CFRP 板",
    Role.JACKET: "柱の巻立て",
    Role.SLIT: "新設スリット",
}
SLIT = 3  # pixels wide
HATCH = 7  # pixels between its lines


def work_shapes(view: View, member: Member) -> tuple[str, Box]:
    """And the box that they fill. A check that builds nothing, such as of a girder's bearing, has only its label."""
    kind, place, flat = ROLES.get(member.check), member.place, isinstance(view, PlanView)
    kind = Role.WALL if kind is Role.STUDY else kind
    box = view.box(place)
    if place.end:
        box = view.band(place, place.direction, _faces(view, place))
        box = _thickened(box, place.direction, 2.5) if flat else box
    else:
        box = grown(box, 3) if flat else (box[0] - 3, box[1] + 2, box[2] + 3, box[3] - 1)
    if kind not in NAMES:
        return "", box
    width = SLIT if kind is Role.SLIT else 18 if place.end else 10
    view.legend.add(NAMES[kind], lambda x, y: _shapes(kind, around(x, y, width, 10), flat), 30)
    if kind is Role.SLIT and member.piece:
        strip = _at_end(view, member, box)
        x, middle = centre(strip)[0], centre(box)[0]
        half = min(x, middle), box[1], max(x, middle), box[3]  # an elevation's label goes inside the box
        return _shapes(kind, strip, flat, bool(member.left_out)), strip if flat else half
    return _shapes(kind, box, flat, bool(member.left_out)), box


def _at_end(view: View, member: Member, box: Box) -> Box:
    """A narrow strip of the bay's box, beside the column that it frees."""
    place, faces = member.place, _faces(view, member.place)
    face = faces[member.piece - 1]
    x, y = centre(view.band(place, place.direction, (face, face)))
    if isinstance(view, PlanView) and place.direction == "Y":
        y += SLIT if y < centre(box)[1] else -SLIT
        return box[0] - 2, y - SLIT / 2, box[2] + 2, y + SLIT / 2
    x += SLIT if x < centre(box)[0] else -SLIT
    reach = 2 * isinstance(view, PlanView)
    return x - SLIT / 2, box[1] - reach, x + SLIT / 2, box[3] + reach


def _faces(view: View, place: Place) -> Point:
    frame, along = view.frame, int(place.direction == "Y")
    faces = []
    for node, inwards in zip(place.nodes, (1, -1), strict=True):
        column = frame.columns.get(Place(place.storey, node))
        depth = frame.column_sections[column.section].size(place.direction) if column else 0
        faces.append((column.centre if column else frame.point(node))[along] + inwards * depth / 2)
    return faces[0], faces[1]


def _thickened(box: Box, direction: str, by: float) -> Box:
    dx, dy = (0, by) if direction == "X" else (by, 0)
    return box[0] - dx, box[1] - dy, box[2] + dx, box[3] + dy


def _shapes(kind: Role, box: Box, flat: bool, left_out: bool = False) -> str:
    colour, dashes = (MUTED, "4 2") if left_out else (GREEN, "")
    left, top, right, bottom = box
    line = paint("none", colour, 2, dashes)
    if kind is Role.JACKET:
        return rect(box, line)
    if kind is Role.SLIT:
        return rect(box, line if left_out else paint(colour, colour, 1))
    panel = rect(box, paint("#e9ebee" if left_out else "#dff0e4", colour, 2, dashes))
    if kind is Role.PLATES:
        return rect(box, line) + path(diagonals(box), paint("none", colour, 1.2))
    if kind is Role.WALL:
        return panel + path(_hatching(box), paint("none", colour, 0.6))
    x, y = centre(box)
    lying = not flat or right - left > bottom - top
    return panel + path(
        [[(left, bottom), (x, top), (right, bottom)] if lying else [(right, top), (left, y), (right, bottom)]], line
    )


def _hatching(box: Box) -> list[list[Point]]:
    left, top, right, bottom = box
    width, height = right - left, bottom - top
    return [
        [(left + min(d, width), top + max(d - width, 0)), (left + max(d - height, 0), top + min(d, height))]
        for d in range(HATCH, int(width + height), HATCH)
    ]
