import io
import json
from datetime import date

import openpyxl
import pytest

from calcs.checks import registry
from projects.accounts.models import Office
from projects.building import live
from projects.manuscript.content import Manuscript
from projects.models import Member
from projects.records import editing, snapshots
from projects.review import workflow
from tests import listed_school
from tests.building.conftest import LEVEL, typed
from tests.support import MARKUP, as_form, member_form


def indices(assessment):
    return {row.before.place: (row.before.index.texts["Is"], row.final.index.texts["Is"]) for row in assessment.rows}


def test_the_scheme_page_has_is_before_and_after_and_what_is_lacking(web, scheme, new_wall):
    page = web.get(scheme.get_absolute_url())
    assert indices(page.context["assessment"]) == {"1階 X": ("0.400", "0.560"), "1階 Y": ("0.800", "0.800")}
    assert "200 kN" in page.text  # 0.6 × 5000 − 2800
    assert "あと約 1 枚" in page.text
    assert "SD が下がる" in page.text
    assert "C のうち 2 本は、EW に含めて数える" in web.get(f"/schemes/{scheme.pk}/storeys/1/X/").text


def test_sd_after_the_retrofit_can_be_entered(web, scheme, new_wall):
    web.post(f"/schemes/{scheme.pk}/shape-indices/", {"1X": "０．９", "version": 1})
    page = web.get(scheme.get_absolute_url())
    assert indices(page.context["assessment"])["1階 X"] == ("0.400", "0.504")
    assert "SD が下がる" not in page.text


def test_editing_a_member_shows_its_storey_live_and_follows_other_saves(web, new_wall, columns, designer):
    form = member_form(new_wall, Qu=2500) | {"link.0": columns.key, "link.0.count": "２"}
    assert "<b>0.700</b>" in web.post(f"/members/{new_wall.pk}/storey/", form).text
    editing.save_member(columns, designer, 1, typed("shear_column", 400), [])
    assert "<b>0.660</b>" in web.post(f"/members/{new_wall.pk}/storey/", form).text
    assert Member.objects.get(pk=new_wall.pk).inputs["Qu"] == 1800


def test_an_infill_wall_that_names_no_columns_is_not_counted(web, scheme, wall, columns):
    page = web.get(scheme.get_absolute_url())
    assert "二重に数える" in page.text
    assert float(indices(page.context["assessment"])["1階 X"][1]) < 0.4  # its weight still counts


def test_an_incomplete_existing_member_keeps_its_storey_from_passing(web, project, scheme, columns, designer):
    editing.add_member(project.existing, designer, "column", {}, mark=MARKUP, direction="Y")
    page = web.get(scheme.get_absolute_url())
    assert [state.place for state in page.context["assessment"].failing] == ["1階 X", "1階 Y"]
    assert "<script>alert" not in page.text


def test_storeys_are_refused_at_their_field_and_never_overwritten_unseen(web, project):
    url, form = f"/projects/{project.pk}/building/", as_form({"use": "school", "levels": [LEVEL]}) | {"version": 1}
    page = web.post(url, form | {"in.levels.0.SD_X": "9"})
    assert list(page.context["errors"]) == ["levels.0.SD_X"]
    assert 'value="5000"' in page.text
    assert web.post(url, form).status_code == 302
    assert "<del>5000 kN</del> → <ins>6000 kN</ins>" in web.post(url, form | {"in.levels.0.weight": "6000"}).text
    assert web.get(f"/projects/{project.pk}/existing/").context["assessment"].lowest.index.results["Iso"] == 0.7


def test_cost_uses_only_the_offices_own_prices(web, project, scheme, wall):
    assert web.get(scheme.get_absolute_url()).context["estimate"].cost == 0
    Office.objects.update(prices={"concrete": 100_000})
    page = web.get(f"/projects/{project.pk}/compare/").text
    assert "284,000 円" in page  # (5.4 × 3.0 − 1.6 × 1.25) × 0.2 m³
    assert "単価が未設定の鉄筋・あと施工アンカー" in page


def test_a_revision_freezes_the_building_and_a_failing_storey_is_an_ng(
    web, project, scheme, new_wall, columns, designer
):
    first = workflow.submit(scheme, designer)
    assert first.failing == 1
    editing.save_building(project, designer, {"levels": [LEVEL | {"weight": 4000}]})
    second = workflow.submit(scheme, designer)
    assert second.failing == 0
    page = web.get(second.get_absolute_url()).text
    assert "<del>5000 kN</del> → <ins>4000 kN</ins>" in page
    assert "<del>0.560</del> → <ins>0.700</ins>" in page
    assert "0.560" in web.get(f"/revisions/{first.pk}/members/storey-1-X-after/").text


def test_whoever_edits_the_existing_structure_is_an_author(project, scheme, new_wall, columns, designer, checker):
    editing.save_member(columns, checker, 1, typed("shear_column", 900), [])
    with pytest.raises(workflow.NotAllowed, match="自分が"):
        workflow.check(workflow.submit(scheme, designer), checker)


def test_the_book_has_the_table_and_its_attachment_recomputes_the_storeys(scheme, new_wall):
    manuscript = Manuscript(snapshots.take(scheme), date.today())
    chapter = "".join(manuscript.chapters())
    assert all(text in chapter for text in ("耐震性能判定表", "0.400", "0.560", "原文と照合していません", "C–F 図"))
    [item] = [each for each in json.loads(json.dumps(manuscript.items)) if each["name"] == "1階 X方向 補強後"]
    assert registry.run(item["check"], item["inputs"]).sheet.results["Is"] == pytest.approx(0.56)


def test_a_listed_school_fails_as_it_stands_and_both_schemes_pass(designer):
    school = listed_school.create(designer)
    existing = live.existing_members(school)
    assert [state.place for state in live.assess(school, school.existing, existing, existing).failing] == [
        "2階 X",
        "1階 X",
    ]
    assert [workflow.submit(scheme, designer).failing for scheme in school.live_schemes] == [0, 0]


def test_a_wall_between_the_columns_of_an_existing_wall_must_name_that_wall(web, project, scheme, columns, designer):
    held = {str(columns.key): 4}
    old = editing.add_member(
        project.existing, designer, "typed_member", typed("shear_wall", 1500), mark="W", count=2, links=held
    )
    new = editing.add_member(
        scheme, designer, "typed_member", typed("shear_wall", 2500), mark="EW", links={str(columns.key): 2}
    )
    assert indices(web.get(scheme.get_absolute_url()).context["assessment"])["1階 X"] == ("0.600", "0.600")
    new.links = {str(old.key): 1}
    editing.save_member(new, designer, 1, new.inputs, ["links"])
    assert indices(web.get(scheme.get_absolute_url()).context["assessment"])["1階 X"] == ("0.600", "0.800")


def test_a_wall_is_compared_with_the_columns_that_it_names_and_can_copy_them(web, project, wall, columns, designer):
    inputs = wall.inputs["column"]
    for Fc, differs in ((18, False), (15, True)):
        column = editing.add_member(project.existing, designer, "column", inputs | {"Fc": Fc}, mark="C1", count=2)
        form = member_form(wall) | {"link.0": column.key, "link.0.count": 2}
        assert ("と異なります" in web.post(f"/members/{wall.pk}/recalculate/", form).text) == differs
    texts = web.get(f"/members/{wall.pk}/column/?key={column.key}").json()
    assert (texts["column.Fc"], texts["column.hoops"], texts["column.Ns"]) == ("15", "2-9φ@200", "")


def test_a_gross_typo_in_a_weight_fails_the_storey_and_not_the_page(web, scheme, columns, designer):
    for _ in range(2):
        editing.add_member(scheme, designer, "typed_member", typed("brace", 1, weight=50_000), mark="V", count=999)
    assert len(web.get(scheme.get_absolute_url()).context["assessment"].failing) == 2


def test_caveats_reach_the_comparison_and_the_workbook(web, project, scheme, new_wall, designer):
    workflow.submit(scheme, designer)
    web.post(f"/schemes/{scheme.pk}/shape-indices/", {"1X": "1.2", "version": 1})
    page = web.get(f"/projects/{project.pk}/compare/").text
    book = openpyxl.load_workbook(io.BytesIO(web.get(f"/schemes/{scheme.pk}/export/").content))
    assert "その後に変更あり" in page
    assert all("補強前の 1 より大きい" in text for text in (page, str(list(book["階の Is"].values))))
