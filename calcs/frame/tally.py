"""Ledger lines as the storey check reads them, for each way in which a storey may have to be counted."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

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
        return tuple(map(StoreyMember.parse, member_rows([line for line in self.ledger.lines if line.count])))
