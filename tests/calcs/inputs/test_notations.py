"""What drawings write in place of a number. 1 kgf is 9.80665 N."""

import pytest

from calcs.checks.column.inputs import Column
from calcs.checks.infill_wall.inputs import InfillWall

SPECS = Column.specs() | {"new_fy": InfillWall.specs()["wall_fy"], "wall_bars": InfillWall.specs()["wall_bars"]}


@pytest.mark.parametrize(
    ("name", "text", "stored"),
    [
        ("Fc", "Fc21", 21),
        ("Fc", "Ｆｃ＝１３．５", 13.5),
        ("Fc", "Fc180", 17.65197),
        ("Fc", "FC210", 20.593965),
        ("Fc", "Fc90 kg/cm²", 8.825985),
        ("Fc", "210kgf/cm2", 20.593965),
        *[("main_fy", grade, 294) for grade in ("SR24", "SR235", "sr-24")],
        *[("main_fy", grade, 343) for grade in ("SD30", "SD295", "SD295A", "SD295B")],
        ("main_fy", "SD345", 392),
        ("main_fy", "3.0t/cm²", 294.1995),
        ("new_fy", "SD295A", 295),
        ("b", "60cm", 600),
        ("h0", "1.5 m", 1500),
        ("N", "160tf", 1569.064),
    ],
)
def test_read_and_never_silently(name, text, stored):
    spec = SPECS[name]
    assert spec.store(spec.read(text)) == stored
    assert f" {stored:.5g} {spec.unit.text} とします" in spec.remark(text)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("Fc", "Fc90", "単位を決められません"),
        ("Fc", "180", "Fc180 と入力できます"),
        ("main_fy", "Fc240", "数値"),
        ("main_fy", "SD40", "数値"),
        ("new_fy", "SR24", "数値"),
        ("b", "60tf", "mm 単位"),
        ("b", "60m", "以下"),
        ("hoops", "日-9φ@200", "2-9φ か 3-9φ"),
    ],
)
def test_nothing_is_guessed(name, text, message):
    with pytest.raises(ValueError, match=message):
        SPECS[name].read(text)
    assert SPECS[name].remark(text) == ""


def test_remarks():
    assert SPECS["Fc"].remark("Fc180") == "Fc180 は kgf/cm² の値とみて 17.652 N/mm² とします。"
    assert "各面の間隔なら 2-D10@200チドリ" in SPECS["wall_bars"].remark("D10@200 チドリ")
    assert SPECS["b"].remark("600 mm") == SPECS["hoops"].remark("2-9φ@200") == ""
