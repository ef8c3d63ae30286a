"""The values that stand in for what the engineer has not yet confirmed. While there is one, no result is OK."""

from collections.abc import Iterator, Sequence

from calcs.frame.building import FramedBuilding
from calcs.frame.loads import PROVISIONAL_UNIT_WEIGHT
from calcs.frame.model import Frame
from calcs.frame.sections import SECTION_LISTS
from calcs.frame.shape import ITEMS, LOWEST_GRADE
from calcs.frame.slips import large_penthouses
from calcs.frame.survey import PROVISIONAL_FC, PROVISIONAL_T, above_cores, above_design, surveyed_age
from calcs.sheet import Sheet

MARKS_LISTED = 6


def provisional_values(building: FramedBuilding, frame: Frame) -> tuple[str, ...]:
    return (*_of_storeys(building, frame), *_of_sections(frame))


def _of_storeys(building: FramedBuilding, frame: Frame) -> Iterator[str]:
    levels = dict(enumerate(building.levels, 1))
    counted = {i: level for i, level in levels.items() if not level.penthouse}
    if some := [i for i, level in levels.items() if not (level.weight or level.unit_weight)]:
        yield f"{_storeys(some)}の単位床重量を {PROVISIONAL_UNIT_WEIGHT} kN/m² とする"
    if some := [i for i, level in counted.items() if not (level.Fc or level.cores)]:
        yield f"{_storeys(some)}のコンクリート強度を {PROVISIONAL_FC} N/mm²（設計基準強度が低ければその値）とする"
    if some := [i for i, level in counted.items() if level.Fc and level.Fc_unsurveyed and not level.cores]:
        yield f"{_storeys(some)}のコンクリート強度を、調査によらず設計値のままとする"
    if some := [i for i, level in counted.items() if above_cores(level) and not level.reason]:
        yield f"{_storeys(some)}の採用強度が、理由の記入なしにコアによる強度を上回っている"
    if some := [i for i, level in counted.items() if above_design(level) and not level.reason]:
        yield f"{_storeys(some)}の採用強度が、コアも理由の記入もなしに設計基準強度を上回っている"
    if some := [i for i in large_penthouses(building, frame) if not levels[i].reason]:
        yield f"{_storeys(some)}は建築面積の 1/8 を超えるが、理由の記入なしに塔屋とし、診断していない"
    untyped = [i for i, level in counted.items() if not (level.T_X and level.T_Y)]
    if untyped and surveyed_age(Sheet(), building) is None:
        yield f"{_storeys(untyped)}の経年指標 T を {PROVISIONAL_T} とする"
    blank = [f"{item} {ITEMS[item][0]}" for item in building.shape.specs() if not getattr(building.shape, item)]
    if blank and not all(level.SD_X and level.SD_Y for level in counted.values()):
        yield f"形状指標の {'、'.join(blank)} のグレードを {LOWEST_GRADE} とする"


def _of_sections(frame: Frame) -> Iterator[str]:
    used: dict[str, set[str | None]] = {
        "column_sections": {column.section for column in frame.columns.values()},
        "girder_sections": {bay.girder for bay in frame.bays.values()},
        "wall_sections": {bay.wall for bay in frame.bays.values()},
    }
    for key, (title, _) in SECTION_LISTS.items():
        marks: dict[str, list[str]] = {}
        for mark, section in getattr(frame, key).items():
            for doubt in section.taken.doubts if mark in used[key] else ():
                marks.setdefault(doubt, []).append(mark)
        for doubt, some in marks.items():
            others = f" ほか {len(some) - MARKS_LISTED} 件" * (len(some) > MARKS_LISTED)
            yield f"{title} {'、'.join(some[:MARKS_LISTED])}{others}：{doubt}"


def _storeys(numbers: Sequence[int]) -> str:
    in_a_row = len(numbers) > 2 and numbers[-1] - numbers[0] == len(numbers) - 1
    return f"{numbers[0]}〜{numbers[-1]}階" if in_a_row else "、".join(map(str, numbers)) + "階"
