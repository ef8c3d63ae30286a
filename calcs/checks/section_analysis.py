"""A plastic section analysis on a sheet: its neutral axis, and a table of forces that add up to N and to the moment."""

from collections.abc import Iterable, Sequence
from math import fsum

from calcs.materials.bars import SpacedBars
from calcs.materials.plastic import Force, Part, concrete, plastic_state
from calcs.sheet import Concern, Confirmation, Quantity, Reference, Sheet
from calcs.sheet.units import MPa, Unit, kN, kNm, mm, mm2

SECTION_ANALYSIS = Reference(
    "断面解析", "実際の断面形状による全塑性解析（コンクリートは 0.85Fc、鉄筋はすべて降伏）", Confirmation.ASSUMED
)


def panel_parts(
    name: str, start: float, end: float, thickness: float, Fc: float, bars: SpacedBars, fy: float
) -> list[Part]:
    steel = bars.area.value * (end - start) / bars.pitch
    return [concrete(f"{name}のコンクリート", start, end, thickness, Fc), Part(f"{name}の縦筋", start, end, steel, fy)]


def from_table(
    sheet: Sheet, label: str, symbol: str, value: float, unit: Unit, ref: Reference | None = None
) -> Quantity:
    """Names the total of the table above it."""
    return sheet.step(f"{label}（表の合計）", symbol, Quantity(symbol, value, unit), unit, ref)


def no_moment(sheet: Sheet, label: str, symbol: str) -> Quantity:
    sheet.warn(Concern.RANGE, "軸力が断面解析の軸耐力を超えるため、曲げ終局強度を 0 としています。")
    return sheet.step(f"{label}（軸力を支持できない）", symbol, 0, kNm, SECTION_ANALYSIS)


def section_moment(
    sheet: Sheet, parts: Sequence[Part], N: float, about: float, point: str, label: str, symbol: str
) -> Quantity:
    """The moment about `point`, which lies `about` from the compressed edge. It may be negative."""
    state = plastic_state(parts, N)
    if state is None:
        return no_moment(sheet, label, symbol)
    moment = state.moment(about)
    rows = [
        (
            force.name,
            number(mm2, force.area),
            number(MPa, force.stress),
            number(kN, force.value),
            number(mm, about - force.place),
            number(kNm, force.value * (about - force.place)),
        )
        for force in _merged(state.forces)
    ]
    sheet.table(
        f"断面の力の釣合い（中立軸は圧縮縁から {mm.format(state.axis)}。力は圧縮を正、腕は{point}から圧縮側を正）",
        ("部位", "断面積 (mm²)", "応力度 (N/mm²)", "力 (kN)", "腕 (mm)", "モーメント (kN·m)"),
        [*rows, ("合計（力は軸力と釣り合う）", "", "", number(kN, N), "", number(kNm, moment))],
        SECTION_ANALYSIS,
    )
    return from_table(sheet, label, symbol, moment, kNm, SECTION_ANALYSIS)


def number(unit: Unit, value: float) -> str:
    """For a cell under a heading that has the unit. What is left of binary noise prints as 0."""
    return unit.rounded(unit.held(round(unit.shown(value), 6)))[0]


def _merged(forces: Iterable[Force]) -> list[Force]:
    """Rows of bars with one name and stress make one line, at their centre."""
    groups: dict[tuple[str, float], list[Force]] = {}
    for force in forces:
        groups.setdefault((force.name, force.stress), []).append(force)
    merged = []
    for (name, stress), group in groups.items():
        area = fsum(force.area for force in group)
        merged.append(Force(name, area, stress, fsum(force.area * force.place for force in group) / area))
    return sorted(merged, key=lambda force: force.place)
