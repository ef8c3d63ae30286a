"""A placed work's inputs: its design's own, and all of the existing building from the frame."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from calcs.checks.infill_wall.anchors import DOOR_HEIGHT
from calcs.checks.registry import CHECKS
from calcs.frame.designs import Role, Work
from calcs.frame.existing import opening_rows, under_a_wall
from calcs.frame.line import Line, Part
from calcs.frame.members import Member, Outcome, outcome_of
from calcs.frame.model import Place
from calcs.frame.panels import Panel
from calcs.frame.restraint import is_vouched_for, with_free_ends
from calcs.frame.site import number_in, remark_on
from calcs.frame.surroundings import surroundings
from calcs.inputs import Problem
from calcs.inputs.fields import Group
from calcs.inputs.numbers import parse_number
from calcs.inputs.paths import spec_at
from calcs.sheet import Concern

GROUT = 30  # mm between a column and its jacket, where the design leaves the outer size blank
TYPED = f"{Concern.JUDGEMENT.tag}入力した耐力は、両側の柱を含むものとしています。"
_STILL_PRIME = "両側の柱は第2種構造要素の判定から除いていません。"
NO_PROP = {
    "typed_member": f"{Concern.JUDGEMENT.tag}この工法が柱の軸力を支えるかは不明なため、{_STILL_PRIME}"
    "支えるときは、「設計者の判断」で理由を付して外してください。",
    "infill_wall": f"{Concern.DETAILING.tag}壁厚が規定に満たないため、{_STILL_PRIME}",
}
OLD_SLIT = f"{Concern.UNCHECKED.tag}既存のスリットの幅は不明です。巻立ての後も必要な幅が残ることを確認してください。"
ON_SUNKEN = {
    "infill_wall": f"{Concern.JUDGEMENT.tag}壁は、床より {{:g}} mm 低い梁の天端まで打つものとし、"
    "開口の床からの高さにその分を加えています。",
    "steel_brace": f"{Concern.UNCHECKED.tag}下の梁の天端が床より {{:g}} mm 低いですが、枠の高さは床から測っています。"
    "枠から梁への力の伝達を確認してください。",
}
_OF_A_BAY = ("column", "right_column", "span", "storey_height", "clear_height", "load_heights", "beam_width")
_OF_A_WALL = ("existing_thickness", "existing_bars", "existing_fy")
_FROM_FRAME = {
    Role.WALL: (*_OF_A_BAY, *_OF_A_WALL),
    Role.STUDY: (*_OF_A_BAY, *_OF_A_WALL),
    Role.BRACE: (*_OF_A_BAY, "bays", "is_new"),
    Role.PLATES: ("column", "span", "height", "clear_height", "thickness", "Fc", "wall_bars", "wall_fy", "openings"),
    Role.BEARING: ("beam_depth", "Fc", "wall_thickness"),
    Role.SLIT: ("column", "h0_after", "wall_thickness", "wall_height", "length", "cuts", "lining", "before", "after"),
    Role.JACKET: ("column", "closed_height"),
}


def taken_from_frame(check: str, role: Role) -> tuple[str, ...]:
    """The inputs that a design of this check needs no typing for."""
    return tuple(name for name in _FROM_FRAME[role] if name in CHECKS[check].model.specs())


def misplaced(work: Work, direction: str, reason: str) -> Member:
    """It cannot even be computed there, so its storey cannot pass until it is moved."""
    outcome = Outcome("incomplete", (Problem("", "配置", f"{reason}ため、この位置には置けません。"),))
    return Member(
        work.title, work.check, work.inputs, work.place, direction, (0, 0), outcome, design=work.key, left_out=reason
    )


def bay_fault(line: Line, work: Work) -> str:
    """Why this work cannot go in its bay. It completes the sentence "…ため"."""
    if not all(node in line.columns for node in work.place.nodes):
        return "両端に柱がない"
    panel = line.panels[work.place]
    if work.role is Role.PLATES:
        return "" if panel.stands else "補強する耐震壁がない"
    if not panel.bay.girder:
        return "上に大梁がない"
    if line.storey > 1 and not _girders_below(line, work.place):
        return "下に大梁がない"
    if work.role is Role.BRACE and panel.stands:
        return "耐震壁がある"
    if work.role is Role.BRACE and str(work.inputs.get("kind")).endswith(("_column", "柱")):
        return "直接入力した柱は、スパンには入らない"
    return ""


def _girders_below(line: Line, place: Place) -> list[str]:
    """Their marks, or none unless they run the whole length."""
    low, high = line.panels[place].bay.faces
    under = line.site.frame.bays_in(line.direction, line.axis, line.storey - 1)
    bays = [bay for bay in under if bay.girder and bay.ends[0] < high and bay.ends[1] > low]
    covered = sum(min(bay.ends[1], high) - max(bay.ends[0], low) for bay in bays)
    return [str(bay.girder) for bay in bays] if covered >= high - low - 1 else []


def in_bay(line: Line, work: Work) -> Member:
    panel, role, own = line.panels[work.place], work.role, work.inputs
    assert role is not None
    parts = [line.part(node) for node in work.place.nodes]
    if role is Role.PLATES:
        values = _plated(line, panel, parts)
    elif role is Role.BEARING:
        values = _under_girder(line, panel, own)
    else:
        values = _between_columns(line, panel, parts, own)
    inputs = filled_in(work.check, own, values)
    sunk = min(line.site.heights(line.columns[n], line.direction, line.sides(n)).sunk for n in work.place.nodes)
    if sunk and work.check == "infill_wall" and isinstance(openings := inputs.get("openings"), list):
        inputs["openings"] = [_raised(each, sunk) for each in openings]
    taken = [each for part in parts for each in part.overrides] if "column" in inputs else []
    outcome = outcome_of(work.check, inputs)
    if line.storey > 1:  # uplift is a matter for the wall at the foot of the stack
        outcome = replace(outcome, warnings=tuple(text for text in outcome.warnings if "基礎の入力がない" not in text))
    remarks = [*map(remark_on, taken), *[TYPED] * (work.check == "typed_member")]
    remarks += [ON_SUNKEN[work.check].format(sunk)] if sunk and work.check in ON_SUNKEN else []
    if outcome.credit and not (outcome.credit.props or panel.stands):
        remarks.append(NO_PROP[work.check])
    return Member(
        work.title,
        work.check,
        inputs,
        work.place,
        line.direction,
        panel.bay.ends,
        outcome,
        design=work.key,
        overrides=tuple(taken),
        remarks=tuple(remarks),
    )


def _raised(opening: Any, sunk: float) -> Any:
    """A new wall is as high as its columns, so its sills count from the sunken girder. A faulty one stays as typed."""
    if not isinstance(opening, Mapping):
        return opening
    sill = opening.get("sill")
    if sill in (None, ""):
        return {**opening, "sill": sunk} if number_in(opening.get("height")) >= DOOR_HEIGHT else opening
    try:
        return {**opening, "sill": height + sunk} if (height := parse_number(sill, "mm")) >= 0 else opening
    except ValueError:
        return opening


def filled_in(check: str, own: Mapping[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """A value of None takes a typed one away. Each check takes only what it has a place for."""
    model, inputs = CHECKS[check].model, dict(own)
    for name, value in values.items():
        if (spec := spec_at(model, name)) is None:
            continue
        if value is None:
            inputs.pop(name, None)
        elif isinstance(spec, Group):
            inputs[name] = {key: each for key, each in value.items() if key in spec.model.specs()}
        else:
            inputs[name] = value
    return inputs


def _weaker(parts: Sequence[Part]) -> dict[str, Any]:
    """For a check that takes one column: the smaller, with the weaker concrete. Which is on the left plays no part."""
    columns = sorted((part.inputs for part in parts), key=lambda each: json.dumps(each, sort_keys=True))
    column = min(columns, key=lambda each: number_in(each["b"]) * number_in(each["D"]))
    return column | {"Fc": min((each["Fc"] for each in columns), key=lambda Fc: number_in(Fc, "N/mm²"))}


def _between_columns(line: Line, panel: Panel, parts: Sequence[Part], own: Mapping[str, Any]) -> dict[str, Any]:
    bay, frame = panel.bay, line.site.frame
    heights = line.site.floor_heights(line.storey, line.top_of(*bay.place.nodes))
    girders = [str(bay.girder), *_girders_below(line, bay.place)]
    left, right = (part.inputs for part in parts)
    values: dict[str, Any] = {
        "column": left,
        "right_column": None if left == right else right,
        "span": round(bay.span, 3),
        "storey_height": line.height,
        "clear_height": bay.clear_height,
        "load_heights": heights,
        "beam_width": min(frame.girder_sections[mark].b.value for mark in girders),
        **dict.fromkeys((*_OF_A_WALL, "bays", "is_new")),
        **surroundings(line, bay.place, own, len(heights)),
    }
    # The anchors at its foot go into the girder of the storey below.
    if (below := line.site.Fc.get(line.storey - 1)) and below < line.site.Fc[line.storey]:
        values["beam_Fc"] = min(number_in(own.get("beam_Fc"), "N/mm²") or below, below)
    if not panel.stands:
        return values | {"existing_sliding": None}
    wall, old = line.site.wall_inputs(panel), opening_rows(panel.gaps)
    typed = own.get("openings")
    added = [each for each in typed if not _repeats(each, old)] if isinstance(typed, list) else []
    existing = (wall["thickness"], wall["wall_bars"], wall["wall_fy"])
    return values | dict(zip(_OF_A_WALL, existing, strict=True)) | {"openings": [*old, *added]}


def _repeats(typed: Any, old: Sequence[Mapping[str, float]]) -> bool:
    if not isinstance(typed, Mapping):
        return False
    given = {name: number_in(value) for name, value in typed.items() if value not in (None, "")}
    return any(given.items() <= each.items() for each in old)


def _plated(line: Line, panel: Panel, parts: Sequence[Part]) -> dict[str, Any]:
    column = _weaker(parts)
    # This check has one depth for both columns, and the clear length must come out as it is.
    return {
        **line.site.wall_inputs(panel),
        "column": column | {"N": max((part.inputs["N"] for part in parts), key=lambda N: number_in(N, "kN"))},
        "span": round(panel.bay.clear_length + number_in(column["D"]), 3),
        "height": line.height,
        "clear_height": panel.bay.clear_height,
        "Fc": column["Fc"],
        "openings": opening_rows(panel.gaps),
    }


def _under_girder(line: Line, panel: Panel, own: Mapping[str, Any]) -> dict[str, Any]:
    walls = [each.thickness for each in line.stacks_on(*panel.bay.place.nodes) if each.thickness]
    return {
        "beam_depth": line.site.frame.girder_sections[str(panel.bay.girder)].D.value,
        "Fc": line.site.Fc[line.storey],
        "wall_thickness": min(walls) if walls else own.get("wall_thickness"),
    }


def on_column(line: Line, work: Work, bare: Member, extra: float, closed_height: float) -> Member:
    part, own = line.part(work.place.start, extra), work.inputs
    inputs = filled_in(
        work.check, own, {"column": part.inputs, "closed_height": closed_height, **_outer_sizes(own, part.inputs)}
    )
    outcome = outcome_of(work.check, inputs)
    free = line.site.restraints.free_ends(line.columns[work.place.start], line.direction)
    if free and not is_vouched_for(bare.overrides):
        outcome = with_free_ends(outcome, free, bare.outcome.results.get("Qmu"))
    if extra and work.check == "cfrp_wrap":  # it lifts no limit on axial force, as a steel jacket does
        outcome, _ = under_a_wall(outcome, part.inputs, bare.overrides, line.site.building.crushing_ratio.value)
    built = zip(line.sides(work.place.start, line.uncut), ("to", "from"), strict=True)
    in_slit = work.check == "steel_jacket" and any(panel and end in panel.bay.slits for panel, end in built)
    return replace(
        bare,
        name=work.title,
        check=work.check,
        inputs=inputs,
        outcome=outcome,
        design=work.key,
        overrides=tuple(part.overrides),
        remarks=(*bare.remarks, *map(remark_on, part.overrides), *[OLD_SLIT] * in_slit),
    )


def _outer_sizes(own: Mapping[str, Any], column: Mapping[str, Any]) -> dict[str, Any]:
    """The longer side of a jacket lies along the longer side of its column, whichever way it is loaded."""
    b, D = number_in(column["b"]), number_in(column["D"])
    typed = [own.get("b2"), own.get("D2")]
    if all(size in (None, "") for size in typed):
        margin = 2 * (GROUT + number_in(own.get("plate_thickness")))
        return {"b2": b + margin, "D2": D + margin}
    if not all(map(number_in, typed)):
        return {}
    short, long = sorted(typed, key=number_in)
    # On a square column it is not known which way the jacket lies, so the shorter side both ways.
    return {"b2": long if b > D else short, "D2": long if D > b else short}
