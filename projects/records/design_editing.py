"""Saving a design's mark and inputs. Its places, candidates and cost are edited elsewhere, and stay as they are."""

import hashlib
import json
from contextlib import suppress
from typing import Any

from projects.accounts.models import User
from projects.models import Member
from projects.records import editing


def edition(design: Member) -> int:
    """Stands for the version on a design's page. Placing the design leaves it as it is, so that is no conflict."""
    return int(hashlib.sha256(json.dumps([design.mark, design.inputs], sort_keys=True).encode()).hexdigest()[:12], 16)


def save_design(pk: int, user: User, edited: int, mark: str, inputs: dict[str, Any]) -> Member:
    """`edited` is the edition or the version that was read. Raises Conflict if its mark or inputs have changed."""
    while True:
        design = Member.objects.select_related("scheme__project").get(pk=pk)
        if edited not in (edition(design), design.version):
            raise editing.Conflict
        design.mark = mark
        with suppress(editing.Conflict):
            editing.save_member(design, user, design.version, inputs, ["mark"])
            return design
