import json
import re

import pytest

from calcs.checks.registry import CHECKS
from projects import published
from projects.display import input_forms
from projects.models import Member
from projects.records.summaries import summarised
from tests.support import MARKUP, as_form, member_form


def state_of(response):
    return json.loads(re.search(r'<script type="application/json">(.*?)</script>', response.text)[1])


def post(web, member, action, **changes):
    return web.post(f"/members/{member.pk}/{action}/", member_form(member, **changes), HTTP_HX_REQUEST="true")


@pytest.mark.parametrize("check", CHECKS)
def test_the_form_has_every_input_once_and_reads_back_what_it_shows(check):
    model, inputs = CHECKS[check].model, published.cases(check)[-1]["inputs"]
    assert sorted(name for name, _ in input_forms.ordered_specs(model)) == sorted(model.specs())
    assert model.parse(input_forms.read(model, as_form(inputs))).stored() == model.parse(inputs).stored()


@pytest.mark.parametrize("check", CHECKS)
@pytest.mark.parametrize("example", [True, False])
def test_a_new_member_opens(web, scheme, check, example):
    page = web.post(f"/schemes/{scheme.pk}/members/add/", {"check": check, "example": example}, follow=True)
    assert bool(state_of(page)["errors"]) != example


def test_recalculating_writes_nothing(web, wall):
    # (30/20 × 150 + 0.5 × 253.4/200 × 343) × 5400 × 0.7113 + 2 × 536.9 = 2773 kN
    assert "2773 kN" in post(web, wall, "recalculate", thickness="１５０").text
    assert Member.objects.get().inputs["thickness"] == 200


def test_a_half_typed_field_gets_its_message_and_no_result(web, wall):
    response = post(web, wall, "recalculate", openings=[{"width": "9,000", "height": 100}])
    assert list(state_of(response)["errors"]) == ["openings.0.width"]
    assert 'id="sheet"' not in response.text


def test_saving_normalises_valid_inputs(web, column):
    assert post(web, column, "save", N="1,006", main_bars="１６－２２Φ").json() == {"version": 2}
    column.refresh_from_db()
    assert (column.inputs["N"], column.inputs["main_bars"]) == (1006, "16-22φ")


def test_invalid_inputs_are_saved_as_typed_and_never_pass(web, column, scheme):
    post(web, column, "save", b=MARKUP)
    column.refresh_from_db()
    assert (column.inputs["b"], column.summary["status"]) == (MARKUP, "入力不備")
    assert "<script>alert" not in web.get(column.get_absolute_url()).text


def test_a_second_editor_gets_a_conflict_that_shows_both_values(web, wall):
    post(web, wall, "save", thickness=250)
    reply = post(web, wall, "save", thickness=180)
    assert reply.status_code == 409
    assert "<td>250 mm</td><td>180 mm</td>" in reply.json()["conflict"]
    assert Member.objects.get().inputs["thickness"] == 250


def test_a_save_sent_twice_is_no_conflict(web, wall):
    assert [post(web, wall, "save", thickness=250).json() for _ in range(2)] == [{"version": 2}] * 2


def test_a_bad_mark_is_refused_at_its_field(web, wall):
    reply = web.post(f"/members/{wall.pk}/save/", member_form(wall) | {"mark": "", "storey": "２"})
    assert (reply.status_code, list(reply.json()["errors"])) == (422, ["mark"])


def test_an_expired_sign_in_answers_401_and_does_not_redirect(client, wall):
    assert post(client, wall, "save").status_code == 401


def test_a_summary_from_another_engine_is_recomputed(wall):
    Member.objects.update(summary={"stamp": "old:1", "status": "NG"})
    assert summarised(Member.objects.all())[0].summary["strength"] == "2907 kN"


def test_sizing_starts_from_a_wall_whose_searched_inputs_are_blank(web, wall):
    blank = {"thickness": "", "wall_bars": "", "anchors": {"fy": 343}}
    assert post(web, wall, "sizing", **blank).text.count("data-apply") == 4


def test_a_broken_detailing_rule_shows_beside_the_verdict(web, wall):
    assert ["構造規定に不適合" in post(web, wall, "recalculate", wall_Fc=Fc).text for Fc in (18, 17)] == [False, True]
