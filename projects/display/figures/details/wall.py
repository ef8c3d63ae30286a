"""An infill or thickened wall."""

import math
from collections.abc import Iterator, Sequence

from calcs.checks.infill_wall.anchors import anchorage_diameters, anchorage_room
from calcs.checks.infill_wall.inputs import InfillWall, OpeningBars
from calcs.checks.infill_wall.quantities import OPENING_BAR_ANCHORAGE, anchor_count
from calcs.sheet import Sheet
from projects.display.figures.details import bay
from projects.display.figures.details.bay import ANCHOR, ANCHOR_LINE, BEYOND, ROUGHENING, SPIRAL, Bay
from projects.display.figures.details.paper import (
    EXISTING,
    FINE,
    THIN,
    TO_DECIDE,
    UNDECIDED,
    WHITE,
    WIDTH,
    Item,
    Paper,
    View,
    arc,
    figure,
    inset,
)
from projects.display.figures.details.setting_out import Sides, centred, openings_of, wall_anchors
from projects.display.figures.elevation import Box
from projects.display.figures.svg import Point

WALL, BARS, OPENING_BARS, GROUT, OLD_WALL = "増設壁", "壁筋", "開口補強筋", "無収縮モルタル", "既存壁"
GROUT_DEPTH = 200  # mm, as the sheet's note has it
SECTIONS = 288  # pixels of height that the elevation leaves them at least


def draw(wall: InfillWall, sheet: Sheet) -> Paper:
    sides, openings = wall_anchors(wall, sheet), openings_of(wall)
    panel = Box(0, 0, wall.clear_length, wall.clear_height)
    whole = bay.strokes(panel, sides, wall.anchors.embedment.value, _anchorage(wall))
    anchors = [_stopped(run, openings) for run in whole]
    short = sum(run != drawn for run, drawn in zip(whole, anchors, strict=True))
    paper = Paper(list(_items(wall, sides, short)))
    _elevation(paper, wall, panel, sides, anchors)
    top = paper.height + 6
    _vertical_section(paper, wall, top)
    _horizontal_section(paper, wall, top)
    return paper


def _anchorage(wall: InfillWall) -> float:
    given = wall.anchors.anchorage
    return given.value if given else anchorage_room(wall)


def _stopped(run: list[Point], openings: Sequence[Box]) -> list[Point]:
    """A level or upright stroke, as far as the first opening in its way."""
    (x0, y0), (x1, y1) = run
    for o in openings:
        if x0 == x1 and o.left < x0 < o.right:
            y1 = min(y1, o.bottom) if y1 > y0 else max(y1, o.top)
        elif y0 == y1 and o.bottom < y0 < o.top:
            x1 = min(x1, o.left) if x1 > x0 else max(x1, o.right)
    return [(x0, y0), (x1, y1)]


def _items(wall: InfillWall, sides: Sides, short: int) -> Iterator[Item]:
    anchors, rows = wall.anchors, wall.anchors.rows.value
    size = f"{figure(wall.clear_length)}×{figure(wall.clear_height)}"
    yield Item(
        WALL,
        f"内法 {size}、厚さ {figure(wall.thickness.value)}、コンクリート Fc {wall.wall_Fc}。"
        f"柱に対する位置は{TO_DECIDE}。",
    )
    yield Item(BARS, f"縦横とも {wall.wall_bars}、降伏点 {wall.wall_fy}。かぶりと継手は{TO_DECIDE}。")
    text = bay.anchor_text(anchors, sides) + f"定着 {figure(_anchorage(wall))}"
    text += "。" if anchors.anchorage else f" 以上（未入力のため、規定の {anchorage_diameters(wall)}da）。"
    if not anchors.edge_distance and (wall.old_thickness or not wall.beam_width):
        text += f"へりあきは未入力で、{TO_DECIDE}。"
    priced = round(anchor_count(wall, anchors.pitch.value, anchors.end_distance.value))
    if spare := priced - sides.total(rows):
        text += f"数量の {priced} 本は、開口のため打たない {spare} 本を含む。"
    if short:
        text += f"定着部が開口に当たる {short * rows:g} 本の納まりは{TO_DECIDE}。"
    yield Item(ANCHOR, text)
    yield Item(SPIRAL, f"アンカーに沿ってスパイラル筋などを入れる。径とピッチは{TO_DECIDE}。")
    yield Item(ROUGHENING, f"既存部との接合面。深さと範囲は{TO_DECIDE}。")
    yield Item(GROUT, f"壁頂部の {GROUT_DEPTH} 程度に充填する（斜線部）。壁脚は、これを除いて A 断面と同じ。")
    if old := wall.old_thickness:
        bars = f"、壁筋 {wall.existing_bars}" if wall.existing_bars else ""
        yield Item(OLD_WALL, f"厚さ {figure(old.value)}{bars}。増し打ちする面と、既存壁とのつなぎ筋は{TO_DECIDE}。")
    if wall.openings and (around := wall.opening_bars):
        diagonal = f"、斜め筋 {around.diagonal}（各隅）" if around.diagonal else ""
        yield Item(
            OPENING_BARS,
            f"縦筋 {around.vertical}（左右それぞれ）、横筋 {around.horizontal}（上下それぞれ）{diagonal}、"
            f"降伏点 {around.fy}。"
            f"図の余長は数量に見込んだ {OPENING_BAR_ANCHORAGE}d。定着と、躯体に当たる端部のアンカーは{TO_DECIDE}。",
        )
    elif wall.openings:
        yield Item(OPENING_BARS, "入力がない。開口のある壁には補強筋が必要である。")
    yield from bay.opening_items(wall.openings)


def _bar_places(wall: InfillWall, length: float) -> list[float]:
    return centred(0, length, math.ceil(length / wall.wall_bars.pitch), wall.wall_bars.pitch)


def _elevation(paper: Paper, wall: InfillWall, panel: Box, sides: Sides, anchors: list[list[Point]]) -> None:
    (left, right), embedment, openings = wall.columns, wall.anchors.embedment.value, openings_of(wall)
    frame = Bay(paper, panel, (left.D.value, right.D.value), wall.storey_height.value, paper.room - SECTIONS, embedment)
    view, length, height = frame.view, panel.right, panel.top
    grout = panel._replace(bottom=max(height - GROUT_DEPTH, 0))
    view.hatch(grout)
    view.box(*grout, "none")
    xs, ys = _bar_places(wall, length), _bar_places(wall, height)
    view.stroke([[(x, 0), (x, height)] for x in xs] + [[(0, y), (length, y)] for y in ys], 0.25)
    near = inset(panel, min(GROUT_DEPTH / 2, length / 4, height / 4))
    view.stroke([[near[:2], (near.right, near.bottom), near[2:], (near.left, near.top), near[:2]]], THIN, UNDECIDED)
    frame.openings(openings)
    view.stroke(anchors, ANCHOR_LINE)
    if wall.opening_bars and openings:
        runs = [run for opening in openings for run in _opening_bars(wall.opening_bars, opening, panel)]
        view.stroke(runs, 2.1)
        if runs:
            (x0, y0), (x1, y1) = runs[0]
            view.callout(OPENING_BARS, ((x0 + x1) / 2, (y0 + y1) / 2), -20, -12)
    frame.sizes(openings=list(zip(wall.openings, openings, strict=True)))
    frame.pitches(sides, wall.anchors.pitch.value)
    frame.section_mark("A", (length * 0.4, frame.outer.top), (length * 0.4, height - _anchorage(wall)))
    for start, end in (
        (frame.outer.left, _anchorage(wall)),
        (frame.outer.right - 14 / view.scale, length - _anchorage(wall)),
    ):
        frame.section_mark("B", (start, height / 2), (end, height / 2))
    if sides.top:
        view.callout(ANCHOR, (sides.top[0], height + embedment / 2), 22, -6)
    view.callout(GROUT, (length * 0.8, height - 60), 18, -15)


def _opening_bars(bars: OpeningBars, opening: Box, panel: Box) -> Iterator[list[Point]]:
    """One line for each group, which stops at the existing frame."""

    def within(x: float, y: float, dx: float, dy: float, reach: float) -> Point:
        limits = [((high if d > 0 else 0) - at) / d for at, d, high in ((x, dx, panel.right), (y, dy, panel.top)) if d]
        return x + dx * min(reach, *limits), y + dy * min(reach, *limits)

    box = inset(opening, -60)
    xs = [(x, s) for x, s in ((box.left, -1), (box.right, 1)) if 0 < x < panel.right]
    ys = [(y, s) for y, s in ((box.bottom, -1), (box.top, 1)) if 0 < y < panel.top]
    reach: float = OPENING_BAR_ANCHORAGE * bars.vertical.least_diameter
    yield from ([within(x, opening.bottom, 0, -1, reach), within(x, opening.top, 0, 1, reach)] for x, _ in xs)
    reach = OPENING_BAR_ANCHORAGE * bars.horizontal.least_diameter
    yield from ([within(opening.left, y, -1, 0, reach), within(opening.right, y, 1, 0, reach)] for y, _ in ys)
    if bars.diagonal:
        reach = OPENING_BAR_ANCHORAGE * bars.diagonal.least_diameter / math.sqrt(2)
        yield from ([within(x, y, s * sx, -s * sy, reach) for s in (1, -1)] for x, sx in xs for y, sy in ys)


def _extent(wall: InfillWall) -> tuple[float, float, float, float]:
    """Half the new wall, the old one's thickness, and how far a section shows the frame and the wall."""
    old = wall.old_thickness.value if wall.old_thickness else 0
    return (
        wall.thickness.value / 2,
        old,
        wall.anchors.embedment.value + BEYOND,
        max(_anchorage(wall), GROUT_DEPTH) + BEYOND,
    )


def _joint(view: View, wall: InfillWall, left: float, right: float, sized: bool = True) -> None:
    """The new wall is centred on x = 0, and the old one is to its right."""
    anchors, bars, (half, old, behind, ahead) = wall.anchors, wall.wall_bars, _extent(wall)
    if old:
        view.box(half, 0, half + old, ahead, EXISTING)
    view.box(-half, 0, half, ahead, WHITE)
    view.cut((-half, ahead), (half + old, ahead))
    bay.existing_face(view, left, right, behind, (-half, half), sized)
    layers = centred(-half, half, bars.count, 1.4 * half / max(bars.count - 1, 1))
    view.stroke([[(x, 25), (x, ahead)] for x in layers], THIN)
    for i in range(math.ceil(ahead / bars.pitch - 0.5)):
        for x in layers:
            centre = view.at(x - math.copysign(bars.size.diameter, x), (i + 0.5) * bars.pitch)
            view.svg.dot(*centre, max(bars.size.diameter / 2 * view.scale, 1.5))
    for x in sorted({-bay.spread(anchors), bay.spread(anchors)}):
        bay.pin(view, x, -anchors.embedment.value, _anchorage(wall), anchors.bar.diameter, anchors.headed)
    view.stroke([arc(0, half, 0.85 * half)], 0.9, UNDECIDED)


def _lengths(view: View, wall: InfillWall, x: float, offset: float) -> None:
    least = "" if wall.anchors.anchorage else f"{figure(_anchorage(wall))} 以上"
    view.along((-wall.anchors.embedment.value, 0, _anchorage(wall)), x, offset, ("", least))


def _vertical_section(paper: Paper, wall: InfillWall, top: float) -> None:
    anchors, (half, old, behind, ahead) = wall.anchors, _extent(wall)
    spread, edge = bay.spread(anchors), anchors.edge_distance
    width = wall.beam_width.value if wall.beam_width else 2 * half + old + bay.STUB / 2
    left = -spread - edge.value if edge else (old - width) / 2
    right = left + width if wall.beam_width else half + old + bay.STUB / 4
    subject = Box(min(left, -half), -ahead, max(right, half + old), behind)
    view = View(paper, "A 断面（梁下・鉛直）", subject, (0, top), (220, paper.room - top), (36, 50, 46, 28))
    view = view.facing((0, 0), "down")
    _joint(view, wall, left, right, bool(wall.beam_width))
    view.hatch(Box(-half, 0, half, GROUT_DEPTH))
    view.stroke([[(-half, GROUT_DEPTH), (half, GROUT_DEPTH)]], FINE)
    _lengths(view, wall, subject.left, -14)
    view.across((-half, half, half + old), ahead, 22)
    known = edge or (wall.beam_width and not old)
    if stops := ([left] if known else []) + sorted({-spread, spread}) * bool(known or spread):
        view.across(stops, -behind, -18)
    if wall.beam_width:
        view.across((left, right), -behind, -36)
    marks = [
        (ANCHOR, (spread, -anchors.embedment.value * 0.7)),
        (ROUGHENING, (half * 0.8, 0)),
        (SPIRAL, (0.85 * half, half)),
        (GROUT, (half * 0.9, GROUT_DEPTH - 12)),
        (BARS, (0.7 * half * (wall.wall_bars.count > 1), ahead * 0.6)),
        (WALL, (half * 0.9, ahead * 0.8)),
        *([(OLD_WALL, (half + old / 2, ahead * 0.9))] if old else []),
    ]
    bay.callouts(view, marks, subject.right)


def _horizontal_section(paper: Paper, wall: InfillWall, top: float) -> None:
    """Both ends of the wall, with its middle left out."""
    half, old, behind, ahead = _extent(wall)
    widest, end = max(column.b.value for column in wall.columns), ahead + BEYOND / 2
    subject = Box(-end - behind, (old - widest) / 2, end + behind, (old + widest) / 2)
    whole = View(paper, "B 断面（柱際・水平）", subject, (220, top), (WIDTH - 220, paper.room - top), (26, 40, 30, 28))
    for column, name, side, towards in zip(wall.columns, ("左柱", "右柱"), (-1, 1), ("right", "left"), strict=True):
        view, low, high = whole.facing((side * end, 0), towards), (old - column.b.value) / 2, (old + column.b.value) / 2
        _joint(view, wall, low, high)
        _lengths(view, wall, subject.bottom, 22)
        view.across((low, high), -behind, -12 if side < 0 else 24)
        x, y = view.at(high, -behind / 2)
        paper.write(x, y - 12, f"{name} {figure(column.b.value)}×{figure(column.D.value)}")
        view.callout(ANCHOR, (bay.spread(wall.anchors), _anchorage(wall) * 0.8), 0, -(half + old) * view.scale - 12)
        view.callout(SPIRAL, (-0.85 * half, half), -side * 14, 18)
