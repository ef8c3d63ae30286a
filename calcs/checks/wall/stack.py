"""The height of a wall that runs through storeys, and the inflection point that follows from it."""

from collections.abc import Iterator
from typing import Any

from calcs.checks.credit import KINDS, WALL_KINDS
from calcs.checks.references import STANDARD
from calcs.inputs import Objection
from calcs.inputs.declare import flag, number
from calcs.materials.bars import SpacedBars
from calcs.sheet import Quantity, Sheet
from calcs.sheet.units import mm

WALL_MODES = {mode: KINDS[kind] for mode, kind in WALL_KINDS.items()}


def declare_storey_height() -> Any:
    return number("階高", "H", mm, 500, 20_000)


def declare_wall_height() -> Any:
    help = "この階の床から、連層する壁の頂部まで。上に壁がなければ階高です。"
    return number("壁頂までの高さ", "h_w", mm, 500, 600_000, help=help)


def declare_top_storey() -> Any:
    return flag("連層壁の中の位置", "最上層または単層", "上に壁が続く", help="反曲点の高さを決めます。")


def stack_objections(storey_height: Quantity, wall_height: Quantity, top_storey: bool | None) -> Iterator[Objection]:
    if wall_height < storey_height:
        yield "wall_height", "階高以上にしてください。"
    elif top_storey is False and wall_height <= storey_height:
        yield "wall_height", "上に壁が続くときは、上の階を含めた高さを入力してください。"
    elif top_storey and wall_height >= 1.5 * storey_height:
        # Too long an arm would turn a shear wall into a ductile one.
        yield "wall_height", "最上層または単層の壁では、この階の壁の高さを入力してください。"


def bar_objections(field: str, bars: SpacedBars, thickness: Quantity) -> Iterator[Objection]:
    if bars.count * 2 * bars.size.diameter > thickness.value:
        yield field, "縦横の壁筋が壁厚に収まりません。"


def inflection_height(sheet: Sheet, wall_height: Quantity, top_storey: bool) -> Quantity:
    return sheet.step("反曲点の高さ", "M/Q", wall_height if top_storey else wall_height / 2, mm, STANDARD)
