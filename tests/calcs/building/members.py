from calcs.building.ledger import Placed
from calcs.checks.credit import Credit

COLUMN = Credit("shear_column", 500, 1.0, 250, 700, includes=1, column_share=500)
BRITTLE = Credit("brittle_column", 500, 0.8, includes=1, column_share=500)
WALL = Credit("shear_wall", 2000, 1.0, Qmu=2600, includes=2)
INFILL = Credit("shear_wall", 3000, 1.0, includes=2, column_share=500, weight=70)
THICKENED = Credit("shear_wall", 3500, 1.0, includes=2, column_share=500, includes_wall=True, materials={"concrete": 2})
CFRP = Credit("shear_wall", 2800, 1.0, includes=2, flexure_unchecked=True, includes_wall=True, materials={"cfrp": 90})
JACKET = Credit("flexural_column", 600, 1.27, includes=1, column_share=600, weight=10)
BRACE = Credit("brace", 2000, 2.0, weight=25)
BEARING = Credit("", 1200, 1.0)


def placed(key, credit, count=1, links=None, level=1, direction="X", **state):
    """With no credit it is incomplete, unless told otherwise."""
    state.setdefault("complete", credit is not None)
    return Placed(key, key, level, direction, count, credit, links=links or {}, **state)


def said(texts, words):
    return any(words in text for text in texts)
