"""What the 判定表 says. It reads as passing only when nothing in the book fails or is provisional."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from calcs.sheet import Concern
from projects.building.assessment import Assessment, Row
from projects.manuscript.gathered import cautions
from projects.manuscript.worked import Worked
from projects.records.summaries import PROVISIONAL

UNJUDGED = "建物の判定なし"
PLACES_NAMED = 8


@dataclass(frozen=True)
class Conclusion:
    status: str
    findings: list[str]
    reservations: list[str]  # what the result rests on


def conclude(
    assessment: Assessment | None, members: Sequence[Worked], decided: bool = False, approved_with_ng: bool = False
) -> Conclusion:
    """`members` are those that stand at the end."""
    failing = assessment.failing if assessment else []
    failed = [each for each in members if each.failed]
    stage = "補強後" if assessment and assessment.rows[0].after else "現状"
    if assessment is None:
        status, findings = UNJUDGED, ["階の入力がないため Is は算定しておらず、建物の耐震性能は判定していない。"]
    elif assessment.provisional:
        status = PROVISIONAL
        findings = [f"確認していない暫定の値が {len(assessment.provisional)} 件あり、判定できない。"]
    elif failing:
        more = f" ほか {len(failing) - PLACES_NAMED} か所" if len(failing) > PLACES_NAMED else ""
        places = "、".join(f"{state.place}方向" for state in failing[:PLACES_NAMED])
        status, findings = "NG", [f"{stage}の建物は、{places}{more}で目標を満たさない。"]
        verdicts = (each for state in failing for each in state.index.calculation.sheet.verdicts)
        findings.append(f"NG の項目：{'、'.join(dict.fromkeys(each.label for each in verdicts if not each.ok))}。")
    elif failed or approved_with_ng:
        status, findings = "NG", [f"{stage}の Is と CTU·SD は目標以上であるが、検定を満たさない項目がある。"]
    else:
        status, findings = "OK", [f"{stage}の建物は、すべての階・方向で Is と CTU·SD が目標を満たす。"]
    if failed:
        status = status if status == PROVISIONAL else "NG"
        findings.append(f"NG の部材が {len(failed)} 件ある。")
    return Conclusion(status, findings, _reservations(assessment, members, decided))


def _reservations(assessment: Assessment | None, members: Sequence[Worked], decided: bool) -> list[str]:
    states = [row.final for row in assessment.rows] if assessment else []
    texts = [text for member in members for text in cautions(member)]
    texts += [each.tagged for state in states for each in state.index.calculation.sheet.warnings]
    words = {
        Concern.OVERRULED: "設計者の判断あり",
        Concern.DETAILING: "構造規定に不適合あり",
        Concern.RANGE: "適用範囲外あり",
        Concern.UNCHECKED: "未検討あり",
        Concern.JUDGEMENT: "要確認あり",
    }
    found = [words[Concern.OVERRULED]] * decided
    found += [word for concern, word in words.items() if any(concern.tag in text for text in texts)]
    found += [flag for state in states for flag in state.flags]
    found += ["算入していない部材あり"] * any(member.item.get("notes") for member in members)
    if assessment and assessment.diagnosis and assessment.diagnosis.frame.outsiders:
        found.append("架構で表せず計算に含めていない部材あり")
    return list(dict.fromkeys(found))


def by_storey(assessment: Assessment) -> list[tuple[int, list[Row]]]:
    """From the top, with X and Y side by side."""
    levels = range(assessment.storeys, 0, -1)
    return [(level, [row for row in assessment.rows if row.before.level == level]) for level in levels]


def works_by_kind(works: Sequence[Worked]) -> list[tuple[str, int, str]]:
    """Each method, with how many places it takes and on which storeys."""
    counts, storeys = Counter[str](), dict[str, set[int]]()
    for work in works:
        title, count = work.calculation.check.title, str(work.item.get("count", 1))
        counts[title] += int(count) if count.isdecimal() else 1
        levels = (str(each.item.get("storey")) for each in work.places or [work])
        storeys.setdefault(title, set()).update(int(level) for level in levels if level.isdecimal())
    return [(title, count, _storeys(sorted(storeys[title]))) for title, count in counts.items()]


def _storeys(levels: Sequence[int]) -> str:
    if len(levels) > 3:
        return f"{levels[0]}〜{levels[-1]}階" + "の一部" * (levels[-1] - levels[0] >= len(levels))
    return "・".join(map(str, levels)) + "階" * bool(levels)
