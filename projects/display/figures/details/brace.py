"""A steel-framed brace."""

import math
from collections.abc import Iterator

from calcs.checks.steel_brace.inputs import SHAPES, SteelBrace
from calcs.sheet import Sheet
from projects.display.figures.brace_mechanisms import diagonals_in
from projects.display.figures.details import bay
from projects.display.figures.details.bay import ANCHOR, ANCHOR_LINE, BEYOND, ROUGHENING, SPIRAL, Bay
from projects.display.figures.details.paper import (
    BLACK,
    CENTRE_LINE,
    FINE,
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
from projects.display.figures.details.setting_out import Sides, around
from projects.display.figures.elevation import Box

BRACE, FRAME, STUD, MORTAR = "ブレース", "枠材", "頭付きスタッド", "モルタル"
GUSSET, RESTRAINT = "ガセット・継手", "座屈補剛材"
STUD_LINE = 0.65
SECTIONS = 288  # pixels of height that the elevation leaves them at least


def draw(brace: SteelBrace, sheet: Sheet) -> Paper:
    panel = Box(0, 0, brace.clear_length, brace.height.value)
    anchors = around(panel, brace.anchors.pitch.value, brace.anchors.end_distance.value)
    studs = around(inset(panel, brace.gap.value), brace.studs.pitch.value)
    paper = Paper(list(_items(brace, anchors, studs)))
    _elevation(paper, brace, panel, anchors, studs)
    top = paper.height + 6
    _vertical_section(paper, brace, top)
    _horizontal_section(paper, brace, top)
    return paper


def _items(brace: SteelBrace, anchors: Sides, placed: Sides) -> Iterator[Item]:
    studs, gap, reach = brace.studs, brace.gap.value, brace.anchors.anchorage.value
    yield Item(BRACE, f"{brace.section}、{SHAPES[brace.shape]}、基準強度 {brace.fy}。")
    size = "×".join(figure(side - 2 * gap) for side in (brace.clear_length, brace.height.value))
    yield Item(FRAME, f"{brace.frame_steel.name}、ウェブの心で {size}。柱に対する位置は{TO_DECIDE}。")
    text = bay.anchor_text(brace.anchors, anchors, "ナット付き") + f"モルタル内の長さ {figure(reach)}。"
    yield Item(
        ANCHOR, text + f"へりあきは未入力で、{TO_DECIDE}。" * (not brace.anchors.edge_distance and not brace.beam_width)
    )
    yield Item(
        STUD,
        f"{figure(studs.diameter.value)}φ@{figure(studs.pitch.value)}、{studs.rows.value:g} 列、"
        f"長さ {figure(studs.length.value)}、引張強さ {studs.strength}。{placed.counted(studs.rows.value)}。"
        f"アンカーとのラップ長 {figure(reach + studs.length.value - gap)}。"
        f"{'列の間隔と、' * (studs.rows.value > 1)}アンカーに当たらない割付けは{TO_DECIDE}。",
    )
    yield Item(
        MORTAR, f"強度 {brace.mortar_Fc}、躯体の面から枠材のウェブまで {figure(gap)}。四周に充填する（斜線部）。"
    )
    yield Item(SPIRAL, f"{brace.spiral}（スパイラル筋は 1 巻きを 2 本と数える）。巻き径は{TO_DECIDE}。")
    yield Item(ROUGHENING, f"既存部との接合面。深さと範囲は{TO_DECIDE}。")
    yield Item(GUSSET, f"計算に含まない。ブレースの上限耐力に対する保有耐力接合として、{TO_DECIDE}。")
    if brace.restrained:
        yield Item(RESTRAINT, f"ブレースの中央を構面内で拘束する。断面と接合は{TO_DECIDE}。")


def _elevation(paper: Paper, brace: SteelBrace, panel: Box, anchors: Sides, studs: Sides) -> None:
    """The joint is seen through the near flange."""
    (left, right), embedment, gap = brace.columns, brace.anchors.embedment.value, brace.gap.value
    frame = Bay(
        paper, panel, (left.D.value, right.D.value), brace.storey_height.value, paper.room - SECTIONS, embedment
    )
    view, web, half = frame.view, inset(panel, gap), brace.frame_steel.width / 2
    outer, inner, diagonals = inset(web, -half), inset(web, half), diagonals_in(web, brace.shape)
    view.hatch(panel)
    view.box(*outer, WHITE)
    for apex, foot in diagonals:
        share = brace.steel.width / 2 / math.dist(apex, foot)
        dx, dy = (foot[1] - apex[1]) * share, (apex[0] - foot[0]) * share
        view.shape([(x + s * dx, y + s * dy) for (x, y), s in ((apex, 1), (foot, 1), (foot, -1), (apex, -1))], WHITE)
    for side in (
        outer._replace(right=inner.left),
        outer._replace(left=inner.right),
        outer._replace(top=inner.bottom),
        outer._replace(bottom=inner.top),
    ):
        view.box(*side, WHITE, "none")
    for box in (outer, inner):
        view.box(*box, "none")
    corners = [web[:2], (web.right, web.bottom), web[2:], (web.left, web.top), web[:2]]
    view.stroke([corners, *diagonals], FINE, CENTRE_LINE)
    view.stroke(bay.strokes(web, studs, brace.studs.length.value, 0), STUD_LINE)
    view.stroke(bay.strokes(panel, anchors, embedment, brace.anchors.anchorage.value), ANCHOR_LINE)

    (apex, foot), radius = diagonals[0], 2.5 * brace.steel.width
    up = foot[1] < apex[1]
    gussets = [arc(*apex, radius, 2 * up, 2), arc(*foot, radius, 0 if up else 3, 1)]
    view.stroke([*gussets, arc(*diagonals[1][1], radius, 1 if up else 2, 1)], 0.9, UNDECIDED)
    view.callout(GUSSET, gussets[0][8], 0, 24 if up else -24)
    middles = [(((a[0] + f[0]) / 2, (a[1] + f[1]) / 2), (f[0], a[1])) for a, f in diagonals]
    if brace.restrained:
        view.stroke(middles, 0.9, UNDECIDED)
        (x0, y0), (x1, y1) = middles[1]
        view.callout(RESTRAINT, ((x0 + x1) / 2, (y0 + y1) / 2), 14, 18 if up else -18)
    view.callout(BRACE, middles[0][0], 26, 14 if up else -14)
    view.callout(FRAME, (inner.left, panel.top * 0.6), 24, 0)
    if anchors.top:
        view.callout(ANCHOR, (anchors.top[0], panel.top + embedment / 2), 22, -6)
    if studs.right:
        view.callout(STUD, (web.right + 20, studs.right[len(studs.right) // 3]), -30, -6)
    frame.sizes((gap, web.top))
    frame.pitches(anchors, brace.anchors.pitch.value)
    frame.section_mark("A", (panel.right / 3, gap + half + 28 / view.scale), (panel.right / 3, frame.outer.bottom))
    for start, end in ((frame.outer.left, inner.left), (frame.outer.right - 14 / view.scale, inner.right)):
        frame.section_mark("B", (start, panel.top / 2), (end, panel.top / 2))


def _stud_place(brace: SteelBrace) -> float:
    return brace.frame_steel.inner_depth / 4 * (brace.studs.rows.value > 1)


def _ring(brace: SteelBrace) -> float:
    return 0.42 * min(brace.gap.value, brace.frame_steel.inner_depth)


def _joint(view: View, brace: SteelBrace, left: float, right: float, sized: bool = True) -> None:
    """The frame and its anchors are centred on x = 0."""
    anchors, studs, frame, gap = brace.anchors, brace.studs, brace.frame_steel, brace.gap.value
    half = frame.depth / 2
    view.hatch(Box(-half, 0, half, gap))
    view.box(-half, 0, half, gap, "none")
    bay.existing_face(view, left, right, anchors.embedment.value + BEYOND, (-half, half), sized)
    view.box(-half, gap - frame.web / 2, half, gap + frame.web / 2, BLACK)
    for edge in (-half, half - frame.flange):
        view.box(edge, gap - frame.width / 2, edge + frame.flange, gap + frame.width / 2, BLACK)
    for x in sorted({-_stud_place(brace), _stud_place(brace)}):
        bay.pin(view, x, gap - frame.web / 2, gap - studs.length.value, studs.diameter.value, True, WHITE)
    for x in sorted({-bay.spread(anchors), bay.spread(anchors)}):
        bay.pin(view, x, -anchors.embedment.value, anchors.anchorage.value, anchors.bar.diameter, True)
    view.stroke([arc(0, gap / 2, _ring(brace))], 0.9, UNDECIDED)


def _vertical_section(paper: Paper, brace: SteelBrace, top: float) -> None:
    anchors, frame, gap = brace.anchors, brace.frame_steel, brace.gap.value
    spread, edge, half, embedment = bay.spread(anchors), anchors.edge_distance, frame.depth / 2, anchors.embedment.value
    width = brace.beam_width.value if brace.beam_width else frame.depth + bay.STUB / 2
    left = -spread - edge.value if edge else -width / 2
    right = left + width if brace.beam_width else width / 2
    subject = Box(min(left, -half), -embedment - BEYOND, max(right, half), gap + frame.width / 2)
    view = View(paper, "A 断面（梁・鉛直、上下とも）", subject, (0, top), (300, paper.room - top), (54, 22, 42, 44))
    _joint(view, brace, left, right, bool(brace.beam_width))
    view.along((-embedment, 0, anchors.anchorage.value), subject.left, -12)
    view.along((0, gap), subject.left, -34)
    view.across((-half, half), subject.top, -8)
    known = edge or brace.beam_width
    if stops := ([left] if known else []) + sorted({-spread, spread}) * bool(known or spread):
        view.across(stops, subject.bottom, 20)
    if brace.beam_width:
        view.across((left, right), subject.bottom, 39)
    marks = [
        (FRAME, (half, gap + frame.width / 4)),
        (STUD, (_stud_place(brace), gap - 20)),
        (SPIRAL, (_ring(brace), gap / 2)),
        (MORTAR, (half - 10, 25)),
        (ROUGHENING, (half * 0.7, -4)),
        (ANCHOR, (spread, -embedment * 0.7)),
    ]
    bay.callouts(view, marks, subject.right)


def _horizontal_section(paper: Paper, brace: SteelBrace, top: float) -> None:
    """Both ends of the frame, with its middle left out."""
    gap, embedment = brace.gap.value, brace.anchors.embedment.value
    behind, end = embedment + BEYOND, gap + brace.frame_steel.width / 2 + BEYOND / 2
    half = max(brace.frame_steel.depth, *(column.b.value for column in brace.columns)) / 2
    subject = Box(-end - behind, -half, end + behind, half)
    whole = View(paper, "B 断面（柱際・水平）", subject, (300, top), (WIDTH - 300, paper.room - top), (26, 24, 30, 28))
    for column, name, side, towards in zip(brace.columns, ("左柱", "右柱"), (-1, 1), ("right", "left"), strict=True):
        view, b = whole.facing((side * end, 0), towards), column.b.value
        _joint(view, brace, -b / 2, b / 2)
        view.along((-embedment, 0, gap), -half, 22)
        view.across((-b / 2, b / 2), -behind, -12 if side < 0 else 24)
        x, y = view.at(b / 2, -behind / 2)
        paper.write(x, y - 12, f"{name} {figure(b)}×{figure(column.D.value)}")
    whole.cut((0, -half / 2), (0, half / 2))
