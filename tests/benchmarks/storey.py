"""One storey in which every member has its own F and Rmy. Times are CPU times, so a busy machine matters less."""

import gc
import time

from calcs.checks import storey
from calcs.checks.storey.grouping import shortfall
from projects.display import typesetting
from projects.display.figures.checks.storey import figures
from tests.benchmarks.support import at_most, medians
from tests.calcs.checks.storey.crowds import SPANS, crowded_storey


def _live(inputs):
    calculation = storey.CHECK.run(inputs)
    assert shortfall(calculation.inputs)
    return calculation


def _page(inputs):
    typesetting._lines.clear()
    calculation = _live(inputs)
    typesetting.sheet_html(calculation.sheet)
    figures(calculation.inputs, calculation.sheet)


def measure():
    for span in SPANS:
        for what, action in (("Is and shortfall", _live), ("The same with sheet and C–F diagram", _page)):
            # Ten small storeys against one large, so that both meet as many garbage collections.
            small, large = [crowded_storey(90, span, seed) for seed in range(10)], crowded_storey(900, span)
            gc.collect()
            ten, one = medians(
                15,
                lambda action=action, small=small: [action(each) for each in small],
                lambda action=action, large=large: action(large),
                clock=time.process_time,
            )
            yield at_most(
                f"{what}, 900 members against 90, {span}", f"{one:.0f} ms, {ten / 10:.1f} ms", 10 * one / ten, 12
            )
