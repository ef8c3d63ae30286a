"""Which characters the shipped fonts can print."""

import unicodedata
from functools import cache

from django.conf import settings
from django.core.exceptions import ValidationError


@cache
def _covered() -> frozenset[int]:
    from fontTools.ttLib import TTFont

    codes: set[int] = set()
    for path in (settings.ASSETS_DIR / "static" / "fonts").glob("*.[ot]tf"):
        with TTFont(path, lazy=True) as font:
            codes |= font.getBestCmap().keys()
    return frozenset(codes)


def unprintable(text: str) -> list[str]:
    """The characters that have no glyph, each once."""
    return [
        character
        for character in dict.fromkeys(text)
        if ord(character) not in _covered()
        and character not in "\t\r\n"
        and not unicodedata.name(character, "").startswith("VARIATION SELECTOR")
    ]


def printable(text: str) -> str:
    """The text itself. Raises ValueError, with a message for the user, where a character has no glyph."""
    if missing := unprintable(text):
        listed = "、".join(f"「{c if c.isprintable() else ' '}」(U+{ord(c):04X})" for c in missing[:10])
        raise ValueError(f"計算書に印字できない文字があります：{listed}。別の文字に置き換えてください。")
    return text


def spelled_out(text: str) -> str:
    """For text that can no longer be corrected: a character with no glyph becomes its code point."""
    return text.translate({ord(c): f"[U+{ord(c):04X}]" for c in unprintable(text)})


def validate_printable(text: str) -> None:
    try:
        printable(text)
    except ValueError as error:
        raise ValidationError(str(error)) from error
