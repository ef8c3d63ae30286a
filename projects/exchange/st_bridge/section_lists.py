"""A frame's section lists, from the sections that its members use."""

from collections import Counter, defaultdict
from typing import Any
from xml.etree.ElementTree import Element

from calcs.frame.sections import SECTION_LISTS
from calcs.inputs import Refused
from projects.exchange.st_bridge.attributes import size, text
from projects.exchange.st_bridge.axes import fit_name
from projects.exchange.st_bridge.column_section import section_values, unnamed_hoops
from projects.exchange.st_bridge.columns import Column
from projects.exchange.st_bridge.girders import Girder
from projects.exchange.st_bridge.model import Model
from projects.exchange.st_bridge.panels import Panel
from projects.exchange.st_bridge.places import mark
from projects.exchange.st_bridge.wall_section import wall_values

_SIZES = {"size_X", "size_Y", "b", "D", "thickness"}
_LONGEST_DOUBT = 500  # as the field takes


class SectionLists:
    """Each method gives the member's mark, or None where its size cannot be read."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self.lists: dict[str, dict[str, dict[str, Any]]] = {key: {} for key in SECTION_LISTS}
        self._marks: dict[tuple[str, str, str], str | None] = {}
        self._doubts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)

    def column(self, column: Column) -> str | None:
        if column.section is None:
            return None
        values: dict[str, Any] = {}
        for direction in "XY":
            axis = column.section_axis(direction)
            read = section_values(self._model, column.name, column.section, axis)
            values |= {name: read.get(name) for name in ("main_bars", "main_fy", "hoop_fy")} | {
                f"size_{direction}": read.get("D"),
                f"tension_bars_{direction}": read.get("tension_bars"),
                f"hoops_{direction}": read.get("hoops") or unnamed_hoops(column.section, axis),
            }
        alike = all(values[f"{name}_X"] == values[f"{name}_Y"] for name in ("size", "tension_bars", "hoops"))
        return self._mark("column_sections", column.name, values, "(90°)" * (axis == "X" and not alike))

    def girder(self, girder: Girder) -> str | None:
        if girder.section is None or not girder.depths:
            return None
        name = text(girder.section, "name") or text(girder.element, "name") or "G"
        name = mark(name, text(girder.section, "floor"), (girder.level or 0) + 1)
        # No check takes the width, so one that is missing must not cost the columns their girder.
        found = self._mark("girder_sections", name, {"b": girder.width or 300, "D": min(girder.depths)})
        if found and not girder.width:
            self.doubt("girder_sections", found, "梁幅の記載がないため 300 mm とする")
        return found

    def wall(self, panel: Panel) -> str | None:
        section = wall_section(self._model, panel)
        if section is None:
            return None
        name = text(section, "name") or text(panel.element, "name") or "W"
        if panel.is_parapet:
            thickness = next(filter(None, (size(each, "t_T", "depth_T") for each in section.iter())), None)
            return self._mark("wall_sections", name, {"thickness": thickness})
        read = wall_values(self._model, name, section)
        values = {"thickness": read.get("thickness"), "bars": read.get("wall_bars"), "fy": read.get("wall_fy")}
        return self._mark("wall_sections", name, values)

    def doubt(self, key: str, section: str, doubt: str) -> None:
        """Counted, so that one more case in a changed model is a doubt that the engineer has not yet cleared."""
        doubts = self._doubts[key, section]
        doubts[doubt] += 1
        joined = "。".join(each + f"［{times} 件］" * (times > 1) for each, times in doubts.items())
        more = "…（ほかは取り込み時の注意を参照）"
        short = joined if len(joined) <= _LONGEST_DOUBT else joined[: _LONGEST_DOUBT - len(more)] + more
        self.lists[key][section]["doubt"] = short

    def _mark(self, key: str, name: str, values: dict[str, Any], suffix: str = "") -> str | None:
        identity = key, name, repr(values)
        if identity not in self._marks:
            self._marks[identity] = None
            if accepted := self._accepted(key, name, values):
                fitted = self._marks[identity] = fit_name(name, self.lists[key], suffix)
                self.lists[key][fitted] = accepted
        return self._marks[identity]

    def _accepted(self, key: str, name: str, values: dict[str, Any]) -> dict[str, Any] | None:
        """Bars that the list refuses are left blank, and so get provisional values."""
        values = {field: value for field, value in values.items() if value is not None}
        try:
            SECTION_LISTS[key][1].parse(values)
        except Refused as refusal:
            faulty = {problem.field for problem in refusal.problems}
            if faulty & _SIZES or not faulty & values.keys():
                return None
            for problem in refusal.problems:
                self._model.notes.warn(name, f"{problem.label}は、読み取った値を使えないため未入力です。")
            return self._accepted(key, name, {field: values[field] for field in values if field not in faulty})
        return values


def wall_section(model: Model, panel: Panel) -> Element | None:
    return model.section(panel.element, "StbSecParapet_RC" if panel.is_parapet else "StbSecWall_RC")
