"""An existing wall over one bay or several, whose columns and bays may all differ."""

from dataclasses import replace

from calcs.checks.check import Check
from calcs.checks.common import fixed_ductility, flexural_wall_ductility
from calcs.checks.credit import WALL_KINDS, Credit
from calcs.checks.multi_bay_wall.flexure import flexural_shear
from calcs.checks.multi_bay_wall.inputs import MultiBayWall
from calcs.checks.multi_bay_wall.shear import panel, ultimate_shear, whole_section
from calcs.checks.references import ASSUMED, STANDARD
from calcs.checks.senses import Outcome, attach_credits, conclude, plain_credit, senses_of
from calcs.checks.wall.stack import WALL_MODES, inflection_height
from calcs.sheet import Sheet, at_least, least
from calcs.sheet.units import kN, ratio


def calculate(wall: MultiBayWall) -> Sheet:
    sheet = Sheet()
    sheet.heading("壁の断面")
    arm = inflection_height(sheet, wall.wall_height, wall.top_storey)
    whole = whole_section(sheet, wall, arm)
    _assume(sheet, wall)
    panels = []
    for j in range(len(wall.bays)):
        sheet.heading(f"壁板{j + 1}", 2)
        panels.append(panel(sheet, wall, whole, j))

    found = []
    for sense in senses_of(wall.symmetric):
        sheet.heading(sense.name)
        sheet.heading("曲げ終局強度", 2)
        Qmu, upper = flexural_shear(sheet, wall, arm, sense)
        sheet.heading("せん断終局強度", 2)
        Qsu, weakest = ultimate_shear(sheet, wall, whole, panels, sense)
        sheet.heading("破壊形式と靱性指標", 2)
        Qu = sheet.step("終局耐力", f"Q_u{sense.tag}", least(Qmu, Qsu), kN, STANDARD)
        mode, symbol = "flexure" if sheet.branch(Qsu >= Qmu) else "shear", f"F_{sense.tag}".rstrip("_")
        sheet.finding("破壊形式", WALL_MODES[mode])
        if mode == "flexure" and Qmu.value:
            margin = sheet.step("せん断余裕度", f"r_s{sense.tag}", at_least(weakest / upper, 1), ratio, ASSUMED)
            F = flexural_wall_ductility(sheet, margin, symbol)
        else:
            F = fixed_ductility(sheet, 1.0, symbol)
        found.append(Outcome(mode, Qmu, Qsu, Qu, F))
    outcomes = conclude(sheet, wall, found, WALL_KINDS, WALL_MODES)
    sheet.note("第2次診断法により、基礎の浮き上がりは考慮しない。耐力はすべての柱を含む。")

    def credit(outcome: Outcome) -> Credit:
        plain = plain_credit(wall, outcome, WALL_KINDS)
        return replace(plain, includes=len(wall.columns), includes_wall=True, bays=len(wall.bays))

    attach_credits(sheet, outcomes, credit)
    return sheet


def _assume(sheet: Sheet, wall: MultiBayWall) -> None:
    if wall.openings:
        sheet.assume(
            "曲げ耐力を低く見積もると靱性指標が大きくなるため、靱性指標には開口部の縦筋も含めた曲げ耐力を用いる。"
        )
    if len(wall.bays) > 1:
        sheet.assume(
            "長い壁では圧縮域が端の柱に収まらないため、曲げ終局強度は断面解析でも求め、小さいほうを耐力に、"
            "大きいほうを靱性指標に用いる。断面解析では、柱の主筋は柱心に集め、開口は壁板の全長にならす。"
        )
        sheet.assume(
            "せん断終局強度は、等価壁厚を壁厚に比例して各壁板に配り、それぞれの壁筋と開口による耐力を合計する。"
            "靱性指標には、長さあたりの耐力が最も低い壁板が全長に続くとした値を用いる。"
        )


CHECK = Check(
    "multi_bay_wall",
    "既存壁（連スパン）",
    "1 スパンまたは複数のスパンに続く既存壁は、中間の柱を断面積と縦筋に含めて 1 枚の壁とし、正・負の加力について、"
    "曲げ終局時のせん断力とせん断終局強度の小さいほうを耐力とする。開口の制限は、スパンごとに確かめる。",
    MultiBayWall,
    calculate,
    existing=True,
)
