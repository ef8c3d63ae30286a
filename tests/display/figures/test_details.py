"""A draughtsman copies these drawings, so what they show is measured on the SVG itself."""

import re
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from django.urls import reverse
from hypothesis import given
from hypothesis import strategies as st

from calcs.checks import registry
from calcs.checks.credit import Credit
from projects import published
from projects.display import glyphs
from projects.display.figures.details import DRAWN, detail_drawing
from projects.display.figures.details.bay import ANCHOR_LINE
from projects.display.figures.details.brace import STUD_LINE
from projects.display.figures.details.setting_out import openings_of, wall_anchors
from projects.review import workflow
from tests.calcs.support import perturbed, seeded
from tests.support import inputs_of, member_form

DOOR = {"width": 900, "height": 2000, "x": 800, "sill": 0}
WINDOW = {"width": 1200, "height": 900, "x": 3000, "sill": 1000}


def wall_with(openings, anchorage=None, **changes):
    """5300 × 3000 clear, with two rows of D19@200 that start 100 from the ends and are embedded 152."""
    inputs = inputs_of("infill_wall")
    anchors = inputs["anchors"] | {"rows": 2, "row_spacing": 110, "edge_distance": None, "anchorage": anchorage}
    right = inputs["column"] | {"b": 700, "D": 800}
    changes = {"thickness": 250, "beam_width": 400, "right_column": right, "anchors": anchors, **changes}
    return registry.run("infill_wall", inputs | {"openings": openings, **changes})


def texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).iter() if element.tag.endswith("text")]


def words(svg):
    return "".join(texts(svg))


def strokes(svg, width):
    """Each as x0, y0, x1, y1 in mm of the building, by the scale that the elevation states for a width of 170 mm."""
    root = ElementTree.fromstring(svg)
    ratio = int(re.search(r"1/(\d+)", texts(svg)[0])[1]) * 170 / float(root.get("width"))
    (path,) = (each.get("d") for each in root if each.get("stroke-width") == str(width))
    return [[float(n) * ratio for n in re.findall(r"-?[\d.]+", run)] for run in path.split("M")[1:]]


def materials(calculation):
    return calculation.sheet.attached(Credit)[0].materials


def test_a_solid_wall_shows_every_anchor_that_is_priced_at_its_pitch_and_length():
    calculation = wall_with([])
    svg = detail_drawing(calculation)
    drawn = strokes(svg, ANCHOR_LINE)
    # (5300 - 200) / 200 = 25 along a beam, and (3000 - 200) / 200 = 14 up a column.
    assert 2 * len(drawn) == 2 * (25 + 25 + 14 + 14) == materials(calculation)["anchors"]
    assert [b[0] - a[0] for a, b in pairwise(drawn[:25])] == pytest.approx([200] * 24, abs=2)
    assert drawn[0][3] - drawn[0][1] == pytest.approx(152 + 30 * 19, abs=2)
    assert "上 50・下 50・左 28・右 28、計 156 本" in words(svg)
    assert {"200×24=4800", "250", "5300", "6000", "左柱 600×600", "右柱 700×800", "145", "110"} <= set(texts(svg))


def test_a_door_takes_from_the_base_the_anchors_that_the_sheet_does_not_count():
    calculation = wall_with([DOOR, WINDOW])
    svg = detail_drawing(calculation)
    # (5300 - 200 - 900 - 200) / 200 = 20 a row.
    assert calculation.sheet.results["anchors_provided_base"] == 40
    assert len(strokes(svg, ANCHOR_LINE)) == 25 + 20 + 14 + 14
    assert "上 50・下 40・左 28・右 28、計 146 本" in words(svg)
    assert "数量の 156 本は、開口のため打たない 10 本を含む" in words(svg)
    assert not [x for x in wall_anchors(calculation.inputs, calculation.sheet).base if 700 < x < 1800]
    assert {"800", "900", "1300", "1200", "1100", "2000"} <= set(texts(svg))


def test_a_door_against_a_column_leaves_it_anchors_only_above():
    calculation = wall_with([DOOR | {"x": 0}])
    assert wall_anchors(calculation.inputs, calculation.sheet).left == [2200, 2400, 2600, 2800]


def test_anchors_that_would_end_in_an_opening_are_pointed_out():
    # 600 is over the 570 that the sheet asks for, and under the 700 that was entered. 3050 to 4050 makes 6 a row.
    svg = detail_drawing(wall_with([WINDOW | {"sill": 600}], anchorage=700))
    assert "定着部が開口に当たる 12 本" in words(svg)


@seeded(40)
@given(
    x=st.integers(0, 1500),
    between=st.integers(0, 1500),
    sills=st.tuples(st.sampled_from([0, 300, 900, 1800]), st.sampled_from([0, 300, 900, 1800])),
)
def test_a_beam_has_the_sheets_anchors_no_closer_than_their_pitch_and_end_distance(x, between, sills):
    places = zip((x, x + 900 + between), sills, strict=True)
    calculation = wall_with([{"width": 900, "height": 1200, "x": left, "sill": sill} for left, sill in places])
    sides, boxes = wall_anchors(calculation.inputs, calculation.sheet), openings_of(calculation.inputs)
    for row, result, near in (
        (sides.top, "anchors_provided", [box for box in boxes if box.top > 3000 - 380]),
        (sides.base, "anchors_provided_base", [box for box in boxes if box.bottom < 380]),
    ):
        assert 2 * len(row) == calculation.sheet.results[result]
        assert all(b - a >= 200 for a, b in pairwise(row))
        assert 100 <= row[0] <= row[-1] <= 5200
        assert not [at for at in row for box in near if box.left - 100 < at < box.right + 100]


def test_what_is_not_entered_is_said_to_be_open_and_has_no_dimension():
    svg = detail_drawing(wall_with([{"width": 1234, "height": 987}], beam_width=None, existing_thickness=120))
    assert not {"1234", "987", "145"} & set(texts(svg))
    for said in ("未入力の位置は仮に描いた", "へりあきは未入力", "径とピッチは設計者が決める", "既存壁厚さ 120"):
        assert said in words(svg)


def test_a_brace_shows_the_anchors_and_studs_that_are_priced():
    calculation = registry.run("steel_brace", inputs_of("steel_brace"))
    svg, priced = detail_drawing(calculation), materials(calculation)
    # At 150: 5400 - 220 and 3000 - 220 hold 34 and 18 anchors, and the frame's 5000 and 2600 hold 33 and 17 studs.
    assert len(strokes(svg, ANCHOR_LINE)) == 2 * (34 + 18) == priced["anchors"]
    assert 2 * len(strokes(svg, STUD_LINE)) == 2 * 2 * (33 + 17) == priced["studs"]
    assert "ラップ長 100" in words(svg)
    assert "H-100" not in words(svg)  # the restraint that the quantities assume is not designed


@pytest.mark.parametrize(
    ("check", "changes", "said"),
    [
        ("steel_jacket", {"plate_thickness": 6, "b2": 680, "D2": 700}, "せい方向 44、幅方向 34"),
        ("cfrp_wrap", {"plies": 3, "lap": 250}, "繊維方向に 250"),
        ("cfrp_wrap", {"closed_height": 1200}, "高さ 1200 だけで、この方向の耐力には算入していない"),
        ("slit", {"remaining": 40, "cuts": 1}, "部分スリット（残存厚さ 40）、幅 30、柱の片側"),
    ],
)
def test_a_columns_work_is_described_as_entered(check, changes, said):
    assert said in words(detail_drawing(registry.run(check, inputs_of(check) | changes)))


def test_a_failing_design_says_so_on_its_drawing():
    for required, warned in ((100, False), (90_000, True)):
        calculation = registry.run("infill_wall", inputs_of("infill_wall") | {"Q_required": required})
        assert ("NG の検定" in words(detail_drawing(calculation))) is warned


def test_a_member_without_works_has_no_drawing():
    assert detail_drawing(registry.run("column", inputs_of("column"))) is None
    assert detail_drawing(registry.run("cfrp_wall", inputs_of("cfrp_wall") | {"plates": None})) is None


@pytest.mark.parametrize("check", DRAWN)
@seeded(25)
@given(data=st.data())
def test_whatever_computes_fits_its_page_in_black(check, data):
    case = data.draw(st.sampled_from(published.cases(check)))
    calculation = registry.run(check, data.draw(perturbed(check, case["inputs"], 0.6)))
    svg = detail_drawing(calculation)
    if svg is None:
        assert calculation.inputs.plates is None
        return
    root = ElementTree.fromstring(svg)
    assert float(root.get("height")) / float(root.get("width")) * 170 <= 226
    assert {each.get(name) for each in root for name in ("fill", "stroke")} <= {
        "black",
        "white",
        "#e6e6e6",
        "none",
        None,
    }
    glyphs.printable(words(svg))


def test_the_members_page_shows_it_and_follows_typing(web, wall):
    assert "厚さ 200" in web.get(wall.get_absolute_url()).text.partition("補強詳細図")[2]
    reply = web.post(f"{wall.get_absolute_url()}recalculate/", member_form(wall, thickness=230))
    assert "厚さ 230" in reply.text.partition("補強詳細図")[2]


def test_the_reviewer_sees_the_frozen_drawing(web, wall, scheme, designer):
    revision = workflow.submit(scheme, designer)
    page = web.get(reverse("revision-member", args=[revision.pk, wall.key]))
    assert "厚さ 200" in page.text.partition("補強詳細図")[2]


@pytest.mark.parametrize(
    ("check", "noted", "drawn"),
    [
        ("infill_wall", "壁頂部 200 mm 程度", "壁頂部の 200 程度"),
        ("steel_jacket", "すき間 30 mm 程度", "すき間30 程度"),
        ("steel_jacket", "曲げ半径 3t 以上", "曲げ半径は 3t"),
        ("steel_jacket", "強度 21 N/mm² 以上", "強度 21 N/mm² 以上"),
    ],
)
def test_sizes_that_a_sheet_only_notes_are_drawn_as_noted(check, noted, drawn):
    calculation = registry.run(check, inputs_of(check))
    assert any(noted in str(getattr(entry, "text", "")) for entry in calculation.sheet.entries)
    assert drawn in words(detail_drawing(calculation))
