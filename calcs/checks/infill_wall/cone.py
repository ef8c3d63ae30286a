"""The plan area of an anchor's cone: a circle, cut to the rectangle that its neighbours and the beam's faces leave."""

from calcs.checks.infill_wall.inputs import Anchors
from calcs.checks.references import GUIDELINE, INFILL_EXAMPLE
from calcs.sheet import Expr, Quantity, Reference, Sheet, acos, not_negative, pi, sqrt, total
from calcs.sheet.units import mm, mm2

LEAST_EDGE = 2.5  # diameters

Side = tuple[str, Expr, int]  # what bounds the cone, how far from the anchor, and on how many sides


def cone_area(
    sheet: Sheet, anchors: Anchors, da: Quantity, le: Quantity, beam_width: Quantity | None, off_centre: bool = False
) -> Quantity:
    r = sheet.step("コーンの半径", "r_c", le + da / 2, mm, INFILL_EXAMPLE)
    bar, label = pi * da**2 / 4, "コーンの有効水平投影面積"
    along: Side = ("隣のアンカーとの境界", anchors.pitch / 2, 2)
    across = _across_the_beam(anchors, _edge(sheet, anchors, da, beam_width, off_centre), beam_width)

    if sum(times for *_, times in across) == 2 and all(along[1] ** 2 + y**2 <= r**2 for _, y, _ in across):
        sheet.note("隣のアンカーや梁の側面で区切られる長方形が、コーンの円の内側に収まる。")
        width = total(_repeated(_distance(sheet, side, i), side[2]) for i, side in enumerate(across, 2))
        return sheet.step(label, "A_c", anchors.pitch * width - bar, mm2, GUIDELINE)

    area = pi * r**2 - bar
    first = _segment(sheet, r, along, 1, INFILL_EXAMPLE)
    if first:
        area = area - 2 * first[1]
    for i, side in enumerate(across, 2):
        if not (second := _segment(sheet, r, side, i, GUIDELINE)):
            continue
        y, Ay = second
        area = area - _repeated(Ay, side[2])
        if first and first[0] ** 2 + y**2 < r**2:
            x, Ax = first
            overlap = not_negative((Ax + Ay) / 2 + x * y - pi * r**2 / 4)
            corner = sheet.step("2 つの弓形が重なる隅の面積（1 か所）", f"A_1{i}", overlap, mm2, GUIDELINE)
            area = area + 2 * side[2] * corner
    return sheet.step(label, "A_c", not_negative(area), mm2, INFILL_EXAMPLE)


def is_understated(anchors: Anchors, beam_width: Quantity | None) -> bool:
    """Whether the nearer face cuts the cone and also stands in for one that may be further away."""
    edge = anchors.edge_distance
    if edge is None or edge >= anchors.embedment.value - anchors.bar.diameter / 2:
        return False
    return beam_width is None or (anchors.rows.value > 1 and bool(edge < anchors.widest_edge(beam_width)))


def _edge(sheet: Sheet, anchors: Anchors, da: Quantity, beam_width: Quantity | None, off_centre: bool) -> Expr | None:
    edge = anchors.edge_distance or (anchors.widest_edge(beam_width) if beam_width else None)
    if off_centre and edge and edge > LEAST_EDGE * da:
        sheet.assume(
            f"増打ち壁のアンカーは梁の側面に寄るため、未入力のへりあきは下限の {LEAST_EDGE}da としてコーンを求める。"
        )
        return LEAST_EDGE * da
    if not anchors.edge_distance:
        taken = "アンカーは梁幅の中央に打つ" if edge else "コーンは梁の側面で欠けない"
        sheet.assume(f"へりあきの入力がないため、{taken}ものとする。")
    elif is_understated(anchors, beam_width):
        sheet.assume("梁の反対側の側面も、入力したへりあきと同じ距離にあるものとしてコーンを求める。")
    return edge


def _across_the_beam(anchors: Anchors, edge: Expr | None, beam_width: Quantity | None) -> list[Side]:
    if anchors.rows.value > 1 and anchors.row_spacing:
        row: Side = ("隣の列との境界", anchors.row_spacing / 2, 1)
        return [row, ("梁の側面", edge, 1)] if edge else [row]
    if edge and beam_width and edge < beam_width / 2:
        return [("梁の側面", edge, 1), ("梁の反対側の側面", beam_width - edge, 1)]
    return [("梁の側面", edge, 2)] if edge else []


def _distance(sheet: Sheet, side: Side, number: int) -> Quantity:
    return sheet.step(f"{side[0]}までの距離", f"u_{number}", side[1], mm)


def _segment(sheet: Sheet, r: Quantity, side: Side, number: int, ref: Reference) -> tuple[Quantity, Quantity] | None:
    """The distance to a side and the area beyond it, if the circle reaches it."""
    if side[1] >= r:
        return None
    u = _distance(sheet, side, number)
    beyond = not_negative(r**2 * acos(u / r) - u * sqrt(r**2 - u**2))
    return u, sheet.step(f"{side[0]}で欠ける弓形の面積（1 か所）", f"A_{number}", beyond, mm2, ref)


def _repeated(term: Quantity, times: int) -> Expr:
    return times * term if times > 1 else term
