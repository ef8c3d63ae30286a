from collections.abc import Iterator
from typing import Any

from calcs.checks.credit import F_RANGES, KINDS
from calcs.inputs import Inputs, Objection
from calcs.inputs.declare import choice, flag, number, rows, text
from calcs.sheet import Quantity
from calcs.sheet.expressions import relation_holds
from calcs.sheet.units import kN, ratio

MOST_STOREYS = 30
LARGEST_ECCENTRICITY = 0.15


def shape_index(label: str = "形状指標", **options: Any) -> Any:
    return number(label, "S_D", ratio, 0.1, 1.2, **options)


def age_index(label: str = "経年指標") -> Any:
    return number(label, "T", ratio, 0.1, 1)


class Resistance(Inputs):
    kind: str = choice("破壊形式", KINDS)
    Qu: Quantity = number("終局耐力", "Q_u", kN, 0, 5_000_000)
    F: Quantity = number("靱性指標", "F", ratio, 0.8, 3.2)
    Rmy: Quantity | None = number(
        "降伏変形角の逆数",
        "n_y",
        ratio,
        150,
        250,
        default=None,
        help="柱とブレースの Rmy = 1/n の n。空欄では安全側の値とします。",
    )
    Qmu: Quantity | None = number(
        "曲げ終局時のせん断力",
        "Q_mu",
        kN,
        0,
        50_000_000,
        default=None,
        help="せん断柱とせん断壁で、わかる場合に入力します。CFRP 板で補強する壁には必要です。",
    )

    def objections(self) -> Iterator[Objection]:
        low, high = F_RANGES[self.kind]
        if not low <= self.F.value <= high:
            yield "F", f"{KINDS[self.kind]}の靱性指標は {low if low == high else f'{low}〜{high}'} です。"
        if self.Qmu and self.Qmu < self.Qu:
            yield "Qmu", "終局耐力以上の値になるはずです。"


class StoreyMember(Resistance):
    sections = {
        "": ("name", "kind", "Qu", "F", "count", "critical", "Rmy", "Qmu", "prime_checked", "F_limit", "overloaded")
    }

    name: str | None = text("符号", default=None)
    count: Quantity = number("数量", "m", ratio, 1, 100_000_000, whole=True, default=1)
    critical: bool = flag(
        "第2種構造要素", "該当する", "該当しない", default=False, help="壊れると鉛直荷重を支えられなくなる部材。"
    )
    prime_checked: bool = flag(
        "第2種構造要素の検討",
        "検討済み",
        "指定なし",
        default=False,
        help="第2種構造要素かどうかを、計算または設計者の判断で確かめた部材。",
    )
    F_limit: Quantity | None = number(
        "軸力を支持できる F の上限",
        "F_lim",
        ratio,
        0.8,
        3.2,
        default=None,
        help="この柱が軸力を支持できる最大の F。階の F は、この値以下になります。",
    )
    overloaded: bool = flag(
        "軸力の超過",
        "超過する",
        "超過しない",
        default=False,
        help="どの F でも軸力を支持できない柱。1 本でもあると、判定は NG になります。",
    )


class Factors(Inputs):
    Z: Quantity = number("地域指標", "Z", ratio, 0.7, 1.5, default=1.0)
    G: Quantity = number("地盤指標", "G", ratio, 1, 1.5, default=1.0)
    U: Quantity = number("用途指標", "U", ratio, 1, 2, default=1.0)


class Storey(Factors):
    sections = {
        "階": ("storeys", "level", "weight", "SD", "T"),
        "目標": ("Es", "Z", "G", "U"),
        "部材": ("members", "unknown_members"),
        "必要な場合に入力": ("Ai", "eccentricity", "eccentricity_accepted", "eccentricity_reason", "provisional"),
    }

    storeys: Quantity = number("建物の階数", "n", ratio, 1, MOST_STOREYS, whole=True)
    level: Quantity = number("対象の階", "i", ratio, 1, MOST_STOREYS, whole=True)
    weight: Quantity = number("この階が支える重量", "ΣW", kN, 1, 1e13)
    SD: Quantity = shape_index()
    T: Quantity = age_index()
    Es: Quantity = number("耐震判定基本指標", "E_s", ratio, 0.1, 2, default=0.6, help="一般に 0.6、学校は 0.7。")
    members: tuple[StoreyMember, ...] = rows("部材", StoreyMember, "部材{}", most=50_000)
    unknown_members: Quantity | None = number(
        "耐力が不明な部材の数",
        "n_x",
        ratio,
        0,
        1_000_000,
        whole=True,
        default=None,
        help="1 つでもあると、判定は NG になります。",
    )
    Ai: Quantity | None = number(
        "層せん断力係数の分布", "A_i", ratio, 1, 1000, default=None, help="入力すると、1/Ai で補正します。"
    )
    eccentricity: Quantity | None = number(
        "偏心率", "l", ratio, 0, 1e6, default=None, help="0.15 を超える階は、設計者の判断がなければ NG です。"
    )
    eccentricity_accepted: Quantity | None = number("設計者が認める偏心率", "l_a", ratio, 0, 10, default=None)
    eccentricity_reason: str | None = text("偏心率を認める理由", default=None)
    provisional: bool = flag("暫定値", "含む", "含まない", default=False, help="含むあいだは OK になりません。")

    @property
    def eccentricity_limit(self) -> float:
        return max(LARGEST_ECCENTRICITY, self.eccentricity_accepted.value if self.eccentricity_accepted else 0)

    @property
    def eccentricity_allowed(self) -> bool:
        return not self.eccentricity or relation_holds(self.eccentricity.value, "≦", self.eccentricity_limit)

    def objections(self) -> Iterator[Objection]:
        if self.eccentricity_accepted and not self.eccentricity_reason:
            yield "eccentricity_reason", "偏心率を認めるときは、理由を入力してください。"
        if self.level > self.storeys:
            yield "level", "建物の階数以下にしてください。"
        if not self.members:
            yield "members", "部材を 1 つ以上入力してください。"
