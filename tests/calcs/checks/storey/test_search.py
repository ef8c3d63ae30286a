"""The fast search against trying everything."""

import math
import random

import pytest

from calcs.checks.storey import grouping
from calcs.checks.storey.contribution import Behaviour, contribution, drift_at, share
from calcs.checks.storey.inputs import Storey
from calcs.checks.storey.ladder import Ladder
from calcs.sheet import Quantity
from tests.calcs.checks.storey.crowds import SPANS, crowded_storey
from tests.calcs.checks.storey.test_storey import alpha, column, member, wall
from tests.calcs.support import near


def uneven_storey(seed, size):
    """Strengths of very different sizes, some of them nothing, with walls, repeated F and sometimes a limit."""
    r = random.Random(seed)
    inputs = crowded_storey(size, r.choice(list(SPANS)), seed)
    spread, digits = r.choice([0, 1, 2]), r.choice([2, 9])
    for m in inputs["members"]:
        factor = min(r.lognormvariate(0, spread), 200) * m["F"] ** -r.choice([0, 3])
        m.update({name: m[name] * factor for name in ("Qu", "Qmu") if name in m}, F=round(m["F"], digits))
        if m["kind"] == "flexural_column" and r.random() < 0.1:
            m.update(r.choice([{"Qu": 0}, {"kind": "rotation_wall", "F": min(m["F"], 3)}]))
    if r.random() < 0.5:
        inputs["members"] += [wall(r.uniform(0, 100 * size)), member("brittle_column", r.uniform(0, 200 * size), 0.8)]
    if r.random() < 0.3:
        inputs["members"][0]["F_limit"] = r.choice([1.0, 1.1, 1.2, 2.0])
    return inputs | {"weight": sum(m["Qu"] for m in inputs["members"]) * r.uniform(1, 2.5)}


def every_grouping(inputs):
    """E0 and CTU by levels, for every choice of one to three."""
    members = inputs["members"]
    Fu = min(m.get("F_limit", 9) for m in members)
    Fs = sorted({min(m["F"], Fu) for m in members})
    C = {}
    for low in Fs:
        given = [(m["F"], alpha(m, low) * m["Qu"] / inputs["weight"]) for m in members if m["F"] >= low]
        C |= {(low, high): sum(c for F, c in given if high > F) for high in [*Fs, 9] if high > low}
    found = {(F,): (C[F, 9] * F, C[F, 9]) for F in Fs}
    for a, b in (pair for pair in C if pair[0] >= 1 and pair[1] < 9):
        found[a, b] = math.hypot(C[a, b] * a, C[b, 9] * b), C[b, 9]
        found |= {(a, b, c): (math.hypot(C[a, b] * a, C[b, c] * b, C[c, 9] * c), C[c, 9]) for c in Fs if c > b}
    return found


def candidates_of(inputs):
    storey = Storey.parse(inputs)
    return list(grouping.groupings(storey, grouping.strengths_of(storey)))


def test_each_highest_F_gets_the_best_of_all_its_groupings():
    for seed in range(60):
        inputs = uneven_storey(seed, 5 + seed)
        everything, largest = every_grouping(inputs), {}
        for levels, (E0, _) in everything.items():
            key = levels[-1], len(levels) > 1
            largest[key] = max(largest.get(key, 0), E0)
        found = candidates_of(inputs)
        assert {(each.levels[-1], len(each.levels) > 1): each.E0 for each in found} == pytest.approx(largest), seed
        for each in found:
            assert everything[each.levels] == pytest.approx((each.E0, each.CTU), rel=1e-9, abs=1e-12), seed


def test_the_shortfall_is_the_least_wall_with_which_any_grouping_passes():
    def passes(inputs, kN):
        found = every_grouping(inputs | {"members": [*inputs["members"], wall(kN)]})
        return any(E0 >= inputs["Es"] and CTU >= 0.3 for E0, CTU in found.values())

    for seed in range(120):
        inputs = uneven_storey(seed, 4 + seed % 20) | {"Es": (0.6, 0.9, 1.4)[seed % 3]}
        if seed % 2:  # walls and two bands of ductile columns, a little short, which three groups reach first
            r = random.Random(seed)
            rows = [column(r.uniform(50, 150), F + r.uniform(0, 0.2)) for F in (1.6, 3.0) for _ in range(5)]
            inputs |= {"weight": 1350, "members": [wall(r.uniform(0, 200)), *(m | {"Rmy": 200} for m in rows)]}
            inputs["Es"] = 1.01 * max(E0 for E0, CTU in every_grouping(inputs).values() if CTU >= 0.3)
        kN = grouping.shortfall(Storey.parse(inputs)) / 1000
        assert passes(inputs, kN), seed
        assert kN == 0 or not passes(inputs, kN - 1), seed


@pytest.mark.parametrize("span", SPANS)
def test_the_search_sums_few_of_the_possible_groups(span, monkeypatch):
    summed, between = [], Ladder.between
    monkeypatch.setattr(Ladder, "between", lambda *given: summed.append(len(given[-1])) or between(*given))
    candidates_of(crowded_storey(2000, span))
    assert sum(summed) < 2000 * 100  # of 2000 × 1000 in each of its two passes


def test_the_search_and_the_sheet_use_the_same_contribution_factor():
    r = random.Random(0)
    for _ in range(500):
        kind = r.choice(["shear_column", "flexural_column", "brace", "flexural_wall", "rotation_wall"])
        F, F1 = r.uniform(1, 1.27 if kind == "shear_column" else 2), r.choice([0.8, 1, 1.27, r.uniform(1, 1.3)])
        behaviour = Behaviour(kind, F, r.choice([None, r.uniform(150, 250)]), r.choice([None, r.uniform(1, 2)]))
        factor = contribution(behaviour, F1, Quantity("R_1", drift_at(Quantity("F", F1)).value))
        assert share(behaviour, F1) == near(factor[0].value if factor else 1, 1e-12)
