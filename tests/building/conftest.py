import pytest

from projects.records import editing

LEVEL = {"height": 3600, "weight": 5000, "SD_X": 1.0, "SD_Y": 1.0, "T_X": 1.0, "T_Y": 1.0}


def typed(kind, Qu, F=1.0, **more):
    return {"kind": kind, "Qu": Qu, "F": F, "origin": "試験", **more}


@pytest.fixture
def columns(project, designer):
    """One storey of 5000 kN on four shear columns of 500 kN, so Is = 0.4 in X. Y has one strong wall."""
    editing.save_building(project, designer, {"levels": [LEVEL]})
    editing.add_member(project.existing, designer, "typed_member", typed("shear_wall", 4000), mark="W", direction="Y")
    return editing.add_member(project.existing, designer, "typed_member", typed("shear_column", 500), mark="C", count=4)


@pytest.fixture
def new_wall(scheme, designer, columns):
    """It takes in two columns: Is = (1800 + 2 × 500)/5000 = 0.56."""
    return editing.add_member(
        scheme, designer, "typed_member", typed("shear_wall", 1800), mark="EW", links={str(columns.key): 2}
    )
