"""An engineer's judgements in a spreadsheet, and units that stand in unusual places."""

import io

import openpyxl
import pytest

from projects.exchange.files import read_members
from projects.records import editing
from tests.exchange.test_importing import confirm, preview
from tests.exchange.test_schedules import as_csv
from tests.support import inputs_of

JUDGEMENTS = [
    {"subject": "result:Qu", "value": "400", "reason": "実験による"},
    {"subject": "result:F", "value": "1.0", "reason": "安全側"},
]


def read(subject, unit, value):
    header = ["check", "name", f"判断1 採用する値 {unit}", "判断1 対象", "判断1 理由"]
    return read_members(as_csv([header, ["steel_jacket", "J", value, subject, "別途計算"]]))


@pytest.mark.parametrize(
    ("subject", "unit", "typed", "stored"),
    [
        ("result:Qu", "(kgf)", "30000", "294.1995"),  # 30 × 9.80665
        ("result:Qu", "", "30 tf", "294.1995"),
        ("値の変更：終局耐力 Qu (kN)", "(N)", "150000", "150"),
        ("input:column.N", "(N)", "400000", "400"),
        ("input:column.N", "(tf)", "100", "980.665"),
        ("input:column.h0", "(cm)", "290", "2900"),
        ("input:column.hoops", "(cm)", "2-9φ@20", "2-9φ@200"),
        ("result:Qu", "(kN)", "1,200", "1,200"),
        ("result:F", "", "1.0", "1.0"),
    ],
)
def test_a_value_is_converted_to_the_unit_of_its_subject(subject, unit, typed, stored):
    reading = read(subject, unit, typed)
    assert (reading.errors, reading.members[0].values["judgements.0.value"]) == ([], stored)


@pytest.mark.parametrize(
    ("subject", "unit"), [("result:F", "(tf)"), ("result:Qu", "(cm)"), ("result:Qu", "(kip)"), ("", "(tf)")]
)
def test_a_unit_that_does_not_fit_is_an_error_at_the_cell(subject, unit):
    [error] = read(subject, unit, "2").errors
    assert "C 列" in error.where
    assert f"単位「{unit.strip('()')}」" in error.text


@pytest.mark.parametrize(
    ("header", "typed", "path", "stored"),
    [
        ("N (tf) (N)", 100, "N", 980.665),
        ("h0 (m) (h0)", 2.9, "h0", 2900),
        ("hoops (m)", "2-9φ@0.2", "hoops", "2-9φ@200"),
    ],
)
def test_no_stated_unit_is_passed_over(header, typed, path, stored):
    assert read_members(as_csv([["check", "name", header], ["column", "C", typed]])).members[0].values == {path: stored}


def test_a_unit_over_a_whole_group_is_refused():
    [error] = read_members(as_csv([["check", "name", "column (cm)"], ["steel_jacket", "J", '{"b": 600}']])).errors
    assert "項目ごとの列" in error.text


def without_the_first(web, scheme, designer, **typed):
    editing.add_member(scheme, designer, "column", inputs_of("column", judgements=JUDGEMENTS), mark="C1")
    book, output = openpyxl.load_workbook(io.BytesIO(web.get(f"/schemes/{scheme.pk}/export/").content)), io.BytesIO()
    for title, cell in book["既存柱"].iter_cols(max_row=2):
        cell.value = None if title.value.startswith("判断1") else typed.get(title.value, cell.value)
    book.save(output)
    return preview(web, scheme, output.getvalue())


def test_blanking_the_first_judgement_leaves_the_second(web, scheme, designer):
    confirm(web, without_the_first(web, scheme, designer))
    member = scheme.live_members.get()
    assert (member.inputs["judgements"], member.summary["judgements"]) == (JUDGEMENTS[1:], 1)


def test_a_fault_of_the_second_is_still_shown_at_its_own_cell(web, scheme, designer):
    page = without_the_first(web, scheme, designer, **{"判断2 対象": "clear:prime"})
    [error] = page.context["reading"].errors
    assert "判断2 採用する値" in error.where
