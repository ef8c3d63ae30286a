"""What many pages share."""

from typing import Any

from django.contrib import messages
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def form_page(
    request: HttpRequest, title: str, form: BaseForm, template: str = "parts/form_page.html", **context: Any
) -> HttpResponse:
    return render(request, template, {"title": title, "form": form, **context})


def offer_undo(request: HttpRequest, text: str, undo_url: str) -> None:
    """The message's extra tag is where its undo button posts."""
    messages.info(request, text, extra_tags=undo_url)
