"""The walls that stand between two columns, which a list of members can hold."""

from collections.abc import Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from calcs.frame.panels import panel_of
from projects.exchange.st_bridge.columns import Column
from projects.exchange.st_bridge.layout import Layout
from projects.exchange.st_bridge.model import Model, Node, label
from projects.exchange.st_bridge.openings import Hole
from projects.exchange.st_bridge.panels import Panel
from projects.exchange.st_bridge.section_lists import wall_section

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


def spot(node: Node) -> tuple[int, int, int]:
    return round(node.x), round(node.y), round(node.z)


def find_bays(
    model: Model, panels: list[Panel], columns: list[Column], directions: Sequence[str], layout: Layout | None = None
) -> list[Bay]:
    layout, asked, bays = layout or Layout(model, columns=columns), {panel.element for panel in panels}, []
    for place, span in layout.spans.items():
        if not (walls := [wall.panel for wall in span.walls if wall.panel.element in asked]):
            continue
        panel = panel_of(layout.frame, layout.frame.bays[place], layout.site.building.least_piece.value)
        (left, right), section = (end.column for end in span.ends), wall_section(model, walls[0])
        if not directions:
            reason = "柱だけを取り込むため、壁は取り込みません。"
        elif span.direction not in directions:
            reason = f"{span.direction} 方向の壁は、指定の方向と異なるため取り込みません。"
        elif not (panel.stands and left and right) or section is None:
            reason = f"{panel.falls_because}ため、耐震壁とせず、柱の内法高さにだけ考慮します。"
        elif len(panel.gaps) > _MOST_OPENINGS:
            reason = f"開口が {_MOST_OPENINGS} 個を超える壁は取り込みません。"
        else:
            face = panel.bay.faces[0]
            holes = [
                Hole(face + gap.x, face + gap.x + gap.width, gap.sill, gap.sill + gap.height) for gap in panel.gaps
            ]
            bays.append(Bay(walls[0].element, section, span.direction, left, right, holes))
            if len(holes) < len(panel.bay.openings):
                model.notes.warn(
                    label("壁", walls[0].element), "上下に並ぶ開口は、それらを囲む 1 つの開口にまとめました。"
                )
            continue
        for wall in walls:
            model.notes.skip(label("壁", wall.element), reason)
    return sorted(bays, key=lambda bay: bay.left.storey)
