"""Twenty designers typing into a real server on loopback, without and then with a large book building."""

import random
import statistics
import time
from concurrent.futures import ThreadPoolExecutor

from django.conf import settings

from projects.books import jobs
from projects.books.models import Book, CachedChapter
from projects.models import Project
from projects.records import editing
from tests.benchmarks import book
from tests.benchmarks.support import at_most, designer
from tests.server import Server, Visitor
from tests.support import inputs_of, make_user, member_form

DESIGNERS, SECONDS = 20, 12


def type_and_save(visitor, member):
    """A recalculation about twice a second, and a save after every fifth."""
    chance, times, errors, end = random.Random(member.pk + member.version), [], 0, time.monotonic() + SECONDS
    while time.monotonic() < end:
        time.sleep(chance.uniform(0.2, 0.8))
        thickness, saving = round(chance.uniform(150, 250), 2), len(times) % 6 == 5
        form, start = member_form(member, thickness=thickness), time.perf_counter()
        try:
            if saving:
                member.version = visitor.json(f"/members/{member.pk}/save/", form)["version"]
                member.inputs["thickness"] = thickness
            else:
                visitor.request(f"/members/{member.pk}/recalculate/", form)
        except OSError:
            errors += 1
        times.append(1000 * (time.perf_counter() - start))
    return times, errors


def _round(visitors, members):
    with ThreadPoolExecutor(DESIGNERS) as pool:
        results = list(pool.map(type_and_save, visitors, members))
    times = [each for taken, _ in results for each in taken]
    return statistics.quantiles(times, n=20)[-1], sum(errors for _, errors in results), len(times)


def measure():
    project = editing.start_project(Project(name="負荷の測定", architect=designer()), designer())
    typed, printed = (editing.add_scheme(project, name=name) for name in ("入力", "計算書"))
    for item in book.members():
        editing.add_member(printed, designer(), item["check"], item["inputs"], mark=item["name"])
    users = [make_user(f"designer{i}") for i in range(DESIGNERS)]
    for user in users:
        project.team.create(user=user, role="designer")
    members = [editing.add_member(typed, user, "infill_wall", inputs_of("infill_wall"), mark="EW") for user in users]
    CachedChapter.objects.all().delete()

    with Server(settings.DATA_DIR, fresh=False, QUIET="1") as server:
        visitors = [Visitor(server).sign_in(user.username) for user in users]
        _round(visitors, members)  # warms the server up, which would otherwise slow the round without a book
        quiet, errors, count = _round(visitors, members)
        job = jobs.request_draft(printed, designer(), {})
        while not Book.objects.filter(pk=job.pk, progress__gt=0).exists():
            time.sleep(0.1)
        busy, more_errors, more = _round(visitors, members)
        assert Book.objects.get(pk=job.pk).status == "building", "the book must outlast the measurement"

    stored = typed.members.in_bulk()
    lost = sum(stored[member.pk].inputs["thickness"] != member.inputs["thickness"] for member in members)
    faults = errors + more_errors + lost
    yield f"{DESIGNERS} designers, errors and lost saves", f"{count + more} requests", faults, "0", faults == 0
    yield at_most("Their p95 while a book builds, against without", f"{busy:.0f} ms, {quiet:.0f} ms", busy / quiet, 3)
