"""A first set of candidates, for a scheme that has none."""

from collections.abc import Iterable

from calcs.frame.designs import ROLES
from calcs.frame.fitting import outer
from calcs.frame.walls import FILLING
from projects.accounts.models import User
from projects.building import live
from projects.models import Member, Scheme
from projects.records import placing


def fillers(members: Iterable[Member]) -> list[Member]:
    """The designs of walls and braces."""
    return [each for each in members if each.places is not None and ROLES.get(each.check_name) in FILLING]


def allow_outer_bays(scheme: Scheme, user: User) -> int:
    """To each wall and brace, where it can go. Returns how many were added. Raises Refused, and as `placing.place`."""
    if (diagnosis := live.diagnosis_of(scheme.project)) is None:
        return 0
    bays = outer(diagnosis)
    designs = fillers(placing.designs_of(scheme))
    return sum(len(placing.place(scheme, user, diagnosis, each.pk, bays, "candidates").added) for each in designs)
