"""A steel-framed brace, with its mortar joint and the frame around it."""

from collections.abc import Iterator
from typing import Any

from pydantic import model_validator

from calcs.checks.column.inputs import Column, column_overrides
from calcs.checks.common import required_strength
from calcs.checks.infill_wall import inputs as infill
from calcs.checks.infill_wall.inputs import Anchors, Beams, Foundation, InfillWall
from calcs.checks.judgements import RESULTS, SECTION, Judgement, declare_judgements, overridable, waivable
from calcs.inputs import Inputs, Objection
from calcs.inputs.declare import (
    bar_size,
    choice,
    concrete_strength,
    flag,
    group,
    number,
    spaced_bars,
    text,
    yield_strength,
)
from calcs.materials.bars import BarSize, SpacedBars
from calcs.materials.steel import NEW_BAR_GRADES, SECTION_GRADES
from calcs.materials.steel_sections import H_SECTIONS, SECTIONS, HSection, SteelSection
from calcs.sheet import Quantity
from calcs.sheet.units import MPa, index, mm, ratio

RULES = {
    "slenderness": "ブレースの細長比の上限",
    "flange_ratio": "フランジの幅厚比の上限",
    "web_ratio": "ウェブの幅厚比の上限",
    "pipe_ratio": "鋼管の径厚比の上限",
    "frame_area": "枠材の断面積の下限",
    "frame_by_beam": "枠材のせいの梁幅による上限",
    **{name: label for name, label in infill.RULES.items() if name.startswith("anchor") and name != "anchor_anchorage"},
    "anchor_lap": "アンカーのラップ長の下限",
    "stud_size_least": "スタッド径の下限",
    "stud_size_most": "スタッド径の上限",
    "stud_pitch_most": "スタッドのピッチの上限",
    "stud_lap": "スタッドのラップ長の下限",
    "mortar_least": "モルタル強度の下限",
    "spiral_least": "割裂補強筋比の下限",
}
SHAPES = {"inverted_v": "逆 V 形（山形）", "v": "V 形"}


def _as_in_a_wall(name: str) -> Any:
    return InfillWall.specs()[name].declare()


class BraceAnchors(Anchors):
    sections = {"": ("bar", "fy", "pitch", "embedment", "anchorage", "end_distance", "edge_distance", "kind", "rows",
                     "row_spacing", "headed")}  # fmt: skip

    bar: BarSize = bar_size("アンカー筋", default="D19")
    fy: Quantity = yield_strength("降伏点", "_aσ_y", NEW_BAR_GRADES, default=345, help="規格降伏点とします。")
    pitch: Quantity = number("ピッチ", "X", mm, 20, 2000, default=150)
    end_distance: Quantity = number("はしあき", "e", mm, 10, 2000, default=110, help="柱面から最初のアンカーまで。")
    embedment: Quantity = number(
        "埋込み深さ", "l_a", mm, 10, 1500, default=190, help="既存躯体への埋込み深さ。径を引いた長さを有効とします。"
    )
    anchorage: Quantity = number("モルタル内の長さ", "l_n", mm, 10, 1000, default=150)
    edge_distance: Quantity | None = number(
        "へりあき", "c", mm, 10, 1500, default=None, help="近いほうの梁側面まで。空欄では梁幅の中央に打つものとします。"
    )
    headed: bool = flag("先端", "ナット付き", "直線", default=True)

    def objections(self) -> Iterator[Objection]:
        yield from super().objections()
        if not self.headed:
            yield "headed", "モルタルの中では直線定着の長さがとれません。ナット付きとしてください。"


class Studs(Inputs):
    diameter: Quantity = number("軸径", "d_s", mm, 9, 25, default=16)
    rows: Quantity = number("列数", "m_s", ratio, 1, 2, whole=True, default=2)
    pitch: Quantity = number("ピッチ", "X_s", mm, 50, 2000, default=150)
    length: Quantity = number("長さ", "l_s", mm, 30, 1000, default=150)
    strength: Quantity = number("引張強さ", "σ_max", MPa, 200, 800, default=400, help="400 N/mm² までを算入します。")


class SteelBrace(Inputs):
    sections = {
        "ブレースと枠": ("section", "shape", "fy", "restrained", "frame_section"),
        "靱性の評価": ("counted_as", "uplift"),
        "あと施工アンカー": ("anchors",),
        "頭付きスタッド": ("studs",),
        "モルタル接合部": ("gap", "mortar_Fc", "spiral"),
        "架構": ("span", "storey_height", "clear_height", "load_heights", "beam_width", "beam_Fc", "Ec", "unit_weight"),
        "既存柱": ("column", "right_column"),
        "境界梁・直交梁": ("beams",),
        "基礎": ("foundation", "rotation_F", "rotation_reason"),
        "負加力時の周辺架構（正加力と異なる場合）": ("beams_negative", "foundation_negative"),
        "計算条件と検定": ("yield_factor", "overstrength", "flexure_F", "brittle_columns", "Q_required"),
        **SECTION,
    }

    section: str = choice("ブレースの断面", {name: name for name in SECTIONS}, help="H は H 形鋼、P は円形鋼管です。")
    shape: str = choice("形状", SHAPES, default="inverted_v")
    fy: Quantity = number("鋼材の基準強度", "_sF", MPa, 200, 400, grades=SECTION_GRADES, default=235)
    restrained: bool = flag(
        "中央の座屈補剛", "設ける", "設けない", default=True, help="構面内（H 形鋼の弱軸）の座屈長さを半分にします。"
    )
    frame_section: str | None = choice(
        "枠材の断面",
        {name: name for name in H_SECTIONS},
        default=None,
        help="空欄では、断面積とせいがブレース以上で最も軽い H 形鋼とします。",
    )
    counted_as: str = choice(
        "階への算入",
        {"ductile": "靱性型（F は 2.0 まで）", "strength": "強度型（F = 1.0）"},
        default="ductile",
        help="有利なほうは自動では選びません。両方で Is を比べてください。"
        "靱性型は、その F までに壊れる柱の耐力を除くため、階の Is が F = 1.0 で決まるなら強度型が有利です。",
    )
    uplift: str = choice(
        "基礎の入力がない位置",
        {"unchecked": "F = 1.0 とする", "elsewhere": "浮き上がりは別に確認する"},
        default="unchecked",
        help="2 階以上のブレースは、最下階のブレースで浮き上がりを確認するなら「別に確認する」とします。",
    )
    anchors: BraceAnchors = group("あと施工アンカー", BraceAnchors)
    studs: Studs = group("頭付きスタッド", Studs)
    gap: Quantity = number("接合部の高さ", "h′", mm, 100, 500, default=200, help="躯体の面から枠材のウェブまで。")
    mortar_Fc: Quantity = concrete_strength("モルタルの強度", "F_m", default=30)
    spiral: SpacedBars = spaced_bars(
        "割裂補強筋", "2-6φ@50", implied_count=2, default="2-6φ@50", help="スパイラル筋は 1 巻きを 2 本と数えます。"
    )
    span: Quantity = _as_in_a_wall("span")
    storey_height: Quantity = _as_in_a_wall("storey_height")
    clear_height: Quantity | None = number(
        "梁下の内法高さ", "h_c", mm, 500, 20_000, default=None, help="空欄では柱の標準内法高さとします。"
    )
    load_heights: tuple[Quantity, ...] = _as_in_a_wall("load_heights")
    beam_width: Quantity | None = number(
        "梁幅", "b_G", mm, 100, 3000, default=None, help="上下の梁の狭いほう。枠材の納まりとへりあきに用います。"
    )
    beam_Fc: Quantity | None = _as_in_a_wall("beam_Fc")
    Ec: Quantity | None = _as_in_a_wall("Ec")
    unit_weight: Quantity = _as_in_a_wall("unit_weight")
    column: Column = _as_in_a_wall("column")
    right_column: Column | None = _as_in_a_wall("right_column")
    beams: tuple[Beams, ...] = _as_in_a_wall("beams")
    foundation: Foundation | None = _as_in_a_wall("foundation")
    beams_negative: tuple[Beams, ...] = _as_in_a_wall("beams_negative")
    foundation_negative: Foundation | None = _as_in_a_wall("foundation_negative")
    rotation_F: Quantity | None = number(
        "基礎回転の靱性指標", "F_R", index, 1, 2, default=None, help="空欄では 1.0。入力するときは根拠も記します。"
    )
    rotation_reason: str | None = text("靱性指標の根拠", default=None)
    yield_factor: Quantity = number(
        "基準強度の割増し",
        "k_y",
        ratio,
        1,
        1.1,
        default=1,
        help="JIS 材は 1.1 とする資料もあります。1.0 が安全側です。",
    )
    overstrength: Quantity = number(
        "上限耐力の割増し",
        "k_u",
        ratio,
        1.1,
        2,
        default=1.2,
        help="接合部がブレースより先に壊れないことの確認に用います。",
    )
    flexure_F: Quantity = number(
        "全体曲げ降伏の靱性指標", "F_M", index, 1, 2, default=1.5, help="1.5〜2.0 とされる値の下限を既定とします。"
    )
    brittle_columns: bool = flag(
        "極脆性柱があるとき",
        "F = 1.0 とする",
        "F を制限しない",
        default=True,
        help="どちらでも、極脆性柱の耐力は算入しません。",
    )
    Q_required: Quantity | None = required_strength()
    judgements: tuple[Judgement, ...] = declare_judgements(
        waivable(RULES), RESULTS, column_overrides("column."), overridable(InfillWall, "span", "load_heights")
    )

    @model_validator(mode="before")
    @classmethod
    def _ordinary_joint(cls, raw: Any) -> Any:
        if not isinstance(raw, dict):
            return raw
        return raw | {name: {} for name in ("anchors", "studs") if raw.get(name) in (None, "")}

    @property
    def columns(self) -> tuple[Column, Column]:
        return self.column, self.right_column or self.column

    @property
    def steel(self) -> SteelSection:
        return SECTIONS[self.section]

    @property
    def frame_steel(self) -> HSection:
        return H_SECTIONS[self.frame_section] if self.frame_section else frame_for(self.steel)

    @property
    def clear_length(self) -> float:
        return self.span.value - sum(column.D.value for column in self.columns) / 2

    @property
    def height(self) -> Quantity:
        """H0 is under a column's deepest beam, so the bay has at least the greater of the two."""
        return self.clear_height or max((column.H0 for column in self.columns), key=lambda H0: H0.value)

    def objections(self) -> Iterator[Objection]:
        anchors, gap, frame = self.anchors, self.gap.value, self.frame_steel
        taken = 2 * gap + frame.width
        if self.clear_length <= taken + 2 * self.steel.width:
            yield "span", "柱の内法が狭く、枠とブレースが収まりません。"
        elif self.clear_length <= 2 * anchors.end_distance.value:
            yield "anchors.end_distance", "はしあきが大きすぎて、アンカーを打つ場所がありません。"
        if self.height.value <= taken + self.steel.width:
            yield "clear_height" if self.clear_height else "column.H0", "梁下が低く、枠とブレースが収まりません。"
        if max(h.value for c in self.columns for h in (c.h0, c.H0, self.height)) > self.storey_height.value:
            yield "storey_height", "階高が、柱または梁下の内法高さより低くなっています。"
        if min(height.value for height in self.load_heights) < self.height.value:
            yield "load_heights", f"最も低い作用高さを、梁下の内法高さ {self.height} 以上にしてください。"
        if gap <= frame.width / 2:
            yield "gap", f"枠材のフランジが躯体に当たります。{mm.format(frame.width / 2)} より大きくしてください。"
        for name, length in (("anchors.anchorage", anchors.anchorage), ("studs.length", self.studs.length)):
            if length.value >= gap:
                yield name, f"接合部の高さ {self.gap} より短くしてください。"
        spacing = anchors.row_spacing
        if anchors.rows.value > 1 and spacing and spacing.value + anchors.bar.diameter > frame.inner_depth:
            yield "anchors.row_spacing", "2 列のアンカーが枠材のフランジの間に収まりません。"
        if self.beam_width:
            yield from anchors.beam_objections(self.beam_width)
        yield from infill.surrounding_objections(self.beams, self.beams_negative, len(self.load_heights))
        if self.foundation_negative and not self.foundation:
            yield "foundation", "負加力時の基礎を入力するときは、正加力時の基礎も入力してください。"
        if self.rotation_F and self.rotation_F.value > 1 and not self.rotation_reason:
            yield "rotation_reason", "基礎回転の靱性指標を 1.0 より大きくするときは、根拠を入力してください。"


def frame_for(steel: SteelSection) -> HSection:
    return next(each for each in H_SECTIONS.values() if each.area >= steel.area and each.depth >= steel.depth)
