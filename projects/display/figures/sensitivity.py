"""Strength and governing mode against one input."""

from itertools import cycle

from calcs.checks.check import Calculation
from calcs.sensitivity import Sample
from projects.display.figures.colours import BLUE, GREEN, INK, MUTED, ORANGE, RED
from projects.display.figures.kinds import Chart
from projects.display.figures.plots import axis, line, markers, plot

STYLES = ((BLUE, "circle"), (ORANGE, "square"), (GREEN, "triangle-up"), (MUTED, "diamond"))


def sensitivity_chart(start: Calculation, name: str, value: float, samples: list[Sample]) -> Chart:
    now = start.sheet.headline
    assert now is not None
    computed = [
        (each.value, each.sheet.headline, each.sheet.ok) for each in samples if each.sheet and each.sheet.headline
    ]
    strengths = {x: headline.strength.shown for x, headline, _ in computed}
    traces = [line("", [(each.value, strengths.get(each.value)) for each in samples], MUTED)]
    for mode, (colour, symbol) in zip(dict.fromkeys(h.mode for _, h, _ in computed), cycle(STYLES)):
        traces.append(markers(mode, [(x, strengths[x]) for x, h, _ in computed if h.mode == mode], colour, symbol, 8))
    if failing := [(x, 0.0) for x, _, ok in computed if not ok]:
        traces.append(markers("NG となる範囲", failing, RED, "square", 11))
    traces.append(markers("現在の入力", [(value, now.strength.shown)], INK, "diamond", 13))

    x = axis(name, min(samples[0].value, value), max(samples[-1].value, value))
    y = axis(f"{now.label} ({now.strength.unit.text})", 0, 1.05 * max([now.strength.shown, *strengths.values()]))
    caption = "線のない範囲は、入力として成り立ちません。" if len(computed) < len(samples) else ""
    return Chart.single(f"{name} と{now.label}", plot(traces, x, y, height=340), caption)
