"""Works on one column: a steel jacket, a carbon-fibre wrap and a slit."""

from collections.abc import Iterator

from calcs.checks.cfrp_wrap.inputs import CfrpWrap
from calcs.checks.column.inputs import Column
from calcs.checks.slit.inputs import Slit
from calcs.checks.steel_jacket.inputs import SteelJacket
from calcs.sheet import Sheet
from projects.display.figures.details.bay import STUB, callouts
from projects.display.figures.details.paper import (
    BLACK,
    EXISTING,
    FINE,
    HEAVY,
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
    rounded,
)
from projects.display.figures.elevation import Box
from projects.display.figures.sections import draw_column

COLUMN = "既存柱"
HEIGHT, ELEVATION = 400, 300  # pixels
END_GAP, BEND = 30, 3  # in mm and in thicknesses, as the jacket's sheet notes them


def _column_item(column: Column) -> Item:
    size = f"幅 {figure(column.b.value)}×せい {figure(column.D.value)}"
    return Item(COLUMN, f"{size}、主筋 {column.main_bars}、帯筋 {column.hoops}。鉄筋の位置は現地で確かめる。")


def _elevation(paper: Paper, column: Column, height: float, half: float) -> View:
    """The column about x = 0, between the members that bound its height."""
    subject = Box(-half, -STUB, half, height + STUB)
    view = View(paper, "立面図", subject, (0, 0), (ELEVATION, HEIGHT), (50, 8, 40, 28))
    for face, end in ((0, -STUB), (height, height + STUB)):
        view.box(-half, face, half, end, EXISTING)
        view.cut((-half, end), (half, end))
    view.box(-column.D.value / 2, 0, column.D.value / 2, height, EXISTING)
    return view


def _section(paper: Paper, subject: Box) -> View:
    return View(paper, "水平断面", subject, (ELEVATION, 0), (WIDTH - ELEVATION, HEIGHT), (56, 44, 50, 48))


def jacket(jacket: SteelJacket, sheet: Sheet) -> Paper:
    column, t, D2, b2 = jacket.column, jacket.plate_thickness.value, jacket.D2.value, jacket.b2.value
    D, b, h0 = column.D.value, column.b.value, column.h0.value
    plate, grout, gap = "鋼板", "充填材", "柱頭のすき間"
    thicknesses = f"せい方向 {figure((D2 - D) / 2 - t)}、幅方向 {figure((b2 - b) / 2 - t)}"
    paper = Paper(
        [
            Item(
                plate,
                f"厚さ {figure(t)}、降伏強度 {jacket.plate_fy}、外面で幅 {figure(b2)}×せい {figure(D2)}。"
                f"隅角部の曲げ半径は {BEND}t = {figure(BEND * t)} 以上。分割、溶接、防錆と耐火は{TO_DECIDE}。",
            ),
            Item(grout, f"厚さは{thicknesses}（斜線部）。強度 21 N/mm² 以上。材料と注入口は{TO_DECIDE}。"),
            Item(gap, f"{END_GAP} 程度。柱脚の納まりは{TO_DECIDE}。"),
            _column_item(column),
        ]
    )
    view = _elevation(paper, column, h0, D2 / 2 + STUB)
    view.box(-D2 / 2, 0, D2 / 2, h0 - END_GAP, WHITE)
    view.along((0, h0), -D2 / 2 - STUB, -14)
    view.across((-D2 / 2, D2 / 2), -STUB, 22)
    callouts(view, [(gap, (D / 2, h0 - END_GAP / 2)), (plate, (D2 / 4, h0 / 2))], D2 / 2 + STUB)

    outer, left, low = Box(0, 0, D2, b2), (D2 - D) / 2, (b2 - b) / 2
    view, radius = _section(paper, outer), min(BEND * t, min(D2, b2) / 2 - t)
    view.hatch(inset(outer, t + radius * 0.3))
    outside, inside = rounded(outer, radius + t), rounded(inset(outer, t), radius)
    view.shape([*outside, outside[0], inside[0], *inside[::-1]], BLACK)
    draw_column(view, column, left, low)
    view.across((0, left, D2 - left, D2), b2, -12)
    view.across((0, D2), b2, -32)
    view.along((0, low, b2 - low, b2), 0, -12)
    view.along((0, b2), 0, -32)
    callouts(
        view, [(plate, (D2, b2 * 0.8)), (grout, (D2 - (left + t) / 2, b2 * 0.6)), (COLUMN, (D2 * 0.7, b2 * 0.4))], D2
    )
    return paper


def wrap(wrap: CfrpWrap, sheet: Sheet) -> Paper:
    column, r, lap, wrapped = wrap.column, wrap.corner_radius.value, wrap.lap.value, wrap.wrapped_height.value
    D, b, h0 = column.D.value, column.b.value, column.h0.value
    fibre, corner, joint = "炭素繊維シート", "隅角部", "重ね継手"
    extent = "内法高さの全体を、繊維を水平にして閉鎖形に巻く。"
    if wrapped < h0:
        extent = (
            f"全周を巻けるのは高さ {figure(wrapped)} だけで、この方向の耐力には算入していない。巻く位置は{TO_DECIDE}。"
        )
    paper = Paper(
        [
            Item(
                fibre,
                f"設計厚さ {wrap.thickness.value:g}×{wrap.plies}、引張強度 {wrap.strength}、ヤング係数 {wrap.E}。"
                f"{extent}断面の厚さは誇張している。",
            ),
            Item(corner, f"半径 {figure(r)} に丸める。"),
            Item(joint, f"繊維方向に {figure(lap)}。各層の継手の位置は{TO_DECIDE}。"),
            _column_item(column),
            Item("下地と被覆", f"仕上げの撤去、下地処理、防火被覆と、サッシまわりの納まりは{TO_DECIDE}。"),
        ]
    )
    view, low = _elevation(paper, column, h0, D / 2 + STUB), (h0 - wrapped) / 2
    view.box(-D / 2, low, D / 2, low + wrapped, WHITE)
    fibres = int(wrapped * view.scale / 5)
    view.stroke([[(x, low + wrapped * i / fibres) for x in (-D / 2, D / 2)] for i in range(1, fibres)], FINE)
    view.along((0, h0), -D / 2 - STUB, -34 if low else -14)
    if low and wrapped:
        view.along((low, low + wrapped), -D / 2 - STUB, -14)
    view.across((-D / 2, D / 2), -STUB, 22)
    callouts(view, [(fibre, (D / 4, h0 / 2))], D / 2 + STUB)

    outer = Box(0, 0, D, b)
    view = _section(paper, outer)
    draw_column(view, column, 0, 0)
    corners = (((D, b), (D - r, b - r)), ((0, b), (r, b - r)), ((0, 0), (r, r)), ((D, 0), (D - r, r)))
    for i, (tip, centre) in enumerate(corners):
        view.shape([tip, *arc(*centre, r, i, 1)], WHITE, WHITE)
    out = 2.5 / view.scale
    view.shape(rounded(outer, r), "none")
    ring = rounded(inset(outer, -out), r + out)
    shown = min(lap, D - 2 * r)  # a longer lap turns the corner
    start, end = (D - shown) / 2, (D + shown) / 2
    view.stroke([[*ring, ring[0]], [(start - 2 * out, -out), (start, -2.4 * out), (end, -2.4 * out)]], HEAVY)
    if lap and lap == shown:
        view.across((start, end), 0, 28)
    view.across((0, D), b, -16)
    view.along((0, b), 0, -16)
    marks = [(corner, (D - 0.3 * r, b - 0.3 * r)), (fibre, (D + out, b * 0.7)), (COLUMN, (D * 0.7, b * 0.4))]
    callouts(view, marks, D)
    view.callout(joint, (end, -2.4 * out), 28, 16)
    return paper


def _slit_items(slit: Slit) -> Iterator[Item]:
    kind = f"部分スリット（残存厚さ {figure(slit.remaining.value)}）" if slit.remaining.value else "完全スリット"
    sides = "柱の両側" if slit.cuts.value > 1 else "柱の片側"
    yield Item(
        "スリット",
        f"{kind}、幅 {figure(slit.width.value)}、{sides}、1 本の長さ {figure(slit.length.value)}。"
        "柱の主筋・帯筋を傷つけない。",
    )
    yield Item(
        "切る壁",
        f"厚さ {figure(slit.wall_thickness.value)}。"
        f"柱の内法高さは {figure(slit.column.h0.value)} から {figure(slit.h0_after.value)} になる。"
        "図は高いほうの壁を下に描いたもので、腰壁と垂れ壁の別、切る側、柱に対する位置は軸組図と現地による。",
    )
    yield _column_item(slit.column)
    if slit.lining.value:
        yield Item("巻立て", f"柱面から {figure(slit.lining.value)} 出て、スリットを狭める。")
    yield Item("振れ止めなど", f"切り離した壁の面外の支持、スリット材、止水、耐火は{TO_DECIDE}。")


def slit(slit: Slit, sheet: Sheet) -> Paper:
    column, gap, t, left = slit.column, slit.width.value, slit.wall_thickness.value, slit.remaining.value
    D, b, H0, lining = column.D.value, column.b.value, column.H0.value, slit.lining.value
    paper, sides = Paper(list(_slit_items(slit))), (1, -1)[: round(slit.cuts.value)]
    lower, upper = slit.wall_height.value, slit.length.value - slit.wall_height.value
    height, face, reach = max(H0, slit.length.value), D / 2 + gap, D / 2 + gap + STUB
    view = _elevation(paper, column, height, reach + STUB)
    for s in sides:
        for low, high in [(0, lower), *[(height - upper, height)] * (upper > 0)]:
            view.box(s * face, low, s * (reach + STUB), high, EXISTING)
            view.cut((s * (reach + STUB), low), (s * (reach + STUB), high))
            view.box(s * D / 2, low, s * face, high, BLACK)
    view.along((0, lower, height - upper, height), -reach - STUB, -16)
    if height == H0 and lower < H0:
        view.along((0, H0), -reach - STUB, -36)
    view.across((-D / 2, D / 2), -STUB, 22)
    callouts(view, [("スリット", (face, lower * 0.7)), ("切る壁", (reach, lower * 0.3))], reach + STUB)

    half = max(b, t) / 2 + lining
    view = _section(paper, Box(-reach if len(sides) > 1 else -D / 2 - lining, -half, reach, half))
    draw_column(view, column, -D / 2, -b / 2)
    for s in sides:
        view.box(s * face, -t / 2, s * reach, t / 2, EXISTING)
        view.cut((s * reach, -t / 2), (s * reach, t / 2))
        view.box(s * D / 2, -t / 2, s * face, left - t / 2, EXISTING if left else "none", BLACK if left else "none")
        view.box(s * D / 2, left - t / 2, s * face, t / 2, BLACK)
    if lining:
        ring = rounded(inset(Box(-D / 2, -b / 2, D / 2, b / 2), -lining), 0)
        view.stroke([[*ring, ring[0]]], 0.9, UNDECIDED)
        view.callout("巻立て", (0, -b / 2 - lining), -20, 20)
    view.across(sorted({-D / 2, D / 2, *(s * face for s in sides)}), half, -14)
    view.along((-t / 2, t / 2), reach, 24)
    view.along((-b / 2, b / 2), -reach if len(sides) > 1 else -D / 2 - lining, -16)
    view.callout("スリット", (D / 2 + gap / 2, t / 2), 24, -22)
    view.callout("切る壁", (face + STUB / 2, -t / 4), 10, 30)
    view.callout(COLUMN, (0, -b / 4), 20, b / 4 * view.scale + 20)
    return paper
