import json
from datetime import date

import pytest

from calcs.checks import registry
from calcs.frame.model import Place
from projects.books import issuing
from projects.manuscript.content import Manuscript, Unprintable
from projects.models import Member
from projects.records import snapshots
from projects.review import differences, frame_differences, outcomes, workflow
from projects.review.models import Revision
from tests import frames
from tests.frames import bay
from tests.support import MARKUP

AXIAL = {"storey": 1, "at": ["X3", "Y1"], "subject": "input:N", "value": 700, "reason": "実況の積載荷重による"}
GONE = {"storey": 1, "at": ["X9", "Y1"], "subject": "clear:prime", "reason": "撤去した柱の判断"}
TWIST = {"storey": 1, "direction": "Y", "subject": "clear:eccentricity", "value": 0.24, "reason": MARKUP}


@pytest.fixture
def project(designer):
    return frames.imported(frames.document(), designer)


@pytest.fixture
def scheme(project):
    scheme = project.live_schemes[0]
    scheme.project = project
    return scheme


def decide(building, frame):
    frame["overrides"] = [AXIAL, GONE, TWIST]
    building["levels"][1] |= {"weight": 2500, "reason": "屋上の水槽を含む"}


def test_a_revision_freezes_the_frame_and_its_pages_open(web, project, scheme, designer, checker, approver):
    revision = workflow.submit(scheme, designer)
    frames.edit(project, designer, lambda _, frame: frame["column_sections"]["C1"].update(hoops_X="2-9φ@100"))
    workflow.check(revision, checker)
    workflow.approve(revision, approver, "Y 方向は次の工事で補強する")
    assert (revision.snapshot["format"], revision.snapshot["frame"]) == (2, frames.document()["frame"])
    assert issuing.issue_context(revision)["number"]
    assert "1階 伏図" in web.get(revision.get_absolute_url()).text
    replaced = next(key for key, item in revision.items.items() if item.get("replaced"))
    for key in (revision.snapshot["members"][0]["key"], replaced, "storey-1-X-after"):
        assert web.get(f"{revision.get_absolute_url()}members/{key}/").context["sheet"].headline
        assert web.post(f"{revision.get_absolute_url()}comment/?member={key}", {"text": "根拠は"}).status_code == 302


@pytest.mark.parametrize("part", ["existing", "design"])
def test_a_changed_result_of_a_derived_member_stops_every_step(scheme, designer, checker, approver, part):
    revision = workflow.submit(scheme, designer)
    key = [key for key, item in revision.items.items() if part in item][-1]
    revision.outcome[key]["results"]["Qu"] *= 1.001
    assert [item["key"] for item, _ in outcomes.drift(revision, always=True)] == [key]
    for step, user in ((workflow.check, checker), (workflow.approve, approver)):
        with pytest.raises(workflow.NotAllowed, match="計算結果が異なります"):
            step(revision, user)
    with pytest.raises(Unprintable, match="計算結果が異なります"):
        issuing.issue_context(revision)


def test_overrides_and_typed_values_come_first_and_are_printed(web, project, scheme, designer):
    frames.edit(project, designer, decide)
    revision = Revision.objects.get(pk=workflow.submit(scheme, designer).pk)
    found = "\n".join(each.text for each in outcomes.findings(revision)["judgements"])
    policy = Manuscript(revision.snapshot, date.today()).chapters()[-1]
    for words in (
        "700 kN に変更。理由：実況の積載荷重による",
        "撤去した柱の判断（対象の部材がなく",
        "2500 kN",
        "屋上の水槽",
    ):
        assert (words in found, words in policy) == (True, True)
    page = web.get(revision.get_absolute_url()).text
    assert (MARKUP in found, MARKUP in page, MARKUP in policy) == (True, False, False)
    assert page.index("屋上の水槽") < page.index("× NG")


def test_the_difference_is_told_in_words_and_marked_on_the_plan(web, project, scheme, designer):
    first = workflow.submit(scheme, designer)

    def change(building, frame):
        frame["axes"]["X"]["X4"] = 17_100
        frame["column_sections"]["C2"]["hoops_X"] = "2-9φ@150"
        frame["columns"][0]["section"] = "C2"
        frame["bays"][0]["openings"][0].update(height=1500, width=5400)
        frame["floors"][0]["share"] = 0.5
        frame["overrides"] = [AXIAL]
        frames.remove_bay(bay(2, "X2-Y1", "X2-Y2"))(building, frame)

    frames.edit(project, designer, change)
    scheme.members.update(places=[bay(1, "X2-Y3", "X3-Y3"), bay(1, "X1-Y3", "X2-Y3"), bay(2, "X2-Y3", "X3-Y3")])
    second = workflow.submit(scheme, designer)
    told = {each.name: [tuple(vars(c).values()) for c in each.inputs] for each in differences.between(first, second)}
    assert told["通り"] == [("X通り X4", "17000 mm", "17100 mm")]
    assert told["柱リスト"] == [("C2 帯筋 X", "2-9φ@100", "2-9φ@150")]
    assert told["柱"] == [("1階 X1-Y1", "C1", "C2")]
    assert "開口 5400×1500" in told["大梁・壁"][0][2]
    assert [label for label, _, now in told["大梁・壁"] if now == "なし"] == ["2階 X2通り Y1–Y2"]
    assert told["床"] == [("1階 X1-Y1〜X2-Y2", "あり", "あり（割合 0.5）")]
    assert "実況の積載荷重による" in told["設計者の判断"][0][2]
    assert told["EW1"] == [("配置", "1階 Y3通り X3–X4", "なし"), ("配置", "なし", "1階 Y3通り X1–X2")]
    marks = frame_differences.marks(first.snapshot, second.snapshot)
    assert marks[Place.of(bay(2, "X2-Y1", "X2-Y2"))] == "removed"
    assert marks[Place.of(bay(1, "X1-Y3", "X2-Y3"))] == marks[Place.of(AXIAL)] == "changed"
    assert Place(2, ("X3", "Y1")) not in marks
    assert 'data-change="removed"' in web.get(second.get_absolute_url()).text


def test_restoring_brings_back_the_places(scheme, designer):
    revision = workflow.submit(scheme, designer)
    scheme.members.update(places=[], unit_cost=5)
    workflow.restore(revision, designer)
    design = Member.objects.get(scheme=scheme)
    assert (design.places, design.unit_cost) == (frames.document()["schemes"][0]["members"][0]["places"], None)


def test_a_lost_place_stops_the_submission(project, scheme, designer):
    frames.edit(project, designer, frames.remove_bay(bay(1, "X3-Y3", "X4-Y3")))
    with pytest.raises(workflow.NotAllowed, match="1階 Y3通り X3–X4 EW1"):
        workflow.submit(scheme, designer)


def test_the_book_holds_every_member_and_its_inputs_compute(scheme):
    manuscript = Manuscript(snapshots.take(scheme), date.today(), depth="standard")
    text = "".join(manuscript.chapters())
    assert all(title in text for title in ("2階 伏図", "Y3通り 軸組図", "柱リスト", "経年指標 T", "位置ごとの結果"))
    assessment = frames.assessed(scheme)
    assert all(f">{member.name}</span>" in text for member in assessment.before.members)
    assert all(registry.run(each["check"], each["inputs"]) for each in json.loads(json.dumps(manuscript.items)))


def test_a_provisional_book_has_no_ok(project, scheme, designer):
    frames.edit(project, designer, frames.unconfirm)
    text = "".join(Manuscript(snapshots.take(scheme), date.today()).chapters())
    assert ("判定 暫定" in text, "判定 OK" in text, "✓ OK" in text) == (True, False, False)
