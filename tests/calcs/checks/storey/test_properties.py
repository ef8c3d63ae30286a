"""What must hold for any storey."""

import math
import random

import pytest

from tests.calcs.checks.storey.test_storey import column, member, random_storey, run, wall
from tests.calcs.support import near

SEEDS = range(60)


def outcome(inputs):
    sheet = run(**inputs)
    return [sheet.results[name] for name in ("Is", "CTU", "F")] + [float(sheet.ok)]


def test_more_weight_never_raises_Is():
    for seed in SEEDS:
        inputs = random_storey(seed)
        indices = [outcome(inputs | {"weight": 300 * 1.7**step})[0] for step in range(9)]
        assert indices == sorted(indices, reverse=True), seed


def test_splitting_or_reordering_rows_changes_nothing():
    for seed in SEEDS:
        inputs, r = random_storey(seed), random.Random(seed)
        rows = [
            m | {"count": 1, "Qu": m["Qu"] * part, "Qmu": m["Qmu"] * part}
            for m in inputs["members"]
            for part in (0.3, 0.7) * m["count"]
        ]
        r.shuffle(rows)
        assert outcome(inputs | {"members": rows}) == near(outcome(inputs), 1e-9), seed


@pytest.mark.parametrize("parts", [(360,), (0.1, 0.2, 359.7), (119.9, 120.3, 119.8)])
def test_binary_noise_does_not_break_a_tie(parts):
    # With 100.8 of wall, CTU is 0.18 both at F = 1.0 and at F = 3.0. Neither meets the limit, so the larger E0 stands.
    sheet = run(wall(100.8), *(column(Qu, 3) for Qu in parts), weight=2000)
    assert sheet.results["E0"] == near(math.hypot(100.8, 360 * 3) / 2000)


def test_a_member_of_no_strength_changes_nothing():
    for seed in SEEDS:
        inputs, r = random_storey(seed), random.Random(seed)
        nothing = [
            member("brittle_column", 0, 0.8),
            wall(0),
            column(0, r.uniform(1, 1.27)),
            column(0, r.uniform(1, 3.2)),
        ]
        assert outcome(inputs | {"members": inputs["members"] + nothing}) == near(outcome(inputs), 1e-9), seed


def test_a_better_member_never_lowers_the_Is_of_a_storey_that_meets_the_limit_on_CTU():
    for seed in SEEDS:
        inputs = random_storey(seed)
        before = run(**inputs).results
        if before["CTU_SD"] < 0.3 * inputs["Z"]:
            continue
        first, *rest = inputs["members"]
        changes = [{"Qu": first["Qmu"]}]
        if first["F"] >= 1.27 and first["kind"] in ("flexural_column", "brace"):
            changes.append({"F": (first["F"] + 3.2) / 2})
        for change in changes:
            assert outcome(inputs | {"members": [first | change, *rest]})[0] >= before["Is"] - 1e-12, seed
