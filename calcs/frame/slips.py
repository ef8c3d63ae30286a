"""Inputs that are possible but more often a slip, and that would flatter the building."""

from collections.abc import Iterator

from calcs.building.lines import some
from calcs.frame.building import FramedBuilding
from calcs.frame.loads import Loads
from calcs.frame.model import Frame
from calcs.frame.shape import LOWEST_GRADE, factor
from calcs.frame.tributary import bounds
from calcs.sheet import Concern

LIGHTEST = 8  # kN/m², under which no RC floor is likely to be
LARGEST_PENTHOUSE = 1 / 8  # of the building's area, up to which the building code does not count it as a storey


def likely_slips(building: FramedBuilding, frame: Frame, loads: Loads, storey: int) -> list[str]:
    """Of this storey. The top one also answers for the penthouses, which have no result of their own."""
    levels = range(storey, len(building.levels) + 1) if storey == building.storeys else [storey]
    found = [text for level in levels for text in _of_weight(frame, loads, level)]
    if (grade := building.shape.h) and grade.value > LOWEST_GRADE:
        found.append(
            f"地下室があるものとして、SD の計算値を {factor('h', grade.value):g} 倍しています。"
            f"地下室がなければ、形状指標 h のグレードは {LOWEST_GRADE} です。"
        )
    return [Concern.JUDGEMENT.tag + text for text in found] + [
        f"{Concern.OVERRULED.tag}建築面積の 1/8 を超える {level}階を塔屋とし、診断しない。"
        f"理由：{building.levels[level - 1].reason or '記入なし'}"
        for level in large_penthouses(building, frame)
        if level in levels
    ]


def large_penthouses(building: FramedBuilding, frame: Frame) -> list[int]:
    """A penthouse is not diagnosed, so a storey must not become one by a tick."""
    levels = range(1, len(building.levels) + 1)
    if not (penthouses := levels[building.storeys :]):
        return []
    areas = {level: _area_of(frame, level) for level in levels}
    return [level for level in penthouses if areas[level] > LARGEST_PENTHOUSE * max(areas.values())]


def _area_of(frame: Frame, storey: int) -> float:
    """Of its floors, or without any, of the rectangle around its columns."""
    if floors := frame.floors_on(storey):
        return sum(floor.area for floor in floors)
    x0, y0, x1, y1 = bounds([column.centre for column in frame.columns_on(storey)] or [(0, 0)])
    return (x1 - x0) * (y1 - y0)


def _of_weight(frame: Frame, loads: Loads, storey: int) -> Iterator[str]:
    weight = loads.storeys[storey]
    if not weight.area:
        return
    if weight.own < LIGHTEST * weight.area:
        yield (
            f"{storey}階の重量は、床面積あたり {weight.own / weight.area:.1f} kN/m² です。"
            "RC 造としては軽いため、柱・梁・壁の重量を含むことを確認してください。"
        )
    if bare := [each.place.position for each in frame.columns_on(storey) if not loads.columns[each.place].area]:
        yield (
            f"{storey}階に、床を負担しない柱が {len(bare)} 本あります（{some(bare)}）。その耐力は算入しています。"
            "床の入力漏れがないこと、地震力がこの柱に伝わることを確認してください。"
        )
