"""A building's storeys and target, as typed from its diagnosis."""

from collections.abc import Iterator

from calcs.checks.storey.inputs import MOST_STOREYS, Factors, age_index, shape_index
from calcs.inputs import Inputs, Objection
from calcs.inputs.declare import choice, number, rows
from calcs.sheet import Quantity
from calcs.sheet.units import kN, mm, ratio

DIRECTIONS = ("X", "Y")
BASIC_INDEX = {"general": 0.6, "school": 0.7}


class Level(Inputs):
    height: Quantity = number("階高", "H", mm, 1500, 20_000)
    weight: Quantity = number("その階の重量", "W", kN, 1, 1_000_000, help="上の階の分を含まない、その階だけの重量。")
    SD_X: Quantity = shape_index("X方向の形状指標")
    SD_Y: Quantity = shape_index("Y方向の形状指標")
    T_X: Quantity = age_index("X方向の経年指標")
    T_Y: Quantity = age_index("Y方向の経年指標")


class Target(Factors):
    use: str = choice("用途", {"general": "一般（Es = 0.6）", "school": "学校（Es = 0.7）"}, default="general")
    Es: Quantity | None = number(
        "耐震判定基本指標", "E_s", ratio, 0.1, 2, default=None, help="空欄では用途で決まる値とします。"
    )

    @property
    def basic_index(self) -> float:
        return self.Es.value if self.Es else BASIC_INDEX[self.use]


class Building(Target):
    sections = {"目標": ("use", "Es", "Z", "G", "U"), "階": ("levels",)}

    levels: tuple[Level, ...] = rows("階", Level, "{}階", most=MOST_STOREYS)

    def objections(self) -> Iterator[Objection]:
        if not self.levels:
            yield "levels", "階を 1 つ以上入力してください。"
