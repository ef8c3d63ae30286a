"""Lays one chapter out with WeasyPrint. It runs in pool processes, so it imports nothing of Django."""

import atexit
import gc
import hashlib
import logging
import multiprocessing
import os
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

from projects.manuscript.pages import Bookmark, LaidOut

STYLESHEETS = ("css/fonts.css", "css/sheet.css", "css/book.css")
POINTS_A_PIXEL = 0.75


def digest(html: str, static: Path) -> str:
    return hashlib.sha256(_style_digest(static) + html.encode()).hexdigest()


@cache
def _style_digest(static: Path) -> bytes:
    fonts = sorted(f"{path.name}{path.stat().st_size}" for path in (static / "fonts").iterdir())
    files = [Path(__file__), *(static / name for name in STYLESHEETS)]
    return hashlib.sha256(b"".join(map(Path.read_bytes, files)) + f"{fonts}{version('weasyprint')}".encode()).digest()


@cache
def _resources(static: Path) -> tuple[Any, Any, list[Any]]:
    from weasyprint import CSS
    from weasyprint.text.fonts import FontConfiguration
    from weasyprint.urls import URLFetcher

    class AssetFetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, *args: Any, **kwargs: Any) -> Any:
            parts = urlsplit(url)
            if parts.scheme == "file" and not Path(url2pathname(parts.path)).resolve().is_relative_to(static.resolve()):
                raise ValueError(f"not a shipped asset: {url}")
            return super().fetch(url, *args, **kwargs)

    fetcher, fonts = AssetFetcher(allowed_protocols={"file", "data"}), FontConfiguration()
    return fetcher, fonts, [CSS(static / name, font_config=fonts, url_fetcher=fetcher) for name in STYLESHEETS]


atexit.register(_resources.cache_clear)  # lets WeasyPrint delete its copies of the fonts


def lay_out(html: str, static: Path, attachments: Sequence[tuple[str, bytes]] = ()) -> LaidOut:
    from weasyprint import HTML, Attachment

    fetcher, fonts, stylesheets = _resources(static)
    attached = [Attachment(string=data, name=name, relationship="Source") for name, data in attachments]
    with _nothing_left_out():
        document = HTML(string=html, url_fetcher=fetcher).render(fonts, stylesheets=stylesheets)
        pdf = document.write_pdf(pdf_variant="pdf/a-3u", attachments=attached, finisher=_forbid_interpolation)

    bookmarks, anchors = [], {}
    for number, page in enumerate(document.pages):
        for level, title, (_, y), _ in page.bookmarks:
            bookmarks.append(Bookmark(level, title, number, (page.height - y) * POINTS_A_PIXEL))
        for name, (left, top, right, bottom) in page.anchors.items():
            corners = (left, page.height - bottom, right, page.height - top)
            anchors[name] = [number, *(value * POINTS_A_PIXEL for value in corners)]
    return LaidOut(pdf, len(document.pages), bookmarks, anchors)


def _forbid_interpolation(document: Any, pdf: Any) -> None:
    """PDF/A forbids it, and WeasyPrint asks for it on every picture and soft mask."""
    for each in pdf.objects:
        getattr(each, "extra", {}).pop("Interpolate", None)


@contextmanager
def _nothing_left_out() -> Iterator[None]:
    """WeasyPrint only logs a missing glyph or picture. A book with one must fail."""
    faults: list[str] = []

    class Collector(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if record.levelno >= logging.ERROR or ".notdef" in record.getMessage():
                faults.append(record.getMessage())

    logger, collector = logging.getLogger("weasyprint"), Collector(logging.WARNING)
    logger.addHandler(collector)
    try:
        yield
    finally:
        logger.removeHandler(collector)
    if faults:
        raise RuntimeError("; ".join(faults[:5]))


def start_pool_process() -> None:
    gc.set_threshold(100_000, 50, 100)  # layout makes many long-lived objects

    def leave_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=leave_with_parent, daemon=True).start()
