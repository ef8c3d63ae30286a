"""Charts and to-scale drawings, made from results.

A check's figures are `figures()` of the module in `projects.display.figures.checks` that has the check's name.
"""

from importlib import import_module

from calcs.checks.check import Calculation
from projects.display.figures.kinds import Chart, Drawing


def figures_of(calculation: Calculation) -> tuple[list[Drawing], list[Chart]]:
    figures = import_module(f"projects.display.figures.checks.{calculation.check.name}").figures(
        calculation.inputs, calculation.sheet
    )
    return [f for f in figures if isinstance(f, Drawing)], [f for f in figures if isinstance(f, Chart)]
