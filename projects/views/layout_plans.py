"""Plans of several layouts of one building, to be shown side by side."""

from collections.abc import Iterable, Sequence

from django.utils.safestring import SafeString

from calcs.frame.diagnosis import Evaluation
from projects.display.figures.frame import plan
from projects.models import Member

PAGE_WIDTH, WIDEST, NARROWEST, HEIGHT = 1100, 760, 550, 420


def plans_by_storey(layouts: Sequence[tuple[Evaluation, Iterable[Member]]]) -> list[tuple[int, list[SafeString]]]:
    """From the top storey down. Each layout comes with the members that name its designs."""
    if not layouts:
        return []
    frame, width = layouts[0][0].diagnosis.frame, min(max(PAGE_WIDTH / len(layouts), NARROWEST), WIDEST)
    named = [(evaluation, {str(each.key): each.mark for each in members}) for evaluation, members in layouts]
    return [
        (
            storey,
            [
                plan(frame, storey, evaluation=evaluation, names=names, paper=True, room=(width, HEIGHT))
                for evaluation, names in named
            ],
        )
        for storey in range(len(frame.heights), 0, -1)
    ]
