"""Seals (印影). A seal shows a recorded action. It is not a signature."""

from datetime import date
from html import escape
from typing import Any

from django.utils.safestring import SafeString, mark_safe

from projects.accounts.models import User
from projects.models import Picture
from projects.records.picture_encoding import Encoded
from projects.records.pictures import data_uri, stored

VERMILION = "#d0211c"
Seal = dict[str, Any]


def seal_of(user: User) -> Seal:
    """What a recorded action keeps, so that a later change of name or picture leaves it as it was."""
    kind = user.seal_kind if user.seal_kind != "image" or user.seal_picture else "date"
    return {"kind": kind, "name": user.seal_name or user.name.split()[0], "picture": user.seal_picture}


def save_profile(user: User, image: Encoded | None = None) -> User:
    """Saves what a person edits of their own account, with any new picture for their seal."""
    if image:
        user.seal_picture = stored(image).pk
    user.save()
    return user


def seal_html(seal: Seal, role: str, day: date) -> SafeString:
    if seal["kind"] == "image":
        return mark_safe(
            f'<img class="seal" alt="{escape(role)}印" src="{data_uri(Picture.objects.get(pk=seal["picture"]))}">'
        )
    inside = _name_seal(seal["name"]) if seal["kind"] == "name" else _date_stamp(seal["name"], role, day)
    font = 'font-family="Hokyo Mincho, Hokyo Gothic, Hokyo Rare, Hokyo Latin, Hokyo Greek" text-anchor="middle"'
    return mark_safe(
        f'<svg class="seal" xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100" {font} fill="{VERMILION}">'
        f'<circle cx="50" cy="50" r="47.5" fill="none" stroke="{VERMILION}" stroke-width="3"/>{inside}</svg>'
    )


def _characters(name: str) -> list[str]:
    """A variation selector stays with the character that it varies."""
    characters: list[str] = []
    for character in name:
        if characters and ("\ufe00" <= character <= "\ufe0f" or character >= "\U000e0100"):
            characters[-1] += character
        else:
            characters.append(character)
    return characters


def _text(x: float, middle: float, size: float, text: str) -> str:
    return f'<text x="{x:.1f}" y="{middle + 0.37 * size:.1f}" font-size="{size:.1f}">{escape(text)}</text>'


def _date_stamp(name: str, role: str, day: date) -> str:
    bars = f'<path d="M4.5 36.5H95.5M4.5 63.5H95.5" stroke="{VERMILION}" stroke-width="2"/>'
    size = min(21, 58 / len(_characters(name)))
    return bars + _text(50, 22, 19, role) + _text(50, 50, 14.5, f"{day:%Y.%m.%d}") + _text(50, 77, size, name)


def _name_seal(name: str) -> str:
    """Top to bottom, and from four characters on in two columns, right to left."""
    characters = _characters(name)
    half = (len(characters) + 1) // 2
    columns = [characters] if len(characters) < 4 else [characters[:half], characters[half:]]
    size = min(60, (78 if len(columns) == 1 else 64) / len(columns[0]))
    return "".join(
        _text(
            50 + ((len(columns) - 1) / 2 - across) * size, 50 + (down - (len(column) - 1) / 2) * size, size, character
        )
        for across, column in enumerate(columns)
        for down, character in enumerate(column)
    )
