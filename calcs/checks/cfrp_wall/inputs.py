from collections.abc import Iterator

from calcs.checks.column.inputs import ColumnOutline
from calcs.checks.common import required_strength
from calcs.checks.wall.openings import (
    Opening,
    clear_height_objections,
    declare_clear_height,
    declare_openings,
    opening_objections,
)
from calcs.inputs import Inputs, Objection
from calcs.inputs.declare import concrete_strength, flag, group, number, spaced_bars, yield_strength
from calcs.materials.bars import SpacedBars
from calcs.materials.steel import EXISTING_BAR_GRADES
from calcs.sheet import Quantity
from calcs.sheet.units import MPa, kN, mm, ratio


class Plates(Inputs):
    width: Quantity = number("幅", "b_cf", mm, 10, 500)
    thickness: Quantity = number("厚さ", "t_cf", mm, 0.1, 10)
    pitch: Quantity = number("ピッチ", "s_cf", mm, 10, 2000, help="縦横とも同じピッチで、壁の全面に貼るものとします。")
    faces: Quantity = number("貼る面の数", "n_cf", ratio, 1, 2, whole=True, help="片面は 1、両面は 2。")
    E: Quantity = number("ヤング係数", "E_cf", MPa, 50_000, 700_000)
    anchored: bool = flag(
        "端部の定着", "定着する", "定着しない", default=False, help="有効ひずみが 0.003 か 0.002 かを決めます。"
    )

    def objections(self) -> Iterator[Objection]:
        if self.pitch < self.width:
            yield "pitch", "ピッチが板の幅より小さく、板が重なります。"


class CfrpWall(Inputs):
    sections = {
        "CFRP 板": ("plates",),
        "既存壁": ("thickness", "Fc", "wall_bars", "wall_fy", "span", "height", "clear_height"),
        "開口": ("openings",),
        "圧縮側の柱": ("column",),
        "計算条件と検定": ("effective_lengths", "hinge_rotation", "Q_required"),
    }

    column: ColumnOutline = group(
        "圧縮側の柱", ColumnOutline, help="軸力には、転倒モーメントによる増分も含めてください。"
    )
    span: Quantity = number("スパン", "l", mm, 500, 20_000, help="両側の柱の中心間距離。")
    height: Quantity = number("階高", "h_w", mm, 300, 20_000)
    clear_height: Quantity | None = declare_clear_height()
    thickness: Quantity = number("壁厚", "t_w", mm, 20, 1500)
    Fc: Quantity = concrete_strength("コンクリート強度", "σ_B")
    wall_bars: SpacedBars = spaced_bars("壁筋", "1-9φ@200", help="横筋。ダブル配筋は 2- を付けます。")
    wall_fy: Quantity = yield_strength("壁筋の降伏点", "σ_sy", EXISTING_BAR_GRADES)
    openings: tuple[Opening, ...] = declare_openings()
    plates: Plates | None = group(
        "CFRP 板", Plates, default=None, help="入力しないときは、補強前の耐力だけを求めます。"
    )
    effective_lengths: bool = flag(
        "柱による有効長さの増分",
        "算入する",
        "0 とする",
        default=True,
        help="論文の値は算入しています。0 とするほうが安全側です。",
    )
    hinge_rotation: Quantity = number(
        "ヒンジ領域の回転角", "R_u", ratio, 0, 0.05, default=0, help="曲げ降伏後の変形を見込むときに rad で入力します。"
    )
    Q_required: Quantity | None = required_strength()

    @property
    def clear_length(self) -> float:
        return self.span.value - self.column.D.value

    @property
    def shorter_side(self) -> float:
        return min(self.clear_length, self.height.value)

    def objections(self) -> Iterator[Objection]:
        column = self.column
        yield from clear_height_objections(self.clear_height, self.height)
        if self.clear_length <= 0:
            yield "span", "スパンが柱せい以下で、壁の入る場所がありません。"
        else:
            yield from opening_objections(self.openings, self.clear_length, (self.clear_height or self.height).value)
            if self.plates and self.plates.pitch > self.shorter_side:
                yield "plates.pitch", f"壁の短辺 {mm.format(self.shorter_side)} 以下にしてください。"
        for i, opening in enumerate(self.openings):
            if opening.height.value == self.height.value:
                yield f"openings.{i}.height", "階高より小さくしてください。"
        if self.thickness > column.b:
            yield "thickness", f"壁厚が柱幅 {column.b} を超えています。"
        if self.wall_bars.count * 2 * self.wall_bars.size.diameter > self.thickness.value:
            yield "wall_bars", "縦横の壁筋が壁厚に収まりません。"
        most = column.b.value * column.D.value * self.Fc.value
        if not 0 <= column.N.value < most:
            yield (
                "column.N",
                f"圧縮側の柱の軸力は、0 以上、コンクリートの圧縮耐力 {kN.format(most)} 未満としてください。",
            )
