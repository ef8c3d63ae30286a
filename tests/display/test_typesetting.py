import re
from html import unescape

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcs.checks import registry
from calcs.sheet import Constant
from calcs.sheet.entries import Step
from calcs.sheet.notation import write
from calcs.sheet.substitution import substitute
from projects import published
from projects.display.typesetting import HTML, sheet_html, symbol_html
from tests.calcs.support import evaluate, perturbed, seeded
from tests.support import MARKUP, inputs_of


def as_read(html):
    """What the eye takes from the markup: a stacked fraction, a root and a raised power each group their content."""
    openings = {"frac": "(", "num": "(", "den": "/(", "root": "√("}
    text = re.sub(r'<span class="(\w+)[^>]*>', lambda match: openings[match[1]], html).replace("</span>", ")")
    return unescape(re.sub(r"</?b[^>]*>", "", re.sub(r"<sup[^>]*>", "^(", text).replace("</sup>", ")")))


@pytest.mark.parametrize("check", registry.CHECKS)
@seeded(10)
@given(data=st.data())
def test_typeset_numbers_give_the_printed_result(check, data):
    sheet = registry.run(check, data.draw(perturbed(check, published.cases(check)[0]["inputs"]))).sheet
    page = sheet_html(sheet)
    for step in sheet.entries_of(Step):
        if not isinstance(step.formula, Constant):
            numbers = write(substitute(step.formula, step.result.unit), HTML)
            assert numbers in page
            assert evaluate(as_read(numbers)) == pytest.approx(step.result.shown, rel=1e-3, abs=1e-8)


def test_symbols():
    assert symbol_html("_wQ_su") == "<sub>w</sub><i>Q</i><sub>su</sub>"
    assert symbol_html("h_0/D") == "<i>h</i><sub>0</sub>/<i>D</i>"


def test_a_users_reason_stays_text():
    sheet = registry.run("infill_wall", inputs_of("infill_wall", rotation_F=2, rotation_reason=MARKUP)).sheet
    assert "<script>" not in sheet_html(sheet)
    assert MARKUP in unescape(sheet_html(sheet))
