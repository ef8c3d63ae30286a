"""The sheet of the shape index SD: stiffness by plane frame, eccentricity, stiffness ratio and the grades."""

from calcs.checks.references import ASSUMED, STANDARD
from calcs.frame.diagnosis import Diagnosis, Evaluation
from calcs.frame.panels import FREE, JOINED
from calcs.frame.shape import ITEMS, aspect_ratio, compared_with, height_ratio
from calcs.sheet import Quantity, Sheet, sqrt
from calcs.sheet.units import kN, m2, mm, ratio


def shape_sheet(diagnosis: Diagnosis, evaluation: Evaluation) -> Sheet:
    sheet = Sheet()
    sheet.heading("剛性の求め方")
    sheet.assume("剛性 K は、柱の断面積 b·D と、壁の α·t·l の合計とする。耐震壁の l には開口低減率を乗じる。")
    rows = [(name, *(f"{α:g}" for α in values)) for name, values in (("柱に付く壁", JOINED), ("雑壁", FREE))]
    sheet.table("壁の係数 α（h は階高）", ("h/l", "1 未満", "2 未満", "3 未満", "3 以上"), rows, ASSUMED)
    sheet.assume("耐力を直接入力した部材と、架構のほかに入力した部材の剛性は、耐力 1 N を断面積 1 mm² とみなす。")
    for storey, direction in diagnosis.places:
        sheet.heading(f"{storey}階 {direction}方向")
        _of_storey(sheet, diagnosis, evaluation, storey, direction)

    sheet.heading("形状指標")
    heights = "、".join(
        f"{i}階 {height_ratio(diagnosis.building, i):.2f}" for i in range(1, diagnosis.building.storeys + 1)
    )
    sheet.note(f"辺長比は {aspect_ratio(diagnosis.loads):.2f}（1階の床を囲む長方形）。上階との階高の比は {heights}。")
    sheet.note("SD は、各項目の q = 1 − (1 − G)·R の積とする。地下室は q = 1.2 − (1 − G)·R とする。")
    weights = ("R", "", *(f"{R:g}" for _, R in ITEMS.values()), "", "")
    grades = [
        (
            f"{at[0]}階",
            at[1],
            *(f"{grade:.1f}" for grade in evaluation.shapes[at].grades.values()),
            f"{evaluation.shapes[at].SD:.3f}",
            f"{evaluation.storey(*at).SD:.3f}",
        )
        for at in diagnosis.places
    ]
    sheet.table("各項目のグレード G", ("階", "方向", *ITEMS, "SD", "採用値"), [weights, *grades], STANDARD)
    sheet.note("、".join(f"{item}：{name}" for item, (name, _) in ITEMS.items()))
    return sheet


def _of_storey(sheet: Sheet, diagnosis: Diagnosis, evaluation: Evaluation, storey: int, direction: str) -> None:
    result, across = evaluation.storey(storey, direction), "y" if direction == "X" else "x"
    parts = [(plane.walls.line.axis, plane.walls.stiffness, *plane.stiffness) for plane in result.planes]
    parts += [("架構のほかの部材", result.listed.stiffness[0], *result.listed.stiffness)] if result.listed else []
    rows = [
        (name, f"{moment / K:.0f}", *(f"{m2.shown(area):.3f}" for area in (K - walls, walls, K)))
        for name, walls, K, moment in parts
        if K
    ]
    sheet.table("構面ごとの剛性", ("通り", f"{across} (mm)", "柱 (m²)", "壁 (m²)", "K (m²)"), rows)
    shape, (x0, y0, x1, y1) = result.shape, diagnosis.loads.storeys[storey].outline
    rigid = sheet.step("剛心（K の重心）", f"{across}_s", shape.stiffness.centre, mm)
    mass = sheet.step("重心（柱の軸力の重心）", f"{across}_g", shape.mass_centre, mm)
    if x1 > x0 or y1 > y0:
        diagonal = sqrt(Quantity("B", x1 - x0, mm) ** 2 + Quantity("L", y1 - y0, mm) ** 2)
        distance = rigid - mass if rigid.value > mass.value else mass - rigid
        sheet.step("偏心率", "l", distance / diagonal, ratio, STANDARD)
    other, β = compared_with(diagnosis.building, storey)
    if other:
        (K, H, W), (K2, H2, W2) = (_terms(diagnosis, evaluation, each, direction) for each in (storey, other))
        formula = K2 / (H2 * W2) / (K / (H * W)) * Quantity("β", β)
        sheet.step(f"剛重比（{other}階との比）", "n", formula, ratio, STANDARD)


def _terms(diagnosis: Diagnosis, evaluation: Evaluation, storey: int, direction: str) -> tuple[Quantity, ...]:
    stiffness = evaluation.shapes[storey, direction].stiffness
    return (
        Quantity(f"K_{storey}", stiffness.K, m2),
        Quantity(f"H_{storey}", diagnosis.frame.heights[storey - 1], mm),
        Quantity(f"ΣW_{storey}", kN.held(stiffness.weight), kN),
    )
