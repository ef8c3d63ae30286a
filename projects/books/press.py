"""Turns a manuscript into a PDF. Chapters are numbered apart (3-12), so they can be laid out in parallel and reused."""

import json
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import dataclass
from html import unescape
from multiprocessing import get_context
from pathlib import Path

from django.conf import settings

from projects import glyphs
from projects.books import layout
from projects.books.binding import bind
from projects.books.content import Manuscript, Unprintable
from projects.books.layout import LaidOut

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
    manuscript: Manuscript, shelf: Shelf | None = None, on_progress: Callable[[float], None] = lambda share: None
) -> Printed:
    shelf, static = shelf or Shelf(), settings.ASSETS_DIR / "static"
    texts = {layout.digest(html, static): html for html in manuscript.chapters()}
    done = shelf.find(list(texts))
    wanted = {digest: html for digest, html in texts.items() if digest not in done}
    _require_glyphs(*wanted.values())
    for digest, chapter in _lay_out_all(wanted, static):
        done[digest] = chapter
        shelf.keep(digest, chapter)
        on_progress(len(done) / (len(texts) + 1))

    chapters = [done[digest] for digest in texts]
    front_matter = manuscript.front_matter(chapters)
    _require_glyphs(front_matter)
    items = json.dumps(manuscript.items, ensure_ascii=False, indent=1).encode()
    front = layout.lay_out(front_matter, static, [("input.json", items)])
    return Printed(bind(front, chapters), front.pages + sum(chapter.pages for chapter in chapters))


def print_leaflet(html: str) -> bytes:
    """A few pages, laid out at once in the web server."""
    _require_glyphs(html)
    with _one_layout_at_a_time:
        return layout.lay_out(html, settings.ASSETS_DIR / "static").pdf


def _require_glyphs(*texts: str) -> None:
    if missing := glyphs.unprintable(unescape("".join(texts))):
        raise Unprintable(glyphs.complaint(missing))


def _lay_out_all(texts: dict[str, str], static: Path) -> Iterator[tuple[str, LaidOut]]:
    processes = min(settings.BOOK_PROCESSES, len(texts) // 2)
    if processes < 2:
        yield from ((digest, layout.lay_out(html, static)) for digest, html in texts.items())
        return
    longest_first = sorted(texts, key=lambda digest: -len(texts[digest]))
    with ProcessPoolExecutor(processes, get_context("spawn"), layout.start_pool_process) as pool:
        jobs = {pool.submit(layout.lay_out, texts[digest], static): digest for digest in longest_first}
        try:
            yield from ((jobs[job], job.result()) for job in as_completed(jobs))
        finally:
            pool.shutdown(cancel_futures=True)
