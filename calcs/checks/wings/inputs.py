"""A column with a wall on one side or both."""

from collections.abc import Iterator

from calcs.checks.column.inputs import Column, bounds_a_wall
from calcs.checks.judgements import overridable_inputs
from calcs.checks.wall.stack import bar_objections, declare_storey_height, declare_wall_height, stack_objections
from calcs.inputs import Inputs, Objection
from calcs.inputs.declare import group, number, spaced_bars, yield_strength
from calcs.materials.bars import SpacedBars
from calcs.materials.steel import EXISTING_BAR_GRADES
from calcs.sheet import Quantity
from calcs.sheet.units import mm


class Wing(Inputs):
    length: Quantity = number("長さ", "L_w", mm, 1, 200_000, help="柱面から壁の端まで。")
    thickness: Quantity = number("壁厚", "t", mm, 20, 1500)
    bars: SpacedBars = spaced_bars("壁筋", "1-9φ@200", help="縦横同じ配筋とします。")
    fy: Quantity = yield_strength("壁筋の降伏点", "σ_sy", EXISTING_BAR_GRADES)
    span: Quantity = number("スパン", "L_s", mm, 1, 200_000, help="この柱の中心から、隣の柱の中心または架構の端まで。")

    def objections(self) -> Iterator[Objection]:
        if self.length > self.span:
            yield "length", f"スパン {self.span} 以下にしてください。"
        yield from bar_objections("bars", self.bars, self.thickness)


class ColumnWithWings(Column):
    storey_height: Quantity = declare_storey_height()
    wall_height: Quantity = declare_wall_height()
    left_wing: Wing | None = group("左の壁", Wing, default=None, help="左右の少なくとも一方を入力します。")
    right_wing: Wing | None = group("右の壁", Wing, default=None, help="正加力は、左から右へ向かう加力です。")
    bounds_wall: bool = bounds_a_wall()

    @property
    def wings(self) -> dict[str, Wing]:
        """By the side's name."""
        return {side: wing for side, wing in (("左", self.left_wing), ("右", self.right_wing)) if wing}

    @property
    def symmetric(self) -> bool:
        return bool(self.left_wing and self.right_wing and self.left_wing.stored() == self.right_wing.stored())

    def objections(self) -> Iterator[Objection]:
        yield from super().objections()
        if not self.wings:
            yield "right_wing", "左右の少なくとも一方の壁を入力してください。"
        for name, height in (("h0", self.h0), ("H0", self.H0)):
            if height > self.storey_height:
                yield name, f"階高 {self.storey_height} 以下にしてください。"
        yield from stack_objections(self.storey_height, self.wall_height, getattr(self, "top_storey", None))


def wing_sections(*heights: str) -> dict[str, tuple[str, ...]]:
    return {
        "左の壁": ("left_wing",),
        "右の壁": ("right_wing",),
        "壁の高さ": ("storey_height", "wall_height", *heights),
        **Column.sections,
        "第2種構造要素": ("bounds_wall",),
    }


def wing_overrides() -> dict[str, str]:
    return (
        overridable_inputs(ColumnWithWings)
        | {"input:left_wing.length": "値の変更：左の壁の長さ (mm)"}
        | {"input:right_wing.length": "値の変更：右の壁の長さ (mm)"}
    )
