"""Small planning problems, and their answers by trying every layout."""

import random
from dataclasses import replace
from itertools import product

from calcs.frame.model import Place
from calcs.planning.problem import Offer
from tests.calcs.frame.buildings import INFILL, Block, design, opening, place

WALL = design("infill_wall", INFILL, name="EW1")
BRACE = design("typed_member", {"kind": "brace", "Qu": 1400, "F": 2, "origin": "架空の値", "weight": 20}, name="V1")
JACKET = design("steel_jacket", {"plate_thickness": 6, "plate_fy": 235}, name="J1")
STEEL = design("steel_brace", {"section": "H-175x175x7.5x11", "uplift": "elsewhere"}, name="V2")
SLIT = design("slit", {"width": 130}, name="S1")
WRAP = design("cfrp_wrap", {"plies": 3, "thickness": 0.167}, name="CF")


def windowed_block(seed, storeys=1):
    """A corner column between windows in both directions, with every method on offer round it."""
    rng, block = random.Random(seed), Block(storeys, (2, 1))
    block.frame["column_sections"]["C1"] |= {f"hoops_{each}": rng.choice(["2-9φ@100", "2-9φ@250"]) for each in "XY"}
    block.frame["column_sections"]["C1"] |= {"main_bars": "12-25φ"} | {f"tension_bars_{d}": "4-25φ" for d in "XY"}
    block.building["Es"] = rng.choice([0.8, 1.0, 1.2, 1.4])
    for level in block.building["levels"]:
        level["unit_weight"] = rng.choice([30, 40, 50]) / storeys
    along, across = "1 X1-Y1 X2-Y1", "1 X1-Y1 X1-Y2"
    for bay, length in ((along, 5500), (across, 4400)):
        if bay is across or rng.random() < 0.5:
            block.wall(bay, opening(0, length, rng.choice([600, 900]), rng.choice([1000, 1800])))

    def at(*texts):
        return tuple(Place.of(place(text)) for text in texts)

    columns = rng.sample(["1 X2-Y1", "1 X1-Y2", "1 X3-Y2"], 1)
    return block, [
        Offer(SLIT, at(along, across), rng.choice([100, 400])),
        Offer(WRAP, at("1 X1-Y1", *columns), rng.choice([200, 500])),
        Offer(JACKET, at("1 X1-Y1"), rng.choice([300, 600])),
        Offer(STEEL, at(along, "1 X2-Y1 X2-Y2", f"{storeys} X2-Y2 X3-Y2"), 2500),
    ]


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
    pairs = [(offer, at) for offer in offers for at in offer.candidates]
    costs = []
    for flags in product((False, True), repeat=len(pairs)):
        chosen = [pair for pair, flag in zip(pairs, flags, strict=True) if flag]
        places = {
            each.design.key: (*each.design.places, *(at for offer, at in chosen if offer is each)) for each in offers
        }
        if passes(diagnosis, offers, places):
            costs.append(sum(offer.unit_cost * len(places[offer.design.key]) for offer in offers))
    return min(costs, default=None)
