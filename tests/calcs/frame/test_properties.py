"""Seeded buildings with walls, openings, slits, missing columns and works at random."""

import copy
import random

import pytest

from calcs.checks import registry
from calcs.frame.designs import Design
from calcs.frame.model import Place
from tests.calcs.frame.buildings import INFILL, Block, opening

SEEDS = range(8)


def at_random(seed):
    rng = random.Random(seed)
    block = Block(rng.choice([1, 2, 3]))
    block.frame["column_sections"]["C1"]["hoops_X"] = rng.choice(["2-9φ@100", "2-9φ@250"])
    block.frame["columns"].remove(rng.choice(block.frame["columns"]))
    for bay in rng.sample(block.frame["bays"], len(block.frame["bays"]) // 3):
        gaps = [
            opening(rng.choice([0, 400, 900]), rng.choice([600, 1200]), rng.choice([0, 900]), rng.choice([700, 1900]))
        ]
        gaps += [opening(2500, rng.choice([500, 1900]), 1000, 1000)]
        slits = rng.sample(["from", "to", "bottom"], rng.choice([0, 0, 0, 1, 2]))
        bay |= {"wall": "W15", "openings": gaps[: rng.randrange(3)], "slits": slits}
    places = [Place.of(bay) for bay in rng.sample(block.frame["bays"], 5)]
    return block, [Design("k", "EW1", "infill_wall", INFILL, tuple(places))], rng


@pytest.mark.parametrize("seed", SEEDS)
def test_every_column_is_in_one_member_and_the_sheet_agrees(seed):
    block, designs, _ = at_random(seed)
    assert all(member.outcome.status == "ok" for member in block.evaluate().members)
    for storey in block.evaluate(*designs).storeys:
        held = sorted(node for member in storey.members for node in member.columns)
        assert held == sorted(tuple(each["at"]) for each in block.frame["columns"] if each["storey"] == storey.level)
        sheet = registry.run("storey", storey.assembled.inputs).sheet
        assert (sheet.ok, sheet.results["Is"]) == (storey.ok, pytest.approx(storey.Is))


@pytest.mark.parametrize("seed", SEEDS)
def test_no_order_of_entries_changes_a_result(seed):
    block, (design,), rng = at_random(seed)
    other = copy.deepcopy(block)
    for key in ("columns", "bays", "floors"):
        rng.shuffle(other.frame[key])
    apart = [Design(f"k{i}", "EW", "infill_wall", INFILL, (at,)) for i, at in enumerate(reversed(design.places))]
    assert [each.Is for each in other.evaluate(*apart).storeys] == pytest.approx(
        [each.Is for each in block.evaluate(design).storeys]
    )
