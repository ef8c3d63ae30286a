"""Frames in which no two columns are alike, and the means to start cold."""

import gc
import random
import sys
from itertools import accumulate

from tests.calcs.frame.buildings import COLUMN, Block, opening

STOREYS = 4


def varied_block(across, deep, seed=0):
    """So many columns on each of four storeys. Every span has its own length, so every column has its own N."""
    chance, block = random.Random(seed), Block(STOREYS, (across - 1, deep - 1))
    frame = block.frame
    for way, names in frame["axes"].items():
        spans = (chance.randint(4500, 7000) for _ in range(len(names) - 1))
        frame["axes"][way] = dict(zip(names, accumulate(spans, initial=0), strict=True))
    for i in range(12):
        sizes = {f"size_{way}": chance.choice([550, 600, 650, 700]) for way in "XY"}
        hoops = {f"hoops_{way}": f"2-9φ@{chance.choice([100, 150, 200])}" for way in "XY"}
        frame["column_sections"][f"C{i + 1}"] = COLUMN | sizes | hoops
    for column in frame["columns"]:
        column["section"] = f"C{chance.randint(1, 12)}"
    # The same shares in a frame of any size: a tenth of the bays each with a wall, a door or a window.
    runs = sorted({(*bay["from"], *bay["to"]) for bay in frame["bays"]})
    chance.shuffle(runs)
    kinds = {run: i % 10 for i, run in enumerate(runs)}
    for bay in frame["bays"]:
        kind = kinds[*bay["from"], *bay["to"]]
        holes = [[], [opening(1000, 900, 0, 2000)], [opening(0, 3400, chance.randrange(800, 1200, 10), 1500)]]
        if kind < len(holes):
            bay |= {"wall": "W15", "openings": holes[kind]}
    return block


def forget():
    """Every result that the engine remembers."""
    for name, module in list(sys.modules.items()):
        for each in vars(module).values() if name.startswith(("calcs.", "projects.building.")) else ():
            if hasattr(each, "cache_clear"):
                each.cache_clear()
    gc.collect()
