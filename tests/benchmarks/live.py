"""Live recalculation of the published infill wall. Every request has a thickness that no earlier one had."""

import itertools
import time
from urllib.parse import urlencode

from calcs.checks import infill_wall
from calcs.checks.plan import Target
from calcs.sizing import size
from projects.display import typesetting
from tests.benchmarks.support import at_most, client, medians, project_of
from tests.support import inputs_of, member_form

ROUNDS = 200
_thicknesses = (150 + step / 100 for step in itertools.count())


def typing_into(web, members, route="recalculate", cold=False):
    wall = project_of(members).live_schemes[0].live_members[0]
    links = {f"link.{i}": key for i, key in enumerate(wall.links)}
    bodies = iter([urlencode(member_form(wall, thickness=next(_thicknesses)) | links) for _ in range(ROUNDS + 1)])

    def keystroke():
        if cold:
            typesetting._lines.clear()
        answer = web.post(
            f"/members/{wall.pk}/{route}/", next(bodies), content_type="application/x-www-form-urlencoded"
        )
        assert b'class="badge' in answer.content

    return keystroke


def measure():
    web = client()
    trivial, small, large = medians(
        ROUNDS, lambda: web.get("/books/verify/"), typing_into(web, 20), typing_into(web, 2000)
    )
    yield at_most(
        "Live recalculation against a trivial signed-in page", f"{small:.1f} ms, {trivial:.1f} ms", small / trivial, 5
    )
    yield at_most("Live recalculation, 2,000 members against 20", f"{large:.1f} ms, {small:.1f} ms", large / small, 1.5)
    [cold] = medians(50, typing_into(web, 20, cold=True))
    yield "Live recalculation with no typeset line remembered", f"{cold:.1f} ms", f"{cold / trivial:.2f}", "none", None
    small, large = medians(20, typing_into(web, 20, "storey"), typing_into(web, 2000, "storey"))
    yield (
        "The storey's Is, a second request: 2,000 members against 20",
        f"{large:.1f} ms, {small:.1f} ms",
        f"{large / small:.1f}",
        "none",
        None,
    )

    start, slowest = infill_wall.CHECK.run(inputs_of("infill_wall")), 0
    for target in (Target(2500), Target(9000), Target(mode="flexure")):
        began = time.perf_counter()
        size(start, infill_wall.CHECK.plan(start.inputs, target))
        slowest = max(slowest, time.perf_counter() - began)
    yield at_most("Sizing an infill wall, slowest of three targets, in s", f"{slowest:.2f} s", slowest, 2)
