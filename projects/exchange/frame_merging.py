"""Lays a model over a project's frame. The model as last imported, in `frame["source"]`, tells who changed what."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from calcs.frame.building import Damage, FramedBuilding, FramedLevel
from calcs.frame.editing import PARTS, name_of, rows_of
from calcs.frame.editing_grid import STARTING, axes_of
from calcs.frame.editing_names import Renames, names_in, with_names
from calcs.frame.listed import named_axes
from calcs.frame.model import ALONG
from calcs.frame.reading import read_frame
from calcs.frame.sections import SECTION_LISTS
from calcs.inputs import Inputs, Refused
from calcs.inputs.numbers import plain_number
from projects.display.input_tables import Change, changes, entered
from projects.exchange.frame_merging_axes import MergedAxes, merged_axes, unused
from projects.exchange.frame_merging_marks import USERS, with_new_doubts, with_new_marks
from projects.exchange.frame_merging_values import OURS, THEIRS, Correction, Merger, Raw, Row
from projects.review.frame_differences import frame_changes

Model = tuple[Raw, Raw]  # a building and its frame
_STRENGTH, _GEOMETRY = ("Fc", "Fc_unsurveyed"), ("height", "penthouse")


@dataclass(frozen=True)
class Merged:
    building: Raw
    frame: Raw  # with no source yet, and perhaps impossible: a kept opening may no longer fit
    before: Raw  # the project's frame, under the axis names of the result
    renamed: Renames
    corrections: list[Correction]
    set_aside: list[str]  # what the engineer typed and the result has no place for


def source_of(frame: Raw) -> Raw:
    """A project file may hold anything there."""
    return source if isinstance(source := frame.get("source"), dict) else {}


def base_of(frame: Raw) -> Model | None:
    source = source_of(frame)
    try:
        read_frame(source.get("frame"), FramedBuilding.parse(source.get("building")))
    except Refused:
        return None
    return source["building"], source["frame"]


def merge(
    ours: Model,
    theirs: Model,
    places: Sequence[Raw] = (),
    positions: Sequence[str] = (),
    choices: Mapping[str, str] = {},
) -> Merged:
    """`places` are those of the schemes' works, and `positions` the listed members'. Their axes are never dropped."""
    base = base_of(ours[1])
    merger = Merger(choices, has_base=base is not None)
    building, set_aside = _building(merger, (base or ours)[0], ours[0], theirs[0])
    if not ours[1]:
        return Merged(building, theirs[1], {}, {}, merger.corrections, set_aside)
    frames = (base or ours)[1], ours[1], theirs[1]
    axes = {way: _axes(merger, way, frames, [*places, *(ours[1].get("overrides") or ())]) for way in ALONG}
    old, own, new = (
        _with_axis_names(each, {way: getattr(axes[way], side) for way in ALONG})
        for each, side in zip(frames, ("base", "ours", "theirs"), strict=True)
    )
    before = own
    old, own = with_new_marks(old, own, new) if base else (old, own)
    old, new = _up_to(old, len(ours[0]["levels"])), _up_to(new, len(building["levels"]))
    frame = {part: list(_members(merger, part, old, own, new)) for part in PARTS}
    for part in PARTS:  # the engineer's own members on a storey that has gone
        gone = [row for row in frame[part] if row["storey"] > len(building["levels"])]
        set_aside += [f"{PARTS[part]} {each.label}：{each.before}" for each in _described(part, gone, [])]
        frame[part] = [row for row in frame[part] if row["storey"] <= len(building["levels"])]
    lists = {key: _sections(merger, key, frame, old, own, new) for key in SECTION_LISTS}
    lists = {key: with_new_doubts(each, key, frame, old, new) for key, each in lists.items()}
    frame |= {"overrides": own["overrides"], "outsiders": new.get("outsiders") or []}

    renamed = {way: {was: now for was, now in axes[way].ours.items() if was != now} for way in ALONG}
    held = [*with_names(places, renamed), *(row for part in (*PARTS, "overrides") for row in frame[part])]
    kept = {}
    for way, each in axes.items():
        named = {each.ours[name] for text in positions for name in named_axes(text, ours[1]["axes"][way])}
        idle = each.spare - named - names_in(held, way)
        kept[way] = {name: at for name, at in each.at.items() if name not in idle}
    set_aside += [str(each) for each in merger.corrections if base and each.contested and each.side == THEIRS]
    renamed = {way: names for way, names in renamed.items() if names}
    return Merged(building, {"axes": kept, **lists, **frame}, before, renamed, merger.corrections, set_aside)


def _axes(merger: Merger, way: str, frames: Sequence[Raw], held: Sequence[Raw]) -> MergedAxes:
    axes = merged_axes(*(axes_of(frame, way) for frame in frames))
    for name, at in axes.contested.items():
        change = Change("", *(f"{plain_number(each)} mm" for each in (axes.at[name], at)))
        if merger.side(f"{way}通り {name}", [change], True, OURS) == THEIRS:
            axes.at[name] = at
    # What has long lost its axis must not come to stand on a new one of the same name.
    lost = names_in(held, way) - axes.ours.keys()
    for name in sorted(lost & axes.at.keys()):
        axes.ours[name] = unused(name, {*axes.at, *lost, *axes.ours.values()})
    return axes


def _with_axis_names(frame: Raw, renames: Renames) -> Raw:
    axes = {way: {renames[way][name]: at for name, at in frame["axes"][way].items()} for way in ALONG}
    return frame | {key: with_names(frame.get(key) or (), renames) for key in (*PARTS, "overrides")} | {"axes": axes}


def _up_to(frame: Raw, top: int) -> Raw:
    return frame | {part: [row for row in frame[part] if row["storey"] <= top] for part in PARTS}


def _building(merger: Merger, base: Raw, ours: Raw, theirs: Raw) -> tuple[Raw, list[str]]:
    if not ours:
        return FramedBuilding.parse(theirs).stored(), []
    old, own, new = (FramedBuilding.parse(each).stored() for each in (base, ours, theirs))
    others = [(name,) for name in FramedLevel.specs() if name not in (*_STRENGTH, *_GEOMETRY)]
    levels, describe = [], partial(changes, FramedLevel)
    for i in range(max(len(new["levels"]), len(own["levels"]))):
        was, mine, now = (
            {key: value for key, value in each["levels"][i].items() if value is not False}
            if i < len(each["levels"])
            else None
            for each in (old, own, new)
        )
        if now is None and was is not None:
            break
        if mine is None and was is not None:  # the engineer took the storey away
            if merger.side(f"{i + 1}階から上", [Change("", "なし", "あり")], was != now, OURS) == OURS:
                break
        elif mine and now:
            was = was if merger.has_base else None
            mine = merger.row(f"{i + 1}階", (was, mine, now), [(name,) for name in _GEOMETRY], describe, typed=False)
            if not (merger.has_base or (mine and mine.get("Fc") and not mine.get("Fc_unsurveyed"))):
                mine = (mine or {}) | {name: now[name] for name in _STRENGTH if name in now}
            mine = merger.row(f"{i + 1}階", (was, mine, now), [_STRENGTH, *others], describe, typed=True)
        levels.append(mine or now)
    set_aside = [
        f"{i + 1}階：{text}"
        for i, level in enumerate(own["levels"])
        if i >= len(levels) and (not merger.has_base or level not in old["levels"][i : i + 1])
        if (text := _in_words(FramedLevel, {key: value for key, value in level.items() if value is not False}))
    ]
    set_aside += [f"経年調査：{_in_words(Damage, row)}" for row in own["survey"] if row["storey"] > len(levels)]
    survey = [row for row in own["survey"] if row["storey"] <= len(levels)]
    return FramedBuilding.parse(own | {"levels": levels, "survey": survey}).stored(), set_aside


def _in_words(model: type[Inputs], raw: Row) -> str:
    return "、".join(f"{each.spec.label} {each.with_unit}" for each in entered(model, raw)) or "なし"


def _plain(row: Row) -> Row:
    """Without defaults and in one order, so that saying the same in another way is no change."""
    if row is None:
        return None
    plain = {
        key: value for key, value in row.items() if value and (key, value) not in (("share", 1), ("offset", [0, 0]))
    }
    if "openings" in plain:
        openings = ({"x": 0, "sill": 0} | each for each in plain["openings"])
        plain["openings"] = sorted(
            openings, key=lambda each: [str(each[key]).removesuffix(".0") for key in ("x", "sill")]
        )
    return plain | ({"slits": sorted(plain["slits"])} if "slits" in plain else {})


def _described(part: str, before: Sequence[Raw], after: Sequence[Raw]) -> list[Change]:
    return frame_changes({part: before}, {part: after}).get(PARTS[part], [])


def _members(merger: Merger, part: str, *frames: Raw) -> Iterator[Raw]:
    def describe(before: Row, after: Row) -> list[Change]:
        found = _described(part, [before] if before else [], [after] if after else [])
        return [replace(each, label="") for each in found]

    old, own, new = (rows_of(frame, part) for frame in frames)
    for place in new | own:
        sides = _plain(old.get(place)), _plain(own.get(place)), _plain(new.get(place))
        wall = ("wall", "openings", "slits")
        apart = all(row and row.get("wall") for row in sides)
        groups = [
            ("section",),
            ("offset",),
            ("held", "sunk"),
            ("share",),
            ("girder", "drop"),
            *(zip(wall) if apart else [wall]),
        ]
        row = merger.row(f"{PARTS[part]} {name_of(place)}", sides, groups, describe, typed=False)
        if row and (part != "bays" or row.get("girder") or row.get("wall")):
            yield row


def _sections(merger: Merger, key: str, members: Mapping[str, Any], *frames: Raw) -> Raw:
    (title, model), (part, name) = SECTION_LISTS[key], USERS[key]

    def describe(before: Row, after: Row) -> list[Change]:
        return changes(model, before, after) if before and after else [Change("", *map(in_words, (before, after)))]

    in_words, used = partial(_in_words, model), {row.get(name) for row in members[part]}
    old, own, new = (
        {mark: model.parse(raw).stored() for mark, raw in (each.get(key) or {}).items()} for each in frames
    )
    sections = {}
    for mark in new | own:
        was, mine, now = old.get(mark) if merger.has_base else None, own.get(mark), new.get(mark)
        if mine and mine.get("doubt") == STARTING and (now or mark not in used):
            mine = was = now  # nobody typed it
        if was and now and "doubt" not in (mine or {}) and was.get("doubt") != now.get("doubt"):
            was = {field: value for field, value in was.items() if field != "doubt"}  # a new doubt is unconfirmed
        if mark in used and not (mine and now):
            section = mine or now
        else:
            section = merger.row(f"{title} {mark}", (was, mine, now), list(zip(model.specs())), describe, typed=True)
        if section and mine and now and section != mine and "doubt" in now:
            section = {"doubt": now["doubt"]} | section  # what was confirmed is no longer this section
        if section:
            sections[mark] = section
    return sections
