"""What the storeys page shows beside its boxes: the derived values, and those that are still provisional."""

from dataclasses import dataclass
from urllib.parse import urlencode

from django.urls import reverse

from calcs.frame.building import FramedBuilding
from calcs.frame.diagnosis import Diagnosis
from calcs.frame.loads import own_weight
from calcs.frame.sections import SECTION_LISTS
from calcs.frame.survey import core_strength, surveyed_age
from calcs.sheet import Sheet
from calcs.sheet.units import floored, kN, m2, ratio
from projects.records.storey_editing import standing_in

# By kind: its name, its unit, and the part of the page where it is properly entered.
KINDS = {
    "unit_weight": ("単位床重量", "kN/m²", "levels", "階の表"),
    "Fc": ("コンクリートの採用強度", "N/mm²", "levels", "コアの強度"),
    "T": ("経年指標 T", "", "survey", "経年調査"),
    "shape": ("形状指標のグレード", "", "shape", "グレードの表"),
}


@dataclass(frozen=True)
class Pending:
    kind: str
    name: str
    unit: str
    anchor: str
    link: str
    where: str
    value: str


def derived_texts(diagnosis: Diagnosis) -> dict[str, str]:
    """By the path of the box that each stands beside."""
    building = diagnosis.building
    age = surveyed_age(Sheet(), building)
    texts = {"Es": f"用途から {building.model_copy(update={'Es': None}).basic_index:g}"}
    if age:
        texts["T"] = floored.format(age.value)
    for i, level in enumerate(building.levels):
        path, area = f"levels.{i}", diagnosis.loads.storeys[i + 1].area
        texts[f"{path}.area"] = m2.format(m2.held(area))
        if area:
            weight = own_weight(Sheet(), level.model_copy(update={"weight": None}), area)
            texts[f"{path}.weight"] = f"{'算定' if level.unit_weight else '暫定'} {kN.rounded(weight.value)[0]}"
        if tested := core_strength(Sheet(), level):
            texts[f"{path}.Fc"] = f"コアから {ratio.format(tested.value)}"
        if age:
            texts |= {f"{path}.T_{direction}": f"調査 {texts['T']}" for direction in "XY"}
    basis = "算定" if all(getattr(building.shape, item) for item in building.shape.specs()) else "暫定"
    for (storey, direction), shape in diagnosis.evaluate().shapes.items():
        texts[f"levels.{storey - 1}.SD_{direction}"] = f"{basis} {floored.format(shape.SD)}"
    for values in standing_in(building).values():
        texts |= {path: f"暫定 {value:g}" for path, value in values.items()}
    return texts


def pending(building: FramedBuilding) -> list[Pending]:
    found = []
    for kind, values in standing_in(building).items():
        parts = list(dict.fromkeys(path.split(".")[1] for path in values))
        where = "・".join(parts) if kind == "shape" else "・".join(str(int(i) + 1) for i in parts) + "階"
        found.append(Pending(kind, *KINDS[kind], where, "、".join(f"{v:g}" for v in dict.fromkeys(values.values()))))
    return found


def doubtful_lists(diagnosis: Diagnosis, pk: int) -> list[tuple[str, str, list[str]]]:
    """Each section list that has provisional values in use: its title, its address and those marks."""
    frame = diagnosis.frame
    used: dict[str, set[str | None]] = {
        "column_sections": {column.section for column in frame.columns.values()},
        "girder_sections": {bay.girder for bay in frame.bays.values()},
        "wall_sections": {bay.wall for bay in frame.bays.values()},
    }
    return [
        (title, f"{reverse('frame-sections', args=[pk])}?{urlencode({'list': key})}", marks)
        for key, (title, _) in SECTION_LISTS.items()
        if (marks := [mark for mark, each in getattr(frame, key).items() if mark in used[key] and each.taken.doubts])
    ]
