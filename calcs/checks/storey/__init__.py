"""The seismic index Is of one storey in one direction, at the second level of the evaluation standard."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count

from calcs.checks.check import Check
from calcs.checks.credit import KINDS
from calcs.checks.references import STANDARD
from calcs.checks.storey import grouping
from calcs.checks.storey.contribution import YIELD_F, Behaviour, contribution, drift_at
from calcs.checks.storey.grouping import Grouping
from calcs.checks.storey.inputs import Storey, StoreyMember
from calcs.checks.storey.judgement import GRADES as GRADES
from calcs.checks.storey.judgement import judge, judge_conditions, judge_members, name_of, state_limit, state_targets
from calcs.sheet import Expr, Headline, Quantity, Sheet, sqrt, total
from calcs.sheet.units import drift, floored, index, kN, ratio

CANDIDATES_LISTED = 12
TERMS_IN_A_SUM = 25
FACTORS_WORKED_OUT = 25  # in one group. The others go in a table
Numbered = Sequence[tuple[int, StoreyMember]]


@dataclass(frozen=True, slots=True)
class Diagram:
    """For the C–F diagram."""

    candidates: list[Grouping]
    adopted: Grouping


def calculate(storey: Storey) -> Sheet:
    sheet = Sheet()
    sheet.heading("階の諸量と目標")
    sheet.note("指標は切り捨てて示す。", proviso="この計算の式は、診断基準の原文と照合していない。")
    distribution = 1 / storey.Ai if storey.Ai else (storey.storeys + 1) / (storey.storeys + storey.level)
    φ = sheet.step("外力分布による補正係数", "φ", distribution, ratio, STANDARD)
    targets = state_targets(sheet, storey)
    state_limit(sheet, storey)
    _state_assumptions(sheet, storey)

    candidates = list(grouping.groupings(storey, grouping.strengths_of(storey)))
    adopted, worked = grouping.best(storey, candidates), {}
    for title, ductile in (("強度型の保有性能基本指標", False), ("靱性型の保有性能基本指標", True)):
        sheet.heading(title)
        if family := [each for each in candidates if (len(each.levels) > 1) == ductile]:
            chosen = adopted if adopted in family else grouping.best(storey, family)
            _list_candidates(sheet, storey, family, chosen)
            worked[chosen] = _work_out(sheet, storey, φ, chosen.levels)
            sheet.report(**{"E0_ductility" if ductile else "E0_strength": worked[chosen][0]})
        else:
            sheet.note("F が 1.0 以上で採用できるグループが 2 つ以上ないため、靱性型の式は用いない。")

    sheet.heading("構造耐震指標と判定")
    E0, CTU = worked[adopted]
    kind = "靱性型" if len(adopted.levels) > 1 else "強度型"
    sheet.assume(
        "CTU·SD の下限を満たす候補のうち E0 が最大のものを採用する。満たす候補がなければ、CTU が最大のものを示す。"
    )
    sheet.finding("採用する E0", f"{kind}、F = {_levels(adopted)}")
    Is = sheet.step("構造耐震指標", "I_s", E0 * storey.SD * storey.T, floored, STANDARD)
    CTU_SD = sheet.step("累積強度指標と形状指標の積", "C_TU·S_D", CTU * storey.SD, floored, STANDARD)
    grade = judge(sheet, targets, Is, CTU_SD)
    judge_members(sheet, storey, adopted.levels[-1])
    judge_conditions(sheet, storey)

    F = Quantity("F", adopted.levels[-1], index)
    sheet.report(E0=E0, Is=Is, CTU=CTU, CTU_SD=CTU_SD, grade=grade, F=F, phi=φ)
    sheet.attach(Diagram(candidates, adopted))
    sheet.headline = Headline("構造耐震指標 Is", Is, f"{kind}・区分 {grade}", F)
    return sheet


def _state_assumptions(sheet: Sheet, storey: Storey) -> None:
    if any(member.kind in ("flexural_column", "brace") and not member.Rmy for member in storey.members):
        sheet.assume("降伏変形角の入力がない曲げ柱とブレースは、Rmy = 1/150 の曲げ柱として強度寄与係数を求める。")
    if any(member.kind == "shear_column" and not (member.Rmy and member.Qmu) for member in storey.members):
        sheet.assume("Rmy または Qmu の入力がないせん断柱の強度寄与係数は、その F に対して式がとりうる最小の値とする。")


def _levels(candidate: Grouping) -> str:
    return "、".join(index.format(F) for F in candidate.levels)


def _list_candidates(sheet: Sheet, storey: Storey, family: list[Grouping], chosen: Grouping) -> None:
    largest = sorted(family, key=lambda each: (each is not chosen, -each.E0))[:CANDIDATES_LISTED]
    for candidate in sorted(largest, key=lambda each: each.levels[-1]):
        barred = "" if grouping.strong_enough(storey, candidate) else "（下限未満）"
        values = f"E0 = {floored.format(candidate.E0)}、CTU·SD = {floored.format(candidate.CTU * storey.SD.value)}"
        sheet.note(f"候補 F = {_levels(candidate)}：{values}{barred}")
    if len(family) > len(largest):
        sheet.note(f"候補は {len(family)} 通りあり、以下で計算するものと、E0 の大きいものを示した。")


def _work_out(sheet: Sheet, storey: Storey, φ: Quantity, levels: tuple[float, ...]) -> tuple[Quantity, Quantity]:
    products, C = [], None
    for number, (low, high) in enumerate(zip(levels, (*levels[1:], math.inf), strict=True), 1):
        sheet.heading(f"第{number}グループ（F = {index.format(low)}）", 2)
        members = [(i, member) for i, member in enumerate(storey.members, 1) if low <= member.F.value < high]
        F = Quantity(f"F_{number}", low)
        Q = sheet.step("このグループの耐力", f"Q_{number}", _in_subtotals(sheet, _terms(sheet, members, F), number), kN)
        C = sheet.step("強度指標", f"C_{number}", Q / storey.weight, floored, STANDARD)
        products.append(C * F)
    assert C is not None
    sheet.heading("保有性能基本指標", 2)
    combined = sqrt(total(product**2 for product in products)) if len(products) > 1 else products[0]
    E0 = sheet.step("保有性能基本指標", "E_0", φ * combined, floored, STANDARD)
    return E0, sheet.step("終局時の累積強度指標", "C_TU", φ * C, floored, STANDARD)


def _terms(sheet: Sheet, members: Numbered, F: Quantity) -> list[Expr]:
    R1 = Quantity("R_1", drift_at(F).value, drift)
    if F.value < YIELD_F and any(member.F.value > F.value for _, member in members):
        R1 = sheet.step("この F に対応する層間変形角", "R_1", drift_at(F), drift, STANDARD)
    factors: dict[Behaviour, Quantity] = {}
    terms, tabled, forms = [], [], set()
    for i, member in members:
        term: Expr = Quantity(f"Q_u{i}", member.Qu.value, kN)
        if member.count.value > 1:
            term = member.count.tagged(str(i)) * term
        behaviour = Behaviour.of(member)
        if member.kind != "shear_column" and behaviour.F > F.value:
            behaviour = behaviour._replace(F=math.inf)  # how much more ductile does not matter, so one step serves all
        if behaviour not in factors and (factor := contribution(behaviour, F.value, R1, str(i))):
            (formula, ref), name, kind = factor, name_of(i, member), KINDS[member.kind]
            if len(factors) < FACTORS_WORKED_OUT or (kind, ref) not in forms:
                forms.add((kind, ref))
                factors[behaviour] = sheet.step(f"強度寄与係数（{name}：{kind}）", f"α_{i}", formula, ratio, ref)
            else:
                factors[behaviour] = α = Quantity(f"α_{i}", formula.value)
                tabled.append((name, kind, _own_values(formula, R1), f"α{i} = {α}"))
        terms.append(factors[behaviour] * term if behaviour in factors else term)
    if tabled:
        sheet.table("ほかの部材の強度寄与係数（上と同じ式による）", ("部材", "破壊形式", "諸量", "係数"), tabled)
    return terms


def _own_values(formula: Expr, R1: Quantity) -> str:
    own = (each for each in formula.walk() if isinstance(each, Quantity) and each is not R1)
    return "、".join(f"{each.symbol.replace('_', '')} = {each.rounded(1)[0]}" for each in own)


def _in_subtotals(sheet: Sheet, terms: list[Expr], group: int) -> Expr:
    """A sum that runs over pages cannot be checked."""
    numbers = count(1)
    while len(terms) > TERMS_IN_A_SUM:
        parts = [terms[start : start + TERMS_IN_A_SUM] for start in range(0, len(terms), TERMS_IN_A_SUM)]
        terms = [sheet.step("耐力の小計", f"Q_{group},{next(numbers)}", total(part), kN) for part in parts]
    return total(terms)


CHECK = Check(
    "storey",
    "階の耐震指標 Is",
    "各階・各方向の構造耐震指標 Is は第2次診断法による。強度型と靱性型の保有性能基本指標 E0 を、第2種構造要素で決まる "
    "F の範囲で求め、Is と CTU·SD がともに目標以上であることを確かめる。",
    Storey,
    calculate,
)
