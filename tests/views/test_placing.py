"""The placing page, on a block of 3 × 2 bays and two storeys."""

import re
from html import unescape

import pytest
from django.urls import reverse

from calcs.frame.designs import ROLES
from calcs.frame.model import Place
from calcs.frame.works import taken_from_frame
from projects.models import Member, Scheme
from projects.records import editing, placing
from projects.records.summaries import summarised
from projects.review import workflow
from tests import frames
from tests.calcs.frame.buildings import Block, opening
from tests.support import as_form, make_user
from tests.views.diagnosed import give_frame

LOW, HIGH, NEXT = "1|X1|Y1|X2|Y1", "2|X1|Y1|X2|Y1", "1|X2|Y1|X3|Y1"
WALLED, WINDOW, BARE = "1|X1|Y1|X1|Y2", "1|X3|Y3|X4|Y3", "1|X2|Y2|X3|Y2"


@pytest.fixture
def design(project, scheme, designer):
    block = Block().wall("1 X1-Y1 X1-Y2").wall("1 X3-Y3 X4-Y3", opening(0, 5500, 900, 1500))
    block.entry("1 X2-Y2 X3-Y2").pop("girder")
    give_frame(project, designer, vars(block))
    return placing.add_design(scheme, designer, "infill_wall")


def post(client, design, action, *places, **more):
    version = Scheme.objects.get(pk=design.scheme_id).project.version
    data = {"action": action, "target": design.pk, "design": design.pk, "version": version, "places": "\n".join(places)}
    return client.post(reverse("placing-edit", args=[design.scheme_id]), data | more, headers={"HX-Request": "true"})


def page(client, design, **query):
    return client.get(reverse("placing", args=[design.scheme_id]), {"design": design.pk, **query}).text


def stored(design, field="places"):
    return {Place.of(each).token for each in getattr(Member.objects.get(pk=design.pk), field)}


def offered(text):
    return {token for token, rest in re.findall(r'data-place="([^"]+)"([^>]*)>', text) if "vacant" not in rest}


def undo_of(response):
    return unescape(re.search(r'data-undo="([^"]*)"', response.text)[1])


def test_a_click_gives_the_figures_of_the_storey_sheets(web, design):
    text = post(web, design, "on", LOW).text
    assert stored(design) == {LOW}
    for row in frames.assessed(design.scheme).rows:
        cells = re.search(rf'id="Is-{row.after.level}{row.after.direction}">(.*?)</tr>', text, re.S)[1]
        _, before, after, _, lacking, status = (re.sub("<.*?>|↓", "", c) for c in re.findall("<td.*?</td>", cells))
        index = row.after.index
        assert (before, after) == (row.before.index.texts["Is"], index.texts["Is"])
        assert (lacking, index.status in status) == (str(index.lacking or "—"), True)


@pytest.mark.parametrize("check", ROLES)
def test_a_new_design_holds_only_new_work_and_is_computed_where_it_is_offered(web, design, check):
    post(web, design, "add", check=check)
    made = design.scheme.live_members.last()
    assert (made.check_name, made.places) == (check, [])
    assert made.mark == "EW2" if check == "infill_wall" else made.mark.endswith("1")
    assert not {"column", "span"} & set(made.inputs) & set(taken_from_frame(check, ROLES[check]))
    places = offered(page(web, made))
    assert places
    for token in sorted(places)[:: max(len(places) // 4, 1)]:
        text = post(web, made, "on", token).text
        assert stored(made) == {token}
        assert "この位置には置けません" not in text
        if check not in ("typed_member", "brace_bearing"):  # these wait for a strength and a brace
            assert "入力不備</b>" not in text
        post(web, made, "off", token)


def test_a_refusal_says_why(web, design, designer):
    assert BARE not in offered(page(web, design))
    assert "上に大梁がないため、EW1 は置けません" in post(web, design, "on", BARE, LOW).text
    assert "スパンに置く補強であるため" in post(web, design, "on", "1|X2|Y2").text
    other, jacket, slit = (
        placing.add_design(design.scheme, designer, c) for c in ("steel_brace", "steel_jacket", "slit")
    )
    assert "EW1 を配置済みのため" in post(web, other, "on", LOW).text
    assert "耐震壁があるため" in post(web, other, "on", WALLED).text
    assert "柱の全周を巻けないため" in post(web, jacket, "on", "1|X2|Y1").text
    assert WINDOW in offered(page(web, slit))
    assert NEXT not in offered(page(web, slit))
    assert (stored(design), stored(other), stored(jacket)) == ({LOW}, set(), set())


def test_a_wall_with_nothing_under_it_is_marked_until_one_is_placed_below(web, design):
    assert post(web, design, "on", HIGH, view="2").text.count("下階に壁なし") == 2  # drawn, and listed
    assert "下階に壁なし" not in post(web, design, "on", HIGH, reach="below").text
    assert stored(design) == {LOW, HIGH}


def test_a_place_that_lowers_Is_is_marked(web, design):
    """A wall opposite the one that stands cures a twist. A lone one on an edge makes one, in a ductile frame."""
    assert "Is 低下" not in post(web, design, "on", "1|X4|Y1|X4|Y2").text
    assert "Is 低下" in post(web, design, "on", LOW).text
    assert page(web, design, review=1).count("これを外すと") == 1


def test_an_NG_place_is_marked(web, design):
    design.inputs["anchors"]["embedment"] = 100
    design.save()
    assert "判定が NG のため、算入していません" in post(web, design, "on", LOW).text


def test_a_lost_place_is_listed_removed_and_brought_back(web, design, designer):
    post(web, design, "on", LOW)
    frames.edit(design.scheme.project, designer, frames.remove_bay(frames.bay(1, "X1-Y1", "X2-Y1")))
    assert "架構からなくなった位置" in page(web, design)
    removed = post(web, design, "off", LOW)
    assert stored(design) == set()
    post(web, design, "undo", undo=undo_of(removed))
    assert stored(design) == {LOW}


def test_two_editors_keep_both_changes_and_undo_only_their_own(web, design, client_of):
    colleague = make_user("colleague")
    design.scheme.project.team.create(user=colleague, role="designer")
    other = client_of(colleague)
    first = post(web, design, "on", LOW)
    assert undo_of(post(other, design, "on", LOW)) == ""
    post(other, design, "on", NEXT)
    assert stored(design) == {LOW, NEXT}
    post(web, design, "undo", undo=undo_of(first))
    assert stored(design) == {NEXT}


def test_a_click_on_an_old_drawing_is_refused(web, design, designer):
    loaded = Scheme.objects.select_related("project").get(pk=design.scheme_id)
    frames.edit(design.scheme.project, designer, frames.unconfirm)
    text = post(web, design, "on", LOW, version=loaded.project.version).text
    assert "架構が変更されていた" in text
    assert "✓ OK" not in text  # its values are now provisional
    with pytest.raises(editing.Conflict):
        placing.change(loaded, designer, design.pk, "places", [Place.from_token(LOW)])
    assert stored(design) == set()


def test_the_cost_of_one_place(web, design):
    Member.objects.update(unit_cost=100, invented_cost=100)
    assert "架空の単価" in post(web, design, "on", LOW, NEXT).text
    text = post(web, design, "cost", was=100, cost="２，５００，０００").text
    assert "5,000,000 円" in text
    assert "架空" not in text
    assert "ほかの人が先に" in post(web, design, "cost", was=100, cost="7").text
    for bad in ("250万", "-1", "1,5", "9" * 30):
        assert f'value="{bad}"' in post(web, design, "cost", was=2_500_000, cost=bad).text
    assert Member.objects.get().unit_cost == 2_500_000
    post(web, design, "cost", was=2_500_000, cost="")
    assert Member.objects.get().unit_cost is None


def test_candidates(web, design):
    post(web, design, "on", LOW, mode="candidates", reach="all")
    assert (stored(design, "candidates"), stored(design)) == ({LOW, HIGH}, set())
    post(web, design, "outer")
    assert len(stored(design, "candidates")) == 2 * 2 * (3 + 2)
    cleared = post(web, design, "clear")
    assert stored(design, "candidates") == set()
    post(web, design, "undo", undo=undo_of(cleared))
    assert len(stored(design, "candidates")) == 20


@pytest.mark.parametrize("bad", [{"target": "x"}, {"places": "1|X1"}, {"action": "undo", "undo": "x"}, {"version": ""}])
def test_what_cannot_be_read_changes_nothing(web, design, bad):
    assert "読み取れません" in post(web, design, bad.pop("action", "on"), LOW, **bad).text
    assert stored(design) == set()


def test_a_viewer_only_looks_and_an_outsider_finds_nothing(web, design, join, client_of):
    Member.objects.update(mark="<i>EW")
    post(web, design, "on", LOW)
    viewer, outsider = client_of(join("viewer")), client_of(make_user("outsider"))
    text = page(viewer, design)
    assert "&lt;i&gt;EW</text>" in text
    assert not re.search("<i>|data-action|data-edit|data-place=", text)
    assert (post(viewer, design, "off", LOW).status_code, post(outsider, design, "off", LOW).status_code) == (403, 404)
    assert outsider.get(reverse("placing", args=[design.scheme_id])).status_code == 404
    assert stored(design) == {LOW}


def test_a_design_of_another_scheme_is_not_changed(web, design, designer):
    twin = editing.copy_scheme(design.scheme, designer).live_members.get()
    post(web, design, "on", LOW, target=twin.pk)
    assert stored(twin) == stored(design) == set()


def placed(web, design, designer, check, token, **inputs):
    made = placing.add_design(design.scheme, designer, check)
    Member.objects.filter(pk=made.pk).update(inputs=made.inputs | inputs)
    return made, post(web, made, "on", token).text


def row_of(text, storey):
    return re.search(rf'id="Is-{storey}">(.*?)(<tr id=|</table>)', text, re.S)[1]


def headline_of(web, url):
    return re.search(r'class="headline".*?<span.*?>(.*?)<', web.get(url).text, re.S)[1]


def test_a_narrow_slit_is_named_as_what_fails_its_storey(web, design, designer):
    _, text = placed(web, design, designer, "slit", WALLED)
    assert "スリット NG" in row_of(text, "1Y")
    assert "入力不備" not in text
    assert "スリット幅が足りません（必要 " in text
    _, text = placed(web, design, designer, "typed_member", "1|X4|Y1|X4|Y2")
    assert "入力不備" in row_of(text, "1Y")


def test_the_table_has_the_flags_of_the_results(web, design, designer):
    _, text = placed(web, design, designer, "slit", WINDOW, width=200)
    assert "未検討あり" in row_of(text, "1X")
    assert " 0 kN" not in text  # a slit has no strength of its own
    for row in frames.assessed(design.scheme).rows:
        flags = re.findall("▲ (.*?)<", row_of(text, f"{row.after.level}{row.after.direction}"))
        assert "".join(flags) == "、".join(row.after.flags)


def test_a_study_is_only_not_counted_unless_it_fails(web, design, designer):
    study, text = placed(web, design, designer, "monolithic_wall", LOW)
    assert "不算入" in text
    for needed, status in ((1, "不算入"), (90_000, "NG")):
        study.refresh_from_db()
        editing.save_member(study, designer, study.version, study.inputs | {"Q_required": needed}, [])
        revision = workflow.submit(study.scheme, designer)
        assert summarised([Member.objects.get(pk=study.pk)])[0].summary["status"] == status
        assert revision.outcome[str(study.key)]["summary"]["status"] == status
        for url in (study.get_absolute_url(), reverse("revision-member", args=[revision.pk, study.key])):
            assert headline_of(web, url).endswith(status)


def test_a_work_that_is_left_out_is_NG_on_the_page_that_its_alarm_opens(web, design, designer):
    """Its own sheet finds no fault, but it is weaker than the two columns that it includes."""
    _, text = placed(web, design, designer, "typed_member", LOW, Qu=10, origin="評定書")
    url = unescape(re.search(r'NG</b> <a href="(.*?)"', text)[1])
    assert web.get(url).context["sheet"].status.value == "算定のみ"
    assert headline_of(web, url) == "× NG"


@pytest.mark.parametrize(("plated", "reason"), [(True, "曲げで決まる"), (False, "補強前を超えません")])
def test_a_strengthening_that_adds_nothing_is_marked(web, design, designer, plated, reason):
    if not plated:  # a long wall with an opening fails in shear
        block = Block().wall("1 X1-Y1 X1-Y2", opening(1000, 1500, 900, 1200)).wall("1 X1-Y2 X1-Y3")
        give_frame(design.scheme.project, designer, vars(block))
    plates, text = placed(web, design, designer, "cfrp_wall", WALLED)
    if not plated:
        assert "増分なし" not in text
        Member.objects.filter(pk=plates.pk).update(inputs={})
    assert reason in page(web, plates)


def test_a_strengthened_wall_is_no_measure_of_what_a_storey_lacks(web, design, designer):
    placed(web, design, designer, "cfrp_wall", WALLED)
    post(web, design, "on", LOW)
    assert [each.mark for each in web.get(design.scheme.get_absolute_url()).context["walls"]] == ["EW1"]


def test_the_plan_of_a_scheme_has_both_cuts_of_a_slit(web, design, designer):
    placed(web, design, designer, "slit", WINDOW)
    assert web.get(design.scheme.get_absolute_url()).text.count(f'data-member="{WINDOW}|X|') == 2


def test_sizing_names_a_choice_as_the_form_does(web, design, designer):
    brace, _ = placed(web, design, designer, "steel_brace", LOW)
    reply = web.post(reverse("member-sizing", args=[brace.pk]), as_form(brace.inputs) | {"target": "1200"})
    shown = {text for option in reply.context["options"] for *_, text in option["changes"]}
    assert shown
    assert not shown & {"true", "false"}


def test_no_jacket_is_offered_beside_a_partial_slit(web, design, designer):
    placed(web, design, designer, "slit", WINDOW, width=200, remaining=30)
    jacket, text = placed(web, design, designer, "steel_jacket", "1|X4|Y3")
    assert "部分スリットの残存部があり" in text
    assert stored(jacket) == set()


def test_a_page_opened_before_placing_still_saves(web, design):
    version = web.get(design.get_absolute_url()).context["form"]["version"].value()
    post(web, design, "on", LOW)
    post(web, design, "cost", cost="100")
    typed = {"mark": "EW9", "version": version} | as_form(design.inputs | {"thickness": 250})
    assert web.post(reverse("member-save", args=[design.pk]), typed).status_code == 200
    design.refresh_from_db()
    assert (design.mark, design.inputs["thickness"], design.unit_cost, stored(design)) == ("EW9", 250, 100, {LOW})
