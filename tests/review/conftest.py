import pytest

from projects.building import states
from projects.records import editing
from tests.building.conftest import LEVEL, typed


@pytest.fixture
def building(project, scheme, column, designer):
    """One storey of 5000 kN. The existing wall gives Is = 4000/5000 = 0.8 in Y."""
    editing.save_building(project, designer, {"use": "school", "levels": [LEVEL]})
    editing.add_member(project.existing, designer, "typed_member", typed("shear_wall", 4000), mark="W", direction="Y")
    yield
    states._index.cache_clear()  # a test may have patched the storey check
