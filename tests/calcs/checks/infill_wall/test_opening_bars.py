import pytest

from tests.calcs.checks.infill_wall.example import PANEL, wall
from tests.calcs.support import assert_substitutions_hold, failed, near

# The example needs 823 mm² vertically, 1123 horizontally and 974 diagonally.
HEAVY_WALL_BARS = {"wall_bars": "2-D22@611"}  # the same ratio, but 774 mm² comes off each side: a′ = 526


@pytest.mark.parametrize(
    ("changes", "failures"),
    [
        ({}, []),
        ({"opening_bars__vertical": "3-D19"}, []),
        ({"opening_bars__vertical": "4-D16"}, ["開口補強 縦筋"]),
        ({"opening_bars__horizontal": "2-D25"}, ["開口補強 横筋"]),
        (HEAVY_WALL_BARS, ["開口補強 斜張力"]),
        ({**HEAVY_WALL_BARS, "opening_bars__diagonal": "2-D16"}, ["開口補強 斜張力"]),
        ({**HEAVY_WALL_BARS, "opening_bars__diagonal": "2-D19"}, []),
        ({"opening_bars": None}, ["開口補強筋（入力なし）"]),
    ],
)
def test_verdicts(changes, failures):
    assert failed(wall(**changes)) == failures


def test_required_areas():
    results = wall().results
    assert [results[f"at_{way}_required"] for way in "vhd"] == near([823, 1123, 0], 3e-3)
    assert wall(**HEAVY_WALL_BARS).results["at_d_required"] == near(974 - 526, 5e-3)


def test_several_openings_take_the_largest_of_each_tension():
    sheet = wall(openings=[{"width": 1200, "height": 800}, {"width": 600, "height": 1500}])
    QD = PANEL * (1 - 1800 / 6000)
    shares = [1500 / (2 * 4200), 1200 / (2 * 3200) * 4 / 6, 2100 / (2 * 2**0.5 * 6000)]
    assert [sheet.results[key] for key in ("Tv", "Th", "Td")] == near([share * QD for share in shares])
    assert_substitutions_hold(sheet)
