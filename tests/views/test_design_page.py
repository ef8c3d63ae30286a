"""A design's own page, on the block of 3 × 2 bays."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calcs.checks.registry import CHECKS
from calcs.frame.designs import ROLES, goes_on_columns
from calcs.frame.own_inputs import optional_inputs, own_part
from calcs.frame.works import taken_from_frame
from projects.demo import example_inputs
from projects.models import Member
from projects.published import cases
from projects.records import editing, grid_editing, summaries
from projects.records.design_editing import edition
from projects.review import workflow
from tests.calcs.frame.buildings import INFILL, Block, opening, place
from tests.exchange.test_importing import confirm
from tests.support import MARKUP, as_form, inputs_of
from tests.views.diagnosed import give_frame

LONG, ABOVE, SHORT, WALLED = "1 X1-Y1 X2-Y1", "2 X1-Y1 X2-Y1", "1 X4-Y1 X4-Y2", "1 X2-Y3 X3-Y3"


@pytest.fixture
def add(project, scheme, designer):
    block = Block().wall(WALLED, opening(500, 800, 900, 800))
    block.wall("1 X1-Y2 X2-Y2", opening(0, 5500, 1000, 1800))
    give_frame(project, designer, vars(block))

    def added(*places, check="infill_wall", inputs=INFILL, mark="EW1"):
        return editing.add_member(scheme, designer, check, inputs, mark=mark, places=[*map(place, places)])

    return added


def post(web, route, design, more=None, **changes):
    data = {"mark": design.mark, "version": edition(design)} | as_form(design.inputs | changes) | (more or {})
    return web.post(reverse(f"member-{route}", args=[design.pk]), data)


def stored(design):
    return summaries.summarised([Member.objects.get(pk=design.pk)])[0]


@pytest.mark.parametrize("check", ROLES)
def test_every_kind_of_design_has_a_page_that_takes_the_frame(web, add, check):
    at = {"cfrp_wall": WALLED, "slit": "1 X1-Y2 X2-Y2"}.get(check, "1 X3-Y2" if goes_on_columns(check) else LONG)
    own = own_part(check, example_inputs(check))
    own = {name: value for name, value in own.items() if name not in ("b2", "D2", "openings")}
    design = add(at, check=check, inputs=own)
    page = web.get(design.get_absolute_url())
    assert (page.context["problems"], "sheet" in page.context) == ([], True)
    for name in {*taken_from_frame(check, ROLES[check])} - optional_inputs(check).keys():
        assert f'data-field="{name}"' not in page.text
    assert not any(f'name="{name}"' in page.text for name in ("storey", "direction", "grid", "count", "link.0"))
    assert post(web, "save", design).status_code == 200
    assert stored(design).inputs == design.inputs
    assert post(web, "recalculate", design).context["sheet"].results == page.context["sheet"].results
    assert "Y方向の Is" in post(web, "storey", design).text
    if CHECKS[check].plan:
        assert "error" not in post(web, "sizing", design).context


def test_it_opens_at_the_worst_place_and_another_can_be_chosen(web, add):
    design = add(LONG, SHORT)
    page = web.get(design.get_absolute_url())
    assert page.context["chosen"].inputs["span"] == 5000
    assert ("span", "両側の柱の中心間距離") in [(each.path, origin) for each, origin in page.context["supplied"]]
    other = next(row["member"].key for row in page.context["rows"] if not row["worst"])
    assert post(web, "recalculate", design, {"at": other}).context["chosen"].inputs["span"] == 6000
    chart = post(web, "sensitivity", design, {"at": other, "path": "thickness"})
    assert (chart.context["where"], len(chart.context["charts"])) == ("1階 Y1通り X1–X2", 1)


def test_a_place_that_does_not_count_never_reads_ok(web, add):
    design = add(ABOVE, LONG)
    weak = post(web, "recalculate", design, anchors=INFILL["anchors"] | {"pitch": 600})
    assert [row["status"] for row in weak.context["rows"]] == ["NG", "NG"]
    assert "Is に算入していません" in weak.text
    assert "下の階に壁やブレースがありません" in web.get(add("2 X3-Y1 X4-Y1").get_absolute_url()).text


def test_a_fault_at_some_places_names_them_at_its_field(web, add):
    design = add(LONG, SHORT)  # clear lengths of 5500 and 4400
    reply = post(web, "recalculate", design, openings=[{"width": 4500, "height": 500}])
    ((field, message),) = reply.context["state"]["errors"].items()
    assert field.startswith("openings")
    assert message.startswith("1階 X4通り Y1–Y2 では、")
    assert "sheet" not in reply.context
    state = post(web, "recalculate", design, thickness="厚い").context["state"]
    assert (list(state["errors"]), "charts" in state, "では、" in str(state)) == (["thickness"], False, False)


def test_a_typed_opening_keeps_its_row_after_those_of_a_standing_wall(web, add):
    reply = post(web, "recalculate", add(WALLED), openings=[{"width": 600, "height": 3400}])
    assert list(reply.context["state"]["errors"]) == ["openings.0.height"]


def test_saving_stores_its_own_inputs_with_their_defaults(web, add):
    jacket = add("1 X3-Y2", check="steel_jacket", inputs={"plate_thickness": 6, "plate_fy": 235})
    post(web, "save", jacket, {"in.column.b": "900"}, plate_thickness="９")
    assert stored(jacket).inputs == {"plate_thickness": 9, "plate_fy": 235, "judgements": []}
    wall = add(LONG)
    post(web, "save", wall)
    assert stored(wall).inputs["anchors"]["rows"] == 1
    assert not stored(wall).inputs.keys() & {"span", "column", "load_heights"}


def test_placing_meanwhile_is_kept_and_is_no_conflict(web, add):
    design = add(LONG)
    theirs = {"places": [place(SHORT)], "candidates": [place(ABOVE)], "unit_cost": 7}
    Member.objects.filter(pk=design.pk).update(version=design.version + 1, **theirs)
    reply = post(web, "save", design, thickness=250)
    now = stored(design)
    assert (reply.json(), now.inputs["thickness"]) == ({"version": edition(now)}, 250)
    assert {name: getattr(now, name) for name in theirs} == theirs
    assert post(web, "save", design, thickness=250).status_code == 200  # the same save again
    assert post(web, "save", design, thickness=180).status_code == 409
    assert post(web, "save", now, {"mark": ""}).status_code == 422
    assert stored(design).inputs["thickness"] == 250


def test_a_design_with_no_place_can_be_typed_and_saved(web, add):
    design = add(inputs={}, mark=MARKUP[:40])
    page = web.get(design.get_absolute_url())
    assert ("まだどこにも配置されていません" in page.text, "<script>alert" in page.text) == (True, False)
    assert "thickness" in page.context["state"]["errors"]
    assert post(web, "recalculate", design, **INFILL).context["problems"] == []
    assert 'value="200"' in post(web, "reopen", design, **INFILL).text
    assert "先に架構に配置" in post(web, "sizing", design, **INFILL).text
    post(web, "save", design, **INFILL)
    assert (stored(design).inputs["thickness"], stored(design).summary["status"]) == (200, "未配置")


def test_the_gain_of_a_strengthened_wall_is_what_its_storey_gets(web, add, project):
    def strength(reply):
        row = next(each for each in reply.context["rows"] if (each.final.level, each.final.direction) == (1, "X"))
        before, after = (each.assembled.inputs["members"] for each in (row.before, row.after))
        return sum(each["Qu"] * each["count"] for each in after) - sum(each["Qu"] * each["count"] for each in before)

    design = add(WALLED, check="cfrp_wall", inputs={"plates": cases("cfrp_wall")[1]["inputs"]["plates"]})
    page = web.get(design.get_absolute_url())
    assert 0 < page.context["gain"] < page.context["sheet"].headline.strength.shown
    assert page.context["gain"] == pytest.approx(strength(post(web, "storey", design)), abs=0.1)


def test_a_copy_is_not_placed_on_its_original(add, designer):
    design = add(LONG)
    assert editing.copy_member(design, designer).places == []
    assert stored(design).summary["status"] == "OK"


def test_the_grid_leaves_designs_to_their_pages(web, add, scheme, designer):
    design, check = add(LONG), CHECKS["infill_wall"]
    page = web.get(reverse("grid", args=[scheme.pk, "infill_wall"]))
    assert (page.context["rows"], design.get_absolute_url() in page.text) == ([], True)
    assert grid_editing.fill(scheme, designer, check, "span", 4000, None, True) == 0
    cells = {"name": "EW1", "storey": "2", "direction": "X", "count": "1"}
    row = grid_editing.Sent(id=design.pk, version=design.version, cells=cells)
    assert grid_editing.save_rows(scheme, designer, check, [row]) == [{"name": grid_editing.PLACED}]


def test_a_revision_shows_a_design_as_it_was_judged(web, add, scheme, designer):
    bearing = own_part("brace_bearing", inputs_of("brace_bearing", brace_force=100))
    wall, idle = add(LONG, SHORT), add("1 X3-Y1 X4-Y1", check="brace_bearing", inputs=bearing, mark="B1")
    scheme.refresh_from_db()
    revision = workflow.submit(scheme, designer)
    pages = [web.get(reverse("revision-member", args=[revision.pk, each.key])) for each in (wall, idle)]
    assert pages[0].context["sheet"].results == web.get(wall.get_absolute_url()).context["sheet"].results
    assert pages[1].context["sheet"].ok  # but there is no brace in its bay
    assert "× NG" in pages[1].text.partition('class="headline"')[2].partition("</span>")[0]


def test_a_workbook_brings_designs_back_unchanged(web, add, scheme):
    jacket = add("1 X3-Y2", check="steel_jacket", inputs={"plate_thickness": 6, "plate_fy": 235}, mark="J1")
    designs = [add(LONG, ABOVE), jacket, add(mark="EW2")]
    book = SimpleUploadedFile("a.xlsx", web.get(reverse("scheme-export", args=[scheme.pk])).getvalue())
    page = web.post(reverse("members-import", args=[scheme.pk]), {"file": book})
    assert page.context["counts"] == {"変更なし": 3}
    confirm(web, page)
    assert [(each.inputs, each.places) for each in map(stored, designs)] == [(d.inputs, d.places) for d in designs]


def test_the_headline_of_a_good_place_tells_of_a_bad_one(web, add):
    design = add(LONG, SHORT)  # the opening fits only the first
    page = post(web, "recalculate", design, openings=[{"width": 4500, "height": 500}])
    other = next(row["member"].key for row in page.context["rows"] if not row["worst"])
    page = post(web, "recalculate", design, {"at": other}, openings=[{"width": 4500, "height": 500}])
    assert "ほかの位置に NG・不備 1 件" in page.text
    assert "ほかの位置に" not in post(web, "recalculate", design, {"at": other}).text


def test_a_slit_shows_its_column_to_the_usual_digits(web, add):
    design = add("1 X1-Y2 X2-Y2", check="slit", inputs={"width": 100})
    headline = web.get(design.get_absolute_url()).context["sheet"].headline
    assert re.fullmatch(r"\d+(\.\d)? kN \d\.\d\d", f"{headline.strength} {headline.F}")
