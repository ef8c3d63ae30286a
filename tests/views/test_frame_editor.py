import json
from itertools import pairwise

import pytest
from django.conf import settings
from django.urls import reverse

from calcs.frame.editing import PARTS, rows_of
from calcs.frame.editing_grid import STARTING
from calcs.frame.model import Place
from projects.records import section_editing
from projects.views.frame.editor_actions import ACTIONS
from tests.support import MARKUP, make_user

SCHOOL = json.loads((settings.BASE_DIR / "tests/fixtures/frames/school.json").read_text())
SPANS = {"spans_X": "8@4500", "spans_Y": "7200+2700+4500", "heights": "3@3600"}
BAY = "1|X1|Y1|X2|Y1"


def url(name, project):
    return reverse(name, args=[project.pk])


def send(client, project, action, places=(), **fields):
    data = {"action": action, "version": project.version, "places": "\r\n".join(places)} | fields
    response = client.post(url("frame-edit", project), data, headers={"HX-Request": "true"})
    project.refresh_from_db()
    return response


@pytest.fixture
def framed(web, project):
    assert web.post(url("frame", project), SPANS | {"version": project.version}).status_code == 302
    project.refresh_from_db()
    return project


def test_the_school_is_entered_in_about_a_hundred_actions(web, framed, designer):
    """An action is a click, a drag, a command key, a choice from a list, or one box filled in."""
    actions = 1 + len(SPANS) + 1  # the tab, the boxes and the button

    for key, renamed in (("column_sections", {}), ("girder_sections", {}), ("wall_sections", {"W12": "W1"})):
        rows, starting = [], framed.frame[key]
        for mark, section in SCHOOL["frame"][key].items():
            was = renamed.get(mark, mark if mark in starting else "")
            cells = {section_editing.MARK: mark} | {name: str(value) for name, value in section.items()}
            rows.append(section_editing.Row(cells | {"doubt": ""}, was, section_editing.stamp(starting.get(was))))
            actions += len(section) + (was != mark) + bool(was)  # every cell, a new mark, and clearing the doubt
        section_editing.save_sections(framed, designer, key, rows)
        actions += 2  # the list's link, and saving

    def do(gestures, action, places, shown=None, storeys=(1, 2, 3), **typed):
        """The panel already shows `shown`, and the button is one more action."""
        nonlocal actions
        actions += gestures + len(typed) + 1
        fields = {name.replace("_", "."): value for name, value in ((shown or {}) | typed).items()}
        assert "✓" in send(web, framed, action, places, storeys=storeys, **fields).text

    def dragged(storey, x, y):
        """Whatever has its middle to the right of x and above y."""
        axes = framed.frame["axes"]
        return [
            place.token
            for part in PARTS
            for place in rows_of(framed.frame, part)
            if place.storey == storey
            and axes["X"][place.start[0]] + axes["X"][place.nodes[-1][0]] > 2 * x
            and axes["Y"][place.start[1]] + axes["Y"][place.nodes[-1][1]] > 2 * y
        ]

    def along(axis):
        return [f"1|X{a}|{axis}|X{b}|{axis}" for a, b in pairwise(range(1, 10))]

    def across(*numbers):
        return [f"1|X{i}|Y1|X{i}|Y2" for i in numbers]

    south, north = {"height_1": 1900, "sill_1": 900}, {"height_1": 1100, "sill_1": 1100}
    actions += 2  # back to the plan, and 全階
    do(1, "remove", dragged(1, 5500, 11000))
    do(1, "girder", across(*range(1, 10)), girder="G2")
    do(1, "wall", along("Y1"), wall="W12", **south)
    do(1, "wall", along("Y1")[:1], {"wall": "W12", **south}, width_1=2900, distance_1=600)
    do(1, "wall", along("Y3"), wall="W12", **north)
    second = {"width_2": 1500, "height_2": 1200, "sill_2": 1100, "distance_2": 2450}
    do(1, "wall", along("Y3")[:1], {"wall": "W12", **north}, width_1=1500, height_1=1200, distance_1=0, **second)
    do(1, "wall", along("Y3")[5:6], {"wall": "W12", **north}, slits="from to")
    do(1, "wall", along("Y2")[2:3], wall="W12", width_1=900, height_1=2850, distance_1=1500)
    do(5, "wall", across(1, 3, 5, 7, 9), wall="W18")
    do(1, "wall", across(3), {"wall": "W18"}, width_1=900, height_1=2000, distance_1=600)
    do(2, "remove-walls", across(5), storeys=[1])  # 全階 again, and the bay
    do(2, "remove", dragged(3, 28000, -1000), storeys=[3])  # the storey's link, and the drag

    for key, expected in SCHOOL["frame"].items():
        if key in PARTS:
            assert rows_of(framed.frame, key) == rows_of(SCHOOL["frame"], key)
        else:
            assert framed.frame[key] == expected
    assert actions <= 105


def test_bad_spans_are_refused_at_their_box_and_kept(web, project):
    page = web.post(url("frame", project), SPANS | {"spans_Y": "7.2+2.7", "version": project.version})
    assert list(page.context["form"].errors) == ["spans_Y"]
    assert 'value="7.2+2.7"' in page.text
    page = web.post(url("frame", project), SPANS | {"spans_Y": "500", "version": project.version})
    assert "1階 X1通り Y1–Y2）：両端の柱の間に、すき間がありません" in page.text


def test_a_second_start_does_not_replace_the_frame(web, framed):
    page = web.post(url("frame", framed), SPANS | {"spans_X": "6000", "version": framed.version})
    framed.refresh_from_db()
    assert ("架構はすでに作られています" in page.text, len(framed.frame["axes"]["X"])) == (True, 9)


def test_members_that_might_count_twice_are_pointed_out(web, framed, column):
    assert "重なるおそれのある部材は算入せず" not in web.get(url("frame", framed)).text
    framed.existing.members.add(column)
    assert "重なるおそれのある部材は算入せず" in web.get(url("frame", framed)).text


def test_a_viewer_looks_and_an_outsider_does_not(framed, client_of, join):
    viewer, outsider, version = client_of(join("viewer")), client_of(make_user("outsider")), framed.version
    page = viewer.get(url("frame", framed)).text
    assert f'data-place="{BAY}"' in page
    assert 'name="action"' not in page
    assert " disabled>" in viewer.post(url("frame-selection", framed), {"selected": BAY}).text
    assert viewer.post(url("frame", framed), SPANS).status_code == 403
    assert [send(each, framed, "remove", [BAY]).status_code for each in (viewer, outsider)] == [403, 404]
    assert outsider.get(url("frame", framed)).status_code == 404
    assert framed.version == version


def test_a_stale_edit_shows_the_current_frame_and_stores_nothing(web, framed):
    stale = framed.version
    send(web, framed, "remove", ["1|X9|Y4"])
    page = send(web, framed, "wall", [BAY], wall="W1", version=stale).text
    assert "先に保存した" in page
    assert 'data-place="1|X9|Y4" data-kind="column" data-vacant' in page
    assert "wall" not in rows_of(framed.frame, "bays")[Place.from_token(BAY)]


def test_the_panel_offers_to_keep_what_differs(web, framed):
    other = "1|X2|Y1|X3|Y1"
    send(web, framed, "wall", [BAY], wall="W1", slits="to", **{"width.1": "９００", "height.1": "2,000"})
    assert 'name="distance.1" value="1500"' in web.post(url("frame-selection", framed), {"selected": BAY}).text
    send(web, framed, "wall", [other], wall="W1")
    panel = web.post(url("frame-selection", framed), {"selected": f"{BAY}\n{other}"}).context["panel"]
    page = send(web, framed, "wall", [BAY, other], wall=panel["wall"], slits=panel["slits"], keep_openings="on")
    assert panel["mixed_openings"]
    assert "変更はありません" in page.text


def test_axes_and_storeys_are_changed(web, framed):
    send(web, framed, "add-axis", beside="Y|Y2", offset="▲1200", name="Y1a")
    send(web, framed, "copy-axis", source="Y|Y1", target="Y|Y1a", targets=[2])
    assert "先に取り除いて" in send(web, framed, "remove-axis", axis="Y|Y1a").text
    assert "HX-Redirect" in send(web, framed, "add-storey", height="3300").headers
    send(web, framed, "copy-storey", source=2, targets=[4])
    assert Place.from_token("4|X1|Y1a") in rows_of(framed.frame, "columns")
    assert "階数が変わって" in send(web, framed, "remove-storey", top=3).text
    send(web, framed, "remove-storey", top=4)
    assert (framed.frame["axes"]["Y"]["Y1a"], len(framed.building["levels"])) == (6000, 3)


def test_an_axis_name_stays_text_and_an_untouched_spacing_keeps_a_colleagues(web, framed):
    name, fields = MARKUP[:16], {"direction": "Y", "was": ["Y1", "Y2", "Y3", "Y4"]}
    for i, gap in enumerate((0, 7200, 2700, 4500)):
        fields |= {f"name.{i}": f"Y{i + 1}", f"spacing.{i}": gap, f"seen.{i}": gap}
    send(web, framed, "axes", **fields | {"spacing.1": 7000})
    send(web, framed, "axes", **fields | {"name.3": name})
    assert framed.frame["axes"]["Y"] == {"Y1": 0, "Y2": 7000, "Y3": 9700, name: 14200}
    pages = [
        web.get(url("frame", framed), {"axis": f"Y|{name}"}),
        web.post(url("frame-selection", framed), {"selected": f"1|X1|{name}|X2|{name}"}),
    ]
    assert [("&lt;b&gt;x" in page.text, name in page.text) for page in pages] == [(True, False)] * 2


@pytest.mark.parametrize("places", [[], ["?"], ["9|X1|Y1", "1|Q|Y1|X2|Y1", "1|X2|Y1|X1|Y1", "1|Q|R|S|T", "0|X1|Y1"]])
def test_nonsense_is_refused_and_changes_nothing(web, framed, places):
    frame, fields = framed.frame, {"column": "C1", "girder": "G1", "wall": "W1", "held": BAY}
    for action in [*ACTIONS, "redo", ""]:
        assert send(web, framed, action, places, **fields).status_code == 200
        assert framed.frame == frame
    assert web.post(url("frame-selection", framed), {"selected": "\n".join(places), "held": "1|Q|R"}).status_code == 200


def test_is_of_invented_sections_never_reads_ok(web, project):
    """One storey with walls all round is far above the target."""
    spans = {"spans_X": "4500", "spans_Y": "4500", "heights": "3000", "version": project.version}
    web.post(url("frame", project), spans)
    project.refresh_from_db()
    reply = send(web, project, "wall", [place.token for place in rows_of(project.frame, "bays")], wall="W1")
    assert "計算しています" in reply.text
    page = web.get(url("frame-indices", project))
    assert page.context["assessment"].lowest.index.results["Is"] > 1
    assert (page.text.count(">暫定<"), "✓ OK" in page.text) == (2, False)
    assert STARTING in page.text


def test_an_axis_name_that_a_book_cannot_print_is_refused(web, framed):
    assert "印字できない" in send(web, framed, "add-axis", beside="X|X1", offset="900", name="X1🏫").text
    send(web, framed, "add-axis", beside="X|X1", offset="2200", name='"><b>')
    assert 'data-axis="&quot;&gt;&lt;b&gt;" data-direction="X"' in web.get(url("frame", framed)).text


def test_a_low_penthouse_is_added_over_tall_windows(web, framed):
    send(web, framed, "wall", ["3|X1|Y1|X2|Y1"], wall="W1", **{"sill.1": "900", "height.1": "2000"})
    send(web, framed, "add-storey", height="3000")
    heights = {row["storey"]: row["openings"][0]["height"] for row in framed.frame["bays"] if row.get("openings")}
    assert heights == {3: 2000, 4: 3000 - 700 - 900}
