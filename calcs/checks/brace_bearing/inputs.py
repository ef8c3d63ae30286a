import math
from collections.abc import Iterator

from calcs.inputs import Inputs, Objection
from calcs.inputs.declare import choice, concrete_strength, number
from calcs.sheet import Quantity
from calcs.sheet.units import MPa, degree, kN, mm, ratio

FRICTION_ANGLE = 37  # degrees
CONTACTS = {
    "brace_wall": "ブレースと壁（Aタイプ）",
    "brace_brace": "ブレースとブレース（Bタイプ）",
    "wall_wall": "壁と壁（Cタイプ）",
}
MECHANISMS = {"asymmetric": "非対称形", "symmetric": "対称形"}
NEEDED = {
    "brace_wall": ("brace_diameter", "wall_thickness"),
    "brace_brace": ("brace_diameter",),
    "wall_wall": ("wall_thickness", "length"),
}


class BraceBearing(Inputs):
    sections = {
        "ブレースと検定": ("brace_force", "angle", "brace_diameter", "reduction"),
        "既存梁と上階の壁": ("contact", "beam_depth", "Fc", "wall_thickness", "length"),
        "モルタル充填": ("mortar_depth", "mortar_Fc"),
        "計算条件": ("mechanism",),
    }

    contact: str = choice(
        "梁を挟むもの", CONTACTS, default="brace_wall", help="実際の補強は、下がブレース、上が壁です。"
    )
    beam_depth: Quantity = number("梁せい", "D", mm, 100, 3000)
    Fc: Quantity = concrete_strength("梁のコンクリート強度", "_cf_c")
    angle: Quantity = number(
        "ブレースの角度", "θ", degree, 30, 90, default=90, help="水平からの角度。適用範囲は 60°〜90° です。"
    )
    brace_diameter: Quantity | None = number(
        "ブレースの径", "d", mm, 20, 1500, default=None, help="梁に当たる支圧面の直径。"
    )
    wall_thickness: Quantity | None = number("壁厚", "t_w", mm, 20, 1500, default=None)
    length: Quantity | None = number(
        "支圧面の長さ", "l", mm, 20, 20_000, default=None, help="壁と壁のときだけ用います。"
    )
    mortar_depth: Quantity = number(
        "充填深さ", "S_m", mm, 0, 3000, default=0, help="ブレース側の梁をモルタルに置き換える深さ。"
    )
    mortar_Fc: Quantity | None = number("モルタルの強度", "_mf_c", MPa, 5, 200, default=None)
    mechanism: str = choice("破壊メカニズム", MECHANISMS, default="asymmetric", help="実験では非対称形で壊れています。")
    brace_force: Quantity | None = number(
        "ブレースの圧縮力", "P", kN, 1, 100_000, default=None, help="入力すると検定します。"
    )
    reduction: Quantity = number(
        "耐力の低減係数",
        "φ_b",
        ratio,
        0.1,
        1,
        default=0.8,
        help="式は平均値の推定です。既定の 0.8 は本プログラムが選んだ値です。",
    )

    @property
    def bearing_widths(self) -> tuple[Quantity, Quantity]:
        """Of what presses on the beam from below, and from above."""
        below = self.wall_thickness if self.contact == "wall_wall" else self.brace_diameter
        above = self.brace_diameter if self.contact == "brace_brace" else self.wall_thickness
        assert below is not None
        assert above is not None
        return below, above

    @property
    def deepest_mortar(self) -> float:
        return self.beam_depth.value * {"brace_wall": 1, "brace_brace": 0.5, "wall_wall": 0}[self.contact]

    @property
    def deepest_tested_mortar(self) -> float:
        return self.beam_depth.value * {"brace_wall": 0.5, "brace_brace": 0.25, "wall_wall": 0}[self.contact]

    def objections(self) -> Iterator[Objection]:
        if missing := [name for name in NEEDED[self.contact] if getattr(self, name) is None]:
            yield from ((name, f"{CONTACTS[self.contact]}では入力が必要です。") for name in missing)
            return
        if self.mortar_depth.value > self.deepest_mortar:
            yield "mortar_depth", f"{CONTACTS[self.contact]}では {mm.format(self.deepest_mortar)} 以下にしてください。"
        elif self.mortar_depth.value and self.mortar_Fc is None:
            yield "mortar_Fc", "モルタルを充填するときは、強度を入力してください。"
        depth = self.beam_depth.value / math.sin(math.radians(self.angle.value))
        mean_width = sum(width.value for width in self.bearing_widths) / 2
        if math.degrees(math.atan(mean_width / depth)) >= 90 - FRICTION_ANGLE - 1:
            yield "beam_depth", "支圧面の幅に対して梁せいが小さく、上下のくさびが梁の中に収まりません。"
