"""What many pages share."""

import re
from collections.abc import Iterable
from typing import Any

from django.contrib import messages
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.http import content_disposition_header

MOST_SAID = 10


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def form_page(
    request: HttpRequest, title: str, form: BaseForm, template: str = "parts/form_page.html", **context: Any
) -> HttpResponse:
    return render(request, template, {"title": title, "form": form, **context})


def offer_undo(request: HttpRequest, text: str, undo_url: str) -> None:
    """The message's extra tag is where its undo button posts."""
    messages.info(request, text, extra_tags=undo_url)


def say_how_read(request: HttpRequest, remarks: Iterable[str]) -> None:
    """What a save converted, since the page comes back with the converted values alone."""
    if said := [remark for remark in dict.fromkeys(remarks) if remark]:
        messages.warning(
            request, "".join(said[:MOST_SAID]) + f"（ほか {len(said) - MOST_SAID} 件）" * (len(said) > MOST_SAID)
        )


def download_response(data: bytes, name: str, content_type: str) -> HttpResponse:
    safe_name = re.sub(r'[\x00-\x1f\x7f\\/:*?"<>|]', "_", name)
    return HttpResponse(
        data, content_type, headers={"Content-Disposition": content_disposition_header(True, safe_name)}
    )
