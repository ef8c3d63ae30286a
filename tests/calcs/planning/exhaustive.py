"""Small planning problems, and their answers by trying every layout."""

import random
from dataclasses import replace
from itertools import product

from calcs.frame.model import Place
from calcs.planning.problem import Offer
from tests.calcs.frame.buildings import INFILL, Block, design, opening

WALL = design("infill_wall", INFILL, name="EW1")
BRACE = design("typed_member", {"kind": "brace", "Qu": 1400, "F": 2, "origin": "架空の値", "weight": 20}, name="V1")
JACKET = design("steel_jacket", {"plate_thickness": 6, "plate_fy": 235}, name="J1")


def weak_block(seed, places, storeys=2, bays=(4, 2)):
    """With short columns here and there, and so many candidate places in all."""
    rng, block = random.Random(seed), Block(storeys, bays)
    block.frame["column_sections"]["C1"]["hoops_X"] = rng.choice(["2-9φ@100", "2-9φ@200"])
    block.building["Es"] = rng.choice([0.6, 0.7, 0.8])
    for level in block.building["levels"]:
        level["unit_weight"] = rng.choice([12, 14]) * 2 / storeys
    for bay in rng.sample(block.frame["bays"], 3):
        bay |= {"wall": "W15", "openings": [opening(0, 4000, 1200, rng.choice([800, 1400]))]}
    for storey, x in product(range(1, storeys + 1), (1, bays[0] + 1)):
        block.wall(f"{storey} X{x}-Y1 X{x}-Y2")
    lowest = [Place.of(bay) for bay in block.frame["bays"] if bay["storey"] == 1]
    lines = [each for each in lowest if each.direction == "X" or rng.random() < 0.1]
    stacks = [at._replace(storey=i) for at in rng.sample(lines, len(lines)) for i in range(1, storeys + 1)]
    column = Place(1, rng.choice(lowest).start)
    offers = [
        Offer(WALL, tuple(stacks[: places - 3]), 3_000_000),
        Offer(BRACE, tuple(rng.sample(stacks[: places - 1], 2)), rng.choice([1_700_000, 2_400_000])),
        Offer(JACKET, (column,), 600_000),
    ]
    return block, offers


def passes(diagnosis, offers, places):
    evaluation = diagnosis.evaluate([replace(each.design, places=places[each.design.key]) for each in offers])
    works = (work for some in evaluation.works.values() for work in some)
    return evaluation.ok and not any(work.left_out or work.unsupported for work in works)


def least_cost(diagnosis, offers):
    pairs = [(offer, place) for offer in offers for place in offer.candidates]
    costs = []
    for flags in product((False, True), repeat=len(pairs)):
        chosen = [pair for pair, flag in zip(pairs, flags, strict=True) if flag]
        places = {
            each.design.key: (*each.design.places, *(place for offer, place in chosen if offer is each))
            for each in offers
        }
        if passes(diagnosis, offers, places):
            costs.append(sum(offer.unit_cost * len(places[offer.design.key]) for offer in offers))
    return min(costs, default=None)
