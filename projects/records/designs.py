"""A scheme's designs on their frame. What one gives at a place depends on the frame and on all the others."""

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from calcs.frame.designs import Design
from calcs.frame.diagnosis import Diagnosis, Evaluation, diagnose
from calcs.frame.trial import Trial
from calcs.inputs import Problem, Refused
from projects.models import Member, Project
from projects.records.snapshots import is_design, member_item

Item = Mapping[str, Any]


def designs_among(items: Iterable[Item]) -> list[Design]:
    return [Design.of(item) for item in items if is_design(item)]


@dataclass
class Site:
    building: Item
    frame: Item
    items: Sequence[Item]  # of every design of one scheme, in order

    @cached_property
    def digest(self) -> str:
        designs = [[item[name] for name in ("key", "name", "check", "inputs", "places")] for item in self.items]
        return hashlib.sha256(json.dumps([self.building, self.frame, designs], sort_keys=True).encode()).hexdigest()[
            :16
        ]

    @cached_property
    def diagnosis(self) -> Diagnosis:
        """Raises Refused."""
        if not self.frame:
            raise Refused([Problem("places", "配置", "この物件には架構がありません。")])
        return diagnose(self.building, self.frame)

    @cached_property
    def evaluation(self) -> Evaluation:
        """Raises Refused."""
        return self.diagnosis.evaluate(designs_among(self.items))


def stored_site(designs: Sequence[Member]) -> Site:
    """Of one scheme, with these designs, which may be unsaved, in place of the stored ones."""
    scheme = designs[0].scheme_id
    building, frame = Project.objects.values_list("building", "frame").get(schemes=scheme)
    stored = Member.objects.filter(scheme=scheme, deleted_at=None, places__isnull=False).defer("summary")
    return Site(building, frame, list({each.key: member_item(each) for each in (*stored, *designs)}.values()))


def trial_of(design: Member, inputs: Item) -> Trial:
    """The stored design with other inputs. Raises Refused for a faulty frame."""
    site, own = stored_site([design]), Design.of(member_item(design))
    others = [each for each in designs_among(site.items) if each.key != own.key]
    return Trial(site.diagnosis, replace(own, inputs=inputs), others)
