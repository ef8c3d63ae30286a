import pytest

from tests.calcs.checks.steel_brace.example import brace
from tests.calcs.support import failed, refused_fields, warned


@pytest.mark.parametrize(
    ("name", "within", "beyond", "rule"),
    [
        ("span", 7900, 8000, "ブレースの細長比の上限"),  # λ = 57.6 and 58.1
        ("frame_section", "H-175x175x7.5x11", "H-150x150x7x10", "枠材の断面積の下限"),
        ("anchors__bar", "D16", "D13", "アンカー径の下限"),
        ("anchors__pitch", 250, 251, "アンカーのピッチの上限"),
        ("anchors__pitch", 142.5, 142, "アンカーのピッチの下限"),
        ("anchors__embedment", 152, 151, "アンカーの有効埋込み長さの下限"),
        ("anchors__edge_distance", 47.5, 47, "アンカーのへりあきの下限"),
        ("anchors__anchorage", 125, 124, "スタッドのラップ長の下限"),
        ("studs__length", 125, 124, "アンカーのラップ長の下限"),
        ("studs__diameter", 16, 13, "スタッド径の下限"),
        ("studs__diameter", 19, 22, "スタッド径の上限"),
        ("studs__pitch", 250, 251, "スタッドのピッチの上限"),
        ("mortar_Fc", 30, 29, "モルタル強度の下限"),
        ("spiral", "2-6φ@70", "2-6φ@71", "割裂補強筋比の下限"),
    ],
)
def test_a_broken_rule_is_ng(name, within, beyond, rule):
    assert [failed(brace(**{name: value})) for value in (within, beyond)] == [[], [rule]]


def test_a_waiver_lifts_the_ng_but_gives_a_slender_brace_no_ductility():
    sheet = brace(restrained=False, judgements=[{"subject": "waive:slenderness", "reason": "実験による"}])
    assert (sheet.ok, sheet.results["F"], warned(sheet, "実験による")) == (True, 1, True)
    assert brace(anchors__pitch=140, judgements=[{"subject": "waive:anchor_pitch_least", "reason": "実験"}]).ok


@pytest.mark.parametrize(("section", "within", "beyond"), [("H-175x175x7.5x11", 335, 336), ("P-216.3x5.8", 315, 316)])
def test_thin_plates_are_not_ductile(section, within, beyond):
    """235 × (9.5/7.955)² = 335.2, and 235 × 50/37.29 = 315.1."""
    sheets = [brace(section=section, fy=fy, foundation__pile_pullout=9000) for fy in (within, beyond)]
    assert [(sheet.ok, sheet.results["F"]) for sheet in sheets] == [(True, 2), (True, 1)]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("span", 1500),
        ("section", "H-1x1"),
        ("anchors__anchorage", 200),
        ("studs__length", 200),
        ("anchors__headed", False),
        ("anchors__edge_distance", 200),
        ("load_heights", [2000]),
        ("storey_height", 2900),
        ("clear_height", 700),
    ],
)
def test_what_cannot_be_built_is_refused_at_its_field(name, value):
    assert refused_fields(brace, **{name: value}) == [name.replace("__", ".")]
