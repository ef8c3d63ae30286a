import pytest

from calcs.frame.model import Place
from projects.accounts.models import Office
from projects.building.costs import estimate
from projects.models import Project
from projects.planning import jobs
from projects.planning.models import Run
from projects.records import editing
from tests import frames
from tests.planning.support import PRICE, document, wall_of
from tests.register.support import differ, formula
from tests.support import make_user

ADOPT = "この配置で補強案を作る"


def url(scheme, *more):
    return f"/schemes/{scheme.pk}/planning/" + "".join(f"{each}/" for each in more)


def planned(web, scheme):
    web.post(url(scheme, "start"))
    jobs.search.call(run := Run.objects.get().pk)
    return run


def test_the_owner_plans_and_makes_a_passing_scheme_once(web, scheme, project):
    assert "16 か所" in web.get(url(scheme)).text  # 8 outer bays on each of 2 storeys
    assert "<progress" in web.post(url(scheme, "start"), follow=True).text
    assert "順番待ち" in web.get(url(scheme, "progress")).text
    run = planned(web, scheme)
    assert web.get(url(scheme, "progress"))["HX-Refresh"] == "true"
    page = web.get(url(scheme))
    (shown,) = page.context["layouts"]
    assert (page.text.count("frame-drawing"), "見つかった中で最良" in page.text) == (2, not shown["layout"].proved)

    assert len({web.post(url(scheme, run, 0)).url for _ in range(2)}) == 1
    source, made = project.live_schemes
    assessment, wall = frames.assessed(made), made.members.get()
    assert (assessment.failing, assessment.lowest.index.texts["Is"]) == ([], shown["lowest_Is"])
    assert estimate([wall], {}).cost == shown["layout"].cost == len(wall.places) * PRICE
    assert (source.members.get().places, made.name) == ([], "A案（工事費が最小）")
    assert ADOPT not in web.get(url(scheme)).text
    assert web.get(f"/projects/{project.pk}/compare/").text.count("frame-drawing") == 4


def test_a_layout_that_is_not_proved_says_so(web, scheme, done):
    done.result["layouts"][0]["proved"] = False
    done.save()
    assert "見つかった中で最良" in web.get(url(scheme)).text


def test_a_formula_that_differs_warns_though_its_design_is_not_placed_yet(web, scheme, designer, done):
    differ(designer, formula("限界細長比", "改修指針"), "ブレースの式")
    differ(designer, formula("壁厚の下限", "改修指針"), "増設壁の式")
    page = web.get(url(scheme)).text
    assert ("増設壁の式" in page, "ブレースの式" in page) == (True, False)


def test_a_viewer_only_reads_and_an_outsider_finds_nothing(client_of, join, scheme, done, project):
    viewer, outsider = client_of(join("viewer")), client_of(make_user("outsider"))
    page = viewer.get(url(scheme)).text
    assert ("計画した配置" in page, ADOPT in page, "計画し直す" in page) == (True, False, False)
    assert outsider.get(url(scheme)).status_code == 404
    for more in (["start"], ["cancel"], ["outer-bays"], [done.pk, 0]):
        assert [each.post(url(scheme, *more)).status_code for each in (viewer, outsider)] == [403, 404]
    assert (project.live_schemes.count(), Run.objects.get()) == (1, done)


CHANGES = {
    "frame": lambda scheme, user: frames.edit(scheme.project, user, frames.unconfirm),
    "design": lambda scheme, user: scheme.members.update(inputs=wall_of(document())["inputs"] | {"thickness": 180}),
    "candidates": lambda scheme, user: scheme.members.update(candidates=wall_of(document())["candidates"][1:]),
    "unit cost": lambda scheme, user: scheme.members.update(unit_cost=1),
    "office prices": lambda scheme, user: Office.objects.update(prices={"concrete": 1}),
    "deleted design": lambda scheme, user: editing.set_deleted(scheme.members.get(), user, True),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_stale_result_is_marked_and_cannot_be_adopted(web, scheme, done, designer, project, change):
    CHANGES[change](scheme, designer)
    page = web.post(url(scheme, done.pk, 0), follow=True).text
    assert ("古くなりました" in page, "補強案にできません" in page, ADOPT in page) == (True, True, False)
    assert project.live_schemes.count() == 1


def test_a_button_of_an_earlier_run_or_no_layout_adopts_nothing(web, scheme, done, project):
    run = planned(web, scheme)
    for more in ([done.pk, 0], [run, 9]):
        assert "補強案にできません" in web.post(url(scheme, *more), follow=True).text
    assert project.live_schemes.count() == 1


def test_the_new_scheme_keeps_only_typed_shape_indices_that_lower_it(web, scheme, project):
    scheme.shape_indices = {"1X": 1.2, "2X": 0.7}
    scheme.save()
    web.post(url(scheme, planned(web, scheme), 0))
    made = project.live_schemes.last()
    assert (made.shape_indices, frames.assessed(made).failing) == ({"2X": 0.7}, [])


def test_decided_places_stay_unless_they_are_released(web, scheme, project):
    every = wall_of(document())["candidates"]
    scheme.members.update(places=every, candidates=[])
    for asked in ({}, {"afresh": "on"}):
        web.post(url(scheme, "start"), asked)
        jobs.search.call(run := Run.objects.get().pk)
        assert ("加えなくても" in web.get(url(scheme)).text) == (not asked)
        web.post(url(scheme, run, 0))
    source, kept, released = (len(each.members.get().places) for each in project.live_schemes)
    assert source == kept == len(every) > released
    assert frames.assessed(project.live_schemes.last()).failing == []


def test_the_storey_that_blocks_is_named(web, scheme):
    along = [each for each in wall_of(document())["candidates"] if each["from"][1] == each["to"][1]]
    scheme.members.update(candidates=along)
    planned(web, scheme)
    page = web.get(url(scheme)).text
    assert ("1階 Y方向" in page, ADOPT in page) == (True, False)


def test_one_click_allows_every_outer_bay(web, scheme):
    scheme.members.update(candidates=[])
    assert "外周の全スパン" in web.get(url(scheme)).text
    assert "計画を開始" in web.post(url(scheme, "outer-bays"), follow=True).text
    assert set(map(Place.of, scheme.members.get().candidates)) == set(map(Place.of, wall_of(document())["candidates"]))


def test_a_project_without_a_frame_is_told_that_it_needs_one(web, designer):
    scheme = editing.add_scheme(editing.start_project(Project(name="表", architect=designer), designer), name="A案")
    assert "の入力が必要です" in web.post(url(scheme, "start"), follow=True).text
    assert not Run.objects.exists()


def test_a_layout_shows_the_warnings_of_its_works(web, scheme):
    scheme.members.update(inputs=wall_of(document())["inputs"] | {"wall_Fc": 15})
    planned(web, scheme)
    assert web.get(url(scheme)).text.count("「壁のコンクリート強度の下限」の規定を満たしていません") == 1
