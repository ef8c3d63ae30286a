"""What many pages share."""

import re
from typing import Any

from django.contrib import messages
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.http import content_disposition_header


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def form_page(
    request: HttpRequest, title: str, form: BaseForm, template: str = "parts/form_page.html", **context: Any
) -> HttpResponse:
    return render(request, template, {"title": title, "form": form, **context})


def offer_undo(request: HttpRequest, text: str, undo_url: str) -> None:
    """The message's extra tag is where its undo button posts."""
    messages.info(request, text, extra_tags=undo_url)


def download_response(data: bytes, name: str, content_type: str) -> HttpResponse:
    safe_name = re.sub(r'[\x00-\x1f\x7f\\/:*?"<>|]', "_", name)
    return HttpResponse(
        data, content_type, headers={"Content-Disposition": content_disposition_header(True, safe_name)}
    )
