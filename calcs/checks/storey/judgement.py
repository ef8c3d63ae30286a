"""What a storey must reach, and whether it does."""

import math
from collections.abc import Callable
from typing import NamedTuple

from calcs.checks.references import STANDARD
from calcs.checks.storey.grouping import CLASS_ES, LEAST_CTU_SD
from calcs.checks.storey.inputs import LARGEST_ECCENTRICITY, Storey, StoreyMember
from calcs.checks.storey.limit import is_unanswered, limit_of, limit_set_by
from calcs.sheet import Concern, Quantity, Sheet
from calcs.sheet.units import floored, index, ratio

GRADES = {"I": "倒壊・崩壊の危険性が高い", "II": "倒壊・崩壊の危険性がある", "III": "倒壊・崩壊の危険性が低い"}


class Targets(NamedTuple):
    Iso: Quantity
    class_Iso: Quantity
    least_CTU: Quantity


def state_targets(sheet: Sheet, storey: Storey) -> Targets:
    zgu = storey.Z * storey.G * storey.U
    Iso = sheet.step("構造耐震判定指標", "I_so", storey.Es * zgu, ratio, STANDARD)
    class_Iso = sheet.step("安全性の区分に用いる判定指標", "I_so,c", CLASS_ES * zgu, ratio, STANDARD)
    least_CTU = sheet.step("累積強度指標の下限", "C_min", LEAST_CTU_SD * zgu, ratio, STANDARD)
    sheet.note("安全性の区分は、Es = 0.6 と入力した Z、G、U で判定する。区分 III で、かつ Is ≧ Iso のとき OK とする。")
    if storey.U.value > 1:
        sheet.assume("安全性の区分にも用途指標 U を乗じる。U = 1.0 とする公表用の区分より、厳しくなることがある。")
    if storey.Es.value < CLASS_ES:
        sheet.warn(
            Concern.JUDGEMENT,
            f"耐震判定基本指標 Es = {storey.Es.value:g} は 0.6 未満です。"
            "目標を下げても、Es = 0.6 で区分 III にならなければ NG です。",
        )
    sheet.report(Iso=Iso, Iso_required=max(Iso.value, class_Iso.value))
    return Targets(Iso, class_Iso, least_CTU)


def state_limit(sheet: Sheet, storey: Storey) -> None:
    Fu = limit_of(storey)
    if math.isinf(Fu):
        return
    sheet.report(Fu=sheet.step("第2種構造要素で決まる F の上限", "F_u", Fu, ratio, STANDARD))
    sheet.finding("F の上限を決める部材", _names(storey, lambda member: limit_set_by(member) == Fu))
    if any(member.overloaded for member in storey.members):
        sheet.assume("どの F でも軸力を支持できない柱があるため、F の上限を最小の 0.8 として指標を示す。")
    elif any(member.F_limit and Fu < member.F_limit.value < 1 for member in storey.members):
        sheet.assume("0.8 と 1.0 の間にある F の上限は、0.8 に切り下げる。")


def judge(sheet: Sheet, targets: Targets, Is: Quantity, CTU_SD: Quantity) -> str:
    """Writes the verdicts on the indices, and returns the class."""
    Iso, class_Iso, least_CTU = targets
    safe = sheet.verify("構造耐震指標", Iso <= Is, floored)
    if class_Iso.value != Iso.value:
        safe = sheet.verify("構造耐震指標（区分 III）", class_Iso <= Is, floored)
    safe &= sheet.verify("累積強度指標", least_CTU <= CTU_SD, floored)
    if safe:
        grade = "III"
    elif sheet.branch(Is < 0.5 * class_Iso, floored) or sheet.branch(CTU_SD < 0.5 * least_CTU, floored):
        grade = "I"
    else:
        grade = "II"
    sheet.finding("安全性の区分", f"{grade}（{GRADES[grade]}）")
    return grade


def judge_members(sheet: Sheet, storey: Storey, adopted_F: float) -> None:
    if count := sum(member.count.value for member in storey.members if member.overloaded):
        names = _names(storey, lambda member: member.overloaded)
        sheet.verify(f"軸力を支持できない柱（{names}）", Quantity("n_N", count, ratio, exact=True) <= 0)
        sheet.warn(
            Concern.JUDGEMENT,
            f"どの F でも軸力を支持できない柱があります：{names}。"
            "Is と区分は参考値です。階の耐力を増しても解消しないため、その柱の軸力に対する補強が必要です。",
        )
    if storey.unknown_members and storey.unknown_members.value:
        sheet.verify("耐力が不明な部材", storey.unknown_members <= 0)
        sheet.warn(
            Concern.UNCHECKED, "耐力が不明な部材を除いた参考値です。その部材が第2種構造要素であれば、Is は下がります。"
        )
    if names := _names(storey, lambda member: is_unanswered(member, adopted_F)):
        sheet.warn(
            Concern.JUDGEMENT,
            f"採用した F = {index.format(adopted_F)} より先に壊れるせん断柱・極脆性柱のうち、"
            f"第2種構造要素かどうかが未検討のものがあります：{names}。"
            "破壊後に鉛直荷重を支えられなければ、Is は下がることがあります。",
        )


def judge_conditions(sheet: Sheet, storey: Storey) -> None:
    """What keeps a storey from passing, whatever its Is."""
    if storey.eccentricity:
        limit = Quantity("l_a", storey.eccentricity_limit, ratio, exact=True)
        if not sheet.verify("偏心率", storey.eccentricity <= limit):
            sheet.warn(
                Concern.UNCHECKED,
                f"偏心率が {limit} を超えています。基準が求める E0 の再計算は、本プログラムでは行いません。"
                "偏心を減らすか、別途検討したうえで、理由を付した設計者の判断を入力してください。",
            )
        elif storey.eccentricity.value > LARGEST_ECCENTRICITY and storey.eccentricity_reason:
            sheet.warn(
                Concern.OVERRULED,
                f"偏心率 {storey.eccentricity} は {LARGEST_ECCENTRICITY} を超えるが、E0 をそのまま用いる。"
                f"理由：{storey.eccentricity_reason}",
            )
    if storey.provisional:
        sheet.verify("未確認の暫定値", Quantity("n_p", 1, ratio, exact=True) <= 0)
        sheet.warn(Concern.UNCHECKED, "暫定値を含む結果です。すべて確認するまで、OK にはなりません。")


def name_of(number: int, member: StoreyMember) -> str:
    return member.name or f"部材{number}"


def _names(storey: Storey, chosen: Callable[[StoreyMember], bool]) -> str:
    return "、".join(dict.fromkeys(name_of(i, member) for i, member in enumerate(storey.members, 1) if chosen(member)))
