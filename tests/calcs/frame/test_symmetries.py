"""One building has one Is however it is described, and what adds nothing raises none."""

import pytest

from tests.calcs.frame.buildings import INFILL
from tests.calcs.frame.irregular import evaluated, irregular, mirrored, renamed, transposed

SEEDS = (1, 3, 7, 12, 17, 68)  # the last three have plates between unlike columns of one area


def figures(evaluation, ways="XY"):
    levels = range(1, evaluation.diagnosis.building.storeys + 1)
    storeys = (evaluation.storey(level, way) for level in levels for way in ways)
    return [x for each in storeys for x in (each.Is, each.SD, each.F, each.passes + 0, len(each.causes))]


@pytest.mark.parametrize("described", [mirrored, transposed, renamed])
@pytest.mark.parametrize("seed", SEEDS)
def test_the_same_building_described_otherwise(seed, described):
    block, scheme = irregular(seed)
    for items in ([], scheme):
        other = figures(evaluated(*described(block, items)), "YX" if described is transposed else "XY")
        assert other == pytest.approx(figures(evaluated(block, items)), abs=2e-5)


@pytest.mark.parametrize("seed", SEEDS)
def test_works_that_do_not_count_raise_no_index(seed):
    block, scheme = irregular(seed)
    spoiled = {"infill_wall": {"anchors": INFILL["anchors"] | {"pitch": 60}}, "typed_member": {"Qu": 1}}
    idle = [item | {"inputs": item["inputs"] | spoiled[item["check"]]} for item in scheme if item["check"] in spoiled]
    for before, after in zip(block.evaluate().storeys, evaluated(block, idle).storeys, strict=True):
        assert (after.Is <= before.Is, after.passes <= before.passes) == (True, True)
