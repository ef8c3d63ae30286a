"""ST-Bridge as a frame. Expected values are worked by hand from the made-up frame of `stb_builder`."""

import io
import json
import random
import re
from pathlib import Path
from typing import Any

import pytest
from django.core.management import CommandError, call_command

from calcs.frame.diagnosis import diagnose
from projects.exchange.reading import Unreadable
from projects.exchange.st_bridge import FramedModel, read_framed, read_st_bridge
from tests.exchange.stb_builder import VERSIONS, frame, pierced_wall, wall

FILES = Path(__file__).parent.parent / "fixtures" / "stb"
FIRST = '<StbColumn id="10"'
WHOLE = "10 20 21 11"


def read(members: str = "", *changes: tuple[str, str], version: str = "2.0.2", **nodes: tuple[int, ...]) -> FramedModel:
    added = "".join(f'<StbNode id="{key}" X="{x}" Y="{y}" Z="{z}"/>' for key, (x, y, z) in nodes.items())
    document = frame(version, members).replace("</StbNodes>", added + "</StbNodes>")
    for old, new in changes:
        assert old in document
        document = document.replace(old, new)
    return read_framed(document.encode())


def walls(*orders: str, more: str = "", inside: str = "") -> str:
    return f"<StbWalls>{''.join(wall('2.0.2', i, each, more, inside) for i, each in enumerate(orders, 1))}</StbWalls>"


def girder(start: str, end: str, more: str = "") -> str:
    return f'<StbGirder id_node_start="{start}" id_node_end="{end}" id_section="1" kind_structure="RC" {more}/>'


def column(bottom: str, top: str) -> str:
    return f'<StbColumn id_node_bottom="{bottom}" id_node_top="{top}" id_section="1" kind_structure="RC"/>'


def slabs(*orders: str) -> str:
    return f"<StbSlabs>{''.join(f'<StbSlab><StbNodeIdOrder>{o}</StbNodeIdOrder></StbSlab>' for o in orders)}</StbSlabs>"


def walled(model: FramedModel) -> dict[str, Any]:
    (bay,) = (bay for bay in model.frame["bays"] if "wall" in bay)
    return bay


def holes(model: FramedModel) -> list[tuple[float, ...]]:
    return [tuple(each[key] for key in ("x", "width", "sill", "height")) for each in walled(model).get("openings", ())]


def along_x(model: FramedModel, name: str) -> list[Any]:
    members = diagnose(model.building, model.frame).as_it_stands.storey(1, "X").members
    assert not [each.outcome.problems for each in members if each.outcome.problems]
    return [each.check if name == "check" else each.inputs[name] for each in members]


def doubts(model: FramedModel) -> str:
    return "\n".join(diagnose(model.building, model.frame).provisional)


@pytest.mark.parametrize("version", ["1.1.00", *VERSIONS])
def test_a_model_becomes_a_frame(version: str) -> None:
    model = read(pierced_wall(version), version=version)
    assert model.building["levels"][0] == {"height": 3500, "design_Fc": 21, "Fc": 21, "Fc_unsurveyed": True}
    assert model.frame["axes"] == {"X": {"X1": 0, "X2": 6000}, "Y": {"Y1": 0, "Y1+5000": 5000}}
    assert model.frame["columns"][1] == {"storey": 1, "at": ["X2", "Y1"], "section": "1C1"}
    section = model.frame["column_sections"]["1C1"]
    assert [section[key] for key in ("size_X", "size_Y", "hoops_X", "hoops_Y")] == [500, 600, "2-D10@100", "3-D10@100"]
    assert holes(model) == [(1000, 1500, 900, 1000)]
    assert along_x(model, "check") == ["multi_bay_wall"]


@pytest.mark.parametrize(
    ("orders", "expected", "h0"),
    [
        (["10 20 b a"], [(0, 5500, 1000, 1800)], 1800),  # a spandrel
        (["10 20 b a", "c d 21 11"], [(0, 5500, 1000, 1200)], 1200),  # with a hanging wall
        (["10 e f 11"], [(950, 4550, 0, 2800)], 2800),  # a wing
        (["10 e f 11", "e 20 21 f"], [], None),  # a whole wall in two pieces
    ],
)
def test_what_a_wall_leaves_is_an_opening(orders: list[str], expected: list[Any], h0: int | None) -> None:
    heights = {"a": (0, 0, 1000), "b": (6000, 0, 1000), "c": (0, 0, 2200), "d": (6000, 0, 2200)}
    model = read(walls(*orders), version="2.0.2", **heights, e=(1200, 0, 0), f=(1200, 0, 3500))
    assert holes(model) == expected
    assert along_x(model, "h0" if h0 else "check") == ([h0, h0] if h0 else ["multi_bay_wall"])


def test_a_door_in_a_spandrel_leaves_the_columns_short() -> None:
    door = '<StbOpen position_X="2000" position_Y="0" length_X="900" length_Y="2000"/>'
    model = read(walls("10 20 b a", inside=door), a=(0, 0, 1000), b=(6000, 0, 1000))
    assert holes(model) == [(0, 1750, 1000, 1800), (1750, 900, 0, 2800), (2650, 2850, 1000, 1800)]


def test_a_wall_on_an_upstand_has_no_gap_under_it() -> None:
    upstand = ("</StbGirders>", girder("10", "20", 'offset_start_Z="400" offset_end_Z="400"') + "</StbGirders>")
    assert holes(read(walls("a b 21 11"), upstand, a=(0, 0, 400), b=(6000, 0, 400))) == []


@pytest.mark.parametrize(
    ("order", "more", "slits", "expected"),
    [
        (WHOLE, 'slit_left="0"', ["from"], []),
        ("20 10 11 21", 'slit_left="25"', ["to"], []),
        (WHOLE, 'slit_upper="25" slit_right="25"', ["to", "bottom"], []),
        (WHOLE, 'slit_left="600"', None, [(600, 30, 0, 2800)]),
    ],
)
def test_slits(order: str, more: str, slits: list[str] | None, expected: list[Any]) -> None:
    model = read(walls(order, more=more))
    assert (walled(model).get("slits"), holes(model)) == (slits, expected)


def test_a_wall_flush_with_the_faces_is_on_the_columns_axis() -> None:
    corners = {"a": (0, 220, 0), "b": (6000, 220, 0), "c": (6000, 220, 3500), "d": (0, 220, 3500)}
    assert along_x(read(walls("a b c d"), version="2.0.2", **corners), "check") == ["multi_bay_wall"]


def test_a_wall_off_the_grid_gets_auxiliary_axes() -> None:
    corners = {"a": (1000, 2000, 0), "b": (4000, 2000, 0), "c": (4000, 2000, 3500), "d": (1000, 2000, 3500)}
    bay = walled(read(walls("a b c d"), version="2.0.2", **corners))
    assert (bay["from"], bay["to"]) == (["X1+1000", "Y1+2000"], ["X1+4000", "Y1+2000"])


def test_a_skewed_wall_is_an_outsider_that_holds_the_result() -> None:
    model = read(walls("20 30 31 21"))
    assert model.frame["outsiders"] == [{"storey": 1, "name": "壁 W15（ID 1）", "points": [[6000, 0], [0, 5000]]}]
    assert "短柱を見落とす" in doubts(model)


def test_a_girder_is_joined_across_a_node() -> None:
    halves = ('id_node_start="11" id_node_end="21"', 'id_node_start="11" id_node_end="m"')
    model = read("", halves, ("</StbGirders>", girder("21", "m") + "</StbGirders>"), m=(2500, 0, 3500))
    assert model.frame["bays"][0] == {"storey": 1, "from": ["X1", "Y1"], "to": ["X2", "Y1"], "girder": "2G"}


@pytest.mark.parametrize(("kind", "H0"), [("BOTTOM", [2600, 2900]), ("BOTH", [2750, 2900]), ("TOP", [2900, 2900])])
def test_a_haunch_shortens_its_own_column(kind: str, H0: list[int]) -> None:
    depths = (("START", 900), ("CENTER", 600), ("END", 600))
    haunch = "".join(f'<StbSecBeam_RC_Haunch pos="{pos}" width="300" depth="{depth}"/>' for pos, depth in depths)
    placed = ('id_node_end="21"', f'id_node_end="21" type_haunch_V="{kind}"')
    assert along_x(read("", ('<StbSecBeam_RC_Straight depth="700"/>', haunch), placed), "H0") == H0


def test_a_columns_offsets() -> None:
    model = read("", (FIRST, f'{FIRST} offset_bottom_X="100" offset_top_X="100" offset_bottom_Z="500"'))
    assert model.frame["columns"][0]["offset"] == [100, 0]
    assert along_x(model, "h0") == [2300, 2800]


def test_a_column_cut_at_a_landing_is_one_with_a_doubt() -> None:
    pieces = ('id_node_bottom="10" id_node_top="11"', 'id_node_bottom="10" id_node_top="m"')
    landing = ("</StbGirders>", girder("m", "n") + "</StbGirders>")
    upper = ("</StbColumns>", column("m", "11") + "</StbColumns>")
    model = read("", pieces, upper, landing, m=(0, 0, 1750), n=(6000, 0, 1750))
    assert len(model.frame["columns"]) == 4
    assert "中間梁" in doubts(model)


@pytest.mark.parametrize(("top", "storeys"), [((2000, 5000, 3500), [1]), ((6000, 5000, 6500), [1, 2])])
def test_leaning_and_two_storey_columns_are_outsiders(top: tuple[int, ...], storeys: list[int]) -> None:
    model = read("", ("</StbColumns>", column("a", "b") + "</StbColumns>"), a=(6000, 5000, 0), b=top)
    assert [each["storey"] for each in model.frame["outsiders"]] == storeys
    assert "取り込めなかった柱" in doubts(model)


def test_a_round_column_is_the_equal_square() -> None:
    bars = '<StbSecBarColumn_RC_CircleSame D_main="D22" D_band="D10" N_main="12" pitch_band="100"/>'
    document = frame(bars=bars).replace("Column_RC_Rect w", 'Column_RC_Circle D="600" w')
    section = read_framed(document.encode()).frame["column_sections"]["1C1"]
    wanted = {"size_X": 531.7, "size_Y": 531.7, "main_bars": "12-D22", "tension_bars_Y": "4-D22"}
    assert (wanted | {"hoops_X": "2-D10@100"}).items() <= section.items()


def test_unknown_bars_and_concrete_are_provisional() -> None:
    model = read("", ('D_band="D10"', 'D_band="U11.8"'), ("Fc21", "FC0"), ("FC24", ""))
    assert model.building["levels"][0] == {"height": 3500}
    assert along_x(model, "hoops") == ["2-9φ@100"] * 2


def test_slabs_are_floors_and_a_storey_without_them_says_so() -> None:
    model = read(slabs("11 21 a 31", "11 21 c b"), a=(6000, 5000, 3500), b=(0, -1500, 3500), c=(6000, -1500, 3500))
    storeys = diagnose(model.building, model.frame).loads.storeys
    assert (storeys[1].area, storeys[2].area) == (pytest.approx(39), pytest.approx(15))  # a triangle, by its girders
    assert "2階：スラブがない" in doubts(model)
    assert "1階：スラブ" not in doubts(model)


@pytest.mark.parametrize(
    ("levels", "expected"),
    [
        ((("1FL", 0), ("RFL", 3500), ("PHFL", 6500)), [(3500, False), (3000, True)]),
        ((("B1FL", 0), ("1FL", 3500), ("RFL", 6500)), [(3000, False)]),
        ((("基礎", 0), ("2FL", 3500), ("RFL", 6500)), [(3500, False), (3000, False)]),
        ((("Z0", -2000), ("Z1", 0), ("Z2", 3500), ("Z3", 6500), ("Z4", 7100)), [(3500, False), (3000, False)]),
        ((("1FL", 0), ("M2FL", 1750), ("2FL", 3500), ("RFL", 6500)), [(3500, False), (3000, False)]),
    ],
)
def test_storeys(levels: tuple[tuple[str, int], ...], expected: list[tuple[int, bool]]) -> None:
    stories = "".join(f'<StbStory name="{name}" height="{height}"/>' for name, height in levels)
    model = read_framed(re.sub("(?<=<StbStories>).*(?=</StbStories>)", stories, frame()).encode())
    assert [(each["height"], "penthouse" in each) for each in model.building["levels"]] == expected


def test_a_steel_building_is_refused() -> None:
    with pytest.raises(Unreadable, match="RC 柱がありません"):
        read("", ('kind_structure="RC"', 'kind_structure="S"'))


@pytest.mark.parametrize(
    ("name", "count", "index", "expected"),
    [
        ("spandrel-by-offset", 2, 0, {"H0": 2900, "h0": 1900}),
        ("wider-wall-above", 7, 5, {"wall_height": 7000, "top_storey": False}),
        ("sr24-yield", 2, 0, {"main_fy": 294}),
        ("beam-vertical-offset-2-1", 2, 0, {"H0": 2400}),
        ("foundation-level", 2, 0, {"H0": 2900}),
        ("faces-differ", 2, 0, {"tension_bars": "6-D22"}),
        ("full-width-window", 2, 0, {"h0": 1500}),
        ("wall-columns-need-h0", 3, 0, {"h0": 2900}),
        ("d10d13", 3, 2, {"wall_bars": "2-D10D13@200"}),
    ],
)
def test_files_that_were_once_misread(name: str, count: int, index: int, expected: dict[str, Any]) -> None:
    members = read_st_bridge((FILES / f"{name}.stb").read_bytes(), ["X"]).members
    assert len(members) == count
    assert expected.items() <= members[index].values.items()


def test_a_skewed_girder_holds_a_column_that_also_has_a_cantilever() -> None:
    added = f"{girder('31', '21')}{girder('21', 'tip')}</StbGirders>"
    square = '<StbGirder id="21" id_node_start="11" id_node_end="21" id_section="1" kind_structure="RC"/>'
    model = read("", (square, ""), ("</StbGirders>", added), tip=(7500, 0, 3500))
    members = diagnose(model.building, model.frame).as_it_stands.storey(1, "X").members
    assert [any("大梁のない柱" in text for text in each.warnings) for each in members] == [True, False]


def test_a_sunken_girder_lengthens_its_columns() -> None:
    data = (FILES / "sunk-foundation-girder.stb").read_bytes()
    assert read_st_bridge(data, ["X"]).members[0].values["h0"] == 3500
    assert along_x(read_framed(data), "h0")[0] == 3500


def on_a_girder(sunk: int, members: str = "", **nodes: tuple[int, ...]) -> FramedModel:
    under = girder("10", "20", f'offset_start_Z="-{sunk}" offset_end_Z="-{sunk}"')
    return read(members, ("</StbGirders>", f"{under}</StbGirders>"), **nodes)


def test_a_spandrel_on_a_sunken_girder_keeps_the_clear_height() -> None:
    model = on_a_girder(200, walls("10 20 b a"), a=(0, 0, 1000), b=(6000, 0, 1000))
    assert (along_x(model, "H0"), along_x(model, "h0")) == ([3000, 3000], [1800, 1800])


def test_a_sunken_girder_does_not_hide_a_short_column() -> None:
    assert "極短柱" in doubts(on_a_girder(200, walls("a b 21 11"), a=(0, 0, 900), b=(6000, 0, 900)))


def test_what_would_pass_the_storeys_height_is_a_doubt() -> None:
    model = on_a_girder(1100)
    assert along_x(model, "h0") == [3400, 3500]
    assert "内法高さより長い" in doubts(model)


def command(*arguments: object) -> tuple[Any, str]:
    output, remarks = io.StringIO(), io.StringIO()
    call_command(*map(str, arguments), stdout=output, stderr=remarks)
    return json.loads(output.getvalue()), remarks.getvalue()


def test_convert_gives_a_project_that_assess_takes(tmp_path: Path) -> None:
    project, remarks = command("convert", FILES / "faces-differ.stb", "--project", "--swap-faces")
    (tmp_path / "project.json").write_text(json.dumps(project))
    rows, _ = command("assess", tmp_path / "project.json")
    assert {row["direction"]: row["members"][0]["inputs"]["tension_bars"] for row in rows} == {
        "X": "3-D22",
        "Y": "6-D22",
    }
    assert all(row["Is"] > 0 and not row["ok"] for row in rows)
    assert "辺によって異なります" in remarks
    assert "暫定 1階の単位床重量" in remarks
    assert command("convert", FILES / "faces-differ.stb", "--swap-faces")[0][0]["inputs"]["tension_bars"] == "3-D22"


def test_convert_of_a_table(tmp_path: Path) -> None:
    (tmp_path / "a.csv").write_text("符号,検討,b\nC1,column,500\n")
    with pytest.raises(CommandError, match="ST-Bridge"):
        command("convert", tmp_path / "a.csv", "--project")


@pytest.mark.parametrize("version", VERSIONS)
def test_one_odd_value_never_refuses_the_model(version: str) -> None:
    document, chance = frame(version, pierced_wall(version)), random.Random(14)
    sections = document.index("<StbSecColumn_RC")
    for match in re.finditer('(?<==")[^"]*', document):
        if document.endswith(('version="', 'height="'), 0, match.start()):  # these may refuse the file
            continue
        odd = chance.choice(["", "NaN", "-1", "0", "1e308", "99999999", "²", "40", "2500", "a|b"])
        data = (document[: match.start()] + odd + document[match.end() :]).encode()
        assert not re.search(r"\b(nan|inf)\b", str([member.values for member in read_st_bridge(data).members]))
        if not sections < match.start() < document.index("<StbSecBar", sections):  # every column has this one size
            assert len(read_framed(data).frame["columns"]) >= 2
