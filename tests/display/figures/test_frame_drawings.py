import json
from itertools import combinations
from xml.etree import ElementTree

import pytest

from calcs.frame.designs import Design
from calcs.frame.diagnosis import diagnose
from calcs.frame.model import Place
from projects.display.figures.frame import elevation, plan
from projects.display.figures.frame.canvas import Canvas
from tests.views.diagnosed import frame_of, large, sample

NS = "{http://www.w3.org/2000/svg}"
P = Place.from_token


def having(svg, attribute):
    return {each.get(attribute): each for each in ElementTree.fromstring(svg).iter() if each.get(attribute)}


def words(element):
    element = ElementTree.fromstring(element) if isinstance(element, str) else element
    return [each.text for each in element.iter(f"{NS}text")]


def boxes(element):
    return [[float(each.get(name)) for name in ("x", "y", "width", "height")] for each in element.iter(f"{NS}rect")]


def middle(element):
    x, y, width, height = boxes(element)[0]
    return x + width / 2, y + height / 2


def evaluated(file, designs=None):
    diagnosis = diagnose(file["building"], file["frame"])
    return diagnosis.frame, diagnosis.evaluate(designs and [Design.of(each) for each in designs])


def member_at(svg, token):
    return next(
        each for key, each in having(svg, "data-member").items() if key.startswith((f"{token}|X|", f"{token}|Y|"))
    )


def test_every_part_of_a_storey_is_a_target_with_a_title_and_the_focus():
    targets = having(plan(frame_of(sample()), 1), "data-place").values()
    kinds = [each.get("data-kind") for each in targets]
    assert [kinds.count(kind) for kind in ("column", "bay", "floor")] == [4 * 3, 3 * 3 + 4 * 2, 3 * 2]
    assert all(each.get("tabindex") == "0" and each.find(f"{NS}title").text.startswith("1階") for each in targets)


def test_a_plan_is_to_scale_with_y_upwards():
    svg = plan(frame_of(sample()), 1)
    targets = having(svg, "data-place")
    (x1, y1), (x4, y3) = middle(targets["1|X1|Y1"]), middle(targets["1|X4|Y3"])
    scale = (x4 - x1) / 17_000
    assert y1 - y3 == pytest.approx(12_000 * scale, abs=0.3)
    assert boxes(targets["1|X1|Y2"])[0][2:] == pytest.approx([650 * scale, 700 * scale], abs=0.2)
    assert {"X1", "Y3", "6,000", "5,000", "17,000", "12,000", "C2", "G2", "W18"} <= set(words(svg))


def test_an_elevation_puts_an_opening_where_it_is():
    targets = having(elevation(frame_of(sample("school")), "X", "Y1"), "data-place")
    wall, opening = boxes(targets["1|X1|Y1|X2|Y1"])[:2]
    scale = wall[2] / (4500 - 550)
    assert wall[3] == pytest.approx((3600 - 700) * scale, abs=0.3)
    from_corner = [opening[0] - wall[0], wall[1] + wall[3] - opening[1] - opening[3], *opening[2:]]
    assert from_corner == pytest.approx([each * scale for each in (600, 900, 2900, 1900)], abs=0.3)


def test_vacant_targets_are_what_the_grid_lacks():
    file = sample()
    for name in ("columns", "bays", "floors"):
        file["frame"][name].pop()
    frame = frame_of(file)

    def vacant(svg):
        return {token for token, each in having(svg, "data-place").items() if each.get("data-vacant")}

    assert vacant(plan(frame, 2, vacant=True)) == {"2|X4|Y3", "2|X4|Y2|X4|Y3", "2|X3|Y2|X4|Y3"}
    assert vacant(elevation(frame, "Y", "X4", vacant=True)) == {"2|X4|Y3", "2|X4|Y2|X4|Y3"}
    assert vacant(plan(frame, 2)) == vacant(plan(frame, 1, vacant=True)) == set()


def test_selection_and_changes_show_and_places_that_have_gone_are_passed_over():
    marks = {P("1|X2|Y1"): "added", P("1|X1|Y1|X3|Y1"): "removed", P("1|X9|Y1"): "changed", P("2|X1|Y1"): "changed"}
    svg = plan(frame_of(sample()), 1, selected=[P("1|X1|Y1"), P("1|X9|Y9")], marks=marks)
    assert [key for key, each in having(svg, "data-place").items() if each.get("aria-pressed") == "true"] == ["1|X1|Y1"]
    assert set(having(svg, "data-change")) == {"added", "removed"}


def test_users_text_stays_text():
    name = "<b a='&\">"
    file = json.loads(json.dumps(sample()).replace('"X2"', json.dumps(name)).replace('"C1"', '"</text><a>"'))
    file["frame"]["outsiders"] = [{"storey": 1, "name": "<script>", "points": [[0, 0], [900, 900]]}]
    frame, evaluation = evaluated(file, [file["schemes"][0]["members"][0] | {"name": "<i>"}])
    assert {name, "</text><a>", "計算の対象外"} <= set(words(plan(frame, 1)))
    assert f"1|{name}|Y1" in having(elevation(frame, "Y", name), "data-place")
    linked = plan(frame, 1, "X", evaluation=evaluation, href=lambda member: f"?{member.key}")
    assert "<i>" in words(linked)
    assert f"?1|{name}|Y1|X|0|" in having(linked, "href")


def test_labels_keep_off_one_another():
    canvas = Canvas(200, 100)
    spots = [canvas.room([(x, 50), (x, 62)], 30, 10) for x in (50, 60, 70, 85)]
    assert spots == [(50, 50), (60, 62), None, (85, 50)]
    assert canvas.crowded


@pytest.mark.parametrize("paper", [False, True])
def test_each_of_200_columns_has_its_figures_clear_of_the_others(paper):
    frame, evaluation = evaluated(large())
    svg = plan(frame, 1, "X", evaluation=evaluation, paper=paper)
    members = having(svg, "data-member").values()
    assert [len(words(each)) for each in members] == [2] * 200
    for a, b in combinations([boxes(each)[-1] for each in members], 2):
        assert abs(a[0] - b[0]) > min(a[2], b[2]) - 2 or abs(a[1] - b[1]) > a[3] - 2


def test_on_paper_a_drawing_fits_the_page_and_keeps_its_symbols():
    frame, evaluation = evaluated(large())
    paper = ElementTree.fromstring(plan(frame, 1, "X", evaluation=evaluation, paper=True))
    assert float(paper.get("height")) / float(paper.get("width")) < 225 / 170
    assert not any(each.get("tabindex") for each in paper.iter())
    small = having(plan(frame, 1, "X", evaluation=evaluation, paper=True, room=(760, 600)), "data-member")
    assert {tuple(words(each)) for each in small.values()} == {("●",), ("×",)}


def test_results_tell_the_mode_by_symbol_and_mark_overrides():
    file = sample()
    judged = {"storey": 1, "at": ["X4", "Y2"], "direction": "X", "subject": "result:Qu", "value": 123, "reason": "実験"}
    file["frame"]["overrides"] = [judged]
    frame, evaluation = evaluated(file)
    svg = plan(frame, 1, "X", evaluation=evaluation)
    # h0/D = 1100/550 = 2 between the sill and the head, so it is extremely brittle.
    symbol, F = words(member_at(svg, "1|X2|Y3"))[:2]
    assert (symbol[0], F) == ("×", "0.80")
    Qu, F = words(member_at(svg, "1|X4|Y2"))[:2]
    assert (Qu[1:], F[-1]) == ("123", "＊")
    assert {"極脆性", "設計者の判断あり", "重心", "剛心"} <= set(words(svg))
    assert "設計者の判断あり" not in words(plan(frame, 1, "Y", evaluation=evaluation))


def test_the_centre_of_stiffness_lies_towards_the_only_walls():
    frame, evaluation = evaluated(sample())
    svg = plan(frame, 1, "Y", evaluation=evaluation)
    targets, centres = having(svg, "data-place"), having(svg, "data-centre")
    (left, low), (right, high) = middle(targets["1|X1|Y1"]), middle(targets["1|X4|Y3"])
    mass = centres["重心"].find(f"{NS}circle")
    # Tributary widths of 3, 6, 5.5 and 2.5 m on axes at 0, 6, 12 and 17 m give 8.5 m; across, 6 m.
    assert [float(mass.get("cx")), float(mass.get("cy"))] == pytest.approx(
        [(left + right) / 2, (low + high) / 2], abs=0.3
    )
    assert float(centres["剛心"][0].get("d")[1:].split()[0]) < left + (right - left) / 4


def test_columns_under_a_wall_that_stops_are_marked():
    file = sample()
    for bay in file["frame"]["bays"]:
        if bay["storey"] == 1 and bay.get("wall") == "W18":
            del bay["wall"]
    frame, evaluation = evaluated(file)
    members = having(elevation(frame, "Y", "X1", evaluation=evaluation), "data-member")
    soft = {key[:7] for key, each in members.items() if "下階壁抜け柱" in each.find(f"{NS}title").text}
    assert {"1|X1|Y1", "1|X1|Y3"} <= soft <= {"1|X1|Y1", "1|X1|Y2", "1|X1|Y3"}


def test_works_have_their_marks_and_doubtful_ones_are_flagged():
    file = sample()
    wall = file["schemes"][0]["members"][0]
    upstairs, gone = P("2|X1|Y2|X2|Y2").stored, P("1|X8|Y1|X9|Y1").stored
    unfinished = wall | {"name": "EW2", "inputs": {}, "places": [P("2|X3|Y2|X4|Y2").stored]}
    frame, evaluation = evaluated(file, [wall | {"places": [*wall["places"], upstairs, gone]}, unfinished])
    svg = plan(frame, 2, "X", evaluation=evaluation)
    assert "下階に壁なし" in words(member_at(svg, "2|X1|Y2|X2|Y2"))
    assert "下階に壁なし" not in words(member_at(svg, "2|X2|Y3|X3|Y3"))
    assert words(member_at(svg, "2|X3|Y2|X4|Y2")) == ["EW2", "？", "不算入"]
    assert words(plan(frame, 1, evaluation=evaluation)).count("EW1") == 2
