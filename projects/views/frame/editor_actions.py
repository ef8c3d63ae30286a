"""What each button of the editor asks for: typed text, parsed and handed to the edit that it names."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from django.http import QueryDict

from calcs.frame import editing, editing_grid
from calcs.frame.editing import Raw, name_of, part_of, refusal
from calcs.frame.editing_names import Renames
from calcs.frame.editing_openings import TypedOpening
from calcs.frame.model import ALONG, Place
from calcs.frame.reading import MOST_OPENINGS
from calcs.inputs import Problem, Refused
from calcs.inputs.numbers import parse_number
from calcs.materials.text import narrow
from projects.display import glyphs

KEEP, NONE = "|keep", "|none"  # no mark has a `|`
SLIT_CHOICES = {
    "": "なし",
    "from": "始端",
    "to": "終端",
    "from to": "両端",
    "bottom": "下端",
    "from bottom": "始端と下端",
    "to bottom": "終端と下端",
    "from to bottom": "三方（両端と下端）",
}
OPENING_FIELDS = {"width": "幅", "height": "高さ", "sill": "下端", "distance": "位置"}


class Edit(NamedTuple):
    what: str
    frame: Raw
    building: Raw | None = None
    renamed: Renames | None = None


def places_in(text: str) -> list[Place]:
    """Tokens, one a line. What cannot be one is no place."""
    places = []
    for token in text.splitlines():
        try:
            places.append(Place.from_token(token))
        except ValueError:
            continue
    return list(dict.fromkeys(places))


@dataclass
class Asking:
    building: Raw
    frame: Raw
    data: QueryDict

    def text(self, name: str) -> str:
        return str(self.data.get(name, ""))

    def number(self, name: str, label: str) -> float:
        try:
            return parse_number(self.text(name), "mm")
        except ValueError as error:
            raise Refused([Problem(name, label, str(error))]) from error

    def optional(self, name: str, label: str) -> float | None:
        return self.number(name, label) if narrow(self.text(name)) else None

    def storeys(self, name: str) -> list[int]:
        return [i for i in range(1, len(self.building["levels"]) + 1) if str(i) in self.data.getlist(name)]

    @cached_property
    def places(self) -> list[Place]:
        return editing.on_storeys(self.frame, places_in(self.text("places")), self.storeys("storeys"))

    def chosen(self, part: str = "") -> list[Place]:
        if places := [place for place in self.places if part in ("", part_of(place))]:
            return places
        raise refusal(f"図で{editing.PARTS.get(part, '柱、大梁・壁、床')}を選んでください。")

    def mark(self, name: str, label: str) -> str:
        if self.text(name) in ("", KEEP):
            raise Refused([Problem(name, label, "符号を選んでください。")])
        return self.text(name)

    def new_name(self, name: str, was: str = "") -> str:
        typed = self.text(name).strip()
        try:
            return typed if typed == was else glyphs.printable(typed)
        except ValueError as error:
            raise Refused([Problem(name, "通り名", str(error))]) from error

    def axis(self, name: str) -> tuple[str, str]:
        direction, _, axis = self.text(name).partition("|")
        if direction not in ALONG:
            raise Refused([Problem(name, "通り", "選んでください。")])
        return direction, axis


def _at(what: str, places: Sequence[Place]) -> str:
    storeys = sorted({place.storey for place in places})
    more = f" など {len(places)} か所" * (len(places) > 1) + f"（{'・'.join(map(str, storeys))}階）" * (
        len(storeys) > 1
    )
    return f"{what}：{name_of(places[0])}{more}"


def _column(asked: Asking) -> Edit:
    places, mark = asked.chosen("columns"), asked.mark("column", "柱")
    return Edit(_at(f"柱を {mark} に設定", places), editing.set_columns(asked.building, asked.frame, places, mark))


def _girder(asked: Asking) -> Edit:
    places, mark = asked.chosen("bays"), asked.mark("girder", "大梁")
    what = "大梁を削除" if mark == NONE else f"大梁を {mark} に設定"
    return Edit(_at(what, places), editing.set_girders(asked.frame, places, None if mark == NONE else mark))


def _openings(asked: Asking) -> list[TypedOpening]:
    openings = []
    for i in range(1, MOST_OPENINGS + 1):
        width, height, sill, distance = typed = [
            asked.optional(f"{name}.{i}", f"開口{i}の{label}") for name, label in OPENING_FIELDS.items()
        ]
        if any(each is not None for each in typed):
            openings.append(TypedOpening(width, height, sill or 0, distance, asked.text(f"side.{i}") == "to"))
    return openings


def _wall(asked: Asking) -> Edit:
    places, mark, slits = asked.chosen("bays"), asked.text("wall"), asked.text("slits")
    openings = _openings(asked)
    if mark == NONE:
        if openings or slits not in ("", KEEP):  # more likely a forgotten mark than a wish to be rid of the wall
            raise Refused([Problem("wall", "壁", "符号を選んでください。壁をなくすには「壁を取り除く」を押します。")])
        return ACTIONS["remove-walls"](asked)
    frame = editing.set_walls(
        asked.building,
        asked.frame,
        places,
        None if mark in ("", KEEP) else mark,
        None if not openings and asked.text("keep_openings") else openings,
        slits.split() if slits in SLIT_CHOICES else None,
    )
    return Edit(_at("壁の開口・スリットを設定" if mark == KEEP else f"壁を {mark} に設定", places), frame)


def _simple(part: str, what: str, change: Callable[[Raw, Sequence[Place]], Raw]) -> Callable[[Asking], Edit]:
    return lambda asked: Edit(_at(what, asked.chosen(part)), change(asked.frame, asked.chosen(part)))


def _join(asked: Asking) -> Edit:
    places = asked.chosen("bays")
    return Edit(_at("大梁・壁を連結", places), editing.join_bays(asked.building, asked.frame, places))


def _paste(asked: Asking) -> Edit:
    places, held = asked.chosen("bays"), places_in(asked.text("held"))
    if not held:
        raise refusal("先に、コピー元の大梁・壁を 1 つ選んで「コピー」を押してください。")
    frame = editing.copy_bay(asked.building, asked.frame, held[0], places)
    return Edit(_at(f"{name_of(held[0])} をコピー", places), frame)


def _axes(asked: Asking) -> Edit:
    """A spacing that was left alone takes what is stored now, which a colleague may have changed."""
    direction, _ = asked.axis("direction")
    now, rows = editing_grid.spacings(asked.frame, direction), {}
    for i, was in enumerate(asked.data.getlist("was")):
        spacing = asked.number(f"spacing.{i}", f"{was} の間隔")
        untouched = asked.text(f"spacing.{i}") == asked.text(f"seen.{i}")
        rows[was] = asked.new_name(f"name.{i}", was), now.get(was, spacing) if untouched else spacing
    frame, renamed = editing_grid.set_axes(asked.frame, direction, rows)
    changes = [f"{was} → {name}" for was, name in renamed.get(direction, {}).items()]
    changes += [f"{name} の間隔 {now[was]:g} → {gap:g}" for was, (name, gap) in rows.items() if gap != now[was]]
    return Edit(f"{direction}通りを変更：{'、'.join(changes)}", frame, renamed=renamed)


def _add_axis(asked: Asking) -> Edit:
    (direction, beside), name = asked.axis("beside"), asked.new_name("name")
    frame = editing_grid.add_axis(asked.frame, direction, name, beside, asked.number("offset", "距離"))
    return Edit(f"通り {name} を追加", frame)


def _remove_axis(asked: Asking) -> Edit:
    direction, name = asked.axis("axis")
    return Edit(f"通り {name} を削除", editing_grid.remove_axis(asked.frame, direction, name))


def _targets(asked: Asking) -> list[int]:
    if storeys := asked.storeys("targets"):
        return storeys
    raise refusal("階を 1 つ以上選んでください。")


def _copy_axis(asked: Asking) -> Edit:
    (direction, source), (other, target), storeys = asked.axis("source"), asked.axis("target"), _targets(asked)
    if direction != other:
        raise Refused([Problem("target", "コピー先", "コピー元と平行な通りを選んでください。")])
    frame = editing_grid.copy_axis(asked.building, asked.frame, direction, source, target, storeys)
    return Edit(f"{source}通りを {target}通りにコピー（{'・'.join(map(str, storeys))}階）", frame)


def _copy_storey(asked: Asking) -> Edit:
    sources, targets = asked.storeys("source"), _targets(asked)
    if not sources:
        raise Refused([Problem("source", "コピー元", "階を選んでください。")])
    frame = editing.copy_storey(asked.frame, sources[0], targets)
    return Edit(f"{sources[0]}階を {'・'.join(str(i) for i in targets if i != sources[0])}階にコピー", frame)


def _add_storey(asked: Asking) -> Edit:
    building, frame = editing_grid.add_storey(asked.building, asked.frame, asked.number("height", "階高"))
    return Edit(f"{len(building['levels'])}階を追加", frame, building)


def _remove_storey(asked: Asking) -> Edit:
    if asked.text("top") != str(top := len(asked.building["levels"])):
        raise refusal("階数が変わっています。ページを読み込み直してください。")
    building, frame = editing_grid.remove_storey(asked.building, asked.frame)
    return Edit(f"{top}階を削除", frame, building)


# After these the panel already says what is stored, and may hold more that is still being typed.
TYPED: dict[str, Callable[[Asking], Edit]] = {"column": _column, "girder": _girder, "wall": _wall}
ACTIONS: dict[str, Callable[[Asking], Edit]] = TYPED | {
    "floor": _simple("floors", "床を設定", editing.set_floors),
    "remove": _simple("", "部材を削除", editing.remove),
    "remove-columns": _simple("columns", "柱を削除", editing.remove),
    "remove-floors": _simple("floors", "床を削除", editing.remove),
    "remove-walls": _simple("bays", "壁を削除", editing.remove_walls),
    "join": _join,
    "paste": _paste,
    "axes": _axes,
    "add-axis": _add_axis,
    "remove-axis": _remove_axis,
    "copy-axis": _copy_axis,
    "copy-storey": _copy_storey,
    "add-storey": _add_storey,
    "remove-storey": _remove_storey,
}
