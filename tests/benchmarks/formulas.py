"""The same seven steps of a column, computed and typeset by Hokyo and by two peers."""

import itertools
from math import sqrt

import efficalc
from efficalc.report_builder import ReportBuilder
from handcalcs.decorator import handcalc

from calcs import sheet as own
from calcs.sheet import Quantity, Sheet
from calcs.sheet.units import MPa, kN, kNm, mm, mm2, percent
from projects.display import typesetting
from tests.benchmarks.support import medians

NAMES = ("b", "D", "h_0", "F_c", "a_t", "s_y", "a_w", "s", "N")
UNITS = (mm, mm, mm, MPa, mm2, MPa, mm2, mm, kN)
_runs = itertools.count()


def values():
    return 600, 600, 1500, 18, 1900, 294, 127, 200, 1_006_000 + next(_runs)


def by_hokyo():
    typesetting._lines.clear()  # no line is reused
    b, D, h0, Fc, at, sy, aw, s, N = map(Quantity, NAMES, values(), UNITS, [True] * 9)
    sheet = Sheet()
    Mu = sheet.step("Mu", "M_u", 0.8 * at * sy * D + 0.5 * N * D * (1 - N / (b * D * Fc)), kNm)
    sheet.step("Qmu", "Q_mu", 2 * Mu / h0, kN)
    pt = sheet.step("pt", "p_t", 100 * at / (b * D), percent)
    pw = sheet.step("pw", "p_w", aw / (b * s))
    a = sheet.step("a", "a", h0 / (2 * (D - 50)))
    s0 = sheet.step("s0", "s_0", N / (b * D), MPa)
    sheet.step(
        "Qsu",
        "Q_su",
        (0.053 * pt**0.23 * (18 + Fc) / (a + 0.12) + 0.85 * own.sqrt(pw * sy) + 0.1 * s0) * 0.8 * b * D,
        kN,
    )
    return typesetting.sheet_html(sheet)


def _efficalc_steps():
    b, D, h0, Fc, at, sy, aw, s, N = map(efficalc.Input, NAMES, values())
    step, group = efficalc.Calculation, efficalc.brackets
    Mu = step("M_u", 0.8 * at * sy * D + 0.5 * N * D * group(1 - N / (b * D * Fc)))
    step("Q_{mu}", 2 * Mu / h0)
    pt = step("p_t", 100 * at / (b * D))
    pw = step("p_w", aw / (b * s))
    a = step("a", h0 / (2 * group(D - 50)))
    s0 = step("s_0", N / (b * D))
    step(
        "Q_{su}",
        group(0.053 * pt**0.23 * group(18 + Fc) / (a + 0.12) + 0.85 * efficalc.sqrt(pw * sy) + 0.1 * s0) * 0.8 * b * D,
    )


def by_efficalc():
    return ReportBuilder(_efficalc_steps).get_html_as_str()


@handcalc()
def _handcalcs_steps(b, D, h_0, F_c, a_t, s_y, a_w, s, N):
    M_u = 0.8 * a_t * s_y * D + 0.5 * N * D * (1 - N / (b * D * F_c))
    Q_mu = 2 * M_u / h_0
    p_t = 100 * a_t / (b * D)
    p_w = a_w / (b * s)
    a = h_0 / (2 * (D - 50))
    s_0 = N / (b * D)
    Q_su = (0.053 * p_t**0.23 * (18 + F_c) / (a + 0.12) + 0.85 * sqrt(p_w * s_y) + 0.1 * s_0) * 0.8 * b * D
    return Q_mu, Q_su


def measure():
    assert "= 536.8 kN" in by_hokyo()
    ours, *peers = medians(30, by_hokyo, by_efficalc, lambda: _handcalcs_steps(*values()))
    for name, theirs, target in zip(("efficalc", "handcalcs"), peers, (20, 100), strict=True):
        yield (
            f"Seven column formulas, times faster than {name}",
            f"{ours:.2f} ms, {theirs:.1f} ms",
            f"{theirs / ours:.0f}",
            f"≥ {target}",
            theirs / ours >= target,
        )
