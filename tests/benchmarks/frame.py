"""Placing a wall through the page, and assessing frames of growing size from cold."""

import random
import statistics
import time
from urllib.parse import urlencode

from calcs.frame.building import FramedBuilding
from calcs.frame.model import Place
from projects.building.assessment import of_members
from projects.models import Project
from projects.records import editing
from tests.benchmarks.frames import forget, varied_block
from tests.benchmarks.support import at_most, client, designer, medians
from tests.calcs.frame.buildings import INFILL

SCHEMES, WALLS = 4, 12


def clicks(web, block):
    """Walls go up from the ground storey in empty bays, twelve to a scheme. No place is taken twice."""
    building = FramedBuilding.parse(block.building).stored()
    project = Project(name="配置の測定", architect=designer(), building=building, frame=block.frame)
    editing.start_project(project, designer())
    empty = [Place.of(bay) for bay in block.frame["bays"] if bay["storey"] == 1 and "wall" not in bay]
    places = (at._replace(storey=i) for at in random.Random(0).sample(empty, len(empty)) for i in (1, 2, 3, 4))
    asked = []
    for number in range(SCHEMES):
        scheme = editing.add_scheme(project, name=f"案{number}")
        wall = editing.add_member(scheme, designer(), "infill_wall", INFILL, mark="EW1", places=[])
        for storey in "1234":  # as the designer has the plan on screen before a click
            web.get(f"/schemes/{scheme.pk}/placing/", {"view": storey})
        form = {"action": "on", "target": wall.pk, "design": wall.pk, "version": project.version}
        for at in (next(places) for _ in range(WALLS)):
            asked.append((f"/schemes/{scheme.pk}/placing/edit/", form | {"places": at.token, "view": at.storey}))
    waiting = iter(asked)

    def click():
        url, form = next(waiting)
        answer = web.post(url, urlencode(form), "application/x-www-form-urlencoded", headers={"HX-Request": "true"})
        assert "に配置" in answer.text
        assert "<svg" in answer.text

    return click


def assess(block):
    """CPU seconds from the stored frame to every storey's sheet and warnings, with nothing remembered."""
    forget()
    start = time.process_time()
    states = [row.final for row in of_members(block.building, block.frame, []).rows]
    assert all(each.index.results["Is"] and each.warnings for each in states)
    assert not any("unknown_members" in each.assembled.inputs for each in states)
    return time.process_time() - start


def measure():
    web = client()
    click, trivial = medians(SCHEMES * WALLS - 1, clicks(web, varied_block(10, 5)), lambda: web.get("/books/verify/"))
    what = "Placing a wall in a 4-storey, 200-column frame, against a trivial signed-in page"
    yield at_most(what, f"{click:.1f} ms, {trivial:.1f} ms", click / trivial, 20)

    rounds = [(assess(varied_block(10, 5, seed)), assess(varied_block(25, 20, seed))) for seed in range(3)]
    small, large = map(statistics.mean, zip(*rounds, strict=True))
    yield at_most(
        "Assessing a frame, cold, 2,000 columns against 200", f"{large:.2f} s, {small:.2f} s", large / small, 12
    )
