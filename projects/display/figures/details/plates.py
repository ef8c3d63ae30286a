"""CFRP plates on an existing wall."""

from calcs.checks.cfrp_wall.inputs import CfrpWall
from calcs.sheet import Sheet
from projects.display.figures.details.bay import Bay, callouts, opening_items
from projects.display.figures.details.paper import BLACK, EXISTING, TO_DECIDE, WIDTH, Item, Paper, View, figure
from projects.display.figures.details.setting_out import around, centred
from projects.display.figures.elevation import Box, placed

PLATE, ENDS, WALL = "CFRP 板", "端部の定着", "既存壁"
SECTION = 190  # pixels of height


def draw(wall: CfrpWall, sheet: Sheet) -> Paper | None:
    if not (plates := wall.plates):
        return None
    pitch, width, t = plates.pitch.value, plates.width.value, wall.thickness.value
    unknown = "" if wall.clear_height else "内法高さが未入力のため、階高の全体に描いている。"
    paper = Paper(
        [
            Item(
                PLATE,
                f"幅 {figure(width)}×厚さ {plates.thickness.value:g}、縦横とも @{figure(pitch)}、"
                f"{'両面' if plates.faces.value > 1 else '片面'}の全面に貼る。ヤング係数 {plates.E}。"
                "断面の厚さは誇張している。",
            ),
            Item(
                ENDS,
                f"定着するものとして計算している。方法と寸法は{TO_DECIDE}。"
                if plates.anchored
                else "定着しないものとして計算している。",
            ),
            Item(WALL, f"厚さ {figure(t)}、壁筋 {wall.wall_bars}。{unknown}下地処理、接着剤、防火被覆は{TO_DECIDE}。"),
            *opening_items(wall.openings),
        ]
    )
    panel, depth = Box(0, 0, wall.clear_length, (wall.clear_height or wall.height).value), wall.column.D.value
    frame = Bay(paper, panel, (depth, depth), wall.height.value, min(paper.room - SECTION, 520))
    view, sides = frame.view, around(panel, pitch)
    view.box(*panel, EXISTING)
    runs = [[(x, 0), (x, panel.top)] for x in sides.top] + [[(0, y), (panel.right, y)] for y in sides.left]
    view.stroke(runs, width * view.scale)
    openings = placed(wall.openings, panel, on_floor=True)
    frame.openings(openings)
    frame.sizes(openings=list(zip(wall.openings, openings, strict=True)))
    frame.pitches(sides, pitch)
    if sides.top:
        view.callout(ENDS, (sides.top[0], panel.top), 16, -14)

    subject = Box(0, 0, 3 * pitch, t)
    view = View(paper, "水平断面", subject, (0, paper.height + 6), (WIDTH, SECTION - 6), (60, 30, 60, 34))
    view.box(*subject, EXISTING)
    for x in (0, subject.right):
        view.cut((x, 0), (x, t))
    places, thick = centred(0, subject.right, 3, pitch), max(plates.thickness.value, 2 / view.scale)
    for face, out in ((t, thick), (0, -thick))[: round(plates.faces.value)]:
        view.stroke([[(0, face + 1.5 * out), (subject.right, face + 1.5 * out)]])
        for x in places:
            view.box(x - width / 2, face, x + width / 2, face + out, BLACK)
    view.across(places, t, -16)
    view.across((places[1] - width / 2, places[1] + width / 2), 0, 26)
    view.along((0, t), 0, -16)
    callouts(view, [(PLATE, (places[-1], t + thick)), (WALL, (places[-1], t / 2))], subject.right)
    return paper
