"""An infill wall, with the frame, anchors and foundation around it."""

from collections.abc import Iterator, Sequence

from calcs.checks.column.inputs import Column, column_overrides
from calcs.checks.judgements import OPENINGS, RESULTS, SECTION, Judgement, declare_judgements, overridable, waivable
from calcs.checks.wall.panel import EXISTING_PANEL, Panel
from calcs.inputs import Inputs, Objection
from calcs.inputs.declare import (
    bar_size,
    bars,
    choice,
    concrete_strength,
    flag,
    group,
    number,
    rows,
    text,
    yield_strength,
)
from calcs.materials.bars import Bars, BarSize
from calcs.materials.steel import NEW_BAR_GRADES
from calcs.sheet import Expr, Quantity
from calcs.sheet.units import MPa, index, kN, kN_m3, kNm, mm, ratio

RULES = {
    "thickness_least": "壁厚の下限",
    "thickness_by_column": "壁厚の柱幅に対する下限",
    "thickness_by_beam": "壁厚の梁幅による上限",
    "bar_ratio_least": "壁筋比の下限",
    "bar_ratio_most": "壁筋比の上限",
    "concrete_least": "壁のコンクリート強度の下限",
    "anchor_size_least": "アンカー径の下限",
    "anchor_size_most": "アンカー径の上限",
    "anchor_pitch_least": "アンカーのピッチの下限",
    "anchor_pitch_most": "アンカーのピッチの上限",
    "anchor_end_distance": "アンカーのはしあきの下限",
    "anchor_edge_distance": "アンカーのへりあきの下限",
    "anchor_embedment": "アンカーの有効埋込み長さの下限",
    "anchor_anchorage": "アンカーの定着長さの下限",
    "anchor_row_spacing": "アンカーの列間隔の下限",
    "two_layers": "壁厚 180 mm 以上のダブル配筋",
}


class Anchors(Inputs):
    bar: BarSize = bar_size("アンカー筋")
    fy: Quantity = yield_strength("降伏点", "_aσ_y", NEW_BAR_GRADES, help="規格降伏点とします。")
    pitch: Quantity = number("ピッチ", "X", mm, 20, 2000)
    end_distance: Quantity = number("はしあき", "e", mm, 10, 2000, help="柱面から最初のアンカーまでの距離。")
    embedment: Quantity = number(
        "埋込み深さ", "l_a", mm, 10, 1500, help="既存躯体への埋込み深さ。径を引いた長さを有効とします。"
    )
    kind: str = choice("種類", {"bonded": "接着系", "expansion": "金属系"}, default="bonded")
    rows: Quantity = number("列数", "m", ratio, 1, 2, whole=True, default=1, help="シングルは 1、ダブルは 2。")
    row_spacing: Quantity | None = number("列の間隔", "g", mm, 20, 1500, default=None, help="2 列のときに必要です。")
    edge_distance: Quantity | None = number(
        "へりあき",
        "c",
        mm,
        10,
        1500,
        default=None,
        help="近いほうの梁側面までの距離。入力するとコーンの欠損を考慮します。",
    )
    anchorage: Quantity | None = number("壁内の定着長さ", "l_n", mm, 10, 3000, default=None)
    headed: bool = flag("定着部の先端", "ナット付き・フック付き", "直線", default=False)

    def widest_edge(self, beam_width: Quantity) -> Expr:
        """The edge distance of anchors in the middle of the beam."""
        return (beam_width - self.row_spacing if self.rows.value > 1 and self.row_spacing else beam_width) / 2

    def beam_objections(self, beam_width: Quantity) -> Iterator[Objection]:
        """By their paths in the member that has these anchors."""
        widest = self.widest_edge(beam_width)
        if widest <= self.bar.diameter / 2:
            yield "beam_width", "アンカー筋が梁幅に収まりません。"
        elif self.edge_distance and self.edge_distance > widest:
            yield "anchors.edge_distance", f"この梁幅では、へりあきは {mm.format(widest.value)} 以下です。"

    def objections(self) -> Iterator[Objection]:
        da = self.bar.diameter
        if self.embedment.value <= da:
            yield "embedment", f"アンカー筋の径 {da} mm より深くしてください。"
        if self.pitch.value <= da:
            yield "pitch", f"アンカー筋の径 {da} mm より大きくしてください。"
        if self.rows.value > 1 and (self.row_spacing is None or self.row_spacing.value <= da):
            yield "row_spacing", f"2 列のときは、径 {da} mm より大きい間隔を入力してください。"
        if self.edge_distance and self.edge_distance.value <= da / 2:
            yield "edge_distance", "アンカー筋が梁の側面からはみ出します。"


class OpeningBars(Inputs):
    vertical: Bars = bars("縦筋", "4-D19", help="開口の片側に入れる縦補強筋。")
    horizontal: Bars = bars("横筋", "4-D19", help="開口の上下それぞれに入れる横補強筋。")
    diagonal: Bars | None = bars("斜め筋", "2-D13", default=None, help="各隅に入れる斜め筋。")
    fy: Quantity = yield_strength("降伏点", "_oσ_y", NEW_BAR_GRADES)


class Beams(Inputs):
    """The beams that frame into the wall at one floor, at their ultimate strength."""

    M_tension: Quantity = number("引張側境界梁の曲げ", "M_t", kNm, 0, 50_000, help="梁がなければ 0 とします。")
    M_compression: Quantity = number("圧縮側境界梁の曲げ", "M_c", kNm, 0, 50_000)
    Q_boundary: Quantity = number("引張側境界梁のせん断力", "Q_x", kN, 0, 20_000)
    Q_transverse: Quantity = number("直交梁のせん断力", "Q_y", kN, 0, 20_000, help="引張側柱に取り付く直交梁の合計。")


class Foundation(Inputs):
    depth: Quantity = number("基礎の深さ", "D_f", mm, 0, 30_000, help="壁脚からフーチング底面まで。")
    weight: Quantity = number("基礎の重量", "W_F", kN, 0, 50_000, help="引張側の、柱中間からフーチング下端まで。")
    pile_pullout: Quantity = number("杭の引抜き抵抗", "R_t", kN, 0, 100_000, help="直接基礎は 0 とします。")
    beam: Beams | None = group("基礎梁", Beams, default=None)


def surrounding_objections(beams: Sequence[Beams], negative: Sequence[Beams], floors: int) -> Iterator[Objection]:
    for name, given in (("beams", beams), ("beams_negative", negative)):
        if len(given) > floors:
            yield name, f"梁の数が、水平力の作用高さの数（{floors}）より多くなっています。"


class InfillWall(Panel):
    sections = {
        "増設壁": ("thickness", "wall_Fc", "wall_bars", "wall_fy", "concrete_basis"),
        "あと施工アンカー": ("anchors",),
        "開口": ("openings", "opening_bars"),
        "架構": ("span", "storey_height", "load_heights", "beam_width", "beam_Fc", "Ec", "unit_weight"),
        "既存柱": ("column", "right_column"),
        "既存壁（増打ち壁の場合）": (*EXISTING_PANEL, "count_existing_panel", "existing_sliding"),
        "境界梁・直交梁": ("beams",),
        "基礎": ("foundation", "rotation_F", "rotation_reason"),
        "負加力時の周辺架構（正加力と異なる場合）": ("beams_negative", "foundation_negative"),
        "計算条件と検定": ("monolithic_factor", "flexural_column_share", "count_brittle_columns", "Q_required"),
        **SECTION,
    }

    column: Column = group("既存柱", Column, help="右柱を別に入力しないときは、左右とも同じ柱とします。")
    right_column: Column | None = group("右柱", Column, default=None, help="左右の柱が異なるときに入力します。")
    storey_height: Quantity = number("階高", "H", mm, 500, 20_000)
    beam_width: Quantity | None = number(
        "梁幅",
        "b_G",
        mm,
        100,
        3000,
        default=None,
        help="上下の梁の狭いほう。壁厚の上限とアンカーのへりあきに用います。",
    )
    beam_Fc: Quantity | None = concrete_strength(
        "梁のコンクリート強度", "_GF_c", default=None, help="上下の梁のどちらかが柱より低いときに入力します。"
    )
    Ec: Quantity | None = number(
        "既存部のヤング係数", "E_c", MPa, 5000, 60_000, default=None, help="空欄では強度と単位体積重量から求めます。"
    )
    unit_weight: Quantity = number(
        "既存部の単位体積重量", "γ_c", kN_m3, 14, 25, default=23, help="ヤング係数が空欄のときに用います。"
    )
    anchors: Anchors = group("あと施工アンカー", Anchors)
    opening_bars: OpeningBars | None = group("開口補強筋", OpeningBars, default=None)
    count_existing_panel: bool = flag(
        "壁板耐力への算入",
        "既存壁も算入する",
        "算入しない",
        default=False,
        help="壁板と柱の耐力を足すメカニズムでの扱い。",
    )
    existing_sliding: Quantity | None = number(
        "既存壁のすべり耐力", "Q_je", kN, 0, 50_000, default=None, help="入力したときだけ、接合部の耐力に加えます。"
    )
    beams: tuple[Beams, ...] = rows(
        "境界梁・直交梁", Beams, "第{}層の梁", help="水平力の作用高さと同じ数だけ、下の床から順に入力します。"
    )
    foundation: Foundation | None = group("基礎", Foundation, default=None, help="入力すると浮き上がりを検討します。")
    beams_negative: tuple[Beams, ...] = rows("負加力時の梁", Beams, "負加力時 第{}層の梁")
    foundation_negative: Foundation | None = group("負加力時の基礎", Foundation, default=None)
    rotation_F: Quantity | None = number(
        "回転壁の靱性指標", "F_R", index, 1, 3, default=None, help="空欄では 1.0。入力するときは根拠も記します。"
    )
    rotation_reason: str | None = text("靱性指標の根拠", default=None)
    flexural_column_share: str = choice(
        "曲げ柱の強度寄与係数",
        {"capped": "0.7 を上限とする", "drift": "変形角から求めた値"},
        default="capped",
        help="改修指針の 0.7 と変形角から求めた値のうち、小さいほうとするのが安全側です。",
    )
    count_brittle_columns: bool = flag(
        "極脆性柱の耐力",
        "算入する",
        "算入しない",
        default=False,
        help="増設壁で短柱が解消されると判断するときは算入できます。",
    )
    judgements: tuple[Judgement, ...] = declare_judgements(
        waivable(RULES), RESULTS, column_overrides("column."), overridable(Panel, "span", "load_heights"), OPENINGS
    )

    @property
    def columns(self) -> tuple[Column, Column]:
        return self.column, self.right_column or self.column

    @property
    def clear_height(self) -> float:
        return min(column.H0.value for column in self.columns)

    @property
    def anchors_off_centre(self) -> bool:
        """They stand beside an old wall, at a distance from the beam's face that was not entered."""
        return bool(self.old_thickness and self.beam_width and not self.anchors.edge_distance)

    def objections(self) -> Iterator[Objection]:
        yield from self.panel_objections(self.clear_height)
        tallest = max(height.value for column in self.columns for height in (column.h0, column.H0))
        if tallest > self.storey_height.value:
            yield "storey_height", "階高が、柱の内法高さまたは標準内法高さより低くなっています。"
        if self.load_heights[0].value < self.clear_height:
            yield "load_heights", f"最も低い作用高さを、壁の高さ {mm.format(self.clear_height)} 以上にしてください。"
        for i, opening in enumerate(self.openings):
            if opening.height.value == self.storey_height.value:
                yield f"openings.{i}.height", "階高より小さくしてください。"
        if 0 < self.clear_length <= 2 * self.anchors.end_distance.value:
            yield "anchors.end_distance", "はしあきが大きすぎて、アンカーを打つ場所がありません。"
        spacing = self.anchors.row_spacing
        if self.anchors.rows.value > 1 and spacing and spacing.value + self.anchors.bar.diameter > self.thickness.value:
            yield "anchors.row_spacing", "2 列のアンカーが壁厚に収まりません。"
        if self.anchors.bar.diameter >= self.thickness.value:
            yield "anchors.bar", "アンカー筋が壁厚に収まりません。"
        if self.beam_width:
            yield from self.anchors.beam_objections(self.beam_width)
        yield from surrounding_objections(self.beams, self.beams_negative, len(self.load_heights))
        if self.foundation_negative and not self.foundation:
            yield "foundation", "負加力時の基礎を入力するときは、正加力時の基礎も入力してください。"
        if self.existing_sliding and self.existing_sliding.value and not self.old_thickness:
            yield "existing_sliding", "既存壁の厚さがないときは入力できません。"
        if self.rotation_F and self.rotation_F.value > 1 and not self.rotation_reason:
            yield "rotation_reason", "回転壁の靱性指標を 1.0 より大きくするときは、根拠を入力してください。"
