"""Which walls fill a bay between two RC columns, and so can be taken."""

from collections.abc import Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from projects.exchange.st_bridge.attributes import is_set, text
from projects.exchange.st_bridge.columns import Column
from projects.exchange.st_bridge.levels import NEAR
from projects.exchange.st_bridge.model import Model, Node, is_rc, label
from projects.exchange.st_bridge.openings import Hole, Openings, enclosed
from projects.exchange.st_bridge.panels import Panel

_SLITS = ("slit_upper", "slit_bottom", "slit_right", "slit_left")
_MOST_OPENINGS = 8  # as the check declares


@dataclass(frozen=True, eq=False)
class Bay:
    wall: Element
    section: Element
    direction: str
    left: Column
    right: Column
    holes: list[Hole]

    @property
    def height(self) -> float:
        return self.left.top.z - self.left.bottom.z


class _NotTaken(Exception):
    """Its message says why."""


def spot(node: Node) -> tuple[int, int, int]:
    return round(node.x), round(node.y), round(node.z)


def find_bays(model: Model, panels: list[Panel], columns: list[Column], directions: Sequence[str]) -> list[Bay]:
    openings = Openings(model)
    floors: dict[int, list[Column]] = {}
    for column in columns:
        if column.regular:
            floors.setdefault(column.storey, []).append(column)
    bays: dict[tuple[Column, Column], Bay] = {}
    for panel in panels:
        try:
            bay = _bay(model, panel, floors, openings, directions)
            if bays.setdefault((bay.left, bay.right), bay) is not bay:
                raise _NotTaken("同じ位置に別の壁があるため、二重には取り込みません。")
        except _NotTaken as reason:
            model.notes.skip(label("壁", panel.element), str(reason))
    return list(bays.values())


def _bay(
    model: Model, panel: Panel, floors: dict[int, list[Column]], openings: Openings, directions: Sequence[str]
) -> Bay:
    wall, where = panel.element, label("壁", panel.element)
    if not directions:
        raise _NotTaken("柱だけを取り込むため、壁は取り込みません。")
    if not is_rc(wall):
        raise _NotTaken("RC 造でない壁（荷重のみの壁など）は取り込みません。")
    if not panel.whole:
        raise _NotTaken("節点がないか、座標が数値でないため、取り込めません。")
    slits = [name for name in _SLITS if text(wall, name)]
    # In 2.1 the value is the slit's distance from the frame, so a zero that was singled out is a slit at the face.
    if is_set(wall, *_SLITS) or (model.version == "2.1" and 0 < len(slits) < len(_SLITS)):
        raise _NotTaken("構造スリットのある壁は取り込みません。")
    if panel.direction is None:
        raise _NotTaken("X・Y 方向に平行でない壁は取り込みません。")
    if panel.direction not in directions:
        raise _NotTaken(f"{panel.direction} 方向の壁は、指定の方向と異なるため取り込みません。")
    left, right = _columns(model, panel, panel.direction, floors)
    section = model.section(wall, "StbSecWall_RC")
    if section is None:
        raise _NotTaken("断面が見つからない（または ID が重複している）ため、取り込めません。")
    found = openings.of(panel, panel.direction)
    if found is None:
        raise _NotTaken("寸法や位置を読めない開口、または傾いた開口があるため、取り込めません。")
    holes = enclosed(found)
    if len(holes) > _MOST_OPENINGS:
        raise _NotTaken(f"開口が {_MOST_OPENINGS} 個を超える壁は取り込みません。")
    if len(holes) < len(found):
        model.notes.warn(where, "上下に並ぶ開口は、それらを囲む 1 つの開口にまとめました。")
    if slits and model.version >= "2":
        model.notes.warn(where, "構造スリットの値が 0 のため、スリットなしとしました。図面で確認してください。")
    return Bay(wall, section, panel.direction, left, right, holes)


def _columns(model: Model, panel: Panel, direction: str, floors: dict[int, list[Column]]) -> tuple[Column, Column]:
    storey = model.levels.storey_above((panel.low + panel.high) / 2)
    if storey < 1:
        raise _NotTaken("1 階の床より下（地下階・基礎）の壁は取り込みません。")
    on_it = [column for column in floors.get(storey, []) if panel.distance_to(column.bottom) <= NEAR]
    if len(on_it) > 2:
        raise _NotTaken("途中に柱のある壁は取り込みません。スパンごとに分けて入力してください。")
    corners = [node for column in on_it for node in (column.bottom, column.top)]
    # A node off the frame would make it a wall with a wing, or one with a notch.
    if len(on_it) == 2 and all(any(_near(corner, node) for node in panel.nodes) for corner in corners):
        left, right = sorted(on_it, key=lambda column: column.bottom.along(direction))
        sides = (left.bottom.along(direction), right.bottom.along(direction))
        length = panel.ends[1].along(direction) - panel.ends[0].along(direction)
        framed = all(
            min(node.z - panel.low, panel.high - node.z, *(abs(node.along(direction) - s) for s in sides)) <= NEAR
            for node in panel.nodes
        )
        if framed and max(length - (sides[1] - sides[0]), panel.high - panel.low - left.top.z + left.bottom.z) <= NEAR:
            return left, right
    raise _NotTaken("両側の RC 柱の間を 1 層分ふさいでいない壁（袖壁・腰壁・垂れ壁・雑壁など）は取り込みません。")


def _near(a: Node, b: Node) -> bool:
    return max(abs(a.x - b.x), abs(a.y - b.y), abs(a.z - b.z)) <= NEAR
