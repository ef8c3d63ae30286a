"""What must hold of any project. The projects are drawn at random, from fixed seeds."""

import random

import pytest

from tests.building.projects import COLUMN, INFILL, JACKET, PLATES, WALL, first_storey, judged, key_of, row, typed
from tests.calcs.support import near

pytestmark = pytest.mark.parametrize("seed", range(25))


def drawn(seed):
    """An existing structure, a scheme, and the generator that drew them."""
    r = random.Random(seed)

    def column():
        hoops = r.choice(["2-9φ@200", "2-D13@100", "3-D13@100"])
        return COLUMN | {"h0": r.choice([1100, 1500, 2000, 2900]), "N": r.randrange(100, 2400, 50), "hoops": hoops}

    existing = [row(f"C{i}", "column", column(), r.randrange(6, 14, 2), critical=r.random() < 0.2) for i in range(4)]
    wall = WALL | {"span": r.choice([4500, 9000]), "thickness": r.choice([120, 180, 250])}
    existing += [
        row("W", "existing_wall", wall, 2, critical=r.random() < 0.2),
        typed("S", "shear_column", r.randint(200, 600), r.choice([1, 1.1]), 4, critical=r.random() < 0.3),
        typed("T", "flexural_wall", r.randint(500, 2000), r.choice([1.2, 2]), 2),
    ]
    works = [
        row("EW", "infill_wall", INFILL, 2, {"C0": 4}),
        row("J", "steel_jacket", JACKET, 4, {"C1": 2, "C2": 2}),
        row("CF", "cfrp_wall", {"plates": PLATES}, 2, {"W": 2}),
        typed("V", "brace", r.randint(1000, 3000), 2, 2, {"C0": 4}),
        typed("N", r.choice(["shear_wall", "flexural_wall"]), r.randint(1000, 3000), 1, 2, {"C1": 4}),
    ]
    return existing, r.sample(works, r.randint(1, len(works))), r


def figures(storeys):
    return [value for each in storeys for value in (each["Is"], each["CTU_SD"], each["F"], float(each["ok"]))]


def test_a_retrofit_that_adds_nothing_changes_nothing(seed):
    existing, _, r = drawn(seed)
    own_wall = {"column": {"b": 600, "D": 600, "N": 900}, "span": 9000, "height": 3600, "Fc": 30, "thickness": 300}
    own_wall |= {"wall_bars": "2-D13@100", "wall_fy": 345}
    nothing = [
        row("CF", "cfrp_wall", own_wall, 2, {r.choice("WT"): 2}),
        row("again", "column", COLUMN | {"b": 900}, 4, {r.choice(["C0", "C1", "S"]): 4}),
    ]
    before, after = first_storey(existing, nothing)
    assert figures([after]) == near(figures([before]), 1e-6)


def test_more_weight_never_raises_Is(seed):
    existing, works, r = drawn(seed)
    weights = sorted(r.randrange(2000, 16_000) for _ in range(4))
    for storeys in zip(*(first_storey(existing, works, weights=(W, W, W)) for W in weights), strict=True):
        indices = [each["Is"] for each in storeys]
        assert indices == sorted(indices, reverse=True)


def test_reordering_rows_changes_nothing(seed):
    existing, works, r = drawn(seed)
    shuffled = (r.sample(rows, len(rows)) for rows in (existing, works))
    assert figures(first_storey(*shuffled)) == near(figures(first_storey(existing, works)), 1e-9)


def tangled(r):
    """Few columns, which rows of every kind name at random, so that many are shared, doubly named or left out."""

    def column(name):
        marks = {"count": r.randint(1, 4), "critical": r.random() < 0.2}
        if r.random() < 0.4:
            kind, F = r.choice([("shear_column", 1.1), ("brittle_column", 0.8), ("flexural_column", 2.2)])
            return typed(name, kind, r.choice([0, 200, 600]), F, **marks)
        inputs = COLUMN | {"h0": r.choice([1100, 1500, 2000, 2900]), "N": r.choice([0, 400, 900, 2000, 2700])}
        judgement = r.choice([("clear:prime",), ("result:Qu", 100), ("input:N", 600)])
        return row(name, "column", judged(inputs, *judgement) if r.random() < 0.2 else inputs, **marks)

    def links(rows, most):
        return {name: r.randint(1, most) for name in r.sample("ABC", rows)}

    def wall(name):
        kind = r.choice([("shear_wall", 1500, 1), ("shear_wall", 1500, 1), ("flexural_wall", 300, 2)])
        count, named = r.randint(1, 2), links(2, 1)
        return r.choice([row(name, "existing_wall", WALL, count, named), typed(name, *kind, count, named)])

    def work(name):
        named, old = links(r.randint(1, 2), 2), {r.choice("VW"): 1}
        return r.choice(
            [
                row(name, "steel_jacket", JACKET | {"column": COLUMN}, sum(named.values()), named),
                row(name, "column", judged(COLUMN, "input:h0", 2900), sum(named.values()), named),
                row(name, "infill_wall", INFILL | {"column": COLUMN}, 1, links(2, 1)),
                row(name, "infill_wall", INFILL | {"column": COLUMN, "existing_thickness": 120}, 1, old),
                row(name, "cfrp_wall", {"plates": PLATES}, 1, old),
                typed(name, "brace", 2000, 2, 1, links(2, 1)),
                typed(name, "flexural_wall", 3000, 2, 1, old),
            ]
        )

    return [*map(column, "ABC"), *map(wall, "VW")], [work(name) for name in "RST"]


def test_no_order_of_rows_or_links_matters_however_they_are_tangled(seed):
    def backwards(rows):
        return [each | {"links": dict(reversed(each["links"].items()))} for each in reversed(rows)]

    r = random.Random(seed)
    for _ in range(3):
        existing, works = tangled(r)
        _, *storeys = first_storey(backwards(existing), backwards(works), weights=(9000,))
        assert figures(storeys) == near(figures(first_storey(existing, works, weights=(9000,))[1:]), 1e-9)


def test_splitting_rows_changes_nothing(seed):
    existing, works, _ = drawn(seed)

    def halves(member):
        links = {key: count // 2 for key, count in member["links"].items()}
        half = member | {"count": member["count"] // 2, "links": links}
        return [half, half | {"key": key_of(member["key"])}]

    named = {key for member in works for key in member["links"]}
    split = [each for member in existing for each in ([member] if member["key"] in named else halves(member))]
    whole = first_storey(existing, works)
    assert figures(first_storey(split, [each for member in works for each in halves(member)])) == near(
        figures(whole), 1e-5
    )


def test_a_member_that_nothing_strengthened_keeps_its_limit_on_F(seed):
    existing, works, r = drawn(seed)
    existing.append(row("B", "column", COLUMN | {"h0": 1100}, 5))  # brittle, and one more than any row here can touch
    greedy = r.choice(
        [
            typed("X", "brace", 9000, 3, r.randint(1, 2), {"B": r.randint(1, 9)}),
            row("X", "infill_wall", INFILL, r.randint(1, 2), {"B": r.randint(1, 9)}),
            row("X", "steel_jacket", JACKET, r.randint(1, 4), {"B": r.randint(1, 9)}),
            row("X", "column", COLUMN, 5, {"B": 5}),
        ]
    )
    assert [each["F"] for each in first_storey(existing, [*works, greedy])] == [0.8, 0.8]
