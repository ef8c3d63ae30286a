"""A slit between a column and the wall that shortens it. It adds no strength: it lets the column bend."""

from dataclasses import dataclass, replace

from calcs.checks.check import Check
from calcs.checks.column import AssessedColumn, assess
from calcs.checks.column.ductility import MODES
from calcs.checks.column.prime import support
from calcs.checks.column.side_bars import review_side_bars
from calcs.checks.column.works import credit_after
from calcs.checks.common import R150, R250, verify_required
from calcs.checks.judgements import NOT_PRIME, judgement_on, waivers
from calcs.checks.references import ASSUMED, GUIDELINE, STANDARD
from calcs.checks.slit.inputs import LEAST_WIDTH, RULES, Holder, Slit
from calcs.checks.slit.sizing import SlitPlan
from calcs.sheet import Concern, Expr, Headline, Quantity, Sheet, at_most, greatest, least, sqrt
from calcs.sheet.units import drift, index, metres, mm, ratio

MOST_REMAINING = 50  # mm
BOTH_SIDES = "柱は、両側の壁を切るまで短柱のままです。"


@dataclass(frozen=True, slots=True)
class State:
    """The column before or after, as its storey counts it."""

    h0: Quantity
    mode: str
    Qu: Quantity
    F: Quantity


def calculate(slit: Slit) -> Sheet:
    sheet, column = Sheet(), slit.column.model_copy(update={"h0": slit.h0_after})
    sheet.heading("スリット設置前の柱（柱単独）")
    before = assess(sheet, slit.column, level=2)
    sheet.heading("スリット設置後の柱（柱単独）")
    after = assess(sheet, column, level=2)
    cleared = judgement_on(slit, NOT_PRIME)
    # In a frame, the column's own sheet judges these, with its wings and the walls across it.
    if not slit.after:
        review_side_bars(sheet, column, after.section.pt, after.Qmu, after.Qsu, after.ductility)
    carries = support(Sheet() if slit.after else sheet, column, after.ductility.mode, after.ductility.F, cleared)

    old, new = _state(before, slit.before), _state(after, slit.after)
    _compare(sheet, slit, old, new)
    _verify_gap(sheet, slit, after.ductility.F)
    _check_detailing(sheet, slit)
    verify_required(sheet, slit.Q_required, new.Qu)

    sheet.heading("数量")
    length = sheet.step("スリットの長さ", "L_s", slit.cuts * slit.length, metres)
    sheet.report(Qu=new.Qu, F=new.F, Qu_before=old.Qu, F_before=old.F, slit_length=length)
    credit = credit_after(before, after, carries, bool(cleared))
    sheet.attach(replace(credit, materials={"slit": length.shown}, cuts_wings=True))
    sheet.attach(old)
    sheet.attach(new)
    sheet.headline = Headline("設置後の柱の耐力", new.Qu, new.mode, new.F)
    return sheet


def _state(alone: AssessedColumn, holder: Holder | None) -> State:
    if holder:  # results of another sheet, which print rounded as they do there
        Qu, F = (Quantity(each.symbol, each.value, each.unit) for each in (holder.Qu, holder.F))
        return State(alone.column.h0, holder.mode, Qu, F)
    return State(alone.column.h0, MODES[alone.ductility.mode], alone.Qu, alone.ductility.F)


def _compare(sheet: Sheet, slit: Slit, old: State, new: State) -> None:
    sheet.heading("設置前後の比較")
    states = (("設置前", old), ("設置後", new))
    rows = [(name, str(each.h0), each.mode, str(each.Qu), index.format(each.F.value)) for name, each in states]
    sheet.table("スリットに接する柱", ("", "内法高さ h0", "破壊形式", "終局耐力 Qu", "F"), rows)
    if slit.after:
        sheet.note(
            "表は、この柱を含む部材（袖壁、耐震壁、巻立てを含む）の架構での値である。"
            "耐力と第2種構造要素の判定はその部材で算入し、スリット自体は耐力をもたない。"
        )
    else:
        sheet.assume("柱に付く袖壁はすべて切り離すものとし、設置後は柱単独とする。切り離した壁の耐力は算入しない。")
    sheet.note("内法高さは、柱の両側の壁のうち拘束の大きいほうで決まる。両側を切るまで、柱は短いままである。")
    if slit.h0_after < slit.column.H0:
        sheet.warn(Concern.JUDGEMENT, f"設置後も、内法高さが標準内法高さより短い柱です。{BOTH_SIDES}")
    if new.Qu < old.Qu:
        sheet.note(f"耐力は {old.Qu} から {new.Qu} に下がる。階の F が上がらなければ、Is は下がる。")


def _verify_gap(sheet: Sheet, slit: Slit, alone: Quantity) -> None:
    sheet.heading("スリット幅の検討")
    F = sheet.step("幅の検討に用いる靱性指標", "F_s", greatest(alone, slit.after.F) if slit.after else alone, index)
    R = sheet.step("その F に達する層間変形角", "R_s", _drift_at(sheet, F), drift, STANDARD)
    sheet.assume("層間変位は柱の内法高さの範囲に直線的に生じ、切り離した壁は変形しないものとする。")
    share = at_most(slit.wall_height / slit.h0_after, 1)
    sway = R * slit.column.H0 * share
    needed = sheet.step("必要なスリット幅", "W_req", sway + slit.lining if slit.lining.value else sway, mm, ASSUMED)
    sheet.verify("スリット幅", needed <= slit.width)
    sheet.report(drift=R, width_needed=needed)


def _drift_at(sheet: Sheet, F: Quantity) -> Expr:
    """The column's formula for F, solved for the drift."""
    if sheet.branch(F <= 1):
        return R250
    if sheet.branch(F <= 1.27):
        return R250 + (R150 - R250) * (F - 1) / 0.27
    a = sheet.step("靱性指標の式を塑性率について解くための係数", "a_F", (0.75 * F) ** 2, ratio, STANDARD)
    root = (2 - 0.1 * a - sqrt((2 - 0.1 * a) ** 2 - 0.01 * a * (a + 1))) / (0.005 * a)
    return sheet.step("その F に達する塑性率", "μ_s", root, ratio, STANDARD) * R150


def _check_detailing(sheet: Sheet, slit: Slit) -> None:
    sheet.heading("構造規定")
    waived = waivers(slit, RULES)
    label = RULES["width_least"]
    sheet.rule(label, slit.width >= LEAST_WIDTH, GUIDELINE, waiver=waived.get(label))
    label, thin = RULES["remaining_most"], slit.remaining <= least(slit.wall_thickness / 2, MOST_REMAINING)
    sheet.rule(label, thin, GUIDELINE, mm, binding=True, waiver=waived.get(label))
    if slit.remaining.value:
        sheet.warn(
            Concern.UNCHECKED, "部分スリットです。残存部は柱より先に壊れるものとし、その拘束は検討していません。"
        )
    sheet.warn(
        Concern.UNCHECKED, "切り離した壁の面外方向の支持（転倒・脱落）と、壁が残る梁のせん断は検討していません。"
    )
    sheet.note("次の事項は図面で確認する。柱の主筋・帯筋を傷つけないこと、振れ止め、止水、耐火。")


CHECK = Check(
    "slit",
    "耐震スリット",
    "耐震スリットは、腰壁・垂れ壁・袖壁を柱から切り離し、設置後の内法高さで柱の耐力と靱性指標を求め直す。"
    "スリット幅は、柱がその靱性指標に達する変形でも壁に当たらないことを確かめる。",
    Slit,
    calculate,
    plan=SlitPlan,
)
