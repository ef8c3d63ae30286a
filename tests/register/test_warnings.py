"""A formula that differs warns on the pages that show results without their sheets."""

import pytest
from django.urls import reverse

from projects.building import formulas
from projects.records import editing, placing
from projects.register import recording
from tests.calcs.frame.buildings import Block
from tests.register.support import differ, formula
from tests.support import MARKUP, inputs_of
from tests.views.diagnosed import give_frame

HTMX = {"HX-Request": "true"}
OF_A_NEW_WALL = "壁厚の下限", "改修指針"


@pytest.fixture
def design(project, scheme, designer):
    give_frame(project, designer, vars(Block()))
    return placing.add_design(scheme, designer, "infill_wall")


def click(web, design, action):
    design.scheme.project.refresh_from_db()
    form = {"action": action, "target": design.pk, "version": design.scheme.project.version, "places": "1|X1|Y1|X2|Y1"}
    return web.post(reverse("placing-edit", args=[design.scheme_id]), form, headers=HTMX).text


def warning(response):
    assert response.status_code == 200
    return response.text.partition('class="notice error differences"')[2].partition("</div>")[0]


@pytest.mark.parametrize("route", ["project", "compare", "placing"])
def test_it_warns_until_it_is_withdrawn(web, designer, project, scheme, design, route):
    url = reverse(route, args=[(scheme if route == "placing" else project).pk])
    differ(designer, formula("限界細長比", "改修指針"), "用いていない")
    assert not warning(web.get(url))
    differ(designer, formula("軸力比"), MARKUP)
    said = warning(web.get(url))
    assert "&lt;b&gt;x" in said
    assert "用いていない" not in said
    recording.add_record(formula("軸力比"), designer, "withdrawn", note="見直した")
    assert not warning(web.get(url))


def test_a_project_and_a_comparison_name_the_schemes_that_use_it(web, designer, project, scheme, wall):
    other = editing.add_scheme(project, name="B案")
    editing.add_member(other, designer, "column", inputs_of("column"), mark="C1")
    differ(designer, formula(*OF_A_NEW_WALL))
    compare = reverse("compare", args=[project.pk])
    for url in (project.get_absolute_url(), compare):
        assert "用いた箇所：A案</small>" in warning(web.get(url))
    assert not warning(web.get(compare, {"scheme": other.pk}))


def test_a_project_warns_before_it_has_a_scheme(web, designer, project):
    give_frame(project, designer, vars(Block()))
    differ(designer, formula("構造耐震指標"))
    assert "用いた箇所：既存建物" in warning(web.get(project.get_absolute_url()))


def test_the_pause_after_a_click_brings_and_removes_the_warning(web, designer, scheme, design):
    def reviewed():
        return warning(web.get(reverse("placing", args=[scheme.pk]), {"review": 1}, headers=HTMX))

    differ(designer, formula(*OF_A_NEW_WALL))
    click(web, design, "on")
    assert "用いた箇所：EW1" in reviewed()
    click(web, design, "off")
    assert not reviewed()


def test_a_click_neither_waits_for_the_warning_nor_clears_it(web, designer, design, monkeypatch):
    differ(designer, formula("軸力比"))
    monkeypatch.delattr(formulas, "use_of")
    answer = click(web, design, "on")
    assert "に配置" in answer
    assert 'id="differences"' not in answer
