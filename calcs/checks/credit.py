"""What a member gives to its storey. A check attaches one to its sheet; `calcs.building` adds them up."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

KINDS = {
    "shear_wall": "せん断壁",
    "flexural_wall": "曲げ壁",
    "rotation_wall": "回転壁",
    "shear_column": "せん断柱",
    "flexural_column": "曲げ柱",
    "brittle_column": "極脆性柱",
    "brace": "鉄骨ブレース・その他の工法",
}
COLUMN_KINDS = {"shear": "shear_column", "flexure": "flexural_column", "brittle": "brittle_column"}
WALL_KINDS = {"shear": "shear_wall", "joint": "shear_wall", "flexure": "flexural_wall", "rotation": "rotation_wall"}
MATERIALS = {
    "concrete": ("コンクリート", "m³"),
    "bars": ("鉄筋", "kg"),
    "anchors": ("あと施工アンカー", "本"),
    "plate": ("鋼板", "kg"),
    "cfrp": ("CFRP 板", "m"),
}


@dataclass(frozen=True, slots=True)
class Credit:
    """For one member, in kN. Its fields are plain JSON, so that it can be stored."""

    kind: str  # of KINDS, or empty for a check that only limits another member
    Qu: float
    F: float
    Rmy: float | None = None  # as the n of 1/n
    Qmu: float | None = None
    includes: int = 0  # existing columns whose strength Qu holds; a wall that it replaces stands for two
    column_share: float = 0  # the most of Qu that one of them gives
    flexure_unchecked: bool = False  # so it is no stronger than the flexural strength of what it replaces
    weight: float = 0
    materials: Mapping[str, float] = field(default_factory=dict)
    includes_wall: bool = False  # Qu holds an existing panel too, so naming the columns alone is not enough
    sections: Sequence[str] = ()  # of the existing columns that it was computed with, to compare with those it names
    Qu_before: float | None = None  # what the same formulas give for the member that it strengthens, left as it is
