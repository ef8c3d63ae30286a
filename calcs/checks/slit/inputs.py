from collections.abc import Iterator

from calcs.checks.column.inputs import Column
from calcs.checks.common import required_strength
from calcs.checks.judgements import PRIME, SECTION, Judgement, declare_judgements, waivable
from calcs.inputs import Inputs, Objection
from calcs.inputs.declare import choice, group, number, text
from calcs.sheet import Quantity
from calcs.sheet.units import index, kN, mm, pieces

ENDS = {"both": "両端の柱際", "from": "始端の柱際（通り芯の座標が小さい側）", "to": "終端の柱際（座標が大きい側）"}
LEAST_WIDTH = 30  # mm
RULES = {"width_least": "スリット幅の下限", "remaining_most": "残存厚さの上限"}
_BY_FRAME = "架構に配置すると自動で入ります。部材リストの物件では空欄にします。耐力の算入には用いません。"


class Holder(Inputs):
    """The member of the frame that the column is part of, with its wings, wall or jacket."""

    mode: str = text("破壊形式")
    Qu: Quantity = number("終局耐力", "Q_u架", kN, 0, 10_000_000)
    F: Quantity = number("靱性指標", "F_架", index, 0.8, 3.2)


class Slit(Inputs):
    sections = {
        "スリット": ("ends", "width", "remaining", "lining"),
        "切る壁": ("wall_thickness", "wall_height", "length", "cuts", "h0_after"),
        "既存柱": ("column",),
        "検定": ("Q_required",),
        "架構での値": ("before", "after"),
        **SECTION,
    }

    ends: str = choice("切る位置", ENDS, default="both", help="架構に配置するときに、スパンのどちらの端を切るか。")
    width: Quantity = number("スリット幅", "W", mm, 5, 300, help="柱面と、切った壁の端とのすき間。")
    remaining: Quantity = number(
        "残存厚さ", "t_r", mm, 0, 500, default=0, help="切り残す壁の厚さ。完全スリットは 0 とします。"
    )
    lining: Quantity = number(
        "巻立ての厚さ", "t_j", mm, 0, 2000, default=0, help="柱に鋼板などを巻くとき、柱面から出てスリットを狭める寸法。"
    )
    wall_thickness: Quantity = number("壁厚", "t_w", mm, 20, 1500)
    wall_height: Quantity = number(
        "柱に接する壁の高さ", "h_s", mm, 1, 20_000, help="腰壁と垂れ壁のうち高いほう。袖壁では床から梁下まで。"
    )
    length: Quantity = number("スリット 1 本の長さ", "l_s", mm, 1, 20_000, help="腰壁と垂れ壁を切る長さの合計。")
    cuts: Quantity = number(
        "柱 1 本あたりのスリット", "n_s", pieces, 1, 2, whole=True, default=2, help="柱の両側を切るときは 2。"
    )
    h0_after: Quantity = number(
        "設置後の内法高さ",
        "h′_0",
        mm,
        100,
        20_000,
        help="柱の両側を切ると標準内法高さになります。片側に壁が残るときは、その壁で決まる高さです。",
    )
    column: Column = group("既存柱", Column)
    before: Holder | None = group("設置前", Holder, default=None, help=_BY_FRAME)
    after: Holder | None = group("設置後", Holder, default=None, help=_BY_FRAME)
    Q_required: Quantity | None = required_strength()
    judgements: tuple[Judgement, ...] = declare_judgements(PRIME, waivable(RULES))

    def objections(self) -> Iterator[Objection]:
        column = self.column
        if self.remaining >= self.wall_thickness:
            yield "remaining", f"壁厚 {self.wall_thickness} より小さくしてください。"
        if self.h0_after > column.H0:
            yield "h0_after", f"スリットを設けても、標準内法高さ {column.H0} より長くはなりません。"
        elif self.h0_after < column.h0:
            yield "h0_after", f"設置前の内法高さ {column.h0} 以上にしてください。"
        if self.wall_height > self.length:
            yield "length", f"柱に接する壁の高さ {self.wall_height} 以上にしてください。"
        elif self.length.value < self.h0_after.value - column.h0.value - 1 and not self.after:
            yield "length", "内法高さが伸びる分より短いスリットです。長さと設置後の内法高さを確認してください。"
