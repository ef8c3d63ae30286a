"""A book of about 300 pages. Each way of building it runs in a new process, whose start is counted."""

import re
import resource
import time
from concurrent.futures import ProcessPoolExecutor
from datetime import date
from multiprocessing import get_context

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


def _peak_megabytes():
    """Of this process and of those it started. A spawned process's own count starts from its parent's."""
    own = int(re.search(r"VmHWM:\s*(\d+)", open("/proc/self/status").read())[1])  # noqa: SIM115
    return max(own, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss) / 1024


def in_chapters(changed):
    manuscript = _manuscript(changed)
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
    from tests.benchmarks.support import at_most

    cold, pages, size, memory = _timed(in_chapters, False)
    warm, *_ = _timed(in_chapters, True)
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
