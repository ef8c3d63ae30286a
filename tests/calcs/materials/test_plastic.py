"""The plastic analysis by hand, and against the `structuralcodes` library."""

import math

import pytest
from structuralcodes.geometry import CompoundGeometry, RectangularGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, UserDefined
from structuralcodes.sections import BeamSection

from calcs.materials.plastic import Part, concrete, plastic_state
from tests.calcs.support import example, near, value

# 400×500 at 17 N/mm², with 300 kN of bars 50 from each face.
SECTION = [concrete("", 0, 500, 400, 20), Part("", 50, 50, 1000, 300), Part("", 450, 450, 1000, 300)]


@pytest.mark.parametrize(
    ("N", "axis", "M"),
    [
        (-430, 25, 170 * 0.2375),
        (40, 50, 340 * 0.225 + 300 * 0.2),  # the near row takes nothing
        (1700, 250, 1700 * 0.125 + 600 * 0.2),
        (4000, 500, 0),
    ],
)
def test_by_hand(N, axis, M):
    state = plastic_state(SECTION, N * 1000)
    assert (state.axis, state.moment(250) / 1e6) == (near(axis), near(M))
    assert sum(force.value for force in state.forces) == near(N * 1000)


@pytest.mark.parametrize("N", [-601, 4001])
def test_beyond_its_axial_strength_there_is_no_state(N):
    assert plastic_state(SECTION, N * 1000) is None


def library_moment(blocks, bars, N):
    """In kN·m about 0, with the high side compressed. Blocks are (from, to, width), and bars (place, area).

    The library works by strain compatibility, so its materials are made nearly rigid until they yield.
    """
    block = GenericMaterial(0, UserDefined([-0.003, -1e-6, 0, 10], [-15.3, -15.3, 0, 0], eps_u=(-0.003, 10)))
    steel = GenericMaterial(0, ElasticPlastic(294 / 1e-6, 294, eps_su=1))
    shape = CompoundGeometry(
        [RectangularGeometry(b, y1 - y0, block, origin=(0, (y0 + y1) / 2)) for y0, y1, b in blocks]
    )
    for place, area in bars:
        shape = add_reinforcement(shape, (0, place), math.sqrt(4 * area / math.pi), steel)
    return abs(BeamSection(shape).section_calculator.calculate_bending_strength(n=-N * 1000, tol=100).m_y) / 1e6


def column(at=0):
    rows = zip((-250, -125, 0, 125, 250), (5, 2, 2, 2, 5), strict=True)
    return [(at - 300, at + 300, 600)], [(at + place, count * 380.1) for place, count in rows]


def wall(start, end):
    """150 thick, with 9φ at 200 as separate bars."""
    return [(start, end, 150)], [(place, 63.6) for place in range(start + 100, end, 200)]


def joined(*pieces):
    return [block for blocks, _ in pieces for block in blocks], [bar for _, bars in pieces for bar in bars]


@pytest.mark.parametrize("N", [-800, 1000, 5000])
def test_a_column_against_the_library(N):
    assert example("column")(N=N, side_bars="adopt").results["Mu"] == near(library_moment(*column(), N), 5e-3)


@pytest.mark.parametrize(("length", "N"), [(600, 1000), (600, -500), (3000, 0), (3000, 4000)])
def test_a_winged_column_against_the_library(length, N):
    sheet = example("winged_column")(N=N, right_wing__length=length)
    assert value(sheet, "M_u,右") == near(library_moment(*joined(column(), wall(300, 300 + length)), N), 5e-3)
    assert value(sheet, "M_u,左") == near(library_moment(*joined(column(), wall(-300 - length, -300)), N), 5e-3)


def test_a_pier_against_the_library():
    assert example("wall_pier")(N=500).results["Mu"] == near(library_moment(*wall(-600, 600), 500), 5e-3)


def test_two_bays_against_the_library():
    bay = {"span": 6000, "thickness": 150, "wall_bars": "1-9φ@200", "wall_fy": 294}
    sheet = example("multi_bay_wall")(bays=[bay, bay], openings=[])
    section = joined(column(-6000), wall(-5700, -300), column(), wall(300, 5700), column(6000))
    assert value(sheet, "M_p") == near(library_moment(*section, 3400), 5e-3)
