"""A member that another version stored, with a check that this one does not have."""

import pytest

from projects.models import Member
from projects.records import editing
from tests.building.conftest import LEVEL
from tests.building.projects import COLUMN, INFILL, JACKET


@pytest.fixture(params=["existing", "retrofit"])
def stranger(request, project, scheme, designer):
    editing.save_building(project, designer, {"levels": [LEVEL]})
    old = editing.add_member(project.existing, designer, "column", COLUMN, mark="C1", count=4)
    editing.add_member(scheme, designer, "infill_wall", INFILL, mark="W", links={str(old.key): 2})
    new = editing.add_member(scheme, designer, "steel_jacket", JACKET, mark="J", links={str(old.key): 1})
    pk = (old if request.param == "existing" else new).pk
    Member.objects.filter(pk=pk).update(check_name="damper", summary={})
    return Member.objects.get(pk=pk)


def test_the_pages_around_it_open_and_it_counts_as_incomplete(web, project, scheme, stranger):
    page = web.get(stranger.scheme.get_absolute_url())
    assert "未対応の種類（damper）" in page.text
    assert page.context["counts"]["incomplete"] == 1
    for path in (
        *(f"/projects/{project.pk}/{tail}" for tail in ("", "compare/", "export/")),
        *(f"/schemes/{each.pk}/{tail}" for each in (scheme, project.existing) for tail in ("", "export/")),
        f"/schemes/{scheme.pk}/grid/infill_wall/",
        scheme.live_members[0].get_absolute_url(),
    ):
        assert web.get(path).status_code == 200, path


def test_its_own_page_says_why_it_cannot_be_edited_and_its_inputs_stay(web, stranger):
    url = stranger.get_absolute_url()
    for page in (web.get(url), *(web.post(f"{url}{action}/", {"mark": "X"}) for action in ("save", "recalculate"))):
        assert page.status_code == 403
        assert "この版の Hokyo では扱えません" in page.text
    web.post(f"{url}delete/")
    assert Member.objects.exclude(deleted_at=None).get().inputs == stranger.inputs
