import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcs.inputs.numbers import parse_number, plain_number, split_numbers
from tests.calcs.support import seeded

FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}


@pytest.mark.parametrize(
    ("raw", "number"),
    [
        ("1,006", 1006),
        ("１，００６", 1006),
        ("▲300", -300),
        ("−1.5", -1.5),
        ("１。５", 1.5),
        (".5", 0.5),
        ("2e3 kN", 2000),
        ("160tf", 1569.064),
        ("１６０ ｔ", 1569.064),
        ("1,006,000 N", 1006),
    ],
)
def test_read(raw, number):
    assert parse_number(raw, "kN") == number


@pytest.mark.parametrize(
    "raw",
    [
        "",
        "1,5",
        "10,06",
        "1 006",
        "10²",
        "1.2.3",
        "5 cm",
        "5 tf2",
        "5-t",
        "5.",
        "nan",
        "1e999",
        math.nan,
        -math.inf,
        True,
        None,
    ],
)
def test_refused(raw):
    with pytest.raises(ValueError, match="数値"):
        parse_number(raw, "kN")


@pytest.mark.parametrize("text", ["3800, 7600", "3800,7600", "3,800 7,600", "3,800, 7,600", "３８００、７６００"])
def test_lists(text):
    assert [parse_number(item) for item in split_numbers(text)] == [3800, 7600]


@pytest.mark.parametrize(
    ("number", "text"), [(0.1 + 0.2, "0.3"), (1e6, "1000000"), (math.inf, "inf"), (math.nan, "nan")]
)
def test_plain_number(number, text):
    assert plain_number(number) == text


@seeded(60)
@given(st.integers(-(10**10), 10**10), st.sampled_from([",.3f", ".3f"]), st.booleans())
def test_what_is_written_reads_back(thousandths, style, wide):
    text = format(thousandths / 1000, style)
    assert parse_number(text.translate(FULL_WIDTH) if wide else text) == thousandths / 1000


@seeded(100)
@given(st.text("0123456789１，,.-e▲ ²m", max_size=10))
def test_any_text_is_finite_or_refused(text):
    try:
        number = parse_number(text, "mm")
    except ValueError as error:
        number = 0 if "入力してください" in str(error) else math.nan
    assert math.isfinite(number)
