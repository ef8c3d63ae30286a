"""A retrofit member and the existing members that it names, on pages, in revisions and in books."""

import json
from datetime import date

import pytest

from calcs.checks import registry
from projects.exchange import project_file
from projects.manuscript.content import Manuscript
from projects.models import Member
from projects.records import editing, snapshots
from projects.records.summaries import summarised
from projects.review import workflow
from tests.building.conftest import LEVEL, typed
from tests.building.projects import COLUMN, INFILL, JACKET, WALL, judged
from tests.support import MARKUP, member_form


@pytest.fixture
def old(project, designer):
    editing.save_building(project, designer, {"levels": [LEVEL]})
    return editing.add_member(project.existing, designer, "column", COLUMN, mark="C1", count=8)


@pytest.fixture
def jacket(scheme, designer, old):
    return editing.add_member(scheme, designer, "steel_jacket", JACKET, mark="J", count=2, links={str(old.key): 2})


def linked_form(member, **changes):
    form = member_form(member, **changes)
    for i, (key, count) in enumerate(member.links.items()):
        form |= {f"link.{i}": key, f"link.{i}.count": count}
    return form


def test_it_follows_later_edits_of_the_column(web, scheme, jacket, old, designer):
    # 2 × (0.8 × 1520 × 294 × 600 + 0.5 × N × 600 × (1 − N/6480000))/2900
    assert jacket.summary["strength"] == "308.3 kN"
    editing.save_member(old, designer, 1, COLUMN | {"N": 400}, [])
    assert summarised(scheme.live_members)[0].summary["strength"] == "225.6 kN"
    for page in (
        web.get(jacket.get_absolute_url()),
        web.post(f"/members/{jacket.pk}/recalculate/", linked_form(jacket)),
    ):
        assert "225.6 kN" in page.text
        assert page.context["state"]["inherited"]["column.N"] == "400"
    assert "225.6 kN" in web.post(f"/members/{jacket.pk}/sizing/", linked_form(jacket)).text


def test_what_was_typed_over_the_column_is_kept_but_not_used(web, jacket):
    web.post(f"/members/{jacket.pk}/save/", linked_form(jacket, column={"N": "1400"}))
    stored = Member.objects.get(pk=jacket.pk)
    assert (stored.inputs["column"], stored.summary["strength"]) == ({"N": "1400"}, "308.3 kN")
    assert web.get(jacket.get_absolute_url()).context["state"]["unused"] == ["column.N"]


def test_a_judgement_is_marked_listed_first_and_printed(web, scheme, jacket, designer):
    inputs = judged(JACKET, "input:column.N", 400)
    inputs["judgements"][0]["reason"] = MARKUP
    editing.save_member(jacket, designer, 1, inputs, [])
    revision = workflow.submit(scheme, designer)
    review = web.get(revision.get_absolute_url()).text
    assert review.index("設計者の判断") < review.index("× NG")
    manuscript = Manuscript(snapshots.take(scheme), date.today(), depth="summary")
    frozen = web.get(f"/revisions/{revision.pk}/members/{jacket.key}/").text
    for text in (review, frozen, web.get(scheme.get_absolute_url()).text, manuscript.chapters()[-1]):
        assert "900 kN から 400 kN に変更。理由：&lt;b&gt;" in text
    [item] = [each for each in json.loads(json.dumps(manuscript.items)) if each["name"] == "J"]
    assert registry.run(item["check"], item["inputs"]).sheet.results["Qu"] == pytest.approx(225.6, 1e-3)


def test_a_confirmation_of_the_links_travels_and_lapses(web, project, scheme, old, designer):
    wall = editing.add_member(scheme, designer, "infill_wall", INFILL, mark="EW", count=2, links={str(old.key): 4})

    def doubted():
        return "柱の重複が未確認" in web.get(scheme.get_absolute_url()).text

    assert doubted()
    web.post(f"/members/{wall.pk}/save/", linked_form(wall) | {"links_confirmed": "on"})
    assert not doubted()
    imported = project_file.create(project_file.read(project_file.export(project)), designer)
    assert imported.live_schemes[0].live_members[0].links_confirmed
    wall.refresh_from_db()
    wall.count, wall.links = 3, {str(old.key): 6}
    editing.save_member(wall, designer, wall.version, wall.inputs, ["count", "links"])
    assert doubted()


def test_saving_keeps_every_link(web, project, scheme, designer):
    columns = [
        editing.add_member(project.existing, designer, "typed_member", typed("shear_column", 100), mark=f"C{i}")
        for i in range(24)
    ]
    links = {str(column.key): 1 for column in columns}
    wall = editing.add_member(
        scheme, designer, "typed_member", typed("shear_wall", 900), mark="W", count=12, links=links
    )
    assert len(web.get(wall.get_absolute_url()).context["link_rows"]) == 26
    assert web.post(f"/members/{wall.pk}/save/", linked_form(wall)).status_code == 200
    assert Member.objects.get(pk=wall.pk).links == links


def test_an_existing_wall_follows_the_height_of_its_columns(web, project, old, designer):
    inputs = WALL | {"openings": [{"width": 900, "height": 2500}]}
    wall = editing.add_member(project.existing, designer, "existing_wall", inputs, mark="W", links={str(old.key): 2})
    assert wall.summary["sound"]
    editing.save_member(old, designer, 1, COLUMN | {"h0": 2600, "H0": 2600}, [])
    assert not summarised(project.existing.live_members)[-1].summary["sound"]
    for page in (web.get(wall.get_absolute_url()), web.post(f"/members/{wall.pk}/recalculate/", linked_form(wall))):
        assert "分断されています" in page.text
        assert page.context["state"]["inherited"] == {"clear_height": "2600"}
