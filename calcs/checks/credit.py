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
F_RANGES = {
    "shear_wall": (1.0, 1.0),
    "flexural_wall": (1.0, 2.0),
    "rotation_wall": (1.0, 3.0),
    "shear_column": (1.0, 1.27),
    "flexural_column": (1.0, 3.2),
    "brittle_column": (0.8, 0.8),
    "brace": (1.0, 3.2),
}
COLUMN_KINDS = {"shear": "shear_column", "flexure": "flexural_column", "brittle": "brittle_column"}
WALL_KINDS = {"shear": "shear_wall", "joint": "shear_wall", "flexure": "flexural_wall", "rotation": "rotation_wall"}
MATERIALS = {
    "concrete": ("コンクリート", "m³"),
    "bars": ("鉄筋", "kg"),
    "anchors": ("あと施工アンカー", "本"),
    "steel": ("鉄骨", "kg"),
    "studs": ("頭付きスタッド", "本"),
    "mortar": ("無収縮モルタル", "m³"),
    "plate": ("鋼板", "kg"),
    "cfrp": ("CFRP 板", "m"),
    "cfrp_sheet": ("炭素繊維シート", "m²"),
    "slit": ("耐震スリット", "m"),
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
    sections: Sequence[str] = ()  # of the existing columns that it was computed with
    Qu_before: float | None = None  # what the same formulas give for the member that it strengthens, left as it is
    F_assured: float | None = None  # what the work itself guarantees, whatever the member was
    overruled: bool = False  # the engineer has replaced the computed Qu or F
    bays: int = 1  # of a wall or brace, which touches one more column than this
    is_new: bool = False  # a column that replaces none
    F_limit: float | None = None  # the highest F of its storey at which a column still carries its load
    overloaded: bool = False  # it carries it at none
    prime_checked: bool = False  # whether it is a second-class prime element has been computed or answered
    cleared: bool = False  # the engineer has answered that it is not
    F_before: float | None = None  # of a column: as Qu_before, without the engineer's changes
    cuts_wings: bool = False  # the column that it names stands alone afterwards
    props: bool = True  # of a wall or brace: it carries the load of its columns once they fail

    @property
    def typed(self) -> bool:
        """Qu or F is the engineer's own figure, and not what this program's formulas give."""
        return self.overruled or not self.includes

    @property
    def is_column(self) -> bool:
        return self.kind.endswith("_column")

    @property
    def is_bare_column(self) -> bool:
        """A short wall with one column may fail as a brittle column does. It still holds that column."""
        return self.is_column and not self.includes_wall


@dataclass(frozen=True, slots=True)
class Senses:
    """A member's credit in each sense of loading. Positive is towards its right wing, or its last column."""

    positive: Credit
    negative: Credit
