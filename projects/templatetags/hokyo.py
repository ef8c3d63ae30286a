"""Filters that every template has."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime
from typing import Any

from django import template
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.timezone import localtime

from calcs.checks.credit import KINDS
from calcs.sheet import Concern, Sheet
from projects.display import typesetting
from projects.display.wareki import wareki

register = template.Library()
register.filter("condition", typesetting.condition_html)
register.filter("headings", typesetting.numbered_headings)


@register.filter
def sheet(sheet: Sheet, section: str = "") -> SafeString:
    return typesetting.sheet_html(sheet, section and f"{section}.")


def _formula_register(context: template.Context) -> Any:
    found = context.get("register")
    return found() if callable(found) else found


@register.simple_tag(takes_context=True)
def index_checked(context: template.Context, states: Iterable[Any]) -> bool:
    """Whether the context's register has every formula of these storeys' Is as agreed."""
    marks = _formula_register(context)
    sheets = [(each["state"] if isinstance(each, dict) else each).index.calculation.sheet for each in states if marks]
    return bool(sheets) and all(map(marks.settles, sheets))


@register.simple_tag(takes_context=True)
def differences_in(context: template.Context, sheet: Sheet) -> list[tuple[object, str]]:
    marks = _formula_register(context)
    return [(finding, "") for finding in marks.objections(sheet)] if marks else []


@register.simple_tag(takes_context=True)
def typeset(context: template.Context, sheet: Sheet, section: str = "") -> SafeString:
    """Under the context's `register`. Without one, every † stays."""
    return typesetting.sheet_html(sheet, section and f"{section}.", marks=_formula_register(context))


@register.filter
def breaks_rules(sheet: Sheet) -> bool:
    return any(warning.concern is Concern.DETAILING for warning in sheet.warnings)


@register.filter
def has_judgements(sheet: Sheet) -> bool:
    return any(warning.concern is Concern.OVERRULED for warning in sheet.warnings)


@register.filter
def kind_name(kind: str) -> str:
    return KINDS[kind]


@register.filter
def get(mapping: Mapping[object, object], key: object) -> object:
    return mapping.get(key, "")


@register.filter
def symbol(text: str) -> SafeString:
    return mark_safe(typesetting.symbol_html(text))


@register.filter(name="wareki")
def wareki_filter(day: date) -> str:
    return wareki(localtime(day).date() if isinstance(day, datetime) else day)


@register.filter
def when(moment: datetime | None) -> str:
    return f"{localtime(moment):%Y/%m/%d %H:%M}" if moment else ""


@register.filter
def bar_width(ratio: float) -> str:
    """A demand/capacity bar is full at 1.25, so that the limit of 1 stands inside it."""
    return f"{min(ratio, 1.25) * 80:.1f}%"


@register.simple_tag(takes_context=True)
def tab(context: template.RequestContext, route: str, label: str, *args: object) -> SafeString:
    url = reverse(route, args=args)
    current = "page" if context.request.path == url else "false"
    return format_html('<a href="{}" aria-current="{}">{}</a>', url, current, label)
