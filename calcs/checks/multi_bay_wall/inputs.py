"""A wall over one bay or several, from left to right."""

import re
from collections.abc import Iterator
from itertools import accumulate

from calcs.checks.existing_wall import WallColumn
from calcs.checks.judgements import RESULTS, SECTION, Judgement, declare_judgements, overridable_inputs
from calcs.checks.wall.openings import Opening, clear_height_objections, declare_clear_height, opening_objections
from calcs.checks.wall.stack import (
    bar_objections,
    declare_storey_height,
    declare_top_storey,
    declare_wall_height,
    stack_objections,
)
from calcs.inputs import Inputs, Objection
from calcs.inputs.declare import number, rows, spaced_bars, yield_strength
from calcs.materials.bars import SpacedBars
from calcs.materials.steel import EXISTING_BAR_GRADES
from calcs.sheet import Quantity
from calcs.sheet.units import mm, ratio

MOST_COLUMNS, MOST_OPENINGS = 200, 2000


class Bay(Inputs):
    span: Quantity = number("スパン", "l_w", mm, 100, 200_000, help="両側の柱の中心間距離。")
    thickness: Quantity = number("壁厚", "t", mm, 20, 1500)
    wall_bars: SpacedBars = spaced_bars("壁筋", "1-9φ@200", help="縦横同じ配筋とします。")
    wall_fy: Quantity = yield_strength("壁筋の降伏点", "σ_wy", EXISTING_BAR_GRADES)
    clear_height: Quantity | None = declare_clear_height()

    def objections(self) -> Iterator[Objection]:
        yield from bar_objections("wall_bars", self.wall_bars, self.thickness)


class BayOpening(Opening):
    sections = {"": ("bay", "width", "height", "x", "sill")}

    bay: Quantity = number(
        "壁板の番号", "j", ratio, 1, MOST_COLUMNS - 1, whole=True, help="左から 1、2、… と数えます。"
    )


class Bays(Inputs):
    storey_height: Quantity = declare_storey_height()
    wall_height: Quantity = declare_wall_height()
    top_storey: bool = declare_top_storey()
    columns: tuple[WallColumn, ...] = rows(
        "柱", WallColumn, "柱{}", most=MOST_COLUMNS, help="左から順に入力します。正加力は、左から右へ向かう加力です。"
    )
    bays: tuple[Bay, ...] = rows(
        "壁板", Bay, "壁板{}", most=MOST_COLUMNS - 1, help="柱と柱の間を、左から順に入力します。"
    )
    openings: tuple[BayOpening, ...] = rows(
        "開口", BayOpening, "開口{}", most=MOST_OPENINGS, help="横に並ぶ開口を 1 つずつ入力します。"
    )

    @property
    def centres(self) -> list[float]:
        """Of the columns, from the first."""
        return list(accumulate((bay.span.value for bay in self.bays), initial=0.0))

    def clear_length(self, j: int) -> float:
        return self.bays[j].span.value - (self.columns[j].D.value + self.columns[j + 1].D.value) / 2

    def openings_in(self, j: int) -> list[BayOpening]:
        return [opening for opening in self.openings if opening.bay.value == j + 1]

    def opened_width(self, j: int) -> float:
        return sum(opening.width.value for opening in self.openings_in(j))

    @property
    def symmetric(self) -> bool:
        """In all that the formulas use, which the place of an opening in its bay is not."""
        columns = [column.stored() for column in self.columns]
        bays = [
            (bay.stored(), sorted((each.width.value, each.height.value) for each in self.openings_in(j)))
            for j, bay in enumerate(self.bays)
        ]
        return columns == columns[::-1] and bays == bays[::-1]

    def objections(self) -> Iterator[Objection]:
        yield from stack_objections(self.storey_height, self.wall_height, self.top_storey)
        if not self.bays:
            yield "bays", "壁板を 1 つ以上入力してください。"
        elif len(self.columns) != len(self.bays) + 1:
            yield "columns", f"壁板が {len(self.bays)} 枚のとき、柱は {len(self.bays) + 1} 本です。"
        else:
            for j in range(len(self.bays)):
                yield from self._bay_objections(j)
        for i, opening in enumerate(self.openings):
            if opening.bay.value > len(self.bays):
                yield f"openings.{i}.bay", "この番号の壁板はありません。"

    def _bay_objections(self, j: int) -> Iterator[Objection]:
        bay = self.bays[j]
        for field, message in clear_height_objections(bay.clear_height, self.storey_height):
            yield f"bays.{j}.{field}", message
        if self.clear_length(j) <= 0:
            yield f"bays.{j}.span", "スパンが柱せい以下で、壁の入る場所がありません。"
            return
        # The shared rules number a bay's openings from the first of that bay.
        own = [i for i, opening in enumerate(self.openings) if opening.bay.value == j + 1]
        height = (bay.clear_height or self.storey_height).value
        for field, message in opening_objections(self.openings_in(j), self.clear_length(j), height):
            yield (
                re.sub(r"\d+", lambda found: str(own[int(found[0])]), field)
                if "." in field
                else f"openings.{own[-1]}.width",
                re.sub(r"(?<=^開口)\d+", lambda found: str(own[int(found[0]) - 1] + 1), message),
            )


class MultiBayWall(Bays):
    sections = {
        "壁の高さ": ("storey_height", "wall_height", "top_storey"),
        "柱": ("columns",),
        "壁板": ("bays",),
        "開口": ("openings",),
        **SECTION,
    }

    judgements: tuple[Judgement, ...] = declare_judgements(RESULTS, overridable_inputs(Bays))
