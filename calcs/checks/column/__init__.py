"""An existing column, at the second level of the evaluation standard."""

from dataclasses import dataclass

from calcs.checks.check import Check
from calcs.checks.column import strength
from calcs.checks.column.ductility import MODES, Ductility, ductility
from calcs.checks.column.inputs import Column, ColumnInputs
from calcs.checks.column.prime import support
from calcs.checks.column.side_bars import review_side_bars
from calcs.checks.common import Mechanism, verify_required
from calcs.checks.credit import COLUMN_KINDS, Credit
from calcs.checks.judgements import NOT_PRIME, adopted, has_results, judgement_on
from calcs.checks.references import INFILL_EXAMPLE
from calcs.materials.concrete import UNIT_WEIGHT
from calcs.sheet import Headline, Quantity, Sheet, least
from calcs.sheet.units import kN, m3


@dataclass(frozen=True, slots=True)
class AssessedColumn:
    column: Column
    section: strength.Section
    Mu: Quantity
    Qmu: Quantity
    Qsu: Quantity
    Qu: Quantity
    pQc: Quantity
    ductility: Ductility


def assess(sheet: Sheet, column: Column, level: int = 1) -> AssessedColumn:
    """Writes a column's whole calculation, under headings of the given level."""
    sheet.heading("断面の諸量", level)
    section = strength.section(sheet, column)
    sheet.heading("曲げ終局強度", level)
    Mu = strength.ultimate_moment(sheet, column, section, column.N)
    Qmu = strength.flexural_shear(sheet, column, Mu)
    sheet.heading("せん断終局強度", level)
    Qsu = strength.ultimate_shear(sheet, column, section, column.N)
    Qu = sheet.step("柱の終局耐力", "_cQ_u", least(Qmu, Qsu), kN, INFILL_EXAMPLE)
    sheet.heading("パンチングシア耐力", level)
    pQc = strength.punching_strength(sheet, column, section)
    sheet.heading("破壊形式・変形角・靱性指標", level)
    return AssessedColumn(column, section, Mu, Qmu, Qsu, Qu, pQc, ductility(sheet, column, section.pt, Qmu, Qsu, Qu))


def calculate(inputs: ColumnInputs) -> Sheet:
    sheet = Sheet()
    column = assess(sheet, inputs)
    mode, cleared = column.ductility.mode, judgement_on(inputs, NOT_PRIME)
    Qu, F = adopted(sheet, inputs, COLUMN_KINDS[mode], column.Qu, column.ductility.F)
    verify_required(sheet, inputs.Q_required, Qu)
    review_side_bars(sheet, inputs, column.section.pt, column.Qmu, column.Qsu, column.ductility)
    carries = support(sheet, inputs, mode, F, cleared, bounds_wall=inputs.bounds_wall)

    sheet.report(Nmax=column.section.Nmax, Mu=column.Mu, Qmu=column.Qmu, Qsu=column.Qsu, Qu=Qu, pQc=column.pQc)
    sheet.report(mode=mode, F=F, alpha=column.ductility.alpha, Rmy=column.ductility.Rmy)
    if (ultimate_drift := column.ductility.ultimate_drift) is not None:
        sheet.report(**{"Rsu" if mode == "shear" else "Rmu": ultimate_drift})
    sheet.attach(Mechanism("曲げ", column.Qmu, mode == "flexure"))
    sheet.attach(Mechanism("せん断", column.Qsu, mode != "flexure"))
    volume = inputs.b.value * inputs.D.value * inputs.H0.value
    sheet.attach(
        Credit(
            COLUMN_KINDS[mode],
            Qu.shown,
            F.value,
            1 / column.ductility.Rmy.value,
            column.Qmu.shown,
            includes=1,
            column_share=Qu.shown,
            weight=m3.shown(volume) * UNIT_WEIGHT if inputs.is_new else 0,
            sections=[inputs.described],
            Qu_before=Qu.shown,
            overruled=has_results(inputs),
            is_new=inputs.is_new,
            F_limit=carries.F_limit,
            overloaded=carries.overloaded,
            prime_checked=True,
            cleared=bool(cleared) or inputs.bounds_wall,
        )
    )
    sheet.headline = Headline("終局耐力", Qu, MODES[mode], F)
    return sheet


CHECK = Check(
    "column",
    "既存柱",
    "既存柱は第2次診断法により、曲げ終局時のせん断力とせん断終局強度の小さいほうを耐力とする。"
    "両者の大小と変形角から、破壊形式、靱性指標および強度寄与係数を定める。"
    "第2種構造要素は、軸力を残存軸耐力・軸力支持能力と比べて判定する。",
    ColumnInputs,
    calculate,
    existing=True,
)
