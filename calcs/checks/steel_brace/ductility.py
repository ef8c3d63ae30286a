"""The ductility index: that of a yielding brace, unless something else may give way first."""

from collections.abc import Iterator, Sequence

from calcs.checks.common import DESIGNER
from calcs.checks.infill_wall.frame import Direction
from calcs.checks.references import ASSUMED, GUIDELINE
from calcs.checks.steel_brace.frame import Overturning
from calcs.checks.steel_brace.inputs import SteelBrace
from calcs.checks.steel_brace.steel import MOST_SLENDERNESS, Diagonals, plate_rules
from calcs.sheet import Concern, Constant, Expr, Quantity, Reference, Sheet, least
from calcs.sheet.units import index, kN

YIELDING, BRITTLE = Constant(2, "2.0"), Constant(1, "1.0")
Limit = tuple[str, Expr, Reference]  # its cause, and the most that F may then be


def ductility_index(
    sheet: Sheet,
    brace: SteelBrace,
    steel: Diagonals,
    joint: tuple[Quantity, Quantity],
    senses: Sequence[tuple[Direction, Overturning]],
) -> Quantity:
    """`joint` is its strength, and what it needs.

    No limit is lifted because flexure comes early, so a low estimate of flexure cannot raise F.
    """
    way = senses[0][0]
    left, right = (column.assessed.Qu.tagged(column.tag) for column in (way.windward, way.leeward))
    peak = sheet.step("ブレースと両側の柱の耐力の和", "Q_I0", steel.strength + left + right, kN, GUIDELINE)
    limits = [sheet.step("ブレースの降伏による靱性指標", "F_0", YIELDING, index, GUIDELINE)]
    causes = []

    def found() -> Iterator[Limit]:
        yield from _of_the_parts(sheet, brace, steel, joint, way)
        for each, overturning in senses:
            yield from _of_overturning(sheet, brace, each, overturning, peak)

    for cause, most, ref in found():
        limits.append(sheet.step(f"靱性指標の上限：{cause}", f"F_{len(limits)}", most, index, ref))
        causes.append((cause, most.value))
    F = sheet.step("靱性指標", "F", least(*limits), index, GUIDELINE)
    if brace.counted_as == "ductile" and F < YIELDING:
        named = "、".join(cause for cause, most in causes if most == F.value)
        sheet.warn(Concern.JUDGEMENT, f"ブレースの靱性指標を {F} に制限しています（{named}）。")
    return F


def _of_the_parts(
    sheet: Sheet, brace: SteelBrace, steel: Diagonals, joint: tuple[Quantity, Quantity], way: Direction
) -> Iterator[Limit]:
    if sheet.branch(joint[0] < joint[1]):
        yield "接合部がブレースより先に壊れうる", BRITTLE, GUIDELINE
    else:
        sheet.finding("接合部", "ブレースの上限耐力に耐える")
    if brace.counted_as == "strength":
        yield "強度型として算入する", BRITTLE, DESIGNER
    if steel.slenderness > MOST_SLENDERNESS or not all(plate_rules(brace).values()):
        yield "細長比または幅厚比が大きい", BRITTLE, ASSUMED
    if any(column.assessed.ductility.mode == "brittle" for column in (way.windward, way.leeward)):
        if brace.brittle_columns:
            yield "極脆性柱に取り付く", BRITTLE, GUIDELINE
        else:
            sheet.warn(Concern.OVERRULED, "極脆性柱に取り付くブレースですが、設計者の指定により F を制限していません。")
        sheet.warn(Concern.JUDGEMENT, "既存柱が極脆性柱です。その耐力は算入していません。")
    if not brace.foundation and brace.uplift == "unchecked":
        yield "浮き上がりを確認していない", BRITTLE, ASSUMED
    elif not brace.foundation:
        sheet.assume(
            "設計者の指定により、浮き上がりは最下階のブレースまたは別の計算で確認するものとし、F を制限しない。"
        )


def _of_overturning(
    sheet: Sheet, brace: SteelBrace, way: Direction, overturning: Overturning, peak: Quantity
) -> Iterator[Limit]:
    if not sheet.branch(overturning.flexure < peak):
        sheet.finding(way.label("全体曲げ"), "ブレースの降伏に先行しない")
    elif overturning.crushes:
        yield way.label("圧縮側柱の圧壊が先行しうる"), BRITTLE, ASSUMED
    else:
        yield way.label("全体曲げ降伏が先行しうる"), brace.flexure_F, GUIDELINE
    if overturning.rotation is None:
        return
    if not sheet.branch(overturning.rotation < peak):
        sheet.finding(way.label("基礎回転"), "ブレースの降伏に先行しない")
    elif brace.rotation_F and brace.rotation_F > 1:
        yield way.label("基礎回転が先行しうる"), brace.rotation_F, DESIGNER
        reason = brace.rotation_reason
        sheet.warn(Concern.OVERRULED, f"基礎回転の靱性指標 {brace.rotation_F} は設計者の指定です。根拠：{reason}")
    else:
        yield way.label("基礎回転が先行しうる"), BRITTLE, ASSUMED
