"""One building written in other ways, and what real exports leave unsaid. The frame is that of `stb_builder`."""

import math
import re
from typing import Any

import pytest

from calcs.frame.diagnosis import diagnose
from projects.exchange.frame_merging import merge
from projects.exchange.reading import Unreadable
from projects.exchange.st_bridge import FramedModel, read_framed, read_st_bridge
from tests.exchange.stb_builder import VERSIONS, column_bars, frame, pierced_wall
from tests.exchange.test_st_bridge_frame import FIRST, column, doubts, girder, read, slabs, walls


def turned(document: str, degrees: float, origin: complex) -> str:
    turn = complex(math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))

    def moved(match: re.Match[str]) -> str:
        at = complex(float(match[2]), float(match[4])) * turn + (0 if "offset" in match[1] else origin)
        return f' {match[1]}="{at.real:.3f}" {match[3]}="{at.imag:.3f}"'

    document = re.sub(r' ((?:offset_)?[Xx])="([^"]+)" ((?:offset_)?[Yy])="([^"]+)"', moved, document)
    document = re.sub(r'angle="(\d+)"', lambda match: f'angle="{int(match[1]) + degrees}"', document)
    return document.replace("<StbColumn ", f'<StbColumn rotate="{degrees}" ')


def with_levels(document: str, *levels: tuple[str, int]) -> FramedModel:
    stories = "".join(f'<StbStory name="{name}" height="{height}"/>' for name, height in levels)
    return read_framed(re.sub("(?<=<StbStories>).*(?=</StbStories>)", stories, document).encode())


def heights(model: FramedModel) -> list[float]:
    return [level["height"] for level in model.building["levels"]]


@pytest.mark.parametrize("version", VERSIONS[1:])
@pytest.mark.parametrize(("degrees", "origin"), [(30, 0), (-0.7, 500j), (117, 9000 + 400j), (0, -35e6 + 12e6j)])
def test_a_turned_or_distant_building_is_the_same_frame(version: str, degrees: float, origin: complex) -> None:
    document = frame(version, pierced_wall(version)).replace(FIRST, f'{FIRST} offset_X="100" offset_Y="50"')
    model = read_framed(turned(document, degrees, origin).encode())
    assert model.frame == read_framed(document.encode()).frame
    assert model.frame["columns"][0]["offset"] == [100, 50]
    assert any(f"{degrees}°" in remark for remark in model.remarks) == bool(degrees)


def test_a_turned_building_of_version_1_has_its_own_sides_along_x_and_y() -> None:
    model = read_framed(turned(frame("1.4.00"), 30, 0).encode())
    assert model.frame["axes"]["X"] == {"X1": 0, "X2": 6000}
    assert (model.frame["column_sections"]["1C1"]["size_X"], model.frame["outsiders"]) == (500, [])


def test_an_axis_with_the_other_sign_goes_where_its_nodes_are() -> None:
    listed = "".join(f'<StbNodeId id="{key}"/>' for key in (20, 21, 22))
    axis = ('distance="6000"/>', f'distance="6000"><StbNodeIdList>{listed}</StbNodeIdList></StbParallelAxis>')
    assert read("", ('angle="270"', 'angle="90"'), axis).frame["axes"]["X"] == {"X1": 0, "X2": 6000}


@pytest.mark.parametrize(
    ("version", "old", "new", "expected"),
    [
        ("2.1.0", 'N_X="4"', 'D_sub="D22" N_X="4"', ["8-D25+4-D22", "4-D25", "2-D25+2-D22", 392]),
        (
            "2.1.0",
            'N_X="4"',
            'D_sub="D16" strength_sub="SD295" main_direction="Y" N_X="4"',
            ["8-D25+4-D16", "2-D25+2-D16", "4-D25", 343],
        ),
        (
            "2.0.2",
            'X_1st="4" N_main_Y_1st="4"',
            'X_1st="2" N_main_Y_1st="2" D_2nd_main="D22" N_2nd_main_X_1st="2" N_2nd_main_Y_1st="2"',
            ["4-D25+8-D22", "2-D25+2-D22", "2-D25+2-D22", 392],
        ),
        (
            "1.4.00",
            'count_main_Y_1st="4"',
            'D_reinforcement_2nd_main="D22" count_main_Y_1st="0" count_2nd_main_Y_1st="4"',
            ["8-D25+4-D22", "4-D25", "2-D25+2-D22", 392],
        ),
        ("2.0.2", 'N_main_total="12"', 'N_main_total="12" D_2nd_main="D22" N_2nd_main_X_1st="2"', [None] * 3 + [392]),
    ],
)
def test_main_bars_of_two_sizes(version: str, old: str, new: str, expected: list[Any]) -> None:
    bars = column_bars(version).replace(old, new)
    section = read_framed(frame(version, bars=bars).encode()).frame["column_sections"]["1C1"]
    assert [section.get(key) for key in ("main_bars", "tension_bars_X", "tension_bars_Y", "main_fy")] == expected


def with_first_storey_of(kind: str) -> bytes:
    document = frame()
    section = re.findall("<StbSecColumn_RC .*</StbSecColumn_RC>", document)[0]
    document = document.replace(section, section + section.replace("_RC", "_SRC"))
    return re.sub(r'(<StbColumn id="\d0"[^>]*)"RC"', rf'\1"{kind}"', document).encode()


def test_an_src_storey_lets_the_rest_be_diagnosed() -> None:
    model = read_framed(with_first_storey_of("SRC"))
    assert [each["section"] for each in model.frame["columns"]] == ["1C1(SRC)"] * 2 + ["2C1"] * 2
    assert [each["storey"] for each in model.frame["outsiders"]] == [1, 1]
    assert "鉄骨のない RC 柱" in doubts(model)
    result, plain = (diagnose(each.building, each.frame).as_it_stands for each in (model, read()))
    assert result.storey(2, "X").Is == plain.storey(2, "X").Is
    assert {member.place["storey"] for member in read_st_bridge(with_first_storey_of("SRC")).members} == {2}


def test_a_refusal_says_why() -> None:
    with pytest.raises(Unreadable, match=r"1階に.*構造種別が CFT"):
        read_framed(with_first_storey_of("CFT"))
    with pytest.raises(Unreadable, match="壁式"):
        read_framed(re.sub("<StbColumns>.*</StbColumns>", "", frame()).encode())


def test_a_storey_is_not_taken_for_the_foundation() -> None:
    assert heights(with_levels(frame(), ("Base", 0), ("1F", 3500), ("2F", 6500))) == [3500, 3000]


def test_a_storey_under_the_lowest_level_is_a_doubt() -> None:
    assert "1 層分の柱" in doubts(with_levels(frame(), ("2FL", 3500), ("RFL", 6500)))


def test_a_level_that_only_cuts_the_columns_is_no_storey() -> None:
    changes = [(f'id_node_top="{i}1"', f'id_node_top="{key}"') for i, key in ((1, "a"), (2, "b"))]
    changes += [("</StbColumns>", column("a", "11") + column("b", "21") + "</StbColumns>")]
    changes += [("</StbStories>", '<StbStory name="M2FL" height="1750"/></StbStories>')]
    assert heights(read("", *changes, version="2.0.2", a=(0, 0, 1750), b=(6000, 0, 1750))) == [3500, 3000]


def test_a_small_beam_at_a_landing_is_a_doubt() -> None:
    beam = f"<StbBeams>{girder('a', 'b').replace('StbGirder', 'StbBeam')}</StbBeams>"
    assert "X 方向に中間梁" in doubts(read(beam, a=(0, 0, 1750), b=(6000, 0, 1750)))


def test_a_column_that_goes_on_down_to_the_foundation_is_a_doubt() -> None:
    stub = ("</StbColumns>", column("a", "10") + "</StbColumns>")
    assert "床の下へ続く" in doubts(read("", stub, a=(0, 0, -1500)))
    assert "床の下へ続く" not in doubts(read())


@pytest.mark.parametrize(("y", "touches"), [(-375, True), (-900, False)])
def test_a_spandrel_outside_the_columns(y: int, touches: bool) -> None:
    corners = {"a": (0, y, 0), "b": (6000, y, 0), "c": (6000, y, 1000), "d": (0, y, 1000)}
    assert ("外面に接する" in doubts(read(walls("a b c d"), version="2.0.2", **corners))) == touches


def test_a_balcony_does_not_hide_a_missing_slab() -> None:
    around = ("</StbGirders>", girder("22", "c") + girder("32", "c") + "</StbGirders>")
    nodes = {"c": (6000, 5000, 6500), "d": (0, -2000, 6500), "e": (6000, -2000, 6500)}

    def paved_to(y: int) -> FramedModel:
        return read(slabs("d e f g"), around, version="2.0.2", f=(6000, y, 6500), g=(0, y, 6500), **nodes)

    assert "スラブのない部分が多い" in doubts(paved_to(3000))
    assert any("5% にスラブがなく" in remark for remark in paved_to(4750).remarks)


def test_marks_do_not_depend_on_the_order_of_the_file() -> None:
    document = frame().replace('id_node_top="21" id_section="1"', 'id_node_top="21" id_section="2"')
    section = re.findall("<StbSecColumn_RC .*</StbSecColumn_RC>", document)[0]
    document = document.replace(section, section + section.replace('id="1"', 'id="2"').replace('"500"', '"550"'))
    columns = re.findall("<StbColumn [^>]*>", document)
    backwards = document.replace("".join(columns), "".join(reversed(columns)))
    for each in (document, backwards):
        assert read_framed(each.encode()).frame["column_sections"]["1C1#2"]["size_X"] == 550


def confirmed(model: FramedModel) -> tuple[dict[str, Any], dict[str, Any]]:
    """A project in which the engineer has cleared every doubt, and measured the hoops."""
    sections = {
        mark: {key: value for key, value in section.items() if key != "doubt"} | {"hoops_X": "2-9φ@250"}
        for mark, section in model.frame["column_sections"].items()
    }
    source = {"building": model.building, "frame": model.frame}
    return model.building, model.frame | {"column_sections": sections, "source": source}


def with_posts(count: int) -> FramedModel:
    return read(f"<StbPosts>{column('30', '31').replace('StbColumn', 'StbPost') * count}</StbPosts>")


def test_one_more_outsider_raises_a_cleared_doubt_again() -> None:
    for count, expected in ((1, False), (2, True)):
        model = with_posts(count)
        merged = merge(confirmed(with_posts(1)), (model.building, model.frame))
        assert ("間柱" in merged.frame["column_sections"]["1C1"].get("doubt", "")) == expected


def test_a_new_doubt_reaches_the_engineers_own_section() -> None:
    building, ours = confirmed(with_posts(0))
    ours["column_sections"]["実測"] = ours["column_sections"]["1C1"]
    ours["columns"] = [row | {"section": "実測"} for row in ours["columns"]]
    model = with_posts(1)
    merged = merge((building, ours), (model.building, model.frame))
    assert "間柱" in "".join(diagnose(merged.building, merged.frame).provisional)


def test_a_mark_that_is_split_off_keeps_what_was_surveyed() -> None:
    section = re.findall("<StbSecColumn_RC .*</StbSecColumn_RC>", frame())[0]
    other = section.replace('id="1" name="C1"', 'id="2" name="C2"').replace('"500"', '"550"')
    model = read("", (section, section + other), ('top="21" id_section="1"', 'top="21" id_section="2"'))
    merged = merge(confirmed(read()), (model.building, model.frame))
    assert [row["section"] for row in merged.frame["columns"]] == ["1C1", "1C2", "2C1", "2C1"]
    assert [merged.frame["column_sections"]["1C2"][key] for key in ("size_X", "hoops_X")] == [550, "2-9φ@250"]
