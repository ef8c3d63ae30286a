"""Changes to a framed building's storeys, survey and target, and the confirming of its provisional values."""

from collections.abc import Iterator, Mapping
from typing import Any

from calcs.frame.building import FramedBuilding, FramedLevel
from calcs.frame.loads import PROVISIONAL_UNIT_WEIGHT
from calcs.frame.shape import LOWEST_GRADE
from calcs.frame.survey import PROVISIONAL_T, concrete_strength, surveyed_age
from calcs.inputs import Problem, Refused
from calcs.inputs.numbers import plain_number
from calcs.inputs.paths import value_at
from calcs.sheet import Sheet
from projects.accounts.models import User
from projects.display import glyphs
from projects.models import Project
from projects.records import editing, frame_editing
from projects.records.section_editing import stamp

OVERRIDES = ("weight", "SD_X", "SD_Y", "T_X", "T_Y")


def save_storeys(project: Project, user: User, seen: str, raw: Mapping[str, Any]) -> None:
    """`seen` is the stamp of the building that was edited: a colleague's work on the frame alone is no conflict.

    Raises Refused and Conflict.
    """
    problems = list(_unexplained(raw))
    try:
        building = FramedBuilding.parse(raw).stored()
    except Refused as refusal:
        raise Refused([*refusal.problems, *problems]) from None
    if problems:
        raise Refused(problems)
    if seen != stamp(project.building) or len(building["levels"]) != len(project.building["levels"]):
        raise editing.Conflict
    frame_editing.save(project, user, project.version, building, project.frame, "階・調査・目標を保存")


def _unexplained(raw: Mapping[str, Any]) -> Iterator[Problem]:
    for i, level in enumerate(raw.get("levels", ())):
        path, typed = f"levels.{i}.reason", [FramedLevel.label_of(name) for name in OVERRIDES if level.get(name)]
        try:
            if not glyphs.printable(level.get("reason", "")) and typed:
                raise ValueError(f"{'、'.join(typed)}を直接入力した理由を書いてください。")
        except ValueError as error:
            yield Problem(path, FramedBuilding.label_of(path), str(error))


def standing_in(building: FramedBuilding) -> dict[str, dict[str, float]]:
    """The provisional values in use: by kind, and then by the path of the input that would settle each."""
    found: dict[str, dict[str, float]] = {"unit_weight": {}, "Fc": {}, "T": {}}
    surveyed = surveyed_age(Sheet(), building)
    for i, level in enumerate(building.levels):
        if not (level.weight or level.unit_weight):
            found["unit_weight"][f"levels.{i}.unit_weight"] = PROVISIONAL_UNIT_WEIGHT
        if level.penthouse:
            continue
        if not level.cores and (level.Fc_unsurveyed or not level.Fc):
            found["Fc"][f"levels.{i}.Fc"] = concrete_strength(Sheet(), level).value
        if not surveyed:
            found["T"] |= {f"levels.{i}.{name}": PROVISIONAL_T for name in ("T_X", "T_Y") if not getattr(level, name)}
    if not all(level.penthouse or (level.SD_X and level.SD_Y) for level in building.levels):
        blank = (item for item in building.shape.specs() if not getattr(building.shape, item))
        found["shape"] = {f"shape.{item}": LOWEST_GRADE for item in blank}
    return {kind: values for kind, values in found.items() if values}


def confirmed(stored: FramedBuilding, raw: Mapping[str, Any], kind: str, value: str, reason: str) -> dict[str, Any]:
    """What to put into `raw`, by path, to settle one kind at `value` or as it stands. What has been typed stays."""
    values: dict[str, Any] = {}
    for path, provisional in standing_in(stored).get(kind, {}).items():
        typed, level = value_at(raw, path), path.rpartition(".")[0]
        if not typed or typed == plain_number(provisional):
            values[path] = value or provisional
        if kind == "Fc":
            values[f"{level}.Fc_unsurveyed"] = False
        if kind == "T" and reason:
            values[f"{level}.reason"] = "／".join(filter(None, (value_at(raw, f"{level}.reason"), reason)))
    return values
