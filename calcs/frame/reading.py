"""A stored frame, read into the model. Impossible geometry is refused at its place."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import combinations, pairwise, product
from typing import Any, TypeVar

from calcs.frame.building import FramedBuilding
from calcs.frame.model import ALONG, SLITS, Bay, Column, Floor, Frame, Opening, Outsider, Override, Place, Point
from calcs.frame.sections import SECTION_LISTS
from calcs.inputs import Problem, Refused
from calcs.inputs.numbers import parse_number, plain_number

MOST = {"columns": 10_000, "bays": 30_000, "floors": 30_000, "overrides": 20_000, "outsiders": 20_000}
MOST_AXES, MOST_SECTIONS, MOST_OPENINGS = 500, 3000, 20
LONGEST_NAME, LONGEST_TEXT = 24, 500
FARTHEST = 10**7
SPANS = (100, 40_000)
LEAST_CLEAR_HEIGHT = 500
SLACK = 0.5  # mm by which an opening may pass its wall's edge, as rounded coordinates make it
LISTS = {"columns": "柱", "bays": "大梁・壁", "floors": "床", "overrides": "設計者の判断", "outsiders": "対象外の部材"}
_KEYS = {
    "columns": {"storey", "at", "section", "offset", "held", "sunk"},
    "bays": {"storey", "from", "to", "girder", "wall", "openings", "slits", "drop"},
    "floors": {"storey", "from", "to", "share"},
    "overrides": {"storey", "direction", "at", "from", "to", "piece", "subject", "value", "reason"},
    "outsiders": {"storey", "name", "points"},
}
T = TypeVar("T")


def read_frame(raw: Any, building: FramedBuilding) -> Frame:
    """Raises Refused. A problem's field is a path such as `bays.3`, and its label names the place."""
    return _Reader(raw, building).frame()


def read_part(raw: Any, building: FramedBuilding) -> Frame:
    """As `read_frame`, but a storey may lack columns and floors. It gives geometry, and cannot be diagnosed."""
    return _Reader(raw, building).frame(whole=False)


def check_name(name: object, what: str) -> str:
    """Of an axis or a section. Raises ValueError."""
    if not (isinstance(name, str) and 0 < len(name) <= LONGEST_NAME and name.isprintable() and name == name.strip()):
        raise ValueError(f"{what}は、前後に空白のない {LONGEST_NAME} 文字以内で入力してください。")
    if "|" in name:
        raise ValueError(f"{what}に「|」は使えません。")
    return name


def _length(raw: Any, label: str, lowest: float, highest: float = FARTHEST) -> float:
    try:
        number = parse_number(raw, "mm")
    except ValueError as error:
        raise ValueError(f"{label}：{error}") from error
    if not lowest <= number <= highest:
        raise ValueError(f"{label}は {plain_number(lowest)} 以上 {plain_number(highest)} 以下で入力してください。")
    return number


def _point(raw: Any, label: str, farthest: float) -> Point:
    if not (isinstance(raw, list | tuple) and len(raw) == 2):
        raise ValueError(f"{label}は [x, y] の形で指定してください。")
    return _length(raw[0], label, -farthest, farthest), _length(raw[1], label, -farthest, farthest)


def _held(raw: Any, height: float) -> tuple[Point, Point]:
    label = "柱脚・柱頭の拘束長さ"
    if not (isinstance(raw, Mapping) and raw.keys() <= ALONG.keys()):
        raise ValueError(f"{label}は、X と Y ごとに [柱脚, 柱頭] の形で指定してください。")
    x, y = (_point(raw.get(direction, (0, 0)), label, height) for direction in ALONG)
    if min(*x, *y) < 0 or height - max(sum(x), sum(y)) < LEAST_CLEAR_HEIGHT:
        raise ValueError(f"{label}は 0 以上とし、内法高さを {LEAST_CLEAR_HEIGHT} mm 以上残してください。")
    return x, y


def _text(raw: Any, label: str) -> str:
    if not (isinstance(raw, str) and raw.strip() and len(raw) <= LONGEST_TEXT):
        raise ValueError(f"{label}を {LONGEST_TEXT} 文字以内で入力してください。")
    return raw.strip()


class _Reader:
    def __init__(self, raw: Any, building: FramedBuilding) -> None:
        if not isinstance(raw, Mapping):
            raise Refused([Problem("", "架構", "項目名と値の組（オブジェクト）で指定してください。")])
        self.raw, self.building = raw, building
        self.heights = tuple(level.height.value for level in building.levels)
        unknown = raw.keys() - {"axes", "source", *SECTION_LISTS, *LISTS}
        self.problems = [Problem(key, key, "この名前の項目はありません。") for key in sorted(unknown)]
        self.columns: dict[Place, Column] = {}
        self.bays: dict[Place, Bay] = {}
        self.paved: set[tuple[int, str, str]] = set()

    def frame(self, whole: bool = True) -> Frame:
        self.axes = {name: self._axes(name) for name in ALONG}
        self.names = {name: list(axes) for name, axes in self.axes.items()}
        self.coordinates = {name: list(axes.values()) for name, axes in self.axes.items()}
        self.sections = {key: self._sections(key) for key in SECTION_LISTS}
        self._stop_if_faulty()
        for column in self._each("columns", self._column):
            self.columns[column.place] = column
        self._stop_if_faulty()
        for bay in self._each("bays", self._bay):
            self.bays[bay.place] = bay
        frame = Frame(
            self.axes,
            self.heights,
            self.sections["column_sections"],
            self.sections["girder_sections"],
            self.sections["wall_sections"],
            self.columns,
            self.bays,
            tuple(self._each("floors", self._floor)),
            tuple(self._each("overrides", self._override)),
            tuple(self._each("outsiders", self._outsider)),
        )
        self._stop_if_faulty()
        self.problems += _clashes(frame)
        self.problems += _empty_storeys(frame, self.building) if whole else ()
        self._stop_if_faulty()
        return frame

    def _stop_if_faulty(self) -> None:
        if self.problems:
            raise Refused(self.problems)

    def _axes(self, name: str) -> dict[str, float]:
        raw = self.raw["axes"].get(name) if isinstance(self.raw.get("axes"), Mapping) else None
        try:
            if not (isinstance(raw, Mapping) and 0 < len(raw) <= MOST_AXES):
                raise ValueError(f"通り名と座標の組を、1 本以上 {MOST_AXES} 本以下で指定してください。")
            axes = sorted(
                (_length(at, f"{axis} の座標", -FARTHEST), check_name(axis, "通り名")) for axis, at in raw.items()
            )
            for (at, axis), (next_at, next_axis) in pairwise(axes):
                if next_at - at < SLACK:
                    raise ValueError(f"{axis} と {next_axis} が同じ位置にあります。")
        except ValueError as error:
            self.problems.append(Problem(f"axes.{name}", f"{name}通り", str(error)))
            return {}
        return {axis: at for at, axis in axes}

    def _sections(self, key: str) -> dict[str, Any]:
        (title, model), raw, sections = SECTION_LISTS[key], self.raw.get(key) or {}, {}
        if not isinstance(raw, Mapping) or len(raw) > MOST_SECTIONS:
            self.problems.append(Problem(key, title, f"符号と断面の組を、{MOST_SECTIONS} 件以内で指定してください。"))
            return {}
        for mark in sorted(raw):
            try:
                sections[check_name(mark, "符号")] = model.parse(raw[mark])
            except Refused as refusal:
                self.problems += [
                    Problem(f"{key}.{mark}.{each.field}", f"{title} {mark} {each.label}", each.message)
                    for each in refusal.problems
                ]
            except ValueError as error:
                self.problems.append(Problem(f"{key}.{mark}", f"{title} {mark}", str(error)))
        return sections

    def _each(self, key: str, read: Callable[[Mapping[str, Any]], T]) -> Iterator[T]:
        entries = self.raw.get(key) or []
        if not isinstance(entries, list | tuple) or len(entries) > MOST[key]:
            self.problems.append(Problem(key, LISTS[key], f"{MOST[key]:,} 件以内の一覧（配列）で指定してください。"))
            return
        for i, entry in enumerate(entries):
            try:
                if not isinstance(entry, Mapping):
                    raise ValueError("項目名と値の組（オブジェクト）で指定してください。")
                if unknown := entry.keys() - _KEYS[key]:
                    raise ValueError(f"{min(unknown)} という項目はありません。")
                yield read(entry)
            except ValueError as error:
                self.problems.append(Problem(f"{key}.{i}", f"{LISTS[key]}（{_where(key, entry, i)}）", str(error)))

    def _place(self, entry: Mapping[str, Any], nodes: int) -> Place:
        place = Place.of(entry)
        if not 1 <= place.storey <= len(self.heights):
            raise ValueError(f"建物にない階です（1〜{len(self.heights)} 階）。")
        if len(place.nodes) != nodes:
            raise ValueError("位置は、柱では at、ほかは from と to で指定してください。")
        for node in place.nodes:
            for direction, axis in zip(ALONG, node, strict=True):
                if axis not in self.axes[direction]:
                    raise ValueError(
                        f"{direction}通りに「{axis}」はありません。通りから外れた位置には、補助の通りを設けます。"
                    )
        return place

    def _section(self, key: str, mark: Any) -> Any:
        if not isinstance(mark, str) or mark not in self.sections[key]:
            raise ValueError(f"{SECTION_LISTS[key][0]}に「{mark or ''}」という符号はありません。")
        return self.sections[key][mark]

    def _column(self, entry: Mapping[str, Any]) -> Column:
        place = self._place(entry, 1)
        self._section("column_sections", entry.get("section"))
        if place in self.columns:
            raise ValueError("同じ位置に柱が 2 本あります。")
        dx, dy = _point(entry["offset"], "柱の寄り", 3000) if entry.get("offset") else (0, 0)
        centre = self.axes["X"][place.start[0]] + dx, self.axes["Y"][place.start[1]] + dy
        height = self.heights[place.storey - 1]
        sunk = _length(entry.get("sunk") or 0, "柱脚の梁の下がり", 0, height)
        return Column(place, entry["section"], centre, _held(entry.get("held") or {}, height), sunk)

    def _bay(self, entry: Mapping[str, Any]) -> Bay:
        place = self._place(entry, 2)
        direction, along = place.direction, ALONG[place.direction]
        if place.start[1 - along] != place.nodes[1][1 - along]:
            raise ValueError("両端は、同じ通りの上になければなりません。斜めの壁は、部材として直接入力します。")
        if place in self.bays:
            raise ValueError("同じ位置に 2 つあります。")
        ends, faces = [], []
        for node, inwards in zip(place.nodes, (1, -1), strict=True):
            column = self.columns.get(Place(place.storey, node))
            ends.append(column.centre[along] if column else self.axes[direction][node[along]])
            depth = self.sections["column_sections"][column.section].size(direction) if column else 0
            faces.append(ends[-1] + inwards * depth / 2)
        if ends[0] >= ends[1]:
            raise ValueError("from には、座標の小さいほうの端を指定してください。")
        if faces[0] >= faces[1]:
            raise ValueError("両端の柱の間に、すき間がありません。")
        _length(ends[1] - ends[0], "スパン", *SPANS)

        girder, wall = entry.get("girder") or None, entry.get("wall") or None
        depth = self._section("girder_sections", girder).D.value if girder else 0
        drop = _length(entry.get("drop") or 0, "梁の下がり", -depth, 5000)
        depth += drop
        clear_height = self.heights[place.storey - 1] - depth
        if clear_height < LEAST_CLEAR_HEIGHT:
            raise ValueError(f"梁下の高さが {clear_height:g} mm しかありません。梁せいと階高を確認してください。")
        slits, openings = entry.get("slits") or [], entry.get("openings") or []
        if not isinstance(slits, list | tuple) or any(slit not in tuple(SLITS) for slit in slits):
            raise ValueError("スリットは、from、to、bottom の一覧で指定してください。")
        if wall:
            self._section("wall_sections", wall)
        elif slits or openings:
            raise ValueError("壁のない位置に、開口またはスリットがあります。")
        read = _openings(openings, faces[1] - faces[0], clear_height)
        extents = (ends[0], ends[1]), (faces[0], faces[1])
        return Bay(place, girder, wall, read, frozenset(slits), *extents, depth, clear_height, max(-drop, 0))

    def _floor(self, entry: Mapping[str, Any]) -> Floor:
        place = self._place(entry, 2)
        (x0, x1), (y0, y1) = (sorted(self.axes[name][node[i]] for node in place.nodes) for name, i in ALONG.items())
        if x0 == x1 or y0 == y1:
            raise ValueError("床は、長方形の対角の 2 点で指定してください。")
        xs, ys = (
            self.names[name][
                bisect_right(self.coordinates[name], low) - 1 : bisect_right(self.coordinates[name], high) - 1
            ]
            for name, low, high in (("X", x0, x1), ("Y", y0, y1))
        )
        cells = set(product([place.storey], xs, ys))
        if not self.paved.isdisjoint(cells):
            raise ValueError("ほかの床と重なっています。")
        self.paved |= cells
        return Floor(place, (x0, y0, x1, y1), _length(entry.get("share", 1), "床の割合", 0.001, 1))

    def _override(self, entry: Mapping[str, Any]) -> Override:
        """Its member need not exist: one that has gone is listed with the results."""
        place = Place.of(entry) if entry.keys() & {"at", "from", "to"} else None
        direction, piece, value = entry.get("direction") or "", entry.get("piece", 0), entry.get("value")
        if type(entry.get("storey")) is not int or type(piece) is not int or direction not in ("", "X", "Y"):
            raise ValueError("storey と piece は整数、direction は X か Y で指定してください。")
        if isinstance(value, int | float) and not isinstance(value, bool):
            value = plain_number(value)
        value = _text(value, "値") if value else ""
        subject, reason = _text(entry.get("subject"), "対象"), _text(entry.get("reason"), "理由")
        return Override(entry["storey"], (place and place.direction) or direction, place, piece, subject, value, reason)

    def _outsider(self, entry: Mapping[str, Any]) -> Outsider:
        points = entry.get("points") or []
        if type(entry.get("storey")) is not int or not isinstance(points, list | tuple):
            raise ValueError("storey は整数、points は [x, y] の一覧で指定してください。")
        return Outsider(
            entry["storey"], _text(entry.get("name"), "名称"), tuple(_point(p, "座標", FARTHEST) for p in points)
        )


def _where(key: str, entry: Any, i: int) -> str:
    try:
        place = Place.of(entry)
    except ValueError:
        return f"{i + 1} 件目"
    straight = key != "floors" and (not place.end or any(a == b for a, b in zip(*place.nodes, strict=True)))
    return place.label if straight else f"{place.storey}階 {'〜'.join('-'.join(node) for node in place.nodes)}"


def _openings(raw: Any, length: float, height: float) -> tuple[Opening, ...]:
    if not isinstance(raw, list | tuple) or len(raw) > MOST_OPENINGS:
        raise ValueError(f"開口は、{MOST_OPENINGS} 個以内の一覧で指定してください。")
    openings = []
    for number, each in enumerate(raw, 1):
        if not isinstance(each, Mapping) or not each.keys() <= set(Opening._fields):
            raise ValueError(f"開口{number}は、x、width、sill、height で指定してください。")
        x, sill = (
            _length(each.get(key, 0), f"開口{number}の{name}", 0) for key, name in (("x", "位置"), ("sill", "下端"))
        )
        width, tall = (
            _length(each.get(key), f"開口{number}の{name}", 10) for key, name in (("width", "幅"), ("height", "高さ"))
        )
        if x + width > length + SLACK:
            raise ValueError(f"開口{number}が、壁の内法長さ {length:g} mm からはみ出します。")
        if sill + tall > height + SLACK:
            raise ValueError(f"開口{number}が、梁下までの高さ {height:g} mm からはみ出します。")
        openings.append(Opening(x, min(width, length - x), sill, min(tall, height - sill)))
    for (i, a), (j, b) in combinations(enumerate(openings, 1), 2):
        across = min(a.x + a.width, b.x + b.width) - max(a.x, b.x)
        if across > SLACK and min(a.sill + a.height, b.sill + b.height) - max(a.sill, b.sill) > SLACK:
            raise ValueError(f"開口{i}と開口{j}が重なっています。")
    return tuple(sorted(openings))


def _clashes(frame: Frame) -> Iterator[Problem]:
    for direction, along in ALONG.items():
        for axis, storey in product(frame.planes(direction), range(1, len(frame.heights) + 1)):
            bays: Sequence[Bay] = frame.bays_in(direction, axis, storey)
            stations = [frame.point(column.place.start)[along] for column in frame.columns_in(direction, axis, storey)]
            reached = -FARTHEST - 1.0
            for bay in bays:
                start, end = (frame.point(node)[along] for node in bay.place.nodes)
                following = bisect_right(stations, start)
                label = f"{LISTS['bays']}（{bay.place.label}）"
                if start < reached:
                    yield Problem("bays", label, "ほかの大梁・壁と重なっています。")
                elif following < len(stations) and stations[following] < end:
                    yield Problem("bays", label, "途中に柱があります。柱の位置で分けてください。")
                reached = max(reached, end)


def _empty_storeys(frame: Frame, building: FramedBuilding) -> Iterator[Problem]:
    paved = {floor.place.storey for floor in frame.floors}
    for storey, level in enumerate(building.levels, 1):
        if not frame.columns_on(storey) and not level.penthouse:
            yield Problem("columns", f"{storey}階", "床を支える柱が 1 本もありません。")
        if storey not in paved and not level.weight:
            yield Problem(
                "floors", f"{storey}階", "床がなく、重量を求められません。床を設けるか、重量を入力してください。"
            )
