"""Each mechanism of a braced bay, with the forces in it and their balance underneath."""

from collections.abc import Sequence
from functools import partial

from calcs.checks.steel_brace.inputs import SteelBrace
from calcs.checks.steel_brace.load_path import BracePath
from calcs.sheet.units import kN, kNm, metres
from projects.display.figures.colours import BLUE, GREEN, INK, NEW_CONCRETE, ORANGE, PALE_BLUE, RED
from projects.display.figures.elevation import Box
from projects.display.figures.kinds import Chart, CostlyPlots, Plot
from projects.display.figures.plots import Point
from projects.display.figures.sketch import BEAM, COLUMN, WIDTH, Sketch

PANEL, MIDDLE, HEIGHT = Box(116, 150, 336, 270), WIDTH / 2, 340
CAPTION = (
    "層せん断力が接合部からブレースと柱を通って下の梁へ伝わる様子の模式図です。式の単位は kN と m です。"
    "ブレース降伏の図では、採用した靱性指標の変形までに壊れる柱を 0 としています。"
    "全体曲げと基礎回転の図の柱とブレースの分担は、耐力の比による目安です。"
)


def diagonals_in(box: Box, shape: str) -> list[tuple[Point, Point]]:
    """From the apex to the left corner, and to the right one."""
    apex, foot = (box.bottom, box.top) if shape == "v" else (box.top, box.bottom)
    return [(((box.left + box.right) / 2, apex), (x, foot)) for x in (box.left, box.right)]


def mechanisms(brace: SteelBrace, paths: Sequence[BracePath]) -> Chart:
    plots = CostlyPlots({path.mechanism.label: partial(_plot, brace, path) for path in paths})
    return Chart("力の流れ", plots, CAPTION, first=next(p.mechanism.label for p in paths if p.mechanism.governs))


def _number(force: float) -> str:
    return kN.rounded(force)[0]


def _plot(brace: SteelBrace, path: BracePath) -> Plot:
    sketch, Q = Sketch(HEIGHT, path.rightwards), path.mechanism.strength.value
    inner = Box(PANEL.left + 8, PANEL.bottom + 8, PANEL.right - 8, PANEL.top - 8)
    sketch.bay(PANEL, [], NEW_CONCRETE)
    sketch.box(inner, "white")
    sketch.beam(PANEL, PANEL.top)
    sketch.beam(PANEL, PANEL.bottom - BEAM)
    _diagonals(sketch, brace, path, inner)
    level = PANEL.top + BEAM / 2
    sketch.arrow((36, level), (PANEL.left - COLUMN, level), INK, 3.4)
    sketch.text(50, level + 26, f"せん断力\n{kN.format(Q)}")

    at_base = path.kind == "base_slip"
    face = PANEL.bottom if at_base else PANEL.top
    sketch.text(MIDDLE, face + BEAM / 2 * (-1 if at_base else 1), f"接合部 {kN.format(path.joint)}", ORANGE)
    sides = ("左柱", "右柱") if path.rightwards else ("右柱", "左柱")
    for name, shear, x, outwards, anchor in (
        (sides[0], path.windward, PANEL.left - COLUMN / 2, -1, "right"),
        (sides[1], path.leeward, PANEL.right + COLUMN / 2, 1, "left"),
    ):
        if shear > 0:
            sketch.arrow((x + 15, 204), (x - 15, 204), GREEN)
        sketch.text(x + 20 * outwards, 204, f"{name}\n{kN.format(shear)}", GREEN, anchor)
    if path.kind.endswith("slip"):
        _slip(sketch, path, face)

    ends = (path.windward, path.joint, path.punched) if at_base else (path.punched, path.joint, path.leeward)
    rows = [
        f"{'下' if at_base else '上'}の梁　{' + '.join(map(_number, ends))} = {kN.format(Q)}",
        f"階の中央　{' + '.join(map(_number, (path.windward, path.steel, path.leeward)))} = {kN.format(Q)}",
        f"ブレース　({_number(path.tension)} + {_number(path.compression)}) × {path.cos:.4f} = {kN.format(path.steel)}",
    ]
    if path.kind in ("flexure", "rotation"):
        rows.append(_overturning(sketch, brace, path))
    sketch.footnotes(rows)
    if path.mechanism.governs:
        sketch.text(MIDDLE, HEIGHT - 12, "このメカニズムで耐力が決まる")
    elif not path.reached:
        sketch.text(MIDDLE, HEIGHT - 12, "この耐力より先に、ブレースの降伏か接合部のすべりが起こる", RED)
    return sketch.plot()


def _diagonals(sketch: Sketch, brace: SteelBrace, path: BracePath, inner: Box) -> None:
    """Under a load from the left, the diagonal that rises to the right is in tension."""
    for apex, foot in diagonals_in(inner, brace.shape):
        pulled = (apex[0] - foot[0]) * (apex[1] - foot[1]) > 0
        word, force, colour = ("引張", path.tension, ORANGE) if pulled else ("圧縮", path.compression, BLUE)

        def at(share: float, apex: Point = apex, foot: Point = foot) -> Point:
            return apex[0] + (foot[0] - apex[0]) * share, apex[1] + (foot[1] - apex[1]) * share

        sketch.shape([(x + dx, y) for (x, y), dx in ((apex, -5), (apex, 5), (foot, 5), (foot, -5))], PALE_BLUE, None)
        for near, far in ((0.45, 0.12), (0.55, 0.88)):
            sketch.arrow(*((at(near), at(far)) if pulled else (at(far), at(near))), colour)
        sketch.text(MIDDLE + (foot[0] - MIDDLE) * 0.33, at(0.83)[1], f"{word}\n{kN.format(force)}", colour)


def _slip(sketch: Sketch, path: BracePath, face: float) -> None:
    sketch.line([(PANEL.left, face), (PANEL.right, face)], RED, "dash")
    words = f"パンチング\n{kN.format(path.punched)}"
    if path.kind == "base_slip":
        sketch.line([(PANEL.right, face + 16), (PANEL.right + COLUMN, face)], RED)
        sketch.text(PANEL.right + COLUMN + 9, face + 8, words, RED, "left")
    else:
        sketch.line([(PANEL.left - COLUMN, face), (PANEL.left, face - 16)], RED)
        sketch.text(PANEL.left - COLUMN - 9, face - 20, words, RED, "right")


def _overturning(sketch: Sketch, brace: SteelBrace, path: BracePath) -> str:
    near, far, top = PANEL.left - COLUMN / 2, PANEL.right + COLUMN / 2, PANEL.bottom - BEAM
    held = path.overturning
    assert held is not None
    sketch.arrow((near, top), (near, top - 34), ORANGE)
    sketch.arrow((far, top - 34), (far, top), BLUE)
    word = "浮き上がり抵抗" if path.kind == "rotation" else "柱の軸耐力"
    sketch.text(MIDDLE, top - 18, f"{word}による偶力 {kN.format(held.couple)}")
    load = f"{_number(path.mechanism.strength.value)}×{metres.rounded(held.arm)[0]}"
    couple = f"{_number(held.couple)}×{metres.rounded(brace.span.value)[0]}"
    beams = f" + 梁 {kNm.rounded(held.beams)[0]}" * bool(held.beams)
    return f"転倒　{load} = {couple}{beams} = {kNm.format(path.mechanism.strength.value * held.arm)}"
