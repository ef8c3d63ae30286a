"""An existing wall with a column at each end, at the second level of the evaluation standard."""

from collections.abc import Iterator

from calcs.checks.check import Check
from calcs.checks.column.inputs import ColumnSection
from calcs.checks.common import (
    MOST_AXIAL_STRESS,
    MOST_SHEAR_STEEL,
    Mechanism,
    fixed_ductility,
    flexural_wall_ductility,
    shear_strength,
    warn_of_weak_concrete,
)
from calcs.checks.credit import KINDS, WALL_KINDS, Credit
from calcs.checks.judgements import RESULTS, SECTION, Judgement, adopted, declare_judgements, has_results
from calcs.checks.references import ASSUMED, STANDARD
from calcs.checks.wall.openings import (
    Opening,
    clear_height_objections,
    declare_clear_height,
    declare_openings,
    opening_objections,
    opening_ratio,
    total_width,
    verify_undivided,
)
from calcs.inputs import Inputs, Objection
from calcs.inputs.declare import flag, group, number, spaced_bars, yield_strength
from calcs.materials.bars import SpacedBars
from calcs.materials.steel import EXISTING_BAR_GRADES
from calcs.sheet import Expr, Headline, Quantity, Sheet, at_least, at_most, clamp, least, not_negative
from calcs.sheet.units import MPa, kN, kNm, mm, mm2, percent, ratio


class WallColumn(ColumnSection):
    sections = {"": ("b", "D", "Fc", "main_bars", "main_fy", "N")}

    main_fy: Quantity = yield_strength("主筋の降伏点", "σ_y", EXISTING_BAR_GRADES)

    def objections(self) -> Iterator[Objection]:
        yield from super().objections()
        yield from self.axial_objections(self.Fc, self.main_bars.area.value * self.main_fy.value)


class ExistingWall(Inputs):
    sections = {
        "壁": (
            "thickness",
            "wall_bars",
            "wall_fy",
            "span",
            "storey_height",
            "clear_height",
            "wall_height",
            "top_storey",
        ),
        "開口": ("openings",),
        "両側の柱": ("column",),
        **SECTION,
    }

    column: WallColumn = group("両側の柱", WallColumn, help="左右で異なるときは、弱いほうの柱を入力します。")
    span: Quantity = number("スパン", "l_w", mm, 500, 20_000, help="両側の柱の中心間距離。")
    storey_height: Quantity = number("階高", "H", mm, 500, 20_000)
    clear_height: Quantity | None = declare_clear_height()
    wall_height: Quantity = number(
        "壁頂までの高さ", "h_w", mm, 500, 200_000, help="この階の床から、連層する壁の頂部まで。"
    )
    top_storey: bool = flag("連層壁の中の位置", "最上層または単層", "上に壁が続く", help="反曲点の高さを決めます。")
    thickness: Quantity = number("壁厚", "t", mm, 20, 1500)
    wall_bars: SpacedBars = spaced_bars("壁筋", "1-9φ@200", help="縦横同じ配筋とします。")
    wall_fy: Quantity = yield_strength("壁筋の降伏点", "σ_wy", EXISTING_BAR_GRADES)
    openings: tuple[Opening, ...] = declare_openings()
    judgements: tuple[Judgement, ...] = declare_judgements(RESULTS)

    def objections(self) -> Iterator[Objection]:
        if self.span <= self.column.D:
            yield "span", "スパンが柱せい以下で、壁の入る場所がありません。"
        else:
            height = self.clear_height or self.storey_height
            yield from opening_objections(self.openings, self.span.value - self.column.D.value, height.value)
        yield from clear_height_objections(self.clear_height, self.storey_height)
        for i, opening in enumerate(self.openings):
            if opening.height.value == self.storey_height.value:
                yield f"openings.{i}.height", "階高より小さくしてください。"
        if self.wall_bars.count * 2 * self.wall_bars.size.diameter > self.thickness.value:
            yield "wall_bars", "縦横の壁筋が壁厚に収まりません。"
        if self.thickness > self.column.b:
            yield "thickness", f"壁厚が柱幅 {self.column.b} を超えています。"
        if self.wall_height < self.storey_height:
            yield "wall_height", "階高以上にしてください。"
        elif not self.top_storey and self.wall_height < 1.5 * self.storey_height:
            yield "wall_height", "上に壁が続くときは、上の階を含めた高さを入力してください。"
        elif self.top_storey and self.wall_height >= 1.5 * self.storey_height:
            # Too long an arm would turn a shear wall into a ductile one.
            yield "wall_height", "最上層または単層の壁では、この階の壁の高さを入力してください。"


def calculate(wall: ExistingWall) -> Sheet:
    sheet, column = Sheet(), wall.column
    sheet.heading("壁の断面")
    warn_of_weak_concrete(sheet, column.Fc)
    at = sheet.step(f"引張側柱の全主筋（{column.main_bars}）", "a_t", column.main_bars.area, mm2)
    aw = sheet.step(f"壁筋 1 組の断面積（{wall.wall_bars}）", "a_w", wall.wall_bars.area, mm2)
    arm = sheet.step("反曲点の高さ", "M/Q", wall.wall_height if wall.top_storey else wall.wall_height / 2, mm, STANDARD)
    sheet.heading("曲げ終局強度")
    Mu = _moment(sheet, wall, at, aw)
    Qmu = sheet.step("曲げ終局時のせん断力", "_wQ_mu", Mu / arm, kN, STANDARD)
    sheet.heading("せん断終局強度")
    Qsu = _shear(sheet, wall, at, aw, arm)

    sheet.heading("破壊形式と靱性指標")
    Qu = sheet.step("終局耐力", "_wQ_u", least(Qmu, Qsu), kN, STANDARD)
    mode = "flexure" if sheet.branch(Qsu >= Qmu) else "shear"
    sheet.finding("破壊形式", KINDS[WALL_KINDS[mode]])
    if mode == "flexure" and Qmu.value:
        F = flexural_wall_ductility(sheet, _shear_margin(sheet, wall, aw, Mu, arm, Qsu, Qmu))
    else:
        F = fixed_ductility(sheet, 1.0)
    Qu, F = adopted(sheet, wall, WALL_KINDS[mode], Qu, F)
    sheet.note("第2次診断法により、基礎の浮き上がりは考慮しない。耐力は両側の柱を含む。")

    sheet.report(Mu=Mu, Qmu=Qmu, Qsu=Qsu, Qu=Qu, F=F, mode=mode)
    sheet.attach(Mechanism("曲げ", Qmu, mode == "flexure"))
    sheet.attach(Mechanism("せん断", Qsu, mode == "shear"))
    credit = Credit(
        WALL_KINDS[mode],
        Qu.shown,
        F.value,
        Qmu=max(Qmu.shown, Qu.shown),
        includes=2,
        includes_wall=True,
        overruled=has_results(wall),
    )
    sheet.attach(credit)
    sheet.headline = Headline("終局耐力", Qu, KINDS[WALL_KINDS[mode]], F)
    return sheet


def _moment(sheet: Sheet, wall: ExistingWall, at: Quantity, aw: Quantity) -> Quantity:
    lw, column = wall.span, wall.column
    solid = lw - column.D - total_width(wall.openings) if wall.openings else lw - column.D
    av = sheet.step("壁縦筋の全断面積（開口部を除く）", "a_v", aw * solid / wall.wall_bars.spacing, mm2, ASSUMED)
    moment = at * column.main_fy * lw + 0.5 * av * wall.wall_fy * lw + 0.5 * (2 * column.N) * lw
    return sheet.step("曲げ終局強度", "_wM_u", not_negative(moment), kNm, STANDARD)


def _shear_margin(
    sheet: Sheet, wall: ExistingWall, aw: Quantity, Mu: Quantity, arm: Quantity, Qsu: Quantity, Qmu: Quantity
) -> Expr:
    if not wall.openings:
        return Qsu / Qmu
    sheet.assume("曲げ耐力を低く見積もると靱性指標が大きくなるため、靱性指標には開口部の縦筋も含めた曲げ耐力を用いる。")
    omitted = 0.5 * (aw * total_width(wall.openings) / wall.wall_bars.spacing) * wall.wall_fy * wall.span
    upper = sheet.step("靱性指標に用いる曲げ終局時のせん断力", "_wQ′_mu", (Mu + omitted) / arm, kN, ASSUMED)
    return sheet.step("せん断余裕度", "r_s", at_least(Qsu / upper, 1), ratio, ASSUMED)


def _shear(sheet: Sheet, wall: ExistingWall, at: Quantity, aw: Quantity, arm: Quantity) -> Quantity:
    lw, column = wall.span, wall.column
    length = sheet.step("壁の全長", "l", lw + column.D, mm)
    area = sheet.step("全断面積", "ΣA", 2 * column.b * column.D + wall.thickness * (lw - column.D), mm2)
    be = sheet.step("等価壁厚", "b_e", area / length, mm, STANDARD)
    pte = sheet.step("等価引張鉄筋比", "p_te", 100 * at / area, percent, STANDARD)
    pwe = sheet.step(
        "等価壁筋比", "p_we", at_most(aw / (be * wall.wall_bars.spacing), MOST_SHEAR_STEEL), ratio, STANDARD
    )
    σ0 = sheet.step("軸方向応力度", "σ_0e", at_most(2 * column.N / area, MOST_AXIAL_STRESS), MPa, STANDARD)
    shear_span = sheet.step("せん断スパン比", "M/(Q·l)", clamp(arm / length, 1, 3), ratio, STANDARD)
    effective: Expr = be * lw
    if wall.openings:
        η = opening_ratio(sheet, wall.openings, wall.storey_height, lw)
        effective = effective * sheet.step("開口低減率", "γ", not_negative(1 - η), ratio, STANDARD)
        verify_undivided(sheet, wall.openings, wall.storey_height, wall.clear_height)
    formula = shear_strength(pte, column.Fc, shear_span, pwe * wall.wall_fy, σ0, effective)
    return sheet.step("せん断終局強度", "_wQ_su", formula, kN, STANDARD)


CHECK = Check(
    "existing_wall",
    "既存壁（両側柱付き）",
    "両側に柱のある既存壁は第2次診断法により、曲げ終局時のせん断力とせん断終局強度の小さいほうを耐力とする。",
    ExistingWall,
    calculate,
    existing=True,
)
