import pytest

from calcs.sheet.units import degree, drift, index, kN, kNm, mm2, pieces, ratio


@pytest.mark.parametrize(
    ("unit", "held", "text"),
    [
        (kN, 538_049, "538 kN"),
        (kN, -1500, "−1.5 kN"),
        (kNm, 20_843.4e6, "20843 kN·m"),
        (mm2, 0, "0 mm²"),
        (ratio, 0.00106033, "0.00106"),
        (index, 1, "1.00"),
        (pieces, 26, "26 本"),
        (drift, 1 / 187.5, "1/187.5"),
        (drift, 0, "0"),
        (degree, 20, "20°"),
    ],
)
def test_format(unit, held, text):
    assert unit.format(held) == text
