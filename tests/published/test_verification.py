import ast
import sys
from pathlib import Path

import pytest

import calcs
from calcs.checks import common, references
from calcs.sheet import Reference
from projects import published
from projects.published.verification import every_branch, report


def test_only_printed_values_are_shown_as_published():
    assert "ブレースを受ける梁の支圧" not in report()["comparisons"]
    printed = sum(len(case["expected"]) for case in published.cases("column") if case["origin"] == "printed")
    assert len(report()["comparisons"]["既存柱"]) == printed == 11
    assert report()["agreeing"] == report()["compared"]


def test_mean_and_scatter_of_the_cfrp_specimens():
    # From the paper's own design values: 653/486, 807/615, 648/477 and 748/622.
    series = report()["series"][-1]
    assert (series.mean, series.scatter) == (pytest.approx(1.304, abs=0.005), pytest.approx(5.4, abs=0.2))


def test_the_page_shows_the_disagreements(web):
    page = web.get("/verification/").text
    assert "計算値 234 kN に対し実験値は 393 kN" in page
    assert "コンクリート強度を入れ替えている" in page
    assert "柱の塑性変形角" in page


def test_the_list_of_unconfirmed_formulas_reaches_every_one():
    named = vars(references) | vars(common)
    unconfirmed = {name for name, value in named.items() if isinstance(value, Reference) and not value.confirmed}
    wanted = {
        (str(path), node.lineno)
        for path in Path(calcs.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.Name) and node.id in unconfirmed and isinstance(node.ctx, ast.Load)
    }
    files, reached = {path for path, _ in wanted}, set()

    def trace(frame, event, argument):
        reached.add((frame.f_code.co_filename, frame.f_lineno))
        return trace if frame.f_code.co_filename in files else None

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        list(every_branch())
    finally:
        sys.settrace(before)
    assert len(wanted) > 50
    assert sorted(wanted - reached) == []
