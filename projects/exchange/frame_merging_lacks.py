"""What a model lacks for the whole building, and filling it in. An answer goes only where there is no value yet."""

from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from calcs.frame.building import FramedBuilding, FramedLevel
from calcs.frame.sections import SECTION_LISTS
from calcs.inputs import Inputs, Problem, Refused

Raw = dict[str, Any]
_OF_SECTIONS = {
    "main_bars": ("column_sections", ("main_bars",)),
    "main_fy": ("column_sections", ("main_fy",)),
    "hoops": ("column_sections", ("hoops_X", "hoops_Y")),
    "hoop_fy": ("column_sections", ("hoop_fy",)),
    "wall_bars": ("wall_sections", ("bars",)),
    "wall_fy": ("wall_sections", ("fy",)),
}


@dataclass(frozen=True)
class Blank:
    question: str
    label: str  # of its storey or section
    model: type[Inputs]
    row: Raw
    keys: tuple[str, ...]


def blanks(building: Raw, frame: Raw) -> Iterator[Blank]:
    surveyed = building.get("survey") or any(level.get("surveyed") for level in building["levels"])
    for storey, level in enumerate(building["levels"], 1):
        lacks: dict[str, tuple[str, ...]] = {}
        if not (level.get("weight") or level.get("unit_weight")):
            lacks["unit_weight"] = ("unit_weight",)
        if not level.get("penthouse"):
            if not level.get("cores") and (level.get("Fc_unsurveyed") or not level.get("Fc")):
                lacks["Fc"] = ("Fc",)
            if not surveyed and (keys := tuple(key for key in ("T_X", "T_Y") if not level.get(key))):
                lacks["T"] = keys
        yield from (Blank(question, f"{storey}階", FramedLevel, level, keys) for question, keys in lacks.items())
    for question, (key, names) in _OF_SECTIONS.items():
        for mark, section in (frame.get(key) or {}).items():
            if keys := tuple(name for name in names if not section.get(name)):
                yield Blank(question, mark, SECTION_LISTS[key][1], section, keys)


def completed(building: Raw, frame: Raw, answers: Mapping[str, str]) -> tuple[Raw, Raw]:
    """Raises Refused, with a problem at each question whose answer is bad."""
    building, frame = deepcopy(building), frame | {key: deepcopy(frame.get(key) or {}) for key in SECTION_LISTS}
    problems: dict[str, Problem] = {}
    for blank in list(blanks(building, frame)):
        if answer := answers.get(blank.question):
            try:
                blank.row.update(_answered(blank, answer, answers.get("T_reason", "")))
            except Refused as refusal:
                if own := [each for each in refusal.problems if each.field in blank.keys]:
                    problems.setdefault(blank.question, Problem(blank.question, blank.label, own[0].message))
    if problems:
        raise Refused(list(problems.values()))
    if use := answers.get("use"):
        building = FramedBuilding.parse(building | {"use": use}).stored()
    return building, frame


def _answered(blank: Blank, answer: str, reason: str) -> Raw:
    row = blank.model.parse(blank.row | dict.fromkeys(blank.keys, answer)).stored()
    if blank.question == "Fc":
        # One figure for the building must not raise a storey that was designed weaker.
        design = blank.row.get("design_Fc") or blank.row.get("Fc") or row["Fc"]
        row |= {"Fc": min(row["Fc"], design), "Fc_unsurveyed": False}
    if blank.question == "T" and reason:
        row["reason"] = "／".join(filter(None, (row.get("reason"), reason)))
    return row
