import io
import re
from html import unescape

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calcs.frame import editing_grid
from calcs.inputs import Refused
from projects.building.costs import estimate
from projects.demo import school
from projects.models import Project
from projects.records import editing, frame_editing
from projects.records.summaries import summarised
from projects.review import workflow
from tests import frames
from tests.frames import assessed, bay
from tests.support import member_form

# The office's three walls, 0.2 m thick, under girders of 0.7 m. X2-Y3, X3-Y3 and X4-Y3 are 0.55 m long in X.
CONCRETE = 0.2 * (5.45 * 3.3 + 5.45 * 2.9 + 4.45 * 3.3)
PENTHOUSE = {"height": 3000, "penthouse": True, "weight": 300}
TYPED = {"kind": "shear_wall", "Qu": 500, "F": 1, "origin": "架空の値"}


@pytest.fixture
def project(designer):
    return frames.imported(frames.document(), designer)


@pytest.fixture
def scheme(project):
    return project.live_schemes[0]


def summary(scheme):
    return summarised(scheme.live_members)[0].summary


def test_a_design_shows_its_worst_place_and_follows_the_frame(project, scheme, designer):
    [design], before = scheme.live_members, summary(scheme)
    strengths = {each.place.label: each.outcome.credit.Qu for each in assessed(scheme).after.works[str(design.key)]}
    assert (before["places"], before["worst"]) == (3, min(strengths, key=strengths.get))
    assert before["credit"]["Qu"] == min(strengths.values()) < max(strengths.values())
    frames.edit(project, designer, lambda building, frame: [level.update(Fc=13.5) for level in building["levels"]])
    assert summary(scheme)["credit"]["Qu"] < before["credit"]["Qu"]


def test_the_list_links_a_design_to_its_worst_place(web, scheme):
    [link] = re.findall(r'href="([^"]*/results/member/[^"]*)"', web.get(scheme.get_absolute_url()).text)
    assert summary(scheme)["strength"] in web.get(unescape(link)).text


def test_a_design_follows_the_other_designs(scheme, designer):
    first = scheme.live_members[0]
    other = editing.add_member(scheme, designer, first.check_name, first.inputs, mark="EW9", places=first.places)
    assert summary(scheme)["status"] in ("NG", "入力不備")
    editing.set_deleted(other, designer, True)
    assert summary(scheme)["status"] not in ("NG", "入力不備")


def test_quantities_and_cost_count_every_place(scheme):
    [design] = summarised(scheme.live_members)
    measured = estimate([design], {"concrete": 100_000})
    assert measured.totals[0].quantity == pytest.approx(CONCRETE)
    assert measured.cost == round(100_000 * CONCRETE)
    design.unit_cost = 2_000_000
    priced = estimate([design], {"concrete": 100_000})
    assert (priced.cost, priced.unpriced, priced.totals) == (6_000_000, [], measured.totals)


def test_a_jacket_is_paid_for_once(project, designer):
    scheme, place = editing.add_scheme(project, name="B案"), {"storey": 1, "at": ["X3", "Y2"]}
    inputs = {"plate_thickness": 6, "plate_fy": 235}
    jacket = editing.add_member(scheme, designer, "steel_jacket", inputs, mark="J1", places=[place], unit_cost=500)
    works = assessed(scheme).after.works[str(jacket.key)]
    assert [each.direction for each in works] in (["X", "Y"], ["Y", "X"])
    assert jacket.summary["materials"] in [each.outcome.credit.materials for each in works]
    assert estimate([jacket], {}).cost == 500


def test_a_listed_member_counts_beside_the_frame(project, designer):
    before = assessed(project.existing).row(1, "X").final
    editing.add_member(project.existing, designer, "typed_member", TYPED, mark="斜壁", grid="Y2通り")
    after = assessed(project.existing).row(1, "X").final
    assert after.index.results["Is"] > before.index.results["Is"]
    assert "unknown_members" not in after.assembled.inputs


def test_a_provisional_result_never_reads_ok_and_cannot_be_submitted(web, project, scheme, designer):
    assert "✓" in web.get(scheme.get_absolute_url()).text
    frames.edit(project, designer, frames.unconfirm)
    for url in (scheme.get_absolute_url(), f"/projects/{project.pk}/compare/", project.existing.get_absolute_url()):
        page = web.get(url).text
        assert (">暫定</span>" in page, "✓" in page) == (True, False)
    assert ">暫定</span>" in web.get(f"/schemes/{scheme.pk}/storeys/2/X/").text
    book = openpyxl.load_workbook(io.BytesIO(web.get(f"/schemes/{scheme.pk}/export/").content))
    cells = {cell.value for sheet in book for row in sheet for cell in row}
    assert ("暫定" in cells, "OK" in cells) == (True, False)
    with pytest.raises(workflow.NotAllowed, match="暫定"):
        workflow.submit(scheme, designer)


def test_the_pages_of_a_list_open_on_a_frame(web, project, scheme, designer):
    frames.edit(project, designer, lambda building, _: building["levels"].append(PENTHOUSE))
    listed = editing.add_member(scheme, designer, "typed_member", TYPED, mark="斜壁", grid="Y2通り")
    assert web.get(f"/projects/{project.pk}/building/").url == f"/projects/{project.pk}/frame/storeys/"
    for path in ("", "shape-indices/", "storeys/1/Y/?before", "grid/infill_wall/"):
        assert web.get(f"/schemes/{scheme.pk}/{path}").status_code == 200
    assert web.get(f"/schemes/{scheme.pk}/storeys/3/X/").status_code == 404
    for member in (listed, scheme.live_members[0]):
        assert web.get(member.get_absolute_url()).status_code == 200
        assert "方向の Is" in web.post(f"/members/{member.pk}/storey/", member_form(member)).text
    workbook = SimpleUploadedFile("a.xlsx", web.get(f"/schemes/{scheme.pk}/export/").content)
    page = web.post(f"/schemes/{scheme.pk}/import/", {"file": workbook})
    assert (page.context["counts"], page.context["missing"]) == ({"変更なし": 2}, {})


def test_the_demo_school_fails_in_x_and_its_walls_mend_it(web, designer):
    school.create(designer)
    project = Project.objects.get(name__startswith="架空小学校")
    standing, scheme = assessed(project.existing), project.live_schemes.get(name="A案 増設壁")
    assert ([state.place for state in standing.failing], standing.provisional) == (["3階 X", "2階 X", "1階 X"], ())
    short = [each for each in standing.before.members if each.outcome.credit.kind == "brittle_column"]
    assert {each.place.start[1] for each in short} == {"Y3"}
    assert workflow.submit(scheme, designer).failing == 0
    for url in (scheme.get_absolute_url(), f"/projects/{project.pk}/compare/"):
        page = web.get(url).text
        assert ("27,200,000 円" in page, "架空の単価" in page) == (True, True)  # 6 × 2.6 + 4 × 2.9 million
    scheme.members.update(unit_cost=1)
    assert "架空の単価" not in web.get(scheme.get_absolute_url()).text


def test_a_design_with_no_places_adds_nothing(project, scheme, designer):
    scheme.members.update(places=[], candidates=[bay(1, "X2-Y3", "X3-Y3")], unit_cost=9)
    assert (summary(scheme)["status"], estimate(summarised(scheme.live_members), {}).cost) == ("未配置", 0)
    assert all(row.after.index.results == row.before.index.results for row in assessed(scheme).rows)


@pytest.mark.parametrize(
    ("kind", "direction", "grid", "count", "doubled"),
    [
        ("flexural_column", "X", "Y1通り", 1, True),
        ("flexural_column", "X", "X2-Y1", 1, True),
        ("flexural_column", "X", "X2a-Y1", 1, False),
        ("flexural_column", "X", "X2a-Y1", 8, True),
        ("shear_wall", "Y", "X1通り", 1, True),
        ("shear_wall", "Y", "X1 Y1–Y3", 1, True),
        ("shear_wall", "Y", "X1-Y1〜X2-Y2", 1, False),
        ("shear_wall", "Y", "X2a通り", 1, False),
    ],
)
def test_a_listed_member_that_the_frame_may_hold_is_not_counted_twice(
    web, project, designer, kind, direction, grid, count, doubled
):
    frames.edit(project, designer, lambda _, frame: frame["axes"]["X"].update(X2a=frame["axes"]["X"]["X2"] + 1000))
    before = assessed(project.existing).before.storey(1, direction)
    inputs = TYPED | {"kind": kind, "Qu": 5000}
    editing.add_member(
        project.existing, designer, "typed_member", inputs, mark="旧", grid=grid, direction=direction, count=count
    )
    after = assessed(project.existing).before.storey(1, direction)
    assert (after.Is == before.Is, bool(after.value("unknown_members"))) == (doubled, doubled)
    assert any("二重に数える" in text for text in after.assembled.warnings) == doubled
    assert ("重なるおそれ" in web.get(project.get_absolute_url()).text) == doubled


def renamed(project, user, direction, names):
    project.refresh_from_db()
    rows = {name: (names.get(name, name), gap) for name, gap in editing_grid.spacings(project.frame, direction).items()}
    frame, renames = editing_grid.set_axes(project.frame, direction, rows)
    frame_editing.save(project, user, project.version, project.building, frame, "通りを変更", renames)


def test_renaming_axes_does_not_move_a_listed_member(project, designer):
    editing.add_member(project.existing, designer, "typed_member", TYPED, mark="斜壁", grid="Y2通り")
    with pytest.raises(Refused, match="斜壁"):
        renamed(project, designer, "Y", {"Y1": "Y0", "Y2": "Y1", "Y3": "Y2"})
    renamed(project, designer, "Y", {"Y3": "C"})
    assert "C" in project.frame["axes"]["Y"]


def test_a_restored_revision_s_places_follow_renamed_axes(project, scheme, designer):
    revision = workflow.submit(scheme, designer)
    renamed(project, designer, "X", {name: f"X{int(name[1:]) + 1}" for name in project.frame["axes"]["X"]})
    moved = scheme.live_members[0].places
    assert moved != revision.snapshot["members"][0]["places"]
    workflow.restore(type(revision).objects.get(pk=revision.pk), designer)
    assert scheme.live_members[0].places == moved


@pytest.mark.parametrize(
    "typed", [{"weight": 100}, {"SD_X": 1.2}, {"T_X": 1, "surveyed": True}, {"Fc": 30, "cores": [14, 15, 16]}]
)
def test_a_value_typed_over_a_derived_one_is_not_submitted_without_its_reason(project, scheme, designer, typed):
    frames.edit(project, designer, lambda building, _: building["levels"][0].update(typed))
    scheme.project = project
    with pytest.raises(workflow.NotAllowed, match="理由"):
        workflow.submit(scheme, designer)
    frames.edit(project, designer, lambda building, _: [each.update(reason="既往") for each in building["levels"]])
    assert workflow.submit(scheme, designer).number == 1


def test_a_typed_shape_index_after_the_works_needs_its_reason_too(scheme, designer):
    scheme.shape_indices, scheme.policy = {"1X": 1.2}, ""
    with pytest.raises(workflow.NotAllowed, match="補強方針"):
        workflow.submit(scheme, designer)
