"""Each mechanism of an infill wall as a free body, with its equations of equilibrium underneath."""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import groupby

from calcs.checks.infill_wall.free_body import FreeBody
from calcs.checks.infill_wall.inputs import InfillWall
from calcs.sheet.units import Unit, kN, kNm, metres
from projects.display.figures.colours import BLUE, GREEN, INK, MUTED, NEW_CONCRETE, OLD_CONCRETE, ORANGE, RED
from projects.display.figures.elevation import Box
from projects.display.figures.kinds import Chart, CostlyPlots, Plot
from projects.display.figures.plots import Point, box
from projects.display.figures.sketch import BEAM, COLUMN, WIDTH, Sketch

LEFT, RIGHT, MIDDLE = 126, 326, WIDTH / 2  # the panel of one storey
GROUND, FOUNDATION = 166, 34  # under the whole height of the wall
OUTSIDE_LEFT, OUTSIDE_RIGHT = LEFT - COLUMN - 14, RIGHT + COLUMN + 16
CAPTION = (
    "切断面より上の部分に働く力を示す模式図です。式の単位は kN と m、モーメントは圧縮側柱の下端まわりです。"
    "せん断の図の偶力は水平力による増分で、梁の曲げ戻しを含みません。"
    "全体曲げの引張側の軸力は、両側の平均を上限とします。"
    "圧縮側の反力は、圧縮側の梁のせん断力と基礎の重量を含みません。"
)


def mechanisms(wall: InfillWall, bodies: Sequence[FreeBody], real: Box, openings: Sequence[Box]) -> Chart:
    """`real` is the panel and `openings` are in it, to scale."""
    plots = CostlyPlots({body.label: partial(_plot, wall, body, real, openings) for body in bodies})
    return Chart("力の流れ", plots, CAPTION, first=next(body.label for body in bodies if body.governs))


def _plot(wall: InfillWall, body: FreeBody, real: Box, openings: Sequence[Box]) -> Plot:
    if body.kind in ("flexure", "rotation"):
        sketch = Sketch(_roof(body) + 74, body.rightwards)
        _overturning(sketch, wall, body, real, openings)
    elif body.kind in ("top_slip", "base_slip"):
        sketch = Sketch(262, body.rightwards)
        _slip(sketch, body, real, openings)
    else:
        sketch = Sketch(318, body.rightwards)
        _shear(sketch, wall, body, real, openings)
    if body.governs:
        sketch.text(MIDDLE, sketch.height - 9, "このメカニズムで耐力が決まる")
    elif body.beyond_joint:
        sketch.text(MIDDLE, sketch.height - 9, "この耐力より先に接合部がすべる", RED)
    sketch.footnotes(_equations(body))
    return sketch.plot()


def _equations(body: FreeBody) -> list[str]:
    def number(value: float, unit: Unit = kN) -> str:
        return unit.rounded(value)[0]

    def added(terms: Iterable[str]) -> str:
        return " + ".join(terms).replace("+ −", "− ")

    Q = number(body.load.value)
    shears = added(map(number, body.shears.values()))
    if "whole" in body.shears:
        shears = f"{body.floors} 層 × {number(body.floor_force)}"
    rows = [f"水平　{shears} = 基礎へ {kN.format(body.load.value)}"]
    if not body.downward:
        return rows
    rows.append(f"鉛直　{number(body.compression)} = {added(number(f.value) for f in body.downward.values())}")
    terms = [number(moment, kNm) for moment in body.moments.values()]
    for arm, group in groupby(body.downward.values(), key=lambda force: force.arm):
        forces = [number(force.value) for force in group]
        if arm:
            terms.append(f"{added(forces) if len(forces) == 1 else f'({added(forces)})'}×{number(arm, metres)}")
    rows.append(f"転倒　{Q}×{number(body.load.arm, metres)} = {kNm.format(body.overturning)}")
    resisting = added(terms)
    if body.moments:  # too long for one row
        return [*rows, f"抵抗　{resisting}", f"　　　= {kNm.format(body.resisting)}"]
    return [*rows, f"抵抗　{resisting} = {kNm.format(body.resisting)}"]


def _sides(body: FreeBody) -> tuple[str, str]:
    return ("左柱", "右柱") if body.rightwards else ("右柱", "左柱")


def _reaction(sketch: Sketch, x: float, y: float, force: float, colour: str, length: float = 32) -> None:
    if force > 0:
        sketch.arrow((x + length / 2, y), (x - length / 2, y), colour)


def _vertical(sketch: Sketch, x: float, low: float, high: float, downward: float, colour: str) -> None:
    if downward:
        tail, head = (high, low) if downward > 0 else (low, high)
        sketch.arrow((x, tail), (x, head), colour)


def _crack(sketch: Sketch, start: Point, end: Point, teeth: int = 8) -> None:
    (x, y), dx, dy = start, (end[0] - start[0]) / teeth, (end[1] - start[1]) / teeth
    sketch.line([(x + i * dx, y + i * dy + (2 if i % 2 else -2)) for i in range(teeth + 1)], RED)


def _shear(sketch: Sketch, wall: InfillWall, body: FreeBody, real: Box, openings: Sequence[Box]) -> None:
    panel = Box(LEFT, 134, RIGHT, 238)
    holes, foot = sketch.fitted(openings, real, panel), panel.bottom - 9
    sketch.bay(panel, holes, NEW_CONCRETE)
    sketch.beam(panel, panel.top)
    near, far = LEFT - COLUMN / 2, RIGHT + COLUMN / 2
    if body.kind == "one_piece":
        sketch.struts(panel._replace(left=LEFT - COLUMN, right=RIGHT + COLUMN), holes, BLUE)
        _reaction(sketch, MIDDLE, foot, body.shears["whole"], BLUE, 230)
        sketch.text(MIDDLE, foot - 14, f"壁板と柱の全断面 {kN.format(body.shears['whole'])}", BLUE)
    else:
        sketch.struts(panel, holes, BLUE)
        _reaction(sketch, MIDDLE, foot, body.shears["panel"], BLUE, 120)
        sketch.text(MIDDLE, foot - 14, f"壁板（圧縮束）{kN.format(body.shears['panel'])}", BLUE)
        _column_shears(sketch, body, foot, _sides(body))

    # The resultant acts above this storey where the wall goes on upwards.
    above = len(wall.load_heights) > 1
    level = panel.top + (48 if above else BEAM / 2)
    if above:
        for x in (LEFT - COLUMN, RIGHT + COLUMN):
            sketch.line([(x, panel.top + BEAM), (x, level + 8)], MUTED, "dot")
        sketch.text(MIDDLE, level - 8, "上階の壁", MUTED, bold=False)
    sketch.arrow((40, level), (LEFT - COLUMN, level), INK, 3.4)
    sketch.text(48, level - 34, f"水平力の合力\n{kN.format(body.load.value)}\n高さ {metres.format(body.load.arm)}")

    couple = body.downward["couple"]
    _vertical(sketch, near, 84, foot - 9, couple.value, ORANGE)
    _vertical(sketch, far, 84, foot - 9, -couple.value, ORANGE)
    sketch.text(near - 10, 90, f"引張 {kN.format(couple.value)}", ORANGE, "right")
    sketch.text(far + 10, 90, f"圧縮 {kN.format(body.compression)}", ORANGE, "left")
    sketch.text(MIDDLE, 88, f"柱心間 {metres.format(couple.arm)}", MUTED, bold=False)


def _column_shears(sketch: Sketch, body: FreeBody, y: float, names: tuple[str, str]) -> None:
    for key, name, x, outside, anchor in (
        ("windward", names[0], LEFT - COLUMN / 2, OUTSIDE_LEFT, "right"),
        ("leeward", names[1], RIGHT + COLUMN / 2, OUTSIDE_RIGHT, "left"),
    ):
        colour = RED if "パンチング" in name else GREEN
        _reaction(sketch, x, y, body.shears[key], colour)
        sketch.text(
            outside,
            y + (-12 if body.kind == "top_slip" else 6),
            f"{name}\n{kN.format(body.shears[key])}",
            colour,
            anchor,
        )


def _slip(sketch: Sketch, body: FreeBody, real: Box, openings: Sequence[Box]) -> None:
    """The two sides of the joint are drawn apart, with the forces on the upper one between them."""
    gap, shift, (windward, leeward) = 20, 9, _sides(body)
    if body.kind == "top_slip":
        panel = Box(LEFT, 62, RIGHT, 166)
        joint, top, moved = panel.top + gap / 2, panel.top + gap, shift
        sketch.beam(panel, panel.bottom - BEAM)
        names, words = (f"{windward}頭の\nパンチング", leeward), top + BEAM / 2
    else:
        panel = Box(LEFT + shift, 82, RIGHT + shift, 186)
        joint, top, moved = panel.bottom - gap / 2, panel.top, 0
        sketch.beam(panel, panel.bottom - gap - BEAM, -shift)
        names, words = (windward, f"{leeward}脚の\nパンチング"), panel.bottom - gap - BEAM / 2
    holes = sketch.fitted(openings, real, panel)
    sketch.bay(panel, holes, NEW_CONCRETE)
    sketch.struts(panel, holes, BLUE)
    sketch.beam(panel, top, moved)
    if body.kind == "top_slip":
        _crack(sketch, (panel.left - COLUMN, panel.top - 2), (panel.left, panel.top - 16))
        face = panel.top
    else:
        _crack(sketch, (panel.right, panel.bottom + 16), (panel.right + COLUMN, panel.bottom + 2))
        face = panel.bottom
    sketch.line([(panel.left, face), (panel.right, face)], RED, "dash")

    sketch.arrow((48, top + BEAM / 2), (LEFT - COLUMN + shift, top + BEAM / 2), INK, 3.4)
    sketch.text(54, top + BEAM + 18, f"壁のせん断力\n{kN.format(body.load.value)}")
    _column_shears(sketch, body, joint, names)
    _reaction(sketch, MIDDLE, joint, body.shears["anchors"] + body.shears.get("old_panel", 0), ORANGE, 120)
    old = f"＋既存壁 {kN.format(body.shears['old_panel'])}" if "old_panel" in body.shears else ""
    sketch.text(MIDDLE + moved, words, f"アンカー {kN.format(body.shears['anchors'])}{old}", ORANGE)


def _roof(body: FreeBody) -> int:
    return GROUND + (200 if body.floors > 1 else 120 + FOUNDATION * (body.kind == "rotation"))


def _overturning(sketch: Sketch, wall: InfillWall, body: FreeBody, real: Box, openings: Sequence[Box]) -> None:
    rotates, forces = body.kind == "rotation", body.downward
    near, far, half, ground, roof = 166, 286, 6, GROUND, _roof(body)
    base = ground + FOUNDATION * rotates
    levels = [base + (roof - base) * each.value / wall.load_heights[-1].value for each in wall.load_heights]

    def lifted(x: float, y: float) -> Point:
        """The windward side rises about the leeward foot."""
        return x, y + 9 * (far - x) / (far - near)

    def block(left: float, bottom: float, right: float, top: float, fill: str) -> None:
        sketch.shape([lifted(*corner) for corner in box(left, bottom, right, top)], fill)

    beams = wall.beams if body.rightwards else wall.beams_negative or wall.beams
    foundation = wall.foundation if body.rightwards else wall.foundation_negative or wall.foundation
    restrained = levels[: len(beams)] + ([base - 5] if rotates and foundation and foundation.beam else [])
    for y in restrained:
        block(near - 42, y - 6, far + 42, y, OLD_CONCRETE)
    block(near - half, base - 12 * rotates, far + half, roof, OLD_CONCRETE)
    for low, high in zip([base, *levels], levels, strict=False):
        block(near + half, low, far - half, max(high - 6, low), NEW_CONCRETE)
    for hole in sketch.fitted(openings, real, Box(near + half, base, far - half, max(levels[0] - 6, base))):
        block(*hole, "white")
    if rotates:
        for x in (near, far):
            block(x - half, ground + 10, x + half, base - 12, OLD_CONCRETE)
            block(x - 16, ground, x + 16, ground + 10, OLD_CONCRETE)
    sketch.line([(near - 30, ground - 1), (far + 30, ground - 1)], MUTED)
    if not rotates:
        sketch.line([lifted(near - half, ground), lifted(far - half, ground)], RED, "dash")

    for y in levels:
        level = lifted(MIDDLE, y - 3)[1]
        sketch.arrow((MIDDLE - 28, level), (MIDDLE + 28, level), INK)
    sketch.text(MIDDLE, roof + 26, f"各階の水平力\n{kN.format(body.floor_force)}")
    sketch.text(
        far + 50,
        roof - 26,
        f"水平力の合力\n{kN.format(body.load.value)}\n高さ {metres.format(body.load.arm)}",
        anchor="left",
    )
    for key, x, offset, anchor in (("axial", near, -10, "right"), ("leeward_axial", far, 10, "left")):
        top = lifted(x, roof)[1]
        _vertical(sketch, x, top + 1, top + 30, forces[key].value, INK)
        sketch.text(x + offset, roof + 34, f"軸力 {kN.format(forces[key].value)}", anchor=anchor)

    if body.moments:
        for y in restrained:
            left, right = lifted(near - 18, y - 3), lifted(far + 20, y - 3)
            if body.moments["windward"]:
                sketch.moment(*left, GREEN, 8)
            if body.moments["leeward"]:
                sketch.moment(*right, GREEN, 8)
            holding = forces["boundary"].value + forces["transverse"].value
            _vertical(sketch, near - 38, left[1] - 12, left[1] + 12, holding, GREEN)
        rows = (
            f"境界梁の曲げ\n計 {kNm.format(body.moments['windward'])}",
            f"境界梁のせん断\n計 {kN.format(forces['boundary'].value)}",
            f"直交梁の押さえ\n計 {kN.format(forces['transverse'].value)}",
        )
        for i, row in enumerate(rows):
            sketch.text(near - 50, roof - 30 - 37 * i, row, GREEN, "right")
        sketch.text(far + 50, roof - 80, f"境界梁の曲げ\n計 {kNm.format(body.moments['leeward'])}", GREEN, "left")

    low = ground - 38
    if rotates:
        pull = forces["weight"].value + forces["piles"].value
        words = f"基礎の重量 {kN.format(forces['weight'].value)}\n杭の引抜き {kN.format(forces['piles'].value)}"
        sketch.text(near - 34, ground + 6, "浮き上がり", RED, "right")
    else:
        pull, words = forces["main_bars"].value, f"柱主筋の降伏\n{kN.format(forces['main_bars'].value)}"
        _vertical(sketch, MIDDLE, low + 10, ground + 4, forces["wall_bars"].value, BLUE)
        sketch.text(MIDDLE, low + 1, f"壁縦筋 {kN.format(forces['wall_bars'].value)}", BLUE)
    _vertical(sketch, near, low, ground + 8, pull, ORANGE)
    sketch.text(near - 10, low + 12, words, ORANGE, "right")
    _vertical(sketch, far, low, ground - 2, -body.compression, ORANGE)
    sketch.text(far + 10, low + 4, f"圧縮側の反力 {kN.format(body.compression)}", ORANGE, "left")
    _reaction(sketch, far + 28, ground - 8, body.shears["whole"], INK, 36)
    sketch.text(far + 50, ground - 2, f"水平反力\n{kN.format(body.shears['whole'])}", anchor="left")
    sketch.text(MIDDLE, low - 17, f"柱心間 {metres.format(wall.span.value)}", MUTED, bold=False)
