"""The storeys and target of a building that has a frame. What is left blank is derived, or taken provisionally."""

from collections.abc import Iterator
from typing import Any

from calcs.building.inputs import Target
from calcs.checks.storey.inputs import MOST_STOREYS
from calcs.inputs import Inputs, Objection
from calcs.inputs.declare import choice, concrete_strength, flag, group, number, numbers, rows, text
from calcs.sheet import Quantity
from calcs.sheet.units import MPa, kN, kN_m2, mm, ratio

LEAST_CORES = 3
GRADES = (1.0, 0.9, 0.8)
ASPECTS = {"cracking": "構造ひび割れ・変形", "deterioration": "変質・老朽化"}
PARTS = {"slab": "床", "beam": "大梁", "column": "壁・柱"}
SEVERITIES = {"severe": "a（重度）", "moderate": "b（中程度）", "slight": "c（軽度）"}
EXTENTS = {"wide": "1/3 以上", "partial": "1/9 以上 1/3 未満", "local": "1/9 未満"}


def _override(label: str, symbol: str, lowest: float, highest: float) -> Any:
    return number(label, symbol, ratio, lowest, highest, default=None)


class FramedLevel(Inputs):
    height: Quantity = number("階高", "H", mm, 1500, 20_000)
    penthouse: bool = flag("塔屋", "塔屋", "一般の階", default=False, help="重量だけを加え、階数には数えません。")
    unit_weight: Quantity | None = number("単位床重量", "w", kN_m2, 3, 50, default=None)
    cores: tuple[Quantity, ...] | None = numbers(
        "コアの圧縮強度", "X", MPa, 1, 100, default=None, most=100, help="3 本以上を、カンマで区切ります。"
    )
    design_Fc: Quantity | None = concrete_strength("設計基準強度", "F_c0", default=None)
    Fc: Quantity | None = concrete_strength("採用強度", "F_c", default=None, help="空欄ではコアから求めます。")
    Fc_unsurveyed: bool = flag(
        "採用強度の根拠", "設計値のまま（暫定）", "確認済み", default=False, help="モデルから取り込んだ値は暫定です。"
    )
    surveyed: bool = flag(
        "経年調査", "調査した", "調査していない", default=False, help="損傷のない階も、調査した階に含めます。"
    )
    T_X: Quantity | None = _override("X方向の経年指標", "T", 0.1, 1)
    T_Y: Quantity | None = _override("Y方向の経年指標", "T", 0.1, 1)
    weight: Quantity | None = number("その階の重量", "W", kN, 1, 1_000_000, default=None)
    SD_X: Quantity | None = _override("X方向の形状指標", "S_D", 0.1, 1.2)
    SD_Y: Quantity | None = _override("Y方向の形状指標", "S_D", 0.1, 1.2)
    reason: str | None = text("直接入力の理由", default=None, help="求めた値に代えて、重量や SD などを入力した理由。")

    def objections(self) -> Iterator[Objection]:
        if self.cores and len(self.cores) < LEAST_CORES:
            yield "cores", f"コアは {LEAST_CORES} 本以上必要です。"


def _grade(label: str, limits: str) -> Any:
    return number(label, "G", ratio, 0.8, 1, default=None, help=limits)


class ShapeGrades(Inputs):
    a: Quantity | None = _grade("a 整形性", "突出部の面積が 10 % 以下は 1.0、30 % 以下は 0.9、それを超えると 0.8。")
    c: Quantity | None = _grade("c くびれ", "くびれ部の幅の比が 0.8 以上は 1.0、0.5 以上は 0.9、それ未満は 0.8。")
    d: Quantity | None = _grade(
        "d エキスパンションジョイント", "ないか、間隔が高さの 1/100 以上は 1.0、1/200 以上は 0.9、それ未満は 0.8。"
    )
    e: Quantity | None = _grade("e 吹抜", "床面積に対する比が 0.1 以下は 1.0、0.3 以下は 0.9、それを超えると 0.8。")
    f: Quantity | None = _grade(
        "f 吹抜の偏在", "f1 ≦ 0.4 で、f2 ≦ 0.1 は 1.0、f2 ≦ 0.3 は 0.9、ほかは 0.8。第2次診断の SD は変わりません。"
    )
    h: Quantity | None = _grade(
        "h 地下室", "建築面積に対する比が 1.0 以上は 1.0、0.5 以上は 0.9、それ未満となしは 0.8。"
    )
    j: Quantity | None = _grade("j ピロティ", "なしは 1.0、全面ピロティは 0.9、偏在するピロティは 0.8。")

    def objections(self) -> Iterator[Objection]:
        for name in self.specs():
            if (grade := getattr(self, name)) and grade.value not in GRADES:
                yield name, "1.0、0.9、0.8 のいずれかを入力してください。"


class Damage(Inputs):
    storey: Quantity = number("階", "i", ratio, 1, MOST_STOREYS, whole=True)
    aspect: str = choice("項目", ASPECTS)
    part: str = choice("部位", PARTS)
    severity: str = choice("程度", SEVERITIES)
    extent: str = choice("範囲（部材数の割合）", EXTENTS)


class FramedBuilding(Target):
    sections = {
        "目標": ("use", "Es", "Z", "G", "U"),
        "階": ("levels",),
        "形状指標のグレード": ("shape",),
        "経年調査": ("survey",),
        "計算条件": ("distribution", "side_bars", "least_piece", "crushing_ratio"),
    }

    levels: tuple[FramedLevel, ...] = rows("階", FramedLevel, "{}階", most=MOST_STOREYS)
    shape: ShapeGrades = group("形状指標のグレード", ShapeGrades, default={})
    survey: tuple[Damage, ...] = rows("損傷", Damage, "損傷{}", most=18 * MOST_STOREYS)
    distribution: str = choice("外力分布による補正", {"linear": "(n+1)/(n+i)", "Ai": "1/Ai"}, default="linear")
    side_bars: str = choice(
        "中段筋の扱い", {"warn": "略算式（影響があれば警告）", "adopt": "断面解析を採用"}, default="warn"
    )
    least_piece: Quantity = number("算入する袖壁・雑壁の最小長さ", "l_min", mm, 100, 1000, default=300)
    # The default is the largest share of b·D·Fc that the table of prime elements lets any column carry.
    crushing_ratio: Quantity = number(
        "下階壁抜け柱の軸力比の上限",
        "η_u",
        ratio,
        0.3,
        0.6,
        default=0.6,
        help="これ以上の柱があると、その階は NG です。",
    )

    @property
    def storeys(self) -> int:
        """Without the penthouses."""
        return sum(not level.penthouse for level in self.levels)

    def objections(self) -> Iterator[Objection]:
        if not self.storeys:
            yield "levels", "塔屋でない階を 1 つ以上入力してください。"
        for i, level in enumerate(self.levels[: self.storeys]):
            if level.penthouse:
                yield f"levels.{i}.penthouse", "塔屋の上には、一般の階を置けません。"
        seen = set()
        for i, damage in enumerate(self.survey):
            identity = damage.storey.value, damage.aspect, damage.part, damage.severity
            if damage.storey.value > len(self.levels):
                yield f"survey.{i}.storey", "建物にない階です。"
            elif identity in seen:
                yield (
                    f"survey.{i}.extent",
                    "同じ階・項目・部位・程度の行があります。範囲を合わせて 1 行にしてください。",
                )
            seen.add(identity)
