"""Slabs as a frame's floors: rectangles between axes, each with the share of it that is there."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import Any

from calcs.frame.model import Point
from calcs.frame.reading import FARTHEST
from calcs.frame.tributary import Box, Polygon, area_within, bounds, corners
from projects.exchange.st_bridge.layout import Layout
from projects.exchange.st_bridge.levels import NEAR
from projects.exchange.st_bridge.model import SNAP, direction_of, label

# Of the plan that the girders enclose, below which missing slabs are a doubt, and a remark.
_MOSTLY, _WHOLLY = 0.9, 0.99
_STRIP = 6000  # mm; the width of floor given to a lone plane frame
_ON_THE_GROUND = 1000  # mm above the ground floor, up to which a slab loads no storey


def slabs_of(layout: Layout) -> dict[int, list[Polygon]]:
    """By the storey that carries them."""
    model, found = layout.model, defaultdict(list)
    for slab in model.members("StbSlab"):
        outline = model.outline(slab)
        nodes = [node for node in outline if node and max(abs(node.x), abs(node.y)) < FARTHEST]
        if len(nodes) < max(len(outline), 3):
            reason, doubt = (
                "節点がないか、座標が数値でないため、取り込めません。",
                "取り込めなかった床がある（重量が不足）",
            )
            model.leave_out(label("スラブ", slab), nodes, reason, doubt)
        elif (z := sum(node.z for node in nodes) / len(nodes)) > model.levels.floors[0] + _ON_THE_GROUND:
            found[max(model.levels.nearest(z), 1)].append([(node.x, node.y) for node in nodes])
    return found


def floors_of(layout: Layout, storey: int, slabs: list[Polygon], others: Sequence[Point]) -> tuple[list[Any], str]:
    """With a doubt, if any. `others` are the storey's members that the frame does not hold."""
    framed, area, doubt = _framed_plan(layout, storey, others), sum(map(_area, slabs)), ""
    if area < 1e6:
        slabs, doubt = framed, "スラブがないため、柱と大梁で囲む範囲を床とした（跳ね出しは含まない）"
        if sum(map(_area, framed)) < 1e6:
            x0, y0, x1, y1 = bounds([point for polygon in framed for point in polygon])
            dx, dy = (max(_STRIP - length, 0) / 2 for length in (x1 - x0, y1 - y0))
            dx, dy = (0 if x1 - x0 > SNAP and x1 - x0 >= y1 - y0 else dx), (0 if y1 - y0 > max(SNAP, x1 - x0) else dy)
            slabs = [corners((x0 - dx, y0 - dy, x1 + dx, y1 + dy))]
            doubt = f"スラブがなく平面も決まらないため、床の幅を {_STRIP // 1000} m とした"
    elif (covered := _covered(framed, slabs)) < _MOSTLY:
        doubt = "柱と大梁で囲む範囲に、スラブのない部分が多い（吹抜けでなければ重量が不足）"
    elif covered < _WHOLLY:
        layout.model.notes.warn(
            f"{storey}階",
            f"柱と大梁で囲む範囲の {1 - covered:.0%} にスラブがなく、重量に含めていません。"
            "階段などなら、床を加えてください。",
        )
    rows = list(_paved(layout, storey, slabs))
    if not doubt and sum(paved for _, paved in rows) < 0.97 * area:
        doubt = "重なるスラブ（中間階など）を 1 枚に数えた（重量が不足するおそれ）"
    return [row for row, _ in rows], doubt


def _covered(framed: list[Polygon], slabs: list[Polygon]) -> float:
    """The share of the plan that has a slab. Balconies do not make up for a bay with none."""
    boxes, area, whole = [(bounds(slab), slab) for slab in slabs], 0.0, sum(map(_area, framed))
    for x0, y0, x1, y1 in map(bounds, framed):
        near = (slab for box, slab in boxes if box[0] < x1 and box[2] > x0 and box[1] < y1 and box[3] > y0)
        area += sum(area_within(slab, (x0, y0, x1, y1)) for slab in near)
    return area / whole if whole else 1


def _paved(layout: Layout, storey: int, slabs: list[Polygon]) -> Iterator[tuple[dict[str, Any], float]]:
    boxes = [(bounds(slab), slab) for slab in slabs]
    outline = bounds([point for slab in slabs for point in slab])
    xs, ys = (_cuts(layout, storey, name, outline[i], outline[i + 2]) for i, name in enumerate("XY"))
    for y0, y1 in pairwise(ys):
        band = [(box, slab) for box, slab in boxes if box[1] < y1 and box[3] > y0]
        shares = []
        for x0, x1 in pairwise(xs):
            area = sum(area_within(slab, (x0, y0, x1, y1)) for box, slab in band if box[0] < x1 and box[2] > x0)
            shares.append((min(round(area / ((x1 - x0) * (y1 - y0)), 4), 1), x0, x1))
        for share, alike in groupby(shares, key=lambda cell: cell[0]):
            cells = list(alike)
            x0, x1 = cells[0][1], cells[-1][2]
            if share >= 0.001:
                row = {"storey": storey, "from": list(layout.node(x0, y0)), "to": list(layout.node(x1, y1))}
                yield row | ({"share": share} if share < 1 else {}), share * (x1 - x0) * (y1 - y0)


def _cuts(layout: Layout, storey: int, direction: str, low: float, high: float) -> list[int]:
    """The lines of columns, and the floor's two edges."""
    first, last = (layout.axes[direction].snap(edge, NEAR) for edge in (low, high))
    lines = {ends[direction].at for column, ends in layout.posts.items() if column.storey == storey}
    return sorted({first, last} | {at for at in lines if first < at < last})


def _framed_plan(layout: Layout, storey: int, others: Sequence[Point]) -> list[Polygon]:
    """What girders enclose on all four sides, or else the convex outline of the storey's members."""
    girders = [girder for girder in layout.girders.all if girder.level == storey]
    points = [(node.x, node.y) for girder in girders for node in girder.ends]
    columns = [(column.top.x, column.top.y) for column in layout.columns if column.storey == storey]
    points = [(round(x), round(y)) for x, y in (*points, *columns, *others) if max(abs(x), abs(y)) < FARTHEST]
    hull = [_hull(points or [(0, 0)])]
    if not all(direction_of(b.x - a.x, b.y - a.y) for a, b in (girder.ends for girder in girders)):
        return hull
    runs: dict[str, list[Box]] = {"X": [], "Y": []}
    for girder in girders:
        runs[girder.direction].append(bounds([(round(node.x), round(node.y)) for node in girder.ends]))
    xs, ys = sorted({box[0] for box in runs["Y"]}), sorted({box[1] for box in runs["X"]})
    cells = []
    for x0, x1 in pairwise(xs):
        crossing = [box[1] for box in runs["X"] if box[0] <= (x0 + x1) / 2 <= box[2]]
        for y0, y1 in pairwise(ys):
            if crossing and min(crossing) <= y0 and y1 <= max(crossing):
                cells.append(corners((x0, y0, x1, y1)))
    # Girders that leave a column outside do not describe the whole floor.
    boxes = [bounds(cell) for cell in cells]
    inside = (any(a - SNAP <= x <= c + SNAP and b - SNAP <= y <= d + SNAP for a, b, c, d in boxes) for x, y in columns)
    return cells if cells and all(inside) else hull


def _hull(points: Sequence[Point]) -> Polygon:
    def half(ordered: Sequence[Point]) -> Polygon:
        kept: Polygon = []
        for x, y in ordered:
            while len(kept) > 1:
                (ax, ay), (bx, by) = kept[-2:]
                if (bx - ax) * (y - ay) > (by - ay) * (x - ax):
                    break
                kept.pop()
            kept.append((x, y))
        return kept[:-1]

    ordered = sorted(set(points))
    return half(ordered) + half(ordered[::-1]) or ordered


def _area(polygon: Polygon) -> float:
    return area_within(polygon, bounds(polygon))
