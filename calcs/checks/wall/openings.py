"""Openings in a wall panel, and the strength that they take away."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any

from calcs.checks.common import verify_applicable
from calcs.checks.references import ASSUMED, INFILL_EXAMPLE, STANDARD
from calcs.inputs import Inputs, Objection
from calcs.inputs.declare import number, rows
from calcs.sheet import Concern, Constant, Expr, Quantity, Reference, Sheet, greatest, least, not_negative, sqrt, total
from calcs.sheet.units import mm, ratio

LARGEST_OPENING_RATIO = 0.4
LEAST_WALL_LEFT = 200  # mm, above and below an opening together
DOOR_HEADROOM = 2300  # mm: the clear height that an ordinary door needs


class Opening(Inputs):
    width: Quantity = number("幅", "l_op", mm, 10, 20_000)
    height: Quantity = number("高さ", "h_op", mm, 10, 20_000)
    x: Quantity | None = number(
        "左柱面からの距離", "x", mm, 0, 20_000, default=None, help="開口の左端まで。空欄では均等に置いて作図します。"
    )
    sill: Quantity | None = number(
        "床からの高さ", "y", mm, 0, 20_000, default=None, help="開口の下端まで。出入口は 0 とします。"
    )


def declare_openings() -> Any:
    return rows("開口", Opening, "開口{}", most=8, help="横に並ぶ開口を 1 つずつ入力します。")


def declare_clear_height() -> Any:
    return number(
        "壁の内法高さ",
        "H_0",
        mm,
        100,
        20_000,
        default=None,
        help="床から梁下まで。開口が壁を分断しないかの確認に用います。空欄では階高の 75〜80 % と仮定します。",
    )


def clear_height_objections(clear_height: Quantity | None, storey_height: Quantity | None) -> Iterator[Objection]:
    if clear_height and storey_height and clear_height > storey_height:
        yield "clear_height", f"階高 {storey_height} 以下にしてください。"


def opening_objections(openings: Sequence[Opening], clear_length: float, clear_height: float) -> Iterator[Objection]:
    for i, opening in enumerate(openings):
        if opening.width.value >= clear_length:
            yield f"openings.{i}.width", f"壁の内法長さ {mm.format(clear_length)} より小さくしてください。"
        elif opening.x and opening.x.value + opening.width.value > clear_length:
            yield f"openings.{i}.x", f"開口が壁の内法長さ {mm.format(clear_length)} からはみ出します。"
        if opening.height.value > clear_height:
            yield f"openings.{i}.height", f"壁の高さ {mm.format(clear_height)} 以下にしてください。"
        elif opening.sill and opening.sill.value + opening.height.value > clear_height:
            yield f"openings.{i}.sill", f"開口が壁の高さ {mm.format(clear_height)} からはみ出します。"
    if len(openings) > 1 and sum(opening.width.value for opening in openings) >= clear_length:
        yield "openings", f"開口幅の合計を、壁の内法長さ {mm.format(clear_length)} より小さくしてください。"
    placed = [(i, o.x.value, o.x.value + o.width.value) for i, o in enumerate(openings) if o.x]
    for (i, left, right), (j, other_left, other_right) in combinations(placed, 2):
        if left < other_right and other_left < right:
            yield f"openings.{j}.x", f"開口{i + 1}と水平位置が重なります。両方を囲む 1 つの開口として入力してください。"


def sizes(openings: Sequence[Opening]) -> list[tuple[Quantity, Quantity]]:
    """Width and height of each, numbered where there are several."""
    tags = [str(i + 1) if len(openings) > 1 else "" for i in range(len(openings))]
    return [
        (opening.width.tagged(tag), opening.height.tagged(tag)) for opening, tag in zip(openings, tags, strict=True)
    ]


def total_width(openings: Sequence[Opening]) -> Expr:
    return total(width for width, _ in sizes(openings))


def opening_ratio(
    sheet: Sheet, openings: Sequence[Opening], height: Quantity, span: Quantity, ref: Reference = INFILL_EXAMPLE
) -> Quantity:
    area = total(h * w for w, h in sizes(openings))
    by_area = sheet.step("開口周比", "r_01", sqrt(area / (height * span)), ratio, ref)
    by_width = sheet.step("開口幅の比", "r_02", total_width(openings) / span, ratio, STANDARD)
    η = sheet.step("等価開口周比", "r_0", greatest(by_area, by_width), ratio, STANDARD)
    if not verify_applicable(sheet, "耐震壁とみなせる開口の大きさ", η <= LARGEST_OPENING_RATIO):
        sheet.warn(
            Concern.RANGE,
            f"等価開口周比が {LARGEST_OPENING_RATIO} を超え、1 枚の耐震壁とはみなせません。"
            "この計算の耐力は使えません。開口を小さくするか、袖壁付き柱として別途検討してください。",
        )
    return η


def verify_undivided(
    sheet: Sheet, openings: Sequence[Opening], storey_height: Quantity, clear_height: Quantity | None = None
) -> None:
    """An opening from the floor to the beam leaves two winged columns, however narrow it is."""
    if not openings:
        return
    advice = ""
    if clear_height is None:
        sheet.assume(
            "壁の内法高さの入力がないため、梁せいを階高の 1/4 と大きめに仮定する。"
            f"ただし内法高さが {DOOR_HEADROOM} mm を下回る低い階では、階高の 1/5 まで小さくする。"
        )
        guess = least(greatest(0.75 * storey_height, DOOR_HEADROOM), 0.8 * storey_height)
        clear_height = sheet.step("壁の内法高さ（仮定）", "H_0", guess, mm, ASSUMED)
        advice = "内法高さは仮定した値です。実際の値を入力すると判定が変わることがあります。"
    tallest = greatest(*(height for _, height in sizes(openings)))
    left = sheet.step("開口の上下に残る壁の高さ", "h_r", not_negative(clear_height - tallest), mm, ASSUMED)
    if not verify_applicable(sheet, "開口で分断されない壁", Constant(LEAST_WALL_LEFT) <= left, mm):
        sheet.warn(
            Concern.RANGE,
            f"開口の上下に残る壁が合わせて {LEAST_WALL_LEFT} mm 未満で、壁が床から梁下まで分断されています。"
            f"1 枚の耐震壁とはみなせず、この計算の耐力は使えません。袖壁付き柱として別途検討してください。{advice}",
        )


def height_ratio(openings: Sequence[Opening], height: Quantity) -> float:
    """The building code's third term, which these methods leave out."""
    return max(opening.height.value for opening in openings) / height.value
