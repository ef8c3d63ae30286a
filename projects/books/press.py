"""Turns a manuscript into a PDF. Pages are numbered at binding, so chapters are laid out in parallel and reused."""

import json
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor, as_completed
from contextlib import contextmanager
from dataclasses import dataclass
from html import unescape
from multiprocessing import get_context

from django.conf import settings

from projects.books import layout
from projects.books.binding import bind
from projects.books.folios import TYPE_CASE
from projects.books.plates import Loader
from projects.display import glyphs
from projects.manuscript.content import Manuscript, Unprintable
from projects.manuscript.pages import LaidOut

_one_layout_at_a_time = threading.Lock()  # the fonts are shared


class Shelf:
    """Where laid-out chapters are kept between books. This one keeps them in memory."""

    def __init__(self) -> None:
        self._chapters: dict[str, LaidOut] = {}

    def find(self, digests: list[str]) -> dict[str, LaidOut]:
        return {digest: self._chapters[digest] for digest in digests if digest in self._chapters}

    def keep(self, digest: str, chapter: LaidOut) -> None:
        self._chapters[digest] = chapter


@dataclass(frozen=True)
class Printed:
    pdf: bytes
    pages: int


def print_book(
    manuscript: Manuscript,
    shelf: Shelf | None = None,
    on_progress: Callable[[float], None] = lambda share: None,
    load_picture: Loader | None = None,
) -> Printed:
    """`load_picture` is needed where the manuscript's pictures are stand-ins."""
    shelf, static = shelf or Shelf(), settings.ASSETS_DIR / "static"
    order = [(layout.digest(html, static), html) for html in (TYPE_CASE, *manuscript.chapters())]
    texts = dict(order)
    done = shelf.find(list(texts))
    wanted = {digest: html for digest, html in texts.items() if digest not in done}
    _require_glyphs(*wanted.values())
    with _workers(len(wanted)) as workers:
        longest_first = sorted(wanted, key=lambda digest: -len(wanted[digest]))
        jobs = {workers.submit(layout.lay_out, wanted[digest], static): digest for digest in longest_first}
        for job in as_completed(jobs):
            done[jobs[job]] = job.result()
            shelf.keep(jobs[job], job.result())
            on_progress(len(done) / (len(texts) + 1))

        type_case, *chapters = (done[digest] for digest, _ in order)
        front_matter = manuscript.front_matter(chapters)
        _require_glyphs(front_matter)
        digest = layout.digest(front_matter, static)
        if not (front := shelf.find([digest]).get(digest)):
            front = workers.submit(layout.lay_out, front_matter, static).result()
            shelf.keep(digest, front)
    items = json.dumps(manuscript.items, ensure_ascii=False, indent=1).encode()
    pdf = bind(front, chapters, load_picture, type_case, items)
    return Printed(pdf, front.pages + sum(chapter.pages for chapter in chapters))


def print_leaflet(html: str) -> bytes:
    """A few pages, laid out at once in the web server."""
    _require_glyphs(html)
    with _one_layout_at_a_time:
        return layout.lay_out(html, settings.ASSETS_DIR / "static").pdf


def _require_glyphs(*texts: str) -> None:
    try:
        glyphs.printable(unescape("".join(texts)))
    except ValueError as error:
        raise Unprintable(str(error)) from error


@contextmanager
def _workers(chapters: int) -> Iterator[Executor]:
    """Starting a process costs about as much as a chapter, so a few chapters are laid out in this one."""
    processes = min(settings.BOOK_PROCESSES, chapters // 2)
    workers: Executor = ThreadPoolExecutor(1)
    if processes > 1:
        workers = ProcessPoolExecutor(processes, get_context("spawn"), layout.start_pool_process)
    try:
        yield workers
    finally:
        workers.shutdown(cancel_futures=True)
