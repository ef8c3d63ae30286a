import sys
from dataclasses import replace

import pytest
from django.core.exceptions import ValidationError

from calcs.checks import registry
from calcs.checks.references import STANDARD
from calcs.frame import loads, panels, shape, survey
from calcs.inputs.paths import with_values
from calcs.sheet import Quantity, Sheet, at_most, greatest, not_negative, total
from calcs.sheet.identity import identity
from projects import demo
from projects.building import formulas
from projects.display.typesetting import sheet_html
from projects.models import Scheme
from projects.register import ledger, recording, standing
from projects.register.catalogue import catalogue, unconfirmed_lines
from projects.register.code import code_of
from projects.register.models import Record
from projects.register.unwritten import unwritten
from tests.register.support import agree, differ, formula
from tests.support import inputs_of

prime, strength = (sys.modules[f"calcs.checks.column.{name}"] for name in ("prime", "strength"))


def line(label, symbol, expr):
    sheet = Sheet()
    sheet.step(label, symbol, expr, ref=STANDARD)
    return sheet.entries[0]


def test_identity_ignores_place_sense_values_and_the_length_of_a_sum():
    def widths(storey, tag, *values):
        terms = [Quantity(f"l_op,{i}", value) for i, value in enumerate(values, 1)]
        expr = not_negative(Quantity(f"L_w{tag}", 10) - total(terms)) + greatest(*terms)
        return identity(line(f"{storey}階の長さ（{tag}）", f"l_e{tag}", expr))

    assert widths(1, "正", 2) == widths(3, "負", 5, 6, 7) == widths(2, ",L", 1, 1)


def test_identity_tells_coefficients_caps_symbols_and_repeated_terms_apart():
    b, D, d = Quantity("b", 1), Quantity("D", 2), Quantity("d", 2)
    exprs = [0.8 * b * D, 0.9 * b * D, 0.8 * b * d, at_most(b, 8), at_most(b, 7.8), b + D, b + D + D, b - D]
    assert len({identity(line("式", "Q", each)) for each in exprs}) == len(exprs)


@pytest.mark.parametrize(
    ("check", "changes"),
    [
        ("column", {"hoops": "3-D10@150", "N": 2500, "b": 450}),
        ("column", {"N": -900}),
        ("wall_pier", {"wall_bars": "2-D13@150"}),
        ("infill_wall", {"openings": [{"width": 300, "height": 300, "sill": 900}] * 3}),
        ("slit", {"h0_after": 1200}),
        ("storey", {"members": [{"kind": "flexural_column", "Qu": 900, "F": F} for F in (1.1, 1.2, 2, 3)]}),
    ],
)
def test_other_inputs_give_lines_of_the_register(check, changes):
    lines = list(unconfirmed_lines(registry.run(check, with_values(inputs_of(check), changes)).sheet))
    assert lines
    assert [identity(each) for each in lines if not catalogue().find(each)] == []


def test_the_demo_ships_no_record_and_all_its_formulas_are_listed(designer, upgrade):
    demo.create(designer)
    assert not Record.objects.exists()
    sheets = []
    upgrade(formulas, "formulas_in", lambda sheet: sheets.append(sheet) or frozenset())
    for scheme in Scheme.objects.all():
        formulas.use_of(formulas.draft_of(scheme))
    assert len(sheets) > 50
    lines = (each for sheet in sheets for each in unconfirmed_lines(sheet))
    assert {identity(each) for each in lines if not catalogue().find(each)} == set()


def test_every_rule_in_plain_python_belongs_to_a_formula():
    listed = {
        (each.unwritten.reference, each.unwritten.name) for each in catalogue().formulas.values() if each.unwritten
    }
    assert listed == {(each.reference, each.name) for each in unwritten()}


def test_tables_show_their_fixed_coefficients():
    assert "せん断柱 | pw > 0.4 % | 0.6 | 0.4 | 0.2 | 0" in formula("軸力を支持できる範囲").text
    assert "n 剛重比 | 1 | 1.3 以下は 1.0、1.7 以下は 0.9" in formula("各項目のグレード G").text
    assert "63.62" not in "".join(each.text for each in catalogue().formulas.values())


def test_a_line_that_the_register_does_not_list_keeps_its_dagger_and_takes_its_namesakes_warning(designer):
    sheet, listed = Sheet(), formula("内法高さの比")
    sheet.step("内法高さの比", "k", at_most(Quantity("h_0", 1) / Quantity("H_0", 2), 1.5), ref=STANDARD)
    agree(designer, listed)
    assert "[診断基準†]" in sheet_html(sheet, marks=standing.current())
    differ(designer, listed)
    assert "原文と相違" in sheet_html(sheet, marks=standing.current())


@pytest.mark.parametrize(
    ("subject", "module", "name", "value"),
    [
        (("軸方向応力度", "診断基準", "σ_0"), strength, "MOST_AXIAL_STRESS", 7.8),
        (("軸力を支持できる範囲",), prime, "RESIDUAL", prime.RESIDUAL | {"shear": ((0.7, 0.4, 0.2, 0),) * 3}),
        (("軸力を支持できる範囲",), prime, "HIGHEST_F", 3.5),
        (("各項目のグレード G",), shape, "GRADE_LIMITS", shape.GRADE_LIMITS | {"n": (1.2, 1.7)}),
        (("調査の結果と減点",), survey, "MARKS", survey.MARKS | {("wide", "slab", "severe"): 0.02}),
        (("壁の係数 α", "仮定"), panels, "FREE", (1.0, 0.8, 0.5, 0.3)),
    ],
)
def test_a_record_lapses_when_its_formula_changes_and_no_other_does(designer, upgrade, subject, module, name, value):
    changed, other = formula(*subject), formula("構造耐震指標")
    differ(designer, changed) if changed.assumed else agree(designer, changed)
    agree(designer, other)
    assert set(standing.current().findings) == {changed.key, other.key}
    upgrade(module, name, value)
    assert set(standing.current().findings) == {other.key}
    assert ledger.row_of(formula(*subject)).state == "lapsed"


def test_a_coefficient_that_is_an_input_is_shown_with_its_default():
    assert "pt0 (%) は入力で、既定値は 1.0 " in formula("引張鉄筋比による変形角の上限").text
    assert "一般の建物で 0.6、学校で 0.7" in formula("構造耐震判定指標").text
    assert "既定値は 1.5 " in formula("靱性指標の上限：全体曲げ降伏が先行しうる", "改修指針").text


def test_an_agreement_lapses_when_two_checks_exchange_their_coefficients():
    listed = formula("アンカーのピッチの上限", "改修指針")
    (first, one), (second, other) = listed.cases.items()
    exchanged = replace(listed, cases={first: replace(one, uses=other.uses), second: replace(other, uses=one.uses)})
    assert replace(listed).upholds(listed.fingerprint, differs=False)
    assert not exchanged.upholds(listed.fingerprint, differs=False)


def test_a_change_in_a_helper_lapses_an_agreement_and_leaves_a_difference(designer, upgrade):
    agreed, doubted = formula("耐震壁・袖壁・雑壁の区別"), formula("柱の軸力", "仮定")
    agree(designer, agreed)
    differ(designer, doubted)
    upgrade(panels, "_gaps", rewritten(panels._gaps))
    upgrade(loads, "_handed_down", rewritten(loads._handed_down))
    now = formula("柱の軸力", "仮定")
    assert now.fingerprint != doubted.fingerprint
    assert set(standing.current().findings) == {doubted.key}
    assert ledger.row_of(now).state == "differs"
    with pytest.raises(ValidationError, match="改める理由"):
        recording.add_record(now, designer, "accepted")


def rewritten(function):
    def other(*arguments, **named):
        return function(*arguments, **named)

    other.__module__ = function.__module__
    return other


def test_the_code_of_a_rule_has_its_defaults_and_the_constants_of_other_modules():
    def rule(share=0.25):
        return share * survey.PROVISIONAL_FC

    [(source, constants)] = code_of([rule])
    assert "0.25" in source
    assert constants == [("survey.PROVISIONAL_FC", survey.PROVISIONAL_FC)]


def test_no_fingerprint_depends_on_the_process():
    for each in unwritten():
        assert " at 0x" not in repr(code_of(each.code))
