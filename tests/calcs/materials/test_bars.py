import contextlib
import math
from functools import partial

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcs.materials.bars import DEFORMED_AREAS, ROUND_AREAS, BarNotationError, parse_bars, parse_size, parse_spaced
from tests.calcs.support import near, seeded

FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
parse_hoops = partial(parse_spaced, implied_count=2)
SIZES = st.sampled_from([f"D{d}" for d in DEFORMED_AREAS] + [f"{d}φ" for d in ROUND_AREAS])


@pytest.mark.parametrize(
    ("parse", "text", "read"),
    [
        *[(parse_size, text, "22φ") for text in ("22Φ", "22ϕ", "φ22", "22ø", "r22")],
        (parse_size, "R9", "9φ"),
        (parse_size, "ｄ１９", "D19"),
        (parse_bars, "１６－２２φ", "16-22φ"),
        (parse_bars, "4本ーD25 ＋ 4 - D22", "4-D25+4-D22"),
        (parse_spaced, "D13-@200 (ダブル)", "2-D13@200"),
        (parse_spaced, "D10@150", "1-D10@150"),
        (lambda text: parse_spaced(text, implied_count=2), "R9＠１００", "2-9φ@100"),
        *[(parse_hoops, text, "2-9φ@200") for text in ("□-9φ@200", "□9φ-@200", "ロー9φ＠200", "φ9-200@", "9φ-200@")],
        (parse_hoops, "田-D10@100", "3-D10@100"),
        (parse_bars, "16-R22", "16-22φ"),
        *[(parse_spaced, text, "1-D10D13@200") for text in ("D10D13@200", "D13・D10@200", "D10,D13-@200 交互")],
        (parse_spaced, "9φ･13φ@250 ﾀﾞﾌﾞﾙ", "2-9φ13φ@250"),
        (parse_spaced, "9φ@200 (W)", "2-9φ@200"),
        (parse_spaced, "D10@200 シングル", "1-D10@200"),
        (parse_spaced, "D10@200 千鳥配筋", "1-D10@200チドリ"),
        (parse_spaced, "D10@200(ダブル・チドリ)", "2-D10@200チドリ"),
    ],
)
def test_notation(parse, text, read):
    assert str(parse(text)) == read
    assert parse(read) == parse(text)


@pytest.mark.parametrize(
    ("text", "area"), [("D10D13@200ダブル", 71.33 + 126.7), ("D10・D13@200", 99.015), ("D10@200チドリ", 71.33)]
)
def test_area_in_one_spacing(text, area):
    assert parse_spaced(text).area.value == near(area)


@pytest.mark.parametrize(
    ("parse", "text"),
    [
        *[(parse_size, text) for text in ("", "22", "D20", "10φ", "D2²", "2-D13")],
        *[(parse_bars, text) for text in ("D22", "0-D22", "201-D22", "1 6-D22", "4-D22+", "-4-D22", "4-D22@100")],
        *[(parse_spaced, text) for text in ("D13", "D13@25", "D13@2001", "1-D13@200ダブル", "D13@2 00")],
        *[(parse_spaced, text) for text in ("□-9φ@200", "D10+D13@200", "D109φ@200", "D10200@", "D10@200交互")],
        *[(parse_spaced, text) for text in ("D10D13D16@200", "D10@200ダブルシングル", "D10D14@200")],
        *[(parse_hoops, text) for text in ("日-9φ@200", "目-D10@100", "□-3-9φ@200", "9φ@200チドリ", "□@200")],
    ],
)
def test_refused(parse, text):
    with pytest.raises(BarNotationError):
        parse(text)


@pytest.mark.parametrize("diameter", DEFORMED_AREAS)
def test_deformed_areas_suit_their_names(diameter):
    eighths = {10: 3, 13: 4, 16: 5, 19: 6, 22: 7, 25: 8, 29: 9, 32: 10, 35: 11, 38: 12, 41: 13, 51: 16}
    nominal = {4: 4.23, 5: 5.29, 6: 6.35, 8: 7.94}.get(diameter) or eighths[diameter] * 25.4 / 8
    assert DEFORMED_AREAS[diameter] == near(math.pi * nominal**2 / 4, 6e-3)  # JIS rounds the diameter first


@seeded(40)
@given(st.integers(1, 200), SIZES, st.integers(102, 2000), st.booleans())
def test_what_is_written_reads_back(count, size, pitch, wide):
    for parse, text in ((parse_bars, f"{count}-{size}+1-D10"), (parse_spaced, f"{count}-{size}@{pitch}")):
        assert str(parse(text.translate(FULL_WIDTH) if wide else text)) == text


@seeded(100)
@given(st.text("0123456789１２DRφΦ-－@+. ()W本²", max_size=12))
def test_any_text_is_read_or_refused(text):
    for parse in (parse_size, parse_bars, parse_spaced):
        with contextlib.suppress(BarNotationError):
            assert parse(str(read := parse(text))) == read
