"""The ST-Bridge reader, on the made-up frame of `stb_builder`."""

import re

import pytest

from calcs.checks.registry import run
from projects.exchange import limits
from projects.exchange.reading import Incoming, Reading, Remark, Unreadable
from projects.exchange.st_bridge import read_st_bridge
from tests.exchange.stb_builder import VERSIONS, column_bars, frame, pierced_wall, wall

every_version = pytest.mark.parametrize("version", VERSIONS)
FIRST = '<StbColumn id="10"'
COLUMN = {
    "b": 600, "D": 500, "Fc": 21, "main_bars": "12-D25", "tension_bars": "4-D25", "main_fy": 392,
    "hoops": "2-D10@100", "hoop_fy": 343, "H0": 2800, "h0": 2800,
}  # fmt: skip


def read(document: str, *changes: tuple[str, str]) -> Reading:
    for old, new in changes:
        assert old in document
        document = document.replace(old, new)
    return read_st_bridge(document.encode())


def says(remarks: list[Remark], words: str) -> int:
    return sum(words in str(remark) for remark in remarks)


def walls_of(reading: Reading) -> list[Incoming]:
    return [member for member in reading.members if member.check == "existing_wall"]


def with_walls(version: str, *walls: str) -> str:
    return frame(version, f"<StbWalls>{''.join(walls)}</StbWalls>")


@every_version
def test_columns(version: str) -> None:
    reading = read(frame(version))
    assert reading.heights == [3500, 3000]
    assert [tuple(member.place.values()) for member in reading.members] == [
        (f"{storey}C1", storey, direction, grid)
        for direction in "XY"
        for storey in (1, 2)
        for grid in ("X1-Y1", "X2-Y1")
    ]
    assert reading.members[0].values == COLUMN
    assert reading.members[2].values["H0"] == 2300
    assert reading.members[4].values == COLUMN | {"b": 500, "D": 600, "hoops": "3-D10@100", "H0": 2900, "h0": 2900}
    assert "H0" not in reading.members[5].values  # no girder along Y at X2
    assert says(reading.warnings, "設計基準強度") == says(reading.warnings, "H0 と同じ") == 1
    assert says(reading.skipped, "大梁 4 件")
    run("column", reading.members[0].inputs({"N": 500}))


@pytest.mark.parametrize("rotate", ["90", "270.0", "-90"])
def test_a_quarter_turn_swaps_sides_and_legs(rotate: str) -> None:
    values = read(frame(), (FIRST, f'{FIRST} rotate="{rotate}"')).members[0].values
    assert values == COLUMN | {"b": 500, "D": 600, "hoops": "3-D10@100"}


@pytest.mark.parametrize(
    ("old", "new", "missing", "words"),
    [
        (FIRST, f'{FIRST} rotate="30"', "b D tension_bars hoops", "向き"),
        (FIRST, f'{FIRST} rotate="NaN"', "b D tension_bars hoops", "向き"),
        ('width_X="500"', 'width_X="1e999"', "b D h0", "断面寸法"),
        ('D_band="D10"', 'D_band="U11.8"', "hoops", "U11.8"),
        ('strength_band="SD295A"', 'strength_band="KSS785"', "hoop_fy", "KSS785"),
        ('pitch_band="100"', 'pitch_band="0"', "hoops", "間隔"),
        ('N_main_total="12"', 'N_main_total="14"', "main_bars tension_bars", "総本数"),
        ('N_main_total="12"', 'N_2nd_main_X_1st="2"', "main_bars tension_bars", "副主筋"),
        ('N_main_total="12"', 'N_main_X_2nd="2"', "main_bars tension_bars", "2 段"),
        (column_bars("2.0.2"), "", "main_bars tension_bars main_fy hoops hoop_fy", "配筋"),
        ("Fc21", "FC210", "Fc", "FC210"),
        ("Fc21", "LC21", "Fc", "LC21"),
        ('depth="700"', 'depth="inf"', "H0 h0", "大梁"),
        ('id_node_top="11"', 'id_node_top="31"', "H0 h0", "斜め柱"),
        (
            '<StbSecColumn_RC id="1"',
            '<StbSecColumn_RC id="9"',
            " ".join([*list(COLUMN)[:8], "h0"]),
            "断面が見つからない",
        ),
    ],
)
def test_what_cannot_be_read_is_left_out(old: str, new: str, missing: str, words: str) -> None:
    reading = read(frame(), (old, new))
    assert reading.members[0].values == {path: value for path, value in COLUMN.items() if path not in missing.split()}
    assert says(reading.warnings, words)


def test_an_upstand_shortens_the_column() -> None:
    upstand = '<StbGirder id_node_start="10" id_node_end="20" offset_start_Z="400" id_section="1" kind_structure="RC"/>'
    reading = read(frame(), ("</StbGirders>", upstand + "</StbGirders>"))
    assert [member.values["h0"] for member in reading.members[:2]] == [2400, 2800]


def test_a_haunched_and_lowered_girder() -> None:
    haunch = "".join(
        f'<StbSecBeam_RC_Haunch pos="{pos}" depth="{depth}"/>'
        for pos, depth in (("START", 900), ("CENTER", 600), ("END", 800))
    )
    lowered = ('id_node_end="21"', 'id_node_end="21" offset_end_Z="-50"')
    reading = read(frame(), ('<StbSecBeam_RC_Straight depth="700"/>', haunch), lowered)
    assert [member.values["H0"] for member in reading.members[:2]] == [2600, 2650]


def test_unequal_faces_go_by_direction() -> None:
    reading = read(frame("2.1.0"), ('N_Y="4"', 'N_Y="6"'))
    assert {(m.place["direction"], m.values["main_bars"], m.values["tension_bars"]) for m in reading.members} == {
        ("X", "16-D25", "4-D25"),
        ("Y", "16-D25", "6-D25"),
    }
    assert says(reading.warnings, "X 4、Y 6") == 1


@every_version
def test_ends_that_differ(version: str) -> None:
    reading = read(frame(version, bars=column_bars(version, "BASE", 5, 150) + column_bars(version, "TOP", 3, 100)))
    assert reading.members[0].values == COLUMN | {"main_bars": "8-D25", "tension_bars": "3-D25", "hoops": "2-D10@150"}
    assert says(reading.warnings, "柱頭と柱脚")


def test_strengths_fall_back() -> None:
    grades = '<StbReinforcementStrengthList><StbReinforcementStrength D="R22" strength="SR24"/>'
    reading = read(
        frame(),
        ("Fc21", "FC0"),
        ('name="2FL"', 'name="2FL" strength_concrete="FC18"'),
        ('<StbColumn id="20"', '<StbColumn id="20" strength_concrete="FC13.5"'),
        ('D_main="D25"', 'D_main="R22"'),
        ('strength_main="SD345"', ""),
        ("</StbCommon>", f"{grades}</StbReinforcementStrengthList></StbCommon>"),
    )
    assert [member.values["Fc"] for member in reading.members[:3]] == [18, 13.5, 24]
    assert (reading.members[0].values["main_bars"], reading.members[0].values["main_fy"]) == ("12-22φ", 294)
    assert "Fc" not in read(frame(), ("Fc21", "FC0"), ("FC24", "")).members[0].values


def test_basements_are_not_counted() -> None:
    reading = read(frame(), ('name="1FL" height="0" kind="GENERAL"', 'name="L0" height="0" kind="BASEMENT"'))
    assert reading.heights == [3000]
    assert [member.place["storey"] for member in reading.members] == [1] * 4
    assert says(reading.warnings, "「2FL」を 1 階の床")
    assert says(reading.skipped, "地下階") == 1


def test_places_are_short_and_unique() -> None:
    reading = read(
        frame(), ('name="X1"', f'name="{"通" * 50}"'), ('name="X2"', f'name="{"通" * 50}"'), ("C1", "C" * 50)
    )
    assert len({tuple(member.place.values()) for member in reading.members}) == 8
    assert all(len(member.place[key]) <= 40 for member in reading.members for key in ("name", "grid"))
    assert read(re.sub("<StbAxes>.*</StbAxes>", "", frame())).members[1].place["grid"] == "x=6000-y=0"


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('top="11" id_section="1" kind_structure="RC"', 'top="11" id_section="1" kind_structure="SRC"', "SRC"),
        ('id_node_bottom="10"', 'id_node_bottom="99"', "節点"),
        ('id="10" X="1e-05"', 'id="10" X="nan"', "節点"),
        ('id_node_bottom="20" id_node_top="21"', 'id_node_bottom="10" id_node_top="11"', "同じ位置"),
    ],
)
def test_a_column_not_taken_is_listed(old: str, new: str, words: str) -> None:
    reading = read(frame(), (old, new))
    assert len(reading.members) == 6
    assert says(reading.skipped, words)


@every_version
def test_a_wall_with_an_opening(version: str) -> None:
    reading = read(frame(version, pierced_wall(version)))
    (item,) = walls_of(reading)
    assert item.place == {"name": "1W15", "storey": 1, "direction": "X", "grid": "X1-Y1〜X2-Y1"}
    assert item.values == {
        "thickness": 150, "wall_bars": "2-D10@200", "wall_fy": 343, "span": 6000, "storey_height": 3500,
        "wall_height": 3500, "top_storey": True, "column.b": 600, "column.D": 500, "column.Fc": 21,
        "column.main_bars": "12-D25", "column.main_fy": 392,
        "openings": [{"width": 1500, "height": 1000, "x": 1000, "sill": 900}],
    }  # fmt: skip
    assert [id(column) for column in item.takes_in] == [id(column) for column in reading.members[:2]]
    assert [member.values["h0"] for member in reading.members[:5]] == [1000, 1000, 2300, 2300, 2900]
    run("existing_wall", item.inputs({"column": {"N": 500}}))


@pytest.mark.parametrize(
    ("nodes", "expected"),
    [
        ("20 10 11 21", {"width": 1500, "height": 1000, "x": 3000, "sill": 900}),  # 6000 - 1250 - 1500 - 250
        ("10 11 21 20", {"width": 1000, "height": 1500, "x": 650, "sill": 1250}),
    ],
)
def test_openings_follow_the_order_of_the_nodes(nodes: str, expected: dict[str, int]) -> None:
    assert walls_of(read(frame(members=pierced_wall("2.0.2", nodes))))[0].values["openings"] == [expected]


def test_openings_start_from_the_offset_corner() -> None:
    offset = '<StbWallOffsetList><StbWallOffset id_node="10" offset_X="250" offset_Z="0"/></StbWallOffsetList>'
    reading = read(frame("2.1.0", pierced_wall("2.1.0")), ("</StbWall>", offset + "</StbWall>"))
    assert walls_of(reading)[0].values["openings"][0]["x"] == 1250


def test_openings_above_one_another_become_one() -> None:
    transom = '<StbOpen position_X="2000" position_Y="2100" length_X="1000" length_Y="300"/>'
    reading = read(frame("1.4.00", pierced_wall("1.4.00")), ("</StbWall>", transom + "</StbWall>"))
    assert walls_of(reading)[0].values["openings"] == [{"width": 1750, "height": 1500, "x": 1000, "sill": 900}]


@pytest.mark.parametrize("change", [('<StbOpenId id="1"', '<StbOpenId id="9"'), ('length_X="1500"', 'length_X="NaN"')])
def test_a_wall_is_never_taken_without_its_opening(change: tuple[str, str]) -> None:
    reading = read(frame(members=pierced_wall("2.0.2")), change)
    assert not walls_of(reading)
    assert says(reading.skipped, "読めない開口")


def test_a_stack_of_walls_with_the_weaker_column_and_bars() -> None:
    document = with_walls("2.0.2", wall("2.0.2", 1, "10 20 21 11"), wall("2.0.2", 2, "11 21 22 12"))
    (section,) = re.findall("<StbSecColumn_RC .*</StbSecColumn_RC>", document)
    reading = read(
        document,
        (section, section + section.replace('id="1"', 'id="2"').replace("D25", "D19")),
        ('top="21" id_section="1"', 'top="21" id_section="2" offset_bottom_X="-100"'),
        ('"VERTICAL" strength="SD295A" D="D10" pitch="200"', '"VERTICAL" strength="SD295A" D="D13" pitch="400"'),
    )
    paths = ("wall_height", "top_storey", "span", "column.main_bars", "wall_bars", "openings")
    assert [[item.values[path] for path in paths] for item in walls_of(reading)] == [
        [6500, False, 5900, "12-D19", "2-D13@400", []],  # 126.7 / 400 < 71.33 / 200
        [3000, True, 6000, "12-D25", "2-D13@400", []],
    ]


@pytest.mark.parametrize(
    ("version", "nodes", "more", "words", "h0"),
    [
        ("1.4.00", "10 20 21 11", 'slit_left="25"', "スリット", 2800),
        ("2.0.2", "10 20 21 11", 'slit_left="0"', "スリット", 2800),
        ("2.1.0", "10 20 21 11", 'slit_bottom="0"', "スリット", 500),  # held down to the slit, so h0 is D
        ("2.0.2", "10 20 21 99", "", "節点", None),
    ],
)
def test_a_wall_not_taken_still_bears_on_its_columns(
    version: str, nodes: str, more: str, words: str, h0: int | None
) -> None:
    reading = read(with_walls(version, wall(version, 1, nodes, more)))
    assert not walls_of(reading)
    assert says(reading.skipped, words)
    assert reading.members[0].values.get("h0") == h0


def test_a_wall_drawn_through_two_storeys_is_one_in_each() -> None:
    reading = read(with_walls("2.0.2", wall("2.0.2", 1, "10 20 22 12")))
    assert [item.values["wall_height"] for item in walls_of(reading)] == [6500, 3000]


def test_a_slit_wall_above_ends_the_stack_with_a_warning() -> None:
    above = wall("2.0.2", 2, "11 21 22 12", 'slit_bottom="25"')
    reading = read(with_walls("2.0.2", wall("2.0.2", 1, "10 20 21 11"), above))
    assert walls_of(reading)[0].values["top_storey"] is True
    assert says(reading.warnings, "直上の壁")


@pytest.mark.parametrize(("direction", "walls"), [("X", False), ("Y", True)])
def test_walls_not_asked_for_are_listed(direction: str, walls: bool) -> None:
    reading = read_st_bridge(frame(members=pierced_wall("2.0.2")).encode(), [direction], walls)
    assert [(member.check, member.place["direction"]) for member in reading.members] == [("column", direction)] * 4
    assert says(reading.skipped, "W15")


def test_other_members_are_counted() -> None:
    reading = read(frame(members="<StbBraces><StbBrace/><StbBrace/></StbBraces><StbNews><StbNew/></StbNews>"))
    assert says(reading.skipped, "ブレース 2 件")
    assert says(reading.skipped, "StbNew 1 件")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16", "utf-16-be", "utf-32"])
def test_the_declared_encoding_is_ignored(encoding: str) -> None:
    assert read_st_bridge(frame().replace("C1", "柱①").encode(encoding)).members[0].place["name"] == "1柱①"


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "XML"),
        (b"name,b,D", "XML"),
        (b"\x81\x00\x81", "文字コード"),
        (b"<html/>", "ではありません"),
        (b'<ST_BRIDGE version="3.0.0"/>', "バージョン"),
        (b'<ST_BRIDGE version="2.0.2"/>', "StbModel"),
        (b'<ST_BRIDGE version="2.0.2"><StbModel/></ST_BRIDGE>', "StbStory"),
        (b'<!DOCTYPE a [<!ENTITY e "x">]><ST_BRIDGE>&e;</ST_BRIDGE>', "DTD"),
        (b"<ST_BRIDGE>" + b"<a>" * 40, "入れ子"),
        pytest.param(frame().encode()[:-30], "XML", id="cut short"),
        pytest.param(frame().replace('height="3500"', 'height="NaN"').encode(), "2FL", id="spoilt level"),
    ],
)
def test_refusals(data: bytes, words: str) -> None:
    with pytest.raises(Unreadable, match=words):
        read_st_bridge(data)


@pytest.mark.parametrize("limit", ["LARGEST_FILE", "MOST_XML_ELEMENTS", "MOST_MEMBERS"])
def test_limits(limit: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(limits, limit, 7)
    with pytest.raises(Unreadable, match="上限"):
        read(frame())
