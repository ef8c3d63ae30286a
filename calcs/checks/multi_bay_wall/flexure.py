"""The flexural strength of a wall over several bays."""

from math import fsum

from calcs.checks.multi_bay_wall.inputs import Bays
from calcs.checks.references import ASSUMED, STANDARD
from calcs.checks.section_analysis import from_table, no_moment, number, section_moment
from calcs.checks.senses import Sense
from calcs.materials.plastic import Part, concrete, plastic_state
from calcs.sheet import Expr, Quantity, Sheet, greatest, least, not_negative
from calcs.sheet.units import kN, kNm, mm

_POINT = "圧縮側の端の柱心"


def flexural_shear(sheet: Sheet, wall: Bays, arm: Quantity, sense: Sense) -> tuple[Quantity, Quantity]:
    """The low estimate and the high one."""
    tag, centres = sense.tag, wall.centres
    levers = [centres[-1] - x if sense.positive else x for x in centres]
    rows, bars, axial, omitted = [], [], [], []
    for i, (column, lever) in enumerate(zip(wall.columns, levers, strict=True)):
        area, fy = column.main_bars.area.value, column.main_fy.value
        bars.append(area * fy * lever)
        axial.append(column.N.value * lever)
        rows.append(_row(f"柱{i + 1}", area * fy, column.N.value, lever))
        if i < len(wall.bays):
            bay, middle = wall.bays[i], (lever + levers[i + 1]) / 2
            per_length = bay.wall_bars.area.value * bay.wall_fy.value / bay.wall_bars.pitch
            force = per_length * (wall.clear_length(i) - wall.opened_width(i))
            bars.append(force * middle)
            omitted.append(per_length * wall.opened_width(i) * middle)
            rows.append(_row(f"壁板{i + 1}（開口部を除く）", force, 0, middle))
    header = ("部位", "鉄筋の降伏力 (kN)", "軸力 (kN)", "腕 (mm)", "鉄筋分 (kN·m)", "軸力分 (kN·m)")
    sums = ("合計", "", "", "", number(kNm, fsum(bars)), number(kNm, fsum(axial)))
    sheet.table(f"{_POINT}まわりのモーメント", header, [*rows, sums], STANDARD)
    Ms = from_table(sheet, "鉄筋によるモーメント", f"M_s{tag}", fsum(bars), kNm)
    Mn = from_table(sheet, "軸力によるモーメント", f"M_n{tag}", fsum(axial), kNm)
    Mu = sheet.step("曲げ終局強度", f"M_u{tag}", not_negative(Ms + Mn), kNm, STANDARD)

    low: Expr = Mu
    high: Expr = Mu
    if len(wall.bays) > 1:
        Mp = _analysed(sheet, wall, sense, Mn)
        low, high = least(Mu, Mp), greatest(Mu, Mp)
    Qmu = sheet.step("曲げ終局時のせん断力", f"Q_mu{tag}", low / arm, kN, STANDARD)
    if wall.openings:
        value = Quantity(f"M_o{tag}", fsum(omitted), kNm)
        high = high + sheet.step("開口部の縦筋によるモーメント（降伏力 × 腕）", value.symbol, value, kNm, ASSUMED)
    if high is Mu:
        return Qmu, Qmu
    return Qmu, sheet.step("靱性指標に用いる曲げ終局時のせん断力", f"Q′_mu{tag}", high / arm, kN, ASSUMED)


def _row(name: str, steel: float, N: float, lever: float) -> tuple[str, ...]:
    return name, number(kN, steel), number(kN, N), number(mm, lever), number(kNm, steel * lever), number(kNm, N * lever)


def wall_parts(wall: Bays) -> list[Part]:
    """From the left edge. A bay's openings thin its concrete and bars evenly."""
    parts, Fc = [], min(column.Fc.value for column in wall.columns)
    for i, (column, centre) in enumerate(zip(wall.columns, wall.centres, strict=True)):
        x, half = centre + wall.columns[0].D.value / 2, column.D.value / 2
        parts.append(concrete(f"柱{i + 1}のコンクリート", x - half, x + half, column.b.value, column.Fc.value))
        parts.append(Part(f"柱{i + 1}の主筋", x, x, column.main_bars.area.value, column.main_fy.value))
        if i < len(wall.bays):
            bay, clear = wall.bays[i], wall.clear_length(i)
            start, end, solid = x + half, x + half + clear, clear - wall.opened_width(i)
            steel = bay.wall_bars.area.value * solid / bay.wall_bars.pitch
            parts.append(concrete(f"壁板{i + 1}のコンクリート", start, end, bay.thickness.value * solid / clear, Fc))
            parts.append(Part(f"壁板{i + 1}の縦筋", start, end, steel, bay.wall_fy.value))
    return parts


def _analysed(sheet: Sheet, wall: Bays, sense: Sense, Mn: Quantity) -> Quantity:
    parts, leading = wall_parts(wall), wall.columns[-1 if sense.positive else 0]
    if sense.positive:
        length = max(part.end for part in parts)
        parts = [part.mirrored(length) for part in parts]
    N = fsum(column.N.value for column in wall.columns)
    label, symbol = "断面解析による曲げ終局強度", f"M_p{sense.tag}"
    if plastic_state(parts, N) is None:
        return no_moment(sheet, label, symbol)
    Mr = section_moment(sheet, parts, N, leading.D.value / 2, _POINT, "断面力のモーメント", f"M_r{sense.tag}")
    return sheet.step(label, symbol, not_negative(Mr + Mn), kNm, ASSUMED)
