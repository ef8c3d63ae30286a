"""An existing rectangular column."""

from collections.abc import Iterator
from typing import Any

from calcs.checks.common import required_strength
from calcs.checks.judgements import PRIME, RESULTS, SECTION, Judgement, declare_judgements, overridable
from calcs.inputs import Inputs, Objection
from calcs.inputs.declare import bars, choice, concrete_strength, flag, number, spaced_bars, yield_strength
from calcs.materials.bars import Bars, SpacedBars
from calcs.materials.steel import EXISTING_BAR_GRADES
from calcs.sheet import Quantity
from calcs.sheet.units import kN, mm, percent

MOST_STEEL_RATIO = 0.15  # more bars than this cannot be placed in a section


class ColumnOutline(Inputs):
    b: Quantity = number("柱幅", "b", mm, 100, 3000, help="加力方向と直交する辺の長さ。")
    D: Quantity = number("柱せい", "D", mm, 100, 3000, help="加力方向の辺の長さ。")
    N: Quantity = number("軸力", "N", kN, -100_000, 200_000, help="柱 1 本の軸力。圧縮を正とします。")

    def axial_objections(self, Fc: Quantity, steel_force: float) -> Iterator[Objection]:
        most = self.b.value * self.D.value * Fc.value + steel_force
        if self.N.value >= most:
            yield "N", f"断面の圧縮耐力 {kN.format(most)} 以上の軸力は支えられません。"
        elif self.N.value < 0 and -self.N.value >= steel_force:
            yield "N", f"引張軸力が、主筋で負担できる {kN.format(steel_force)} 以上です。"


class ColumnSection(ColumnOutline):
    Fc: Quantity = concrete_strength("コンクリート強度", "F_c", help="診断で採用した既存コンクリートの強度。")
    main_bars: Bars = bars("全主筋", "16-22φ", help="断面内のすべての主筋。")

    def objections(self) -> Iterator[Objection]:
        if self.main_bars.area.value > MOST_STEEL_RATIO * self.b.value * self.D.value:
            yield "main_bars", "主筋が多すぎて断面に収まりません。本数と柱の寸法を確認してください。"


class Column(ColumnSection):
    sections = {
        "断面と高さ": ("b", "D", "h0", "H0", "Fc"),
        "配筋": ("main_bars", "tension_bars", "main_fy", "hoops", "hoop_fy"),
        "軸力": ("N", "Ns"),
        "計算条件": ("cap_axial_stress", "bond_limit", "side_bars"),
    }

    h0: Quantity = number("内法高さ", "h_0", mm, 100, 20_000, help="腰壁・垂れ壁を除いた柱の内法高さ。")
    H0: Quantity = number("標準内法高さ", "H_0", mm, 100, 20_000, help="床から梁下までの高さ。")
    tension_bars: Bars = bars("引張鉄筋", "5-22φ", help="引張側の一辺に並ぶ主筋。")
    main_fy: Quantity = yield_strength("主筋の降伏点", "σ_y", EXISTING_BAR_GRADES)
    hoops: SpacedBars = spaced_bars("帯筋", "2-9φ@200", implied_count=2, help="加力方向の本数・径・間隔。")
    hoop_fy: Quantity = yield_strength("帯筋の降伏点", "σ_wy", EXISTING_BAR_GRADES)
    Ns: Quantity | None = number(
        "地震時軸力",
        "N_s",
        kN,
        -100_000,
        200_000,
        default=None,
        help="変形能力の上限を決める、付加軸力を含む軸力。空欄のとき、N より小さいときは N を用います。",
    )
    cap_axial_stress: bool = flag(
        "軸応力度の上限",
        "8 N/mm² とする",
        "設けない",
        default=True,
        help="せん断耐力式の σ0 の上限。設けるほうが安全側です。",
    )
    bond_limit: Quantity = number(
        "付着で決まる引張鉄筋比",
        "p_t0",
        percent,
        0.5,
        3,
        default=1.0,
        help="引張鉄筋比がこれを超える柱は、変形能力を 1/250 とします。1.3 % とする資料もあります。",
    )
    side_bars: str = choice(
        "中段筋の扱い",
        {"warn": "略算式（影響があれば警告）", "adopt": "断面解析を採用"},
        default="warn",
        help="曲げ終局強度の略算式は中段筋を含まないため、靱性指標を高く見積もることがあります。",
    )

    @property
    def described(self) -> str:
        bars = f"{self.main_bars} σy{self.main_fy.value:g} {self.hoops} σwy{self.hoop_fy.value:g}"
        return f"{self.b.value:g}×{self.D.value:g} Fc{self.Fc.value:g} {bars}"

    def objections(self) -> Iterator[Objection]:
        yield from super().objections()
        if not self.main_bars.includes(self.tension_bars):
            yield "tension_bars", f"引張鉄筋は、全主筋（{self.main_bars}）に含まれる径と本数で入力してください。"
        steel_force = self.main_bars.area.value * self.main_fy.value
        yield from self.axial_objections(self.Fc, steel_force)
        if self.Ns is not None and self.Ns.value >= self.b.value * self.D.value * self.Fc.value + steel_force:
            yield "Ns", "断面の圧縮耐力以上の軸力は支えられません。"
        elif self.Ns is not None and -self.Ns.value >= steel_force:
            yield "Ns", f"引張軸力が、主筋で負担できる {kN.format(steel_force)} 以上です。"


def column_overrides(prefix: str = "") -> dict[str, str]:
    """What an engineer may change of the column that a retrofit member names."""
    names = ("h0", "b", "D", "H0", "Fc", "main_bars", "tension_bars", "main_fy", "hoops", "hoop_fy", "N", "Ns")
    subjects = overridable(Column, *names, prefix=prefix, part="既存柱の")
    return subjects | {f"input:{prefix}h0": "スリット：設置後の内法高さ h0 (mm)"}


def new_column() -> Any:
    help = "補強案の柱だけに用います。新設でない柱は、置き換える既存柱を指定します。"
    return flag("新設の柱", "新設する", "新設しない", default=False, help=help)


def bounds_a_wall() -> Any:
    help = "直交方向の耐震壁やブレースに付く柱は、第2種構造要素としません。"
    return flag("直交する壁・ブレース", "付いている", "付いていない", default=False, help=help)


class ColumnInputs(Column):
    sections = {
        **Column.sections,
        "第2種構造要素": ("bounds_wall",),
        "検定": ("Q_required",),
        "補強案に入れる場合": ("is_new",),
        **SECTION,
    }

    Q_required: Quantity | None = required_strength()
    bounds_wall: bool = bounds_a_wall()
    is_new: bool = new_column()
    judgements: tuple[Judgement, ...] = declare_judgements(PRIME, RESULTS, column_overrides())
