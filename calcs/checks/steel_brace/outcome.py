"""The strength that goes with the ductility index, and the results that programs read."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcs.checks.common import R250, Mechanism, verify_required
from calcs.checks.credit import Credit
from calcs.checks.infill_wall.frame import Direction, FrameColumn
from calcs.checks.judgements import adopted, has_results, judgement_on, value_spec
from calcs.checks.references import ASSUMED, GUIDELINE
from calcs.checks.steel_brace.frame import Overturning
from calcs.checks.steel_brace.inputs import SteelBrace
from calcs.checks.steel_brace.load_path import Bay
from calcs.checks.steel_brace.quantities import materials_of, weight_of
from calcs.checks.steel_brace.steel import Diagonals
from calcs.sheet import Headline, Quantity, Sheet, least, total
from calcs.sheet.units import kN

MODES = {"brace": "ブレースの降伏", "joint": "接合部のすべり", "flexure": "全体曲げ降伏", "rotation": "基礎回転"}


@dataclass(frozen=True, slots=True)
class Sense:
    way: Direction
    top: Quantity
    base: Quantity
    overturning: Overturning

    def mechanisms(self, yielding: Quantity) -> list[tuple[str, str, Quantity]]:
        """Kind, label and strength. On a tie the first governs, so the less ductile come first."""
        slips = [("top_slip", "上の梁のすべり", self.top), ("base_slip", "下の梁のすべり", self.base)]
        rotation = self.overturning.rotation
        return [
            *([("top_slip", "接合部すべり", self.top)] if self.top is self.base else slips),
            *([("rotation", "基礎回転", rotation)] if rotation else []),
            ("flexure", "全体曲げ", self.overturning.flexure),
            ("brace", "ブレース降伏", yielding),
        ]


def conclude(
    sheet: Sheet, brace: SteelBrace, steel: Diagonals, Qj: Quantity, senses: Sequence[Sense], F: Quantity
) -> None:
    columns = senses[0].way.windward, senses[0].way.leeward
    claimed = _claimed(brace, F)
    lasting = [column for column in columns if _lasts(column, claimed)]
    if len(lasting) < 2:
        sheet.assume(f"靱性指標が {claimed} に満たない柱は、その変形までに耐力を失うため算入しない。")
    formula = total([steel.counted, *(column.share for column in lasting)])
    yielding = sheet.step("ブレースが降伏するときの耐力", "Q_I", formula, kN, GUIDELINE)

    outcomes = []
    for sense in senses:
        mechanisms, way = sense.mechanisms(yielding), sense.way
        formula = least(*(strength for *_, strength in reversed(mechanisms)))
        strength = sheet.step(way.label("終局耐力"), way.symbol("Q_u"), formula, kN, GUIDELINE)
        kind = min(mechanisms, key=lambda each: each[2].value)[0]
        mode = "joint" if kind.endswith("slip") else kind
        sheet.finding(way.label("破壊形式"), MODES[mode])
        outcomes.append((strength, mode, kind, sense))
    Qu, mode, governing, worst = min(outcomes, key=lambda each: each[0].value)
    if len(senses) > 1:
        Qu = sheet.step("終局耐力（両方向の小さいほう）", "Q_u", least(*(each[0] for each in outcomes)), kN, ASSUMED)
        sheet.report(Qu_positive=outcomes[0][0], Qu_negative=outcomes[1][0])

    with_columns = steel.counted.value + sum(column.share.value for column in columns)
    _compare_ways_of_counting(sheet, brace, claimed, len(lasting))
    for sense in senses:
        way, most = sense.way, min(with_columns, sense.top.value, sense.base.value)
        bay = Bay(brace, way, steel, Qj.value, sense.overturning.Mu.value, most)
        for kind, label, strength in reversed(sense.mechanisms(yielding)):
            mechanism = Mechanism(way.label(label), strength, sense is worst and kind == governing)
            windward, leeward = (
                column.share.value * (kind != "brace" or _lasts(column, claimed))
                for column in (way.windward, way.leeward)
            )
            sheet.attach(mechanism)
            sheet.attach(bay.path(kind, mechanism, windward, leeward))

    Qu, F = adopted(sheet, brace, "brace", Qu, F)
    verify_required(sheet, brace.Q_required, Qu)
    sheet.headline = Headline("終局耐力", Qu, MODES[mode], F)
    sheet.report(mode=mode, Qu=Qu, F=F, Qsu_brace=yielding)
    for key, strengths in {
        "Qsu_joint": [each for sense in senses for each in (sense.top, sense.base)],
        "Mu": [sense.overturning.Mu for sense in senses],
        "Qmu": [sense.overturning.flexure for sense in senses],
        "Qru": [sense.overturning.rotation for sense in senses if sense.overturning.rotation],
    }.items():
        if strengths:
            sheet.report(**{key: min(each.shown for each in strengths)})
    materials = materials_of(brace)
    sheet.attach(
        Credit(
            "brace",
            Qu.shown,
            F.value,
            Rmy=round(1 / R250.value),
            includes=2,
            column_share=max((column.share.shown for column in lasting), default=0),
            weight=weight_of(materials),
            materials=materials,
            sections=list(dict.fromkeys(column.described for column in brace.columns)),
            overruled=has_results(brace),
        )
    )


def _compare_ways_of_counting(sheet: Sheet, brace: SteelBrace, F: Quantity, lasting: int) -> None:
    """A storey takes one strength and one F from it, and only the storey's Is shows which pair is the better."""
    if brace.counted_as == "strength":
        other = "階の Is が F > 1.0 で決まるときは、「靱性型」のほうが Is が高くなることがある。"
    elif F > 1 and lasting < 2:
        other = "階の Is が F = 1.0 で決まるときは、柱の耐力も含む「強度型」のほうが Is が高くなることがある。"
    else:
        return
    sheet.note(f"階には、この耐力と F の 1 組だけを算入する。{other}「階への算入」を切り替えて比べること。")


def _claimed(brace: SteelBrace, F: Quantity) -> Quantity:
    """An F that the engineer raises must not keep the columns that fail before it."""
    judgement, spec = judgement_on(brace, "result:F"), value_spec(SteelBrace, "result:F")
    return spec.read(judgement.value) if judgement and spec else F


def _lasts(column: FrameColumn, F: Quantity) -> bool:
    return bool(column.assessed.ductility.F >= F)
