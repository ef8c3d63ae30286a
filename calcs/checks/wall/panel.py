"""The inputs of a new wall panel between two existing columns."""

from collections.abc import Iterator

from calcs.checks.column.inputs import ColumnSection
from calcs.checks.common import required_strength
from calcs.checks.wall.openings import Opening, declare_openings, opening_objections
from calcs.inputs import Inputs, Objection
from calcs.inputs.declare import choice, concrete_strength, number, numbers, spaced_bars, yield_strength
from calcs.materials.bars import SpacedBars
from calcs.materials.steel import EXISTING_BAR_GRADES, NEW_BAR_GRADES
from calcs.sheet import Quantity
from calcs.sheet.units import mm, ratio

CONCRETE_BASES = {"lower": "新旧の低いほう", "average": "断面積による平均", "wall": "増設壁の強度"}
EXISTING_PANEL = ("existing_thickness", "existing_bars", "existing_fy")


class Panel(Inputs):
    span: Quantity = number("スパン", "L", mm, 500, 20_000, help="両側の柱の中心間距離。")
    load_heights: tuple[Quantity, ...] = numbers(
        "水平力の作用高さ",
        "h",
        mm,
        100,
        200_000,
        help="壁脚から、この壁が支える各階の床までの高さ。低い順にカンマで区切ります。各階の水平力は等しいものとします。",
    )
    thickness: Quantity = number("壁厚", "t_w", mm, 20, 1500, help="新しく打つ壁板の厚さ。")
    wall_Fc: Quantity = concrete_strength("壁のコンクリート強度", "F_cw")
    wall_bars: SpacedBars = spaced_bars("壁筋", "2-D13@200", help="縦横同じ配筋とします。ダブル配筋は 2- を付けます。")
    wall_fy: Quantity = yield_strength("壁筋の降伏点", "σ_sy", NEW_BAR_GRADES)
    openings: tuple[Opening, ...] = declare_openings()
    existing_thickness: Quantity | None = number(
        "既存壁の厚さ", "t_e", mm, 0, 1500, default=None, help="増打ち壁のときだけ入力します。"
    )
    existing_bars: SpacedBars | None = spaced_bars("既存壁の壁筋", "1-9φ@200", default=None)
    existing_fy: Quantity | None = yield_strength("既存壁筋の降伏点", "σ_ey", EXISTING_BAR_GRADES, default=None)
    concrete_basis: str = choice(
        "一体壁のコンクリート強度",
        CONCRETE_BASES,
        default="lower",
        help="一体とみなすせん断耐力に用いる強度。通常は新旧の低いほうとします。",
    )
    monolithic_factor: Quantity = number(
        "一体壁の低減係数", "φ", ratio, 0.5, 1, default=1.0, help="計算例は 1.0。0.8〜0.9 とする運用もあります。"
    )
    Q_required: Quantity | None = required_strength()

    @property
    def columns(self) -> tuple[ColumnSection, ColumnSection]:
        """Left and right."""
        raise NotImplementedError

    @property
    def clear_length(self) -> float:
        return self.span.value - sum(column.D.value for column in self.columns) / 2

    @property
    def bar_spacing(self) -> Quantity:
        """Plain s is the columns' hoops."""
        return self.wall_bars.spacing.named("s_w")

    @property
    def old_thickness(self) -> Quantity | None:
        """The existing panel's thickness, where there is one."""
        return self.existing_thickness if self.existing_thickness and self.existing_thickness.value else None

    def panel_objections(self, clear_height: float) -> Iterator[Objection]:
        if self.clear_length <= 0:
            yield "span", "スパンが柱せい以下で、壁の入る場所がありません。"
        else:
            yield from opening_objections(self.openings, self.clear_length, clear_height)
        heights = [height.value for height in self.load_heights]
        if heights != sorted(set(heights)):
            yield "load_heights", "壁脚からの高さを、低い順に重複なく入力してください（各階の階高ではありません）。"
        width = min(column.b.value for column in self.columns)
        if self.thickness.value + (self.old_thickness.value if self.old_thickness else 0) > width:
            yield "thickness", f"壁厚（既存壁を含む）が柱幅 {mm.format(width)} を超えています。"
        if self.wall_bars.count * 2 * self.wall_bars.size.diameter > self.thickness.value:
            yield "wall_bars", "縦横の壁筋が壁厚に収まりません。"
        if self.existing_bars and not self.old_thickness:
            yield "existing_thickness", "既存壁の壁筋があるときは、厚さも入力してください。"
        old, te = self.existing_bars, self.old_thickness
        if old and te and old.count * 2 * old.size.diameter > te.value:
            yield "existing_bars", "縦横の壁筋が既存壁の厚さに収まりません。"
        if self.existing_bars and not self.existing_fy:
            yield "existing_fy", "既存壁の壁筋があるときは、降伏点も入力してください。"
