import re
from html import unescape

import pytest
from django.urls import reverse

from calcs.frame.designs import ROLES, goes_on_columns
from projects.models import Project
from projects.records import editing
from tests.support import MARKUP, inputs_of
from tests.views.diagnosed import give_frame, place_design, sample

COLUMN = "1|X2|Y2|X|0|"
TYPED = {"kind": "brace", "Qu": 1500, "F": 2, "origin": "評定書"}


@pytest.fixture
def framed(project, designer):
    give_frame(project, designer, sample())
    return project


def address(route, project, **query):
    return reverse(route, args=[project.pk], query=query)


def overrides_of(project):
    return Project.objects.get(pk=project.pk).frame.get("overrides", [])


def judge(web, project, key=COLUMN, scheme="", **typed):
    project.refresh_from_db()
    data = {"version": project.version, "subject": "input:N", "value": "900", "reason": "実測による"} | typed
    return web.post(address("frame-member", project, key=key, scheme=scheme), data)


def test_every_link_of_the_results_opens(web, framed, scheme):
    place_design(scheme, sample()["schemes"][0]["members"][0])
    pages = [web.get(address("frame-results", framed, scheme=scheme.pk, storey=1, direction=way)) for way in "XY"]
    pages.append(web.get(address("frame-derivation", framed, scheme=scheme.pk)))
    links = {unescape(link) for page in pages for link in re.findall(r'<a href="(/[^"#]*\?[^"#]*)', page.text)}
    assert len(links) > 30
    assert {link: web.get(link).status_code for link in links} == dict.fromkeys(links, 200)


def test_the_switches_choose_the_drawing_and_its_members(web, framed):
    page = web.get(address("frame-results", framed, storey=2, direction="Y"))
    assert "2階 伏図" in page.text
    assert page.context["page"].paginator.count == 9 + 1  # columns, and the wall that holds the other three
    page = web.get(address("frame-results", framed, direction="X", axis="Y2"))
    assert "Y2通り 軸組図" in page.text
    assert page.context["page"].paginator.count == 2 * 4


@pytest.mark.parametrize("query", [{"storey": "9"}, {"storey": "²", "direction": "Z"}, {"axis": "\0", "page": "x"}])
def test_an_address_that_names_nothing_shows_a_plan(web, framed, query):
    assert "階 伏図" in web.get(address("frame-results", framed, **query)).text


def test_a_scheme_of_another_project_is_not_found(web, framed, designer):
    other = editing.add_scheme(editing.start_project(Project(name="別", architect=designer), designer), name="B案")
    assert web.get(address("frame-results", framed, scheme=other.pk)).status_code == 404


def test_provisional_values_are_listed_and_nothing_reads_ok(web, project, designer):
    file = sample()
    del file["building"]["levels"][0]["Fc"]
    give_frame(project, designer, file)
    page = web.get(address("frame-results", project))
    assert "13.5" in "".join(page.context["provisional"])
    assert {row["status"] for row in page.context["rows"]} == {"暫定"}
    assert "暫定の値を確認する" in web.get(project.get_absolute_url()).text
    assert "結果は暫定です" in web.get(address("frame-member", project, key=COLUMN)).text


def test_a_member_shows_its_sheet_and_where_each_input_came_from(web, framed):
    page = web.get(address("frame-member", framed, key=COLUMN))
    inputs = {each.path: (each.text, origin) for each, origin, _ in page.context["inputs"]}
    assert float(inputs["N"][0].replace(",", "")) == 6 * 6 * 12 * 2
    assert all(origin for _, origin in inputs.values())
    assert "計算過程" in page.text
    assert "<svg" in page.text


def test_an_override_is_added_shown_and_removed(web, framed):
    assert judge(web, framed, reason=MARKUP, one_way="on").status_code == 302
    where = {"storey": 1, "at": ["X2", "Y2"], "direction": "X"}
    assert overrides_of(framed) == [where | {"subject": "input:N", "value": "900", "reason": MARKUP}]
    for page in (web.get(address(route, framed, key=COLUMN)) for route in ("frame-member", "frame-results")):
        assert "&lt;script&gt;" in page.text
        assert MARKUP not in page.text
    framed.refresh_from_db()
    remove = address("frame-override-remove", framed)
    web.post(remove, {"number": 0, "version": framed.version - 1})
    assert len(overrides_of(framed)) == 1
    answer = web.post(remove, {"number": 0, "version": framed.version, "back": "//elsewhere.example/"})
    assert (overrides_of(framed), answer.url) == ([], address("frame-results", framed))


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"reason": " "}, "reason"),
        ({"reason": "長" * 501}, "reason"),
        ({"value": ""}, "value"),
        ({"value": "およそ"}, "value"),
        ({"subject": "input:h0", "value": "9000"}, "value"),
        ({"subject": "result:F", "value": "5"}, "value"),
        ({"subject": "clear:prime", "value": "1"}, "value"),
        ({"subject": "input:thickness"}, "subject"),
    ],
)
def test_a_bad_override_gets_its_message_at_its_field(web, framed, typed, field):
    form = judge(web, framed, **typed).context["form"]
    assert list(form.errors) == [field]
    assert all(form[name].value() == value for name, value in typed.items())
    assert overrides_of(framed) == []


def test_a_second_override_of_one_subject_or_a_stale_one_is_not_saved(web, framed):
    judge(web, framed)
    assert list(judge(web, framed, value="950").context["form"].errors) == ["subject"]
    stale = judge(web, framed, subject="clear:prime", value="", version=0)
    assert "物件が変更されています" in stale.text
    assert "実測による</textarea>" in stale.text
    assert len(overrides_of(framed)) == 1


def test_what_a_scheme_adds_is_not_overridden_on_the_frame(web, framed, scheme):
    design = place_design(scheme, sample()["schemes"][0]["members"][0])
    answer = judge(web, framed, f"1|X2|Y3|X3|Y3|X|0|{design.key}", scheme.pk)
    assert "実測による" in web.get(answer.url).text
    assert overrides_of(framed) == []


def test_an_override_whose_member_has_gone_is_listed(web, project, designer):
    file = sample()
    file["frame"]["overrides"] = [{"storey": 1, "at": ["X7", "Y1"], "subject": "clear:prime", "reason": "梁で伝達"}]
    give_frame(project, designer, file)
    (row,) = web.get(address("frame-results", project)).context["overrides"]
    assert (row.subject, row.idle) == ("第2種構造要素としない", "対象の部材がないため、用いていません。")
    gone = web.get(address("frame-member", project, key="1|X7|Y1|X|0|"), follow=True)
    assert "いまの架構にはありません" in gone.text


def test_a_storey_that_twists_takes_a_written_judgement(web, framed):
    here = address("frame-results", framed, storey=1, direction="Y")  # its only walls are at one end
    assert web.get(here).context["storey"].twists
    assert web.get(address("frame-results", framed, storey=1, direction="X")).context["form"] is None
    typed = {"version": framed.version, "value": "0.16", "reason": "立体解析で確認"}
    assert list(web.post(here, typed).context["form"].errors) == ["value"]
    for value in ("0.6", "０．５"):
        framed.refresh_from_db()
        web.post(here, typed | {"value": value, "version": framed.version})
    assert [(row["subject"], row["value"]) for row in overrides_of(framed)] == [("clear:eccentricity", "0.5")]
    assert not web.get(here).context["storey"].twists


def test_a_viewer_reads_but_changes_nothing(web, framed, join, client_of):
    judge(web, framed)
    viewer = client_of(join("viewer"))
    for url in (address("frame-member", framed, key=COLUMN), address("frame-results", framed, direction="Y")):
        page = viewer.get(url)
        assert "実測による" in page.text
        assert "<textarea" not in page.text
        assert ">削除<" not in page.text
        assert viewer.post(url, {"reason": "x"}).status_code == 403


def test_the_first_page_says_what_to_do_next(web, project, designer):
    def advised():
        return next(iter(web.get(project.get_absolute_url()).context["step"].links))

    assert advised() == "架構を作る"
    give_frame(project, designer, sample())
    assert advised() == "補強案を作る"
    scheme = editing.add_scheme(project, name="A案")
    assert advised() == "補強を配置する"
    place_design(scheme, sample()["schemes"][0]["members"][0])
    page = web.get(project.get_absolute_url())
    assert list(page.context["step"].links) == ["偏心を確認する"]  # all its walls across are at one end
    assert 'class="frame-drawing"' in page.text
    assert "現状の Is" in page.text
    place_design(scheme, sample()["schemes"][0]["members"][0] | {"name": "EW2"})
    assert "同じ位置にほかの補強がある" in web.get(project.get_absolute_url()).context["step"].text


def test_a_project_of_listed_members_is_not_sent_to_make_a_frame(web, project, designer, wall):
    assert web.get(project.get_absolute_url()).context["step"] is None
    editing.add_member(project.existing, designer, "column", inputs_of("column"), mark="C1")
    assert list(web.get(project.get_absolute_url()).context["step"].links) == ["階と目標を入力する"]


def test_works_of_every_kind_open_wherever_they_are_put(web, project, designer, scheme):
    file = sample()
    file["building"]["levels"].append({"height": 3000, "penthouse": True, "weight": 200})
    give_frame(project, designer, file)
    bays = [bay for bay in file["frame"]["bays"] if bay["storey"] == 1]
    for i, check in enumerate(ROLES):
        good = {"at": ["X3", "Y2"]} if goes_on_columns(check) else {key: bays[i + 1][key] for key in ("from", "to")}
        bad = [{"storey": 1, "at": ["X1", "Y1"]}, {"storey": 7, "from": ["X8", "Y1"], "to": ["X9", "Y1"]}]
        inputs = TYPED if check == "typed_member" else inputs_of(check)
        place_design(
            scheme, {"name": f"R{i}", "check": check, "inputs": inputs, "places": [good | {"storey": 1}, *bad]}
        )
    for query in ({"storey": 1, "direction": "X"}, {"direction": "Y", "axis": "X1"}):
        shown = web.get(address("frame-results", project, scheme=scheme.pk, **query)).context["shown"]
    works = [each for each in shown.evaluation.members if each.design]
    assert {each.check for each in works} == set(ROLES)
    for work in works:
        assert ("Is に算入していません" in web.get(shown.member_url(work)).text) == bool(work.left_out)


@pytest.mark.parametrize(
    ("name", "value", "across"),
    [("Fc", "14", "Fc"), ("N", "900", "N"), ("b", "450", "D"), ("D", "450", "b"), ("h0", "2000", None)],
)
def test_a_column_s_own_facts_are_overridden_in_both_directions(web, framed, name, value, across):
    assert judge(web, framed, subject=f"input:{name}", value=value).status_code == 302
    other = web.get(address("frame-member", framed, key=COLUMN.replace("|X|", "|Y|"))).context["derived"]
    judged = [(row["subject"], row["value"]) for row in other.inputs.get("judgements", ())]
    assert judged == ([(f"input:{across}", value)] if across else [])


def test_both_directions_are_not_claimed_where_the_other_has_its_own_override(web, framed):
    judge(web, framed, COLUMN.replace("|X|", "|Y|"), one_way="on")
    assert "Y方向には、すでに" in judge(web, framed, value="950").text
    assert judge(web, framed, value="950", one_way="on").status_code == 302


def test_the_drawings_label_a_slit_by_its_mark_alone(web, framed, scheme):
    bay = {"storey": 1, "from": ["X1", "Y3"], "to": ["X2", "Y3"]}
    place_design(scheme, {"name": "SL9", "check": "slit", "inputs": {"width": 100}, "places": [bay]})
    page = web.get(address("frame-results", framed, scheme=scheme.pk, storey=1, direction="X"))
    assert {text for text in re.findall(r">([^<>]*)</text>", page.context["drawing"]) if "SL9" in text} == {"SL9"}
