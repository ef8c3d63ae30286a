from collections.abc import Iterator

from calcs.checks.column.inputs import Column, column_overrides
from calcs.checks.common import required_strength
from calcs.checks.judgements import PRIME, RESULTS, SECTION, Judgement, declare_judgements, waivable
from calcs.inputs import Inputs, Objection
from calcs.inputs.declare import group, number, yield_strength
from calcs.materials.steel import PLATE_GRADES
from calcs.sheet import Quantity
from calcs.sheet.units import mm

RULES = {"plate_least": "鋼板の厚さの下限", "grout_least": "充填材の厚さの下限"}


class SteelJacket(Inputs):
    sections = {
        "鋼板巻き": ("plate_thickness", "plate_fy", "b2", "D2"),
        "既存柱": ("column",),
        "検定": ("Q_required",),
        **SECTION,
    }

    column: Column = group("既存柱", Column)
    plate_thickness: Quantity = number("鋼板の厚さ", "t_s", mm, 0.5, 50)
    plate_fy: Quantity = yield_strength("鋼板の降伏強度", "σ_wy2", PLATE_GRADES)
    b2: Quantity = number("補強後の柱幅", "b_2", mm, 100, 3500, help="鋼板の外面の寸法。")
    D2: Quantity = number("補強後の柱せい", "D_2", mm, 100, 3500)
    Q_required: Quantity | None = required_strength()
    judgements: tuple[Judgement, ...] = declare_judgements(column_overrides("column."), PRIME, waivable(RULES), RESULTS)

    def objections(self) -> Iterator[Objection]:
        for name, outer, inner in (("b2", self.b2, self.column.b), ("D2", self.D2, self.column.D)):
            least = inner.value + 2 * self.plate_thickness.value
            if outer.value < least:
                yield name, f"既存柱に鋼板 2 枚を足した {mm.format(least)} 以上にしてください。"
