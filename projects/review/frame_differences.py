"""What changed in a frame between two revisions: in words, and as marks for its plans."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from calcs.frame.model import SLITS, Place
from calcs.frame.sections import SECTION_LISTS
from calcs.inputs import Inputs
from calcs.inputs.numbers import plain_number
from projects.building.decisions import in_words, override_of
from projects.display.input_tables import Change, changes, entered
from projects.records.snapshots import Snapshot, is_design

Raw = Mapping[str, Any]
NONE = "なし"


def frame_changes(before: Raw, after: Raw) -> dict[str, list[Change]]:
    """By the part of the frame. Places that changed in the same way share a line."""
    found = {"通り": _compared(_axes(before), _axes(after))}
    for key, (title, model) in SECTION_LISTS.items():
        found[title] = list(_section_changes(model, before.get(key) or {}, after.get(key) or {}))
    for key, (title, _) in _PARTS.items():
        old, new = _described(before, key), _described(after, key)
        found[title] = _gathered(
            _compared(*({_label(key, at): text for at, text in side.items()} for side in (old, new)))
        )
    found["設計者の判断"] = _compared(_overrides(before), _overrides(after))
    found["対象外の部材"] = _compared(_outsiders(before), _outsiders(after))
    return {title: listed for title, listed in found.items() if listed}


def place_changes(before: Raw, after: Raw) -> list[Change]:
    """Of one member."""
    found = []
    for key, label in (("places", "配置"), ("candidates", "配置の候補")):
        old, new = (set(map(Place.of, side.get(key) or ())) for side in (before, after))
        found += [Change(label, _listed(old - new), NONE)] if old - new else []
        found += [Change(label, NONE, _listed(new - old))] if new - old else []
    return found


def marks(before: Snapshot, after: Snapshot) -> dict[Place, str]:
    """Added, changed or removed. A place is also changed by its section, its axes, an override or a design on it."""
    old, new = _whole(before), _whole(after)
    return {
        place: "added" if place not in old else "removed" if place not in new else "changed"
        for place in old | new
        if old.get(place) != new.get(place)
    }


def _whole(snapshot: Snapshot) -> dict[Place, list[Any]]:
    frame = snapshot.get("frame") or {}
    found: dict[Place, list[Any]] = {}
    for key in _PARTS:
        for row in frame.get(key) or ():
            place = Place.of(row)
            named = (("column_sections", "section"), ("girder_sections", "girder"), ("wall_sections", "wall"))
            sections = [
                _section(SECTION_LISTS[kind][1], frame[kind][row[name]]) for kind, name in named if row.get(name)
            ]
            points = [[_number(frame["axes"][d][name]) for d, name in zip("XY", at, strict=True)] for at in place.nodes]
            found[place] = [_PARTS[key][1](row), sections, points]
    for override in sorted(map(override_of, frame.get("overrides") or ()), key=repr):
        if override.place in found:
            found[override.place].append(override)
    for item in filter(is_design, snapshot["members"]):
        for place in found.keys() & map(Place.of, item["places"]):
            found[place].append((item["check"], item["inputs"]))
    return found


def _number(value: Any) -> str:
    return plain_number(value) if isinstance(value, int | float) else str(value)


def _column(row: Raw) -> str:
    offset = f"（寄り {'、'.join(map(_number, row['offset']))}）" if row.get("offset") else ""
    held = (f"（{name}方向の拘束 {'、'.join(map(_number, each))}）" for name, each in (row.get("held") or {}).items())
    sunk = f"（柱脚の梁の下がり {_number(row['sunk'])}）" if row.get("sunk") else ""
    return f"{row['section']}{offset}{''.join(held)}{sunk}"


def _bay(row: Raw) -> str:
    words = [f"{label} {_number(row[key])}" for key, label in _BAY.items() if row.get(key)]
    for each in row.get("openings") or ():
        width, height, x, sill = (_number(each.get(key, 0)) for key in ("width", "height", "x", "sill"))
        words.append(f"開口 {width}×{height}（位置 {x}、下端 {sill}）")
    if slits := [word for key, word in SLITS.items() if key in (row.get("slits") or ())]:
        words.append(f"スリット {'・'.join(slits)}")
    return "、".join(words) or "大梁・壁なし"


def _floor(row: Raw) -> str:
    return "あり" if row.get("share", 1) == 1 else f"あり（割合 {_number(row['share'])}）"


_BAY = {"girder": "大梁", "drop": "梁の下がり", "wall": "壁"}
_PARTS: dict[str, tuple[str, Callable[[Raw], str]]] = {
    "columns": ("柱", _column),
    "bays": ("大梁・壁", _bay),
    "floors": ("床", _floor),
}


def _described(frame: Raw, key: str) -> dict[Place, str]:
    return {Place.of(row): _PARTS[key][1](row) for row in frame.get(key) or ()}


def _label(key: str, place: Place) -> str:
    return f"{place.storey}階 {'〜'.join(map('-'.join, place.nodes))}" if key == "floors" else place.label


def _listed(places: Iterable[Place]) -> str:
    return "、".join(place.label for place in sorted(places))


def _axes(frame: Raw) -> dict[str, str]:
    axes = (frame.get("axes") or {}).items()
    return {f"{direction}通り {name}": f"{_number(at)} mm" for direction, named in axes for name, at in named.items()}


def _overrides(frame: Raw) -> dict[str, str]:
    found = defaultdict(list)
    for each in map(override_of, frame.get("overrides") or ()):
        found[each.label].append(in_words(each))
    return {label: " ／ ".join(sorted(texts)) for label, texts in found.items()}


def _outsiders(frame: Raw) -> dict[str, str]:
    found = defaultdict(list)
    for row in frame.get("outsiders") or ():
        points = "〜".join(f"({', '.join(map(_number, point))})" for point in row.get("points") or ())
        found[f"{row['storey']}階 {row['name']}"].append(points or "あり")
    return {label: "、".join(sorted(texts)) for label, texts in found.items()}


def _section(model: type[Inputs], raw: Raw) -> str:
    return "、".join(f"{each.spec.label} {each.with_unit}" for each in entered(model, raw))


def _section_changes(model: type[Inputs], before: Raw, after: Raw) -> Iterator[Change]:
    for mark in sorted({*before, *after}):
        if mark in before and mark in after:
            yield from (
                Change(f"{mark} {c.label}", c.before, c.after) for c in changes(model, before[mark], after[mark])
            )
        else:
            yield Change(mark, *(_section(model, side[mark]) if mark in side else NONE for side in (before, after)))


def _compared(old: Mapping[str, str], new: Mapping[str, str]) -> list[Change]:
    labels = (label for label in {**old, **new} if old.get(label) != new.get(label))
    return [Change(label, old.get(label, NONE), new.get(label, NONE)) for label in labels]


def _gathered(found: Iterable[Change]) -> list[Change]:
    labels = defaultdict(list)
    for change in found:
        labels[change.before, change.after].append(change.label)
    return [Change("、".join(places), *sides) for sides, places in labels.items()]
