"""The Python API that the architecture page promises."""

import doctest
import subprocess
import sys

from django.conf import settings

from calcs.checks.registry import CHECKS, run
from tests.support import inputs_of


def test_the_example_on_the_architecture_page_runs_as_printed():
    """It is the published column, whose Qu is printed as 538 kN."""
    page = settings.BASE_DIR / "docs" / "architecture.md"
    failed, tried = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert tried
    assert not failed


def test_a_calculation_has_what_the_table_lists():
    calculation = run("column", inputs_of("column"))
    assert calculation.sheet.ok is True
    assert all(isinstance(each.text, str) for each in calculation.sheet.warnings)
    assert run("column", calculation.inputs.stored()).sheet.results == calculation.sheet.results
    assert all(check.name == name and check.title for name, check in CHECKS.items())


def test_it_needs_no_django():
    program = "import sys, calcs.checks.registry; assert 'django' not in sys.modules"
    subprocess.run([sys.executable, "-c", program], cwd=settings.BASE_DIR, check=True)
