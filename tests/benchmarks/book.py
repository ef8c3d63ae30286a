"""A long book of listed members, and a school's. Each build runs in a new process, whose start is counted."""

import json
import re
import resource
import time
from concurrent.futures import ProcessPoolExecutor
from datetime import date
from multiprocessing import get_context
from uuid import UUID

import django

CHECKS = ("infill_wall", "column", "infill_wall", "steel_jacket", "cfrp_wall")
MEMBERS = 40


def members(changed=False):
    from tests.support import inputs_of

    items = [
        {"name": f"M{i}", "check": check, "inputs": inputs_of(check, Q_required=100 + i)}
        for i, check in ((i, CHECKS[i % len(CHECKS)]) for i in range(MEMBERS))
    ]
    if changed:
        items[20]["inputs"]["thickness"] = 180
    return items


def _manuscript(changed=False):
    django.setup()
    from projects.manuscript.content import Manuscript

    return Manuscript({"project": {"name": "速度の測定"}, "members": members(changed)}, date.today())


def _school(moved=False):
    """With four walls on the ground storey, where a move changes the most."""
    django.setup()
    from projects.exchange import project_file
    from projects.manuscript.content import Manuscript
    from tests.calcs.frame.buildings import INFILL, place, shared

    bays = ((2, "Y1"), (7, "Y1"), (4, "Y3"), (6 if moved else 7, "Y3"))
    places = [place(f"1 X{x}-{y} X{x + 1}-{y}") for x, y in bays]
    wall = {"name": "EW1", "key": str(UUID(int=1)), "check": "infill_wall", "inputs": INFILL, "places": places}
    file = project_file.read(json.dumps(shared("school") | {"schemes": [{"name": "A案", "members": [wall]}]}).encode())
    return Manuscript(project_file.snapshot_of(file, file.schemes[0])[0], date.today(), depth="standard")


def _peak_megabytes():
    """Of this process and of those it started. A spawned process's own count starts from its parent's."""
    own = int(re.search(r"VmHWM:\s*(\d+)", open("/proc/self/status").read())[1])  # noqa: SIM115
    return max(own, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss) / 1024


def in_chapters(written, changed):
    manuscript = written(changed)
    from projects.books.jobs import DatabaseShelf
    from projects.books.press import print_book

    printed = print_book(manuscript, DatabaseShelf())
    return printed.pages, len(printed.pdf), _peak_megabytes()


def in_one_pass():
    chapters = _manuscript().chapters()
    from django.conf import settings

    from projects.books.layout import lay_out

    bodies = (re.search("<body.*?>(.*)</body>", chapter, re.DOTALL)[1] for chapter in chapters)
    bodies = [re.sub('<div class="draft">.*?</div>', "", body) if i else body for i, body in enumerate(bodies)]
    html = "<html lang=ja><body>" + "".join(f'<section style="break-before: page">{body}</section>' for body in bodies)
    laid_out = lay_out(html, settings.ASSETS_DIR / "static")
    return laid_out.pages, len(laid_out.pdf), _peak_megabytes()


def _timed(build, *arguments):
    start = time.perf_counter()
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        result = process.submit(build, *arguments).result()
        return time.perf_counter() - start, *result


def measure():
    yield from _of_members()
    yield from _of_school()


def _of_school():
    from projects.books.models import CachedChapter
    from tests.benchmarks.support import at_most

    CachedChapter.objects.all().delete()
    cold, pages, _, memory = _timed(in_chapters, _school, False)
    warm, _, _, later_memory = _timed(in_chapters, _school, True)
    what = f"The school's book of {pages} pages after one wall is moved, against cold"
    yield at_most(what, f"{warm:.1f} s, {cold:.1f} s", warm / cold, 0.5)
    most, both = max(memory, later_memory), f"{memory:.0f}, {later_memory:.0f}"
    yield "Its largest process in MB, cold and after the move", both, f"{most:.0f}", "≤ 500", most <= 500


def _of_members():
    from tests.benchmarks.support import at_most

    cold, pages, size, memory = _timed(in_chapters, _manuscript, False)
    warm, *_ = _timed(in_chapters, _manuscript, True)
    whole, whole_pages, whole_size, whole_memory = _timed(in_one_pass)
    yield at_most(
        f"A book of {pages} pages, cold, against one pass ({whole_pages} pages)",
        f"{cold:.1f} s, {whole:.1f} s",
        cold / whole,
        0.65,
    )
    yield (
        "Its largest process in MB, and that of one pass",
        f"{memory:.0f}, {whole_memory:.0f}",
        f"{memory:.0f}",
        "≤ 500",
        memory <= 500,
    )
    yield (
        "Its file size against one pass",
        f"{size / 1e6:.1f} MB, {whole_size / 1e6:.1f} MB",
        f"{size / whole_size:.1f}",
        "none",
        None,
    )
    yield at_most("The same book after one wall changed, against cold", f"{warm:.1f} s, {cold:.1f} s", warm / cold, 0.2)
