from collections.abc import Iterator

from calcs.checks.column.inputs import Column
from calcs.checks.common import required_strength
from calcs.checks.judgements import PRIME, SECTION, Judgement, declare_judgements, waivable
from calcs.inputs import Inputs, Objection
from calcs.inputs.declare import group, number
from calcs.sheet import Quantity
from calcs.sheet.units import MPa, Unit, index, mm

LEAST_RADIUS, LEAST_LAP = 20, 200  # mm
RULES = {"radius_least": "隅角部の半径の下限", "lap_least": "重ね長さの下限"}
_CATALOGUE = "使用するシートの規格値。既定値は高強度タイプの一例です。"


class CfrpWrap(Inputs):
    sections = {
        "炭素繊維シート": ("plies", "thickness", "E", "strength"),
        "巻き方": ("corner_radius", "lap", "closed_height"),
        "既存柱": ("column",),
        "検定": ("Q_required", "F_required"),
        **SECTION,
    }

    column: Column = group("既存柱", Column)
    plies: Quantity = number("層数", "n_f", Unit("層", decimals=0), 1, 10, whole=True)
    thickness: Quantity = number(
        "1 層の設計厚さ", "t_f", mm, 0.05, 1, help="目付 200 g/m² で 0.111、300 g/m² で 0.167 が一般的です。"
    )
    E: Quantity = number("ヤング係数", "E_f", MPa, 50_000, 700_000, default=230_000, help=_CATALOGUE)
    strength: Quantity = number("引張強度", "σ_f", MPa, 500, 6000, default=3400, help=_CATALOGUE)
    corner_radius: Quantity = number("隅角部の半径", "r_f", mm, 0, 200, default=30, help="柱の角を丸める半径。")
    lap: Quantity = number("重ね長さ", "l_f", mm, 0, 2000, default=LEAST_LAP, help="繊維方向の重ね継手の長さ。")
    closed_height: Quantity | None = number(
        "全周を巻ける高さ",
        "h_f",
        mm,
        0,
        20_000,
        default=None,
        help="内法高さのうち、直交方向の壁にも妨げられない高さ。空欄のときは、内法高さの全体を巻くものとします。",
    )
    Q_required: Quantity | None = required_strength()
    F_required: Quantity | None = number(
        "目標の靱性指標", "F_req", index, 0.8, 3.2, default=None, help="入力すると検定し、自動設計の目標にもなります。"
    )
    judgements: tuple[Judgement, ...] = declare_judgements(PRIME, waivable(RULES))

    def objections(self) -> Iterator[Objection]:
        if 2 * self.corner_radius.value > min(self.column.b.value, self.column.D.value):
            yield "corner_radius", "柱の短辺の半分以下にしてください。"

    @property
    def wrapped_height(self) -> Quantity:
        closed, h0 = self.closed_height, self.column.h0
        return closed if closed is not None and closed < h0 else h0
