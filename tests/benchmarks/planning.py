"""Planning against trying every layout, and on the sample school. Times are CPU times, each from cold."""

import time
from importlib import import_module

from calcs.frame.designs import Design
from calcs.frame.diagnosis import diagnose
from calcs.frame.fitting import Fitting, outer
from calcs.planning.layouts import plan
from calcs.planning.problem import Offer
from projects.demo import school, school_frame
from tests.benchmarks.frames import forget
from tests.benchmarks.support import at_most
from tests.calcs.planning.exhaustive import least_cost, weak_block

# Of weak_block: a seed and its storeys. They are the first three whose cheapest layout has at least three works.
PROBLEMS = ((1, 2), (4, 2), (5, 3))
PLACES, LEAST_WORKS = 14, 3


def cold(action, *arguments):
    forget()
    start = time.process_time()
    result = action(*arguments)
    return time.process_time() - start, result


def _planned(block, offers):
    return plan(block.diagnosis, offers, alternatives=False).layouts[0]


def _exhausted(block, offers):
    return least_cost(block.diagnosis, offers)


def plan_the_school():
    """A wall or a brace in every outer bay that can take it, with none decided. All three layouts are asked for."""
    diagnosis, offers = diagnose(school_frame.STOREYS, school_frame.frame()), []
    for mark in ("EW1", "V1"):
        check, inputs, price = school.DESIGNS[mark]
        design = Design.of({"name": mark, "check": check, "inputs": inputs, "places": []})
        fitting = Fitting(diagnosis, diagnosis.as_it_stands.layout, design)
        offers.append(Offer(design, tuple(at for at in outer(diagnosis) if not fitting.fault(at)), price))
    return sum(len(each.candidates) for each in offers), plan(diagnosis, offers)


def measure():
    import_module("highspy")  # a worker loads it once
    times, same = [], 0
    for seed, storeys in PROBLEMS:
        block, offers = weak_block(seed, PLACES, storeys)
        assert sum(len(each.candidates) for each in offers) == PLACES
        (ours, layout), (theirs, cost) = cold(_planned, block, offers), cold(_exhausted, block, offers)
        assert layout.count >= LEAST_WORKS
        times.append((ours, theirs))
        same += layout.cost == cost
    what = f"Planning on {PLACES} places"
    yield (
        f"{what}, problems with the cost of exhaustive search",
        f"{len(times)} problems",
        same,
        "all",
        same == len(times),
    )
    totals, worst = map(sum, zip(*times, strict=True)), max(times, key=lambda pair: pair[0] / pair[1])
    for which, (ours, theirs) in (("all together", totals), ("the worst", worst)):
        yield (
            f"{what}, times faster than exhaustive search, {which}",
            f"{ours:.2f} s, {theirs:.1f} s",
            f"{theirs / ours:.0f}",
            "≥ 50",
            theirs / ours >= 50,
        )

    seconds, (candidates, planned) = cold(plan_the_school)
    measured = f"{candidates} candidates, {planned.layouts[0].count} works"
    yield at_most("Planning the sample school with every outer bay allowed, in s", measured, seconds, 10)
