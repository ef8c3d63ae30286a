"""Ledger lines as the storey check reads them, for each way in which a storey may have to be counted."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from calcs.building.lines import Ledger
from calcs.building.storeys import member_rows
from calcs.checks.storey.inputs import StoreyMember


class Way(NamedTuple):
    positive: bool  # the sense of loading
    trial_F: float | None  # which says who gives way at a shared column; see calcs.building.sharing


WAYS = [Way(positive, trial_F) for trial_F in (None, 1.0, 0.8) for positive in (True, False)]


@dataclass(eq=False)
class Tally:
    ledger: Ledger

    @cached_property
    def members(self) -> tuple[StoreyMember, ...]:
        rows = member_rows([line for line in self.ledger.lines if line.count])
        return tuple(_member(tuple(row.items())) for row in rows)


@lru_cache(maxsize=40_000)
def _member(row: tuple[tuple[str, Any], ...]) -> StoreyMember:
    """The two senses of loading share most rows, and an edit leaves most as they were."""
    return StoreyMember.parse(dict(row))
