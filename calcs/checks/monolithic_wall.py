"""An infill or thickened wall that acts as one piece with its frame."""

import math
from collections.abc import Iterator

from calcs.checks.check import Check
from calcs.checks.column.inputs import ColumnSection
from calcs.checks.common import Mechanism, verify_required, warn_of_weak_concrete
from calcs.checks.wall.one_piece import one_piece_strengths, shear_terms, wall_section
from calcs.checks.wall.openings import clear_height_objections, declare_clear_height
from calcs.checks.wall.panel import CONCRETE_BASES, EXISTING_PANEL, Panel
from calcs.inputs import Objection
from calcs.inputs.declare import group, number, yield_strength
from calcs.materials.steel import EXISTING_BAR_GRADES
from calcs.sheet import Concern, Headline, Quantity, Sheet
from calcs.sheet.units import mm


class BoundaryColumn(ColumnSection):
    sections = {"": ("b", "D", "Fc", "main_bars", "main_fy", "N")}

    main_fy: Quantity | None = yield_strength(
        "主筋の降伏点",
        "σ_y",
        EXISTING_BAR_GRADES,
        default=None,
        help="軸力が断面の耐力に収まるかの確認にだけ用います。空欄ではコンクリートだけで確認します。",
    )

    def objections(self) -> Iterator[Objection]:
        yield from super().objections()
        if self.main_fy is None and self.N.value < 0:
            yield "main_fy", "引張軸力のときは、主筋の降伏点も入力してください。"
        else:
            yield from self.axial_objections(
                self.Fc, self.main_bars.area.value * (self.main_fy.value if self.main_fy else 0)
            )


class MonolithicWall(Panel):
    sections = {
        "増設壁": ("thickness", "wall_Fc", "wall_bars", "wall_fy", "concrete_basis", "monolithic_factor"),
        "架構": ("span", "storey_height", "clear_height", "load_heights"),
        "開口": ("openings",),
        "既存柱": ("column",),
        "既存壁（増打ち壁の場合）": EXISTING_PANEL,
        "検定": ("Q_required",),
    }

    column: BoundaryColumn = group("既存柱", BoundaryColumn)
    storey_height: Quantity | None = number(
        "階高", "H", mm, 500, 20_000, default=None, help="開口があるときに必要です。"
    )
    clear_height: Quantity | None = declare_clear_height()

    @property
    def columns(self) -> tuple[BoundaryColumn, BoundaryColumn]:
        return self.column, self.column

    def objections(self) -> Iterator[Objection]:
        if self.openings and not self.storey_height:
            yield "storey_height", "開口があるときは階高を入力してください。"
        yield from clear_height_objections(self.clear_height, self.storey_height)
        height = self.clear_height or self.storey_height
        yield from self.panel_objections(height.value if height else math.inf)


def calculate(wall: MonolithicWall) -> Sheet:
    sheet = Sheet()
    sheet.heading("壁の断面")
    section = wall_section(sheet, wall, wall.storey_height, wall.clear_height)
    warn_of_weak_concrete(sheet, wall.column.Fc)
    sheet.heading("一体とみなしたせん断耐力")
    strengths = one_piece_strengths(sheet, wall, section, shear_terms(sheet, wall, section), wall.column)
    Qsu = strengths[wall.concrete_basis]
    verify_required(sheet, wall.Q_required, Qsu)
    sheet.warn(
        Concern.UNCHECKED,
        "一体として壊れる場合のせん断耐力だけを求めています。接合部のすべり、壁板のせん断、全体曲げ、基礎の回転は"
        "「増設壁」で検討してください。",
    )

    sheet.report(Qsu_monolithic=Qsu, **{f"Qsu_{basis}": strength for basis, strength in strengths.items()})
    for basis, name in CONCRETE_BASES.items():
        sheet.attach(Mechanism(name, strengths[basis], basis == wall.concrete_basis))
    sheet.headline = Headline("せん断耐力", Qsu, "一体壁のせん断")
    return sheet


CHECK = Check(
    "monolithic_wall",
    "一体壁のせん断耐力",
    "増設壁・増打ち壁と既存架構を一体打ちの耐震壁とみなしてせん断耐力を求める。コンクリート強度は、新旧の低いほう、"
    "断面積による平均、増設壁の強度の 3 通りを示し、設計者が選んだものを採用する。",
    MonolithicWall,
    calculate,
)
