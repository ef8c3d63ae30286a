from html.parser import HTMLParser

import pytest
from django.urls import reverse

from calcs.frame.building import FramedBuilding
from calcs.frame.diagnosis import diagnose
from projects.records import frame_editing
from tests.support import make_user
from tests.views.framed import BUILDING, FRAME


class Form(HTMLParser):
    """What a browser would send from a page."""

    def __init__(self, response):
        super().__init__()
        self.data = {}
        self.feed(response.text)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "input" and (attrs.get("type") != "radio" or "checked" in attrs):
            self.data[attrs["name"]] = attrs.get("value", "")
        elif tag == "select":
            self.select = attrs["name"]
        elif tag == "option" and ("selected" in attrs or self.select not in self.data):
            self.data[self.select] = attrs["value"]


@pytest.fixture
def store(project, designer):
    def stored(building=BUILDING, frame=FRAME):
        project.refresh_from_db()
        frame_editing.save(project, designer, project.version, building, frame, "架構を保存")

    return stored


@pytest.fixture
def url(project, store):
    store()
    return reverse("frame-storeys", args=[project.pk])


@pytest.fixture
def send(web, url, project):
    def sent(typed, page=None):
        response = web.post(url, Form(page or web.get(url)).data | typed)
        project.refresh_from_db()
        return response

    return sent


def derived(page, storey):
    level = page.context["levels"][-storey]
    return {box.path.rpartition(".")[2]: box.derived for box in level["boxes"] + level["overrides"]}


def test_saving_the_page_as_it_opened_loses_nothing(store, send, project):
    first = {"height": 3600, "unit_weight": 13, "cores": [18.5, 20, 21], "design_Fc": 18, "Fc": 17, "surveyed": True}
    first |= {"Fc_unsurveyed": True, "T_X": 0.9, "T_Y": 0.95, "weight": 400, "SD_X": 0.9, "SD_Y": 1, "reason": "<既往>"}
    damage = {"storey": 2, "aspect": "cracking", "part": "beam", "severity": "slight", "extent": "wide"}
    building = {
        "levels": [first, {"height": 3000, "penthouse": True}],
        "shape": {"a": 1.0, "h": 0.8},
        "survey": [damage],
    }
    building |= {"use": "school", "Es": 0.75, "Z": 0.9, "distribution": "Ai", "side_bars": "adopt", "least_piece": 450}
    store(building)
    assert send({}).status_code == 302
    assert project.building == FramedBuilding.parse(building).stored()


def test_derived_values_stand_beside_their_boxes(send, web, url):
    typed = {"in.levels.0.cores": "18, 20, 22", "in.levels.0.unit_weight": "１３", "in.levels.1.surveyed": "true"}
    send(typed | {"survey.1.cracking.column.severe": "partial", "survey.1.deterioration.beam.moderate": "wide"})
    page = web.get(url)
    assert page.context["T"] == "0.967"  # (0.95 × 0.985 + 1) / 2, rounded down
    first, second = derived(page, 1), derived(page, 2)
    assert (first["Fc"], first["weight"], first["T_X"]) == (
        "コアから 19",
        "算定 390",
        "調査 0.967",
    )  # 20 − 2/2; 30 × 13
    assert (second["Fc"], second["unit_weight"], second["weight"]) == ("暫定 13.5", "暫定 12", "暫定 360")


def test_the_derived_shape_index_is_provisional_until_every_grade_is_chosen(send, store, web, url):
    store(frame=FRAME | {"bays": []})
    assert derived(web.get(url), 1)["SD_X"] == "暫定 0.617"  # a 0.9, c d e 0.95 each, h 1.0, j 0.8
    send({f"in.shape.{item}": "1" for item in "cdefj"} | {"in.shape.a": "0.9", "in.shape.h": "0.8"})
    assert derived(web.get(url), 1)["SD_X"] == "算定 0.950"


@pytest.mark.parametrize("name", ["weight", "SD_X", "SD_Y", "T_X", "T_Y"])
def test_an_override_needs_its_reason(send, project, name):
    refused = send({f"in.levels.1.{name}": "1"})
    assert [problem.field for problem in refused.context["problems"]] == ["levels.1.reason"]
    assert name not in project.building["levels"][1]
    send({"in.levels.1.reason": "既往の診断による"}, refused)
    assert project.building["levels"][1][name] == 1


def test_bad_input_is_kept_with_its_message(send):
    typed = {"in.levels.0.cores": "18, 20", "in.Z": "大", "in.shape.a": "0.9", "survey.2.cracking.slab.slight": "local"}
    refused = send(typed)
    assert {problem.field for problem in refused.context["problems"]} == {"Z", "levels.0.cores"}
    assert refused.text.count('aria-invalid="true"') == 2
    assert Form(refused).data.items() >= typed.items()


def test_a_height_that_leaves_no_room_for_an_opening_names_the_place(send, project):
    assert "1階 Y1通り X1–X2" in send({"in.levels.0.height": "3000"}).text
    assert project.building["levels"][0]["height"] == 3600


def test_each_provisional_value_can_be_confirmed_or_replaced(send, store, web, url, project):
    store({"levels": [{"height": 3600}, {"height": 3600, "Fc": 21, "Fc_unsurveyed": True}]})
    assert [each.kind for each in web.get(url).context["pending"]] == ["unit_weight", "Fc", "T", "shape"]
    send({"confirm": "unit_weight", "value.unit_weight": "13", "in.levels.1.unit_weight": "11"})
    send({"confirm": "Fc"})
    send({"confirm": "shape", "in.shape.a": "1"})
    assert diagnose(project.building, project.frame).provisional
    assert send({"confirm": "T"}).context["problems"]
    send({"confirm": "T", "reason.T": "調査できない"})
    levels = [(each["unit_weight"], each["Fc"], each["T_Y"], each["reason"]) for each in project.building["levels"]]
    assert levels == [(13, 13.5, 0.8, "調査できない"), (11, 21, 0.8, "調査できない")]
    assert project.building["shape"] == {"a": 1} | dict.fromkeys("cdefhj", 0.8)
    assert not diagnose(project.building, project.frame).provisional
    assert 'id="provisional"' not in web.get(url).text


def test_a_doubtful_section_links_to_its_list(store, web, url):
    store(frame=FRAME | {"wall_sections": {"W12": {"thickness": 120}, "W15": {"thickness": 150}}})
    ((title, address, marks),) = web.get(url).context["doubtful"]
    assert (title, marks) == ("壁リスト", ["W12"])
    assert "壁筋の入力がないため" in web.get(address).text


def test_a_stale_save_shows_what_it_would_overwrite(send, web, url, project):
    opened = web.get(url)
    send({"in.Z": "0.9"})
    stale = send({"in.U": "1.25"}, opened)
    assert (project.building["Z"], project.building["U"]) == (0.9, 1)
    assert [(change.before, change.after) for change in stale.context["changes"]] == [("0.9", "1"), ("1", "1.25")]
    send({"in.Z": "0.9"}, stale)
    assert (project.building["Z"], project.building["U"]) == (0.9, 1.25)


def test_a_colleague_s_work_on_the_frame_is_kept(send, store, web, url, project):
    opened = web.get(url)
    store(frame=FRAME | {"bays": []})
    send({"in.U": "1.25"}, opened)
    assert (project.building["U"], project.frame["bays"]) == (1.25, [])


def test_a_storey_added_meanwhile_is_never_dropped(send, store, web, url, project):
    opened = web.get(url)
    store({"levels": [*BUILDING["levels"], {"height": 3000, "penthouse": True, "weight": 100}]})
    assert "階の数が変わりました" in send({}, send({"in.U": "1.25"}, opened)).text
    assert len(project.building["levels"]) == 3


def test_a_viewer_only_reads_and_an_outsider_sees_nothing(client_of, join, url):
    viewer, outsider = client_of(join("viewer")), client_of(make_user("outsider"))
    page = viewer.get(url)
    assert "<fieldset disabled>" in page.text
    assert "確定して保存" not in page.text
    assert viewer.post(url, Form(page).data).status_code == 403
    assert outsider.get(url).status_code == outsider.post(url, Form(page).data).status_code == 404
