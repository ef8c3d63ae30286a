"""What public exports and the specification allow, on the made-up frame of `stb_builder`."""

import re

import pytest

from projects.exchange.reading import Unreadable
from projects.exchange.st_bridge import read_framed, read_st_bridge
from tests.exchange.stb_builder import VERSIONS, frame, pierced_wall, wall
from tests.exchange.test_st_bridge_frame import FIRST, WHOLE, along_x, doubts, read, walls

NETS = re.compile(r"(<StbSec(Double_Net|BarWall_RC_DoubleNet) [^>]*>)+")
FACES = [f"{way}_{face}" for way in ("VERTICAL", "HORIZONTAL") for face in ("OUTSIDE", "INSIDE")]


def with_wall(version: str, more: str = "") -> str:
    return frame(version, f"<StbWalls>{wall(version, 1, WHOLE, more)}</StbWalls>")


@pytest.mark.parametrize(("name", "thickness"), [("W6", 60), ("ALC150", 150), ("ｼｬｯﾀｰ", 150)])
def test_a_partition_written_as_rc_is_no_shear_wall(name: str, thickness: int) -> None:
    document = NETS.sub("", with_wall("1.4.00")).replace('"W15" depth="150"', f'"{name}" depth="{thickness}"')
    model = read_framed(document.encode())
    assert along_x(model, "check") == ["column", "column"]
    assert "取り込めなかった壁" in doubts(model)
    assert {member.check for member in read_st_bridge(document.encode()).members} == {"column"}


def test_a_wall_that_only_lacks_its_bars_counts() -> None:
    assert read_framed(NETS.sub("", with_wall("1.4.00")).encode()).frame["wall_sections"] == {"W15": {"thickness": 150}}


def test_a_block_wall_with_bars_is_a_doubt() -> None:
    assert "RC 壁らしくない" in doubts(read(walls(WHOLE), ("W15", "CB15")))


def test_a_model_with_no_opening_at_all_gets_a_remark() -> None:
    remarks = ("".join(read(members).remarks) for members in (walls(WHOLE), pierced_wall("2.0.2"), ""))
    assert ["開口を出力しない" in each for each in remarks] == [True, False, False]


@pytest.mark.parametrize(("offset", "doubted"), [(225, False), (-450, True)])
def test_a_wall_of_version_1_that_is_set_off_its_columns(offset: int, doubted: bool) -> None:
    assert ("壁の寄り" in doubts(read_framed(with_wall("1.4.00", f'offset="{offset}"').encode()))) == doubted


@pytest.mark.parametrize("version", VERSIONS)
def test_faces_with_different_bars_give_the_lightest(version: str) -> None:
    tag = "StbSecInside_And_Outside" if version < "2" else "StbSecBarWall_RC_InsideAndOutside"
    runs = [f'strength="SD295A" D="{size}" pitch="200"' for size in ("D13", "D13", "D13", "D10")]
    form = '<{0} pos="{1}" {2}/>' if version < "2.1" else '<{0} pos="{1}"><StbSecBarWall_RC_All {2}/></{0}>'
    bars = "".join(form.format(tag, *each) for each in zip(FACES, runs, strict=True))
    sections = read_framed(NETS.sub(bars, with_wall(version)).encode()).frame["wall_sections"]
    assert sections == {"W15": {"thickness": 150, "bars": "2-D10@200", "fy": 343}}


def test_a_tapered_wall_is_as_thick_as_its_thin_end() -> None:
    model = read(walls(WHOLE), ('Straight t="150"', 'Taper t_bottom="250" t_top="180"'), version="2.1.0")
    assert model.frame["wall_sections"]["W15"]["thickness"] == 180


@pytest.mark.parametrize(("version", "name"), [("1.4.00", "thickness_ex"), ("2.0.2", "thickness_add")])
def test_concrete_added_to_a_girder_shortens_the_columns(version: str, name: str) -> None:
    added = f'<StbGirder id="21" {name}_top="100" {name}_bottom="250"'
    document = frame(version).replace('<StbGirder id="21"', added).encode()
    heights = [member.values["h0"] for member in read_st_bridge(document, ["X"]).members]
    assert heights == [3500 - 700 - 250] * 2 + [3000 - 700 - 100] * 2
    assert along_x(read_framed(document), "h0") == [2550, 2550]


def test_a_pinned_column_is_a_doubt() -> None:
    assert "ピン" in doubts(read("", (FIRST, f'{FIRST} condition_bottom="PIN"')))
    assert "ピン" not in doubts(read("", (FIRST, f'{FIRST} condition_bottom="FIX"')))


def test_a_level_of_version_2_1_goes_by_its_level_name() -> None:
    model = read("", ('name="1FL"', 'name="Z1" level_name="B1FL"'), ('name="2FL"', 'name="Z2"'), version="2.1.0")
    assert [level["height"] for level in model.building["levels"]] == [3000]


def test_an_empty_file_is_called_so() -> None:
    with pytest.raises(Unreadable, match="ファイルが空"):
        read_framed(b"")
