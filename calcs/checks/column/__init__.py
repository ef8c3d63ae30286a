"""An existing column, at the second level of the evaluation standard."""

from dataclasses import dataclass

from calcs.checks.check import Check
from calcs.checks.column import strength
from calcs.checks.column.ductility import MODES, Ductility, ductility
from calcs.checks.column.inputs import Column, ColumnInputs
from calcs.checks.common import Mechanism, verify_required
from calcs.checks.credit import COLUMN_KINDS, Credit
from calcs.checks.references import INFILL_EXAMPLE
from calcs.sheet import Headline, Quantity, Sheet, least
from calcs.sheet.units import kN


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
    verify_required(sheet, inputs.Q_required, column.Qu)

    mode, F = column.ductility.mode, column.ductility.F
    sheet.report(Nmax=column.section.Nmax, Mu=column.Mu, Qmu=column.Qmu, Qsu=column.Qsu, Qu=column.Qu, pQc=column.pQc)
    sheet.report(mode=mode, F=F, alpha=column.ductility.alpha, Rmy=column.ductility.Rmy)
    if (ultimate_drift := column.ductility.ultimate_drift) is not None:
        sheet.report(**{"Rsu" if mode == "shear" else "Rmu": ultimate_drift})
    sheet.attach(Mechanism("曲げ", column.Qmu, mode == "flexure"))
    sheet.attach(Mechanism("せん断", column.Qsu, mode != "flexure"))
    Qu, Rmy = column.Qu.shown, 1 / column.ductility.Rmy.value
    sheet.attach(
        Credit(
            COLUMN_KINDS[mode],
            Qu,
            F.value,
            Rmy,
            column.Qmu.shown,
            includes=1,
            column_share=Qu,
            sections=[inputs.described],
        )
    )
    sheet.headline = Headline("終局耐力", column.Qu, MODES[mode], F)
    return sheet


CHECK = Check(
    "column",
    "既存柱",
    "既存柱は第2次診断法により、曲げ終局時のせん断力とせん断終局強度の小さいほうを耐力とする。"
    "両者の大小と変形角から、破壊形式、靱性指標および強度寄与係数を定める。",
    ColumnInputs,
    calculate,
    existing=True,
)
