import pytest

from calcs.sheet.entries import Note, Rule
from tests.calcs.checks.infill_wall.example import wall
from tests.calcs.support import warned


@pytest.mark.parametrize(
    ("label", "name", "meets", "breaks", "others"),
    [
        ("壁厚の下限", "thickness", 150, 149, {}),
        ("壁厚の柱幅に対する下限", "column__b", 800, 801, {}),
        ("壁厚の梁幅による上限", "beam_width", 200, 199, {}),
        ("壁厚の梁幅による上限", "beam_width", 320, 319, {"existing_thickness": 120}),
        ("壁筋比の下限", "wall_bars", "2-D10@285", "2-D10@286", {}),
        ("壁筋比の上限", "wall_bars", "2-D13@106", "2-D13@105", {}),
        ("壁のコンクリート強度の下限", "wall_Fc", 18, 17.9, {}),
        ("壁厚 180 mm 以上のダブル配筋", "thickness", 179, 180, {"wall_bars": "D13@200"}),
        ("アンカー径の下限", "anchors__bar", "D13", "D10", {}),
        ("アンカー径の上限", "anchors__bar", "D22", "D25", {}),
        ("アンカーのピッチの下限", "anchors__pitch", 142.5, 142, {}),
        ("アンカーのピッチの上限", "anchors__pitch", 300, 301, {}),
        ("アンカーのはしあきの下限", "anchors__end_distance", 95, 94, {}),
        ("アンカーのへりあきの下限", "anchors__edge_distance", 47.5, 47, {}),
        ("アンカーの有効埋込み長さの下限", "anchors__embedment", 152, 151, {}),
        ("アンカーの有効埋込み長さの下限", "anchors__embedment", 95, 94, {"anchors__kind": "expansion"}),
        ("アンカーの定着長さの下限", "anchors__anchorage", 570, 569, {}),
        ("アンカーの定着長さの下限", "anchors__anchorage", 380, 379, {"anchors__headed": True}),
        ("アンカーの列間隔の下限", "anchors__row_spacing", 104.5, 104, {"anchors__rows": 2}),
    ],
)
def test_each_rule_on_both_sides(label, name, meets, breaks, others):
    assert not warned(wall(**{name: meets}, **others), label)
    assert warned(wall(**{name: breaks}, **others), label)


def test_the_example_meets_the_rules_and_names_those_unchecked():
    sheet = wall()
    assert all(rule.ok for rule in sheet.entries_of(Rule))
    assert any("確認していない規定：壁厚の梁幅" in note.text for note in sheet.entries_of(Note))
