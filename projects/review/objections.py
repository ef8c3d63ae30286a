"""What the register holds against a revision's formulas: when it was submitted, and since."""

from typing import NamedTuple

from projects.building.formulas import Difference, differences
from projects.register import standing
from projects.register.standing import Finding, Register, Verdict
from projects.review.models import Action, Revision


class Objections(NamedTuple):
    frozen: list[Difference]
    later: list[Difference]  # found to differ after submission
    withdrawn: list[Difference]  # agreed at submission, as the book says, and no longer

    @property
    def need_reason(self) -> bool:
        return any(self)

    @property
    def later_findings(self) -> list[Finding]:
        return [each.finding for each in self.later]

    @property
    def token(self) -> str:
        """For a form to say which of them its page showed."""
        return ",".join(str(each.finding.id) for each in (*self.later, *self.withdrawn))


def against(revision: Revision, since: Register) -> Objections:
    frozen = standing.of_snapshot(revision.snapshot)
    later = {key: each for key, each in since.differing.items() if frozen.findings.get(key) != each}
    withdrawn = {
        key: each
        for key, each in frozen.findings.items()
        if each.verdict == Verdict.AGREES and key not in since.findings
    }
    return Objections(*(differences(revision.snapshot, each) for each in (frozen.differing, later, withdrawn)))


def of_revision(revision: Revision, approval: Action | None) -> Objections:
    """Later records count while it awaits approval, and none after that."""
    if approval:
        return against(revision, standing.as_of(approval.at))
    pending = revision.status in Revision.PENDING
    return against(revision, standing.current() if pending else standing.of_snapshot(revision.snapshot))
