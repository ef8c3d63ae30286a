"""Storeys in which every member has an F of its own. The benchmark uses them too."""

import random

SPANS = {"all F": (1.0, 3.2), "F under 1.27": (1.0, 1.27)}


def crowded_storey(size, span, seed=0, load=1.0):
    """With `load` at 1 it just fails, so that the shortfall has work to do."""
    r, (low, high) = random.Random(seed), SPANS[span]
    members = []
    for _ in range(size):
        F, Qu = r.uniform(low, high), r.uniform(100, 500)
        row = {"kind": "flexural_column", "Qu": Qu, "F": F, "Rmy": r.uniform(150, 250)}
        if F < 1.27 and r.random() < 0.5:
            row |= {"kind": "shear_column", "Qmu": Qu * r.uniform(1, 1.3)}
        members.append(row)
    weight = load * 300 * size * (2.1 if high > 2 else 1.7)
    return {"storeys": 1, "level": 1, "weight": weight, "SD": 1, "T": 1, "Es": 0.7, "members": members}
