import pytest

from calcs.materials.steel_sections import H_SECTIONS, PIPES, SECTIONS, mass
from tests.calcs.support import near


@pytest.mark.parametrize(
    ("name", "area", "Ix", "iy", "kg"),
    [
        ("H-100x100x6x8", 21.58, 378, 2.48, 16.9),
        ("H-125x125x6.5x9", 30.0, 839, 3.12, 23.6),
        ("H-150x150x7x10", 39.64, 1620, 3.76, 31.1),
        ("H-200x200x8x12", 63.53, 4720, 5.02, 49.9),
    ],
)
def test_published_tables_of_the_same_sizes(name, area, Ix, iy, kg):
    """In cm, and kg/m."""
    h = SECTIONS[name]
    assert h.area / 100 == near(area, 5e-4)
    assert (h.strong_inertia / 1e4, (h.weak_inertia / h.area) ** 0.5 / 10, mass(h, 1000)) == near((Ix, iy, kg), 5e-3)


def test_a_pipe_by_hand():
    pipe = SECTIONS["P-165.2x6"]  # π × 159.2 × 6, and A × (165.2² + 153.2²)/16
    assert (pipe.area, pipe.weak_inertia, pipe.strong_inertia) == near((3000.8, 9.520e6, 9.520e6), 2e-4)


@pytest.mark.parametrize("table", [H_SECTIONS, PIPES])
def test_in_order_of_area(table):
    areas = [section.area for section in table.values()]
    assert areas == sorted(areas)
