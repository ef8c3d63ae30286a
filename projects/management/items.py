"""The JSON list of members that commands read."""

import json
import sys
from pathlib import Path
from typing import Any

from django.core.management import CommandError

QUESTIONS = "open_questions"  # that `convert` leaves on an item, since standard error may never be read


def read_file(name: str) -> bytes:
    try:
        return sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
    except OSError as error:
        raise CommandError(f"{name} を読めません（{error.strerror}）。") from error


def read_items(name: str) -> list[dict[str, Any]]:
    return items_in(read_file(name))


def items_in(data: bytes) -> list[dict[str, Any]]:
    """An entry that is no object becomes an empty one, which is then refused in its place."""
    try:
        try:
            items = json.loads(data)
        except UnicodeDecodeError:
            items = json.loads(data.decode("cp932"))
    except (ValueError, RecursionError) as error:
        raise CommandError(f"JSON として読めません（{error}）。") from error
    if not isinstance(items, list):
        raise CommandError('{"check": …, "inputs": …} を並べた JSON の配列を指定してください。')
    return [item if isinstance(item, dict) else {} for item in items]


def name_of(item: dict[str, Any]) -> str | None:
    return None if item.get("name") is None else str(item["name"])


def open_questions(item: dict[str, Any]) -> list[str]:
    asked = item.get(QUESTIONS) or []
    return [f"表の読み方が未確認です。{each}" for each in (asked if isinstance(asked, list) else [asked])]


def as_json(value: object) -> str:
    # A lone surrogate in a name cannot be encoded, but its JSON escape can.
    return json.dumps(value, ensure_ascii=False, indent=1, allow_nan=False).encode(errors="backslashreplace").decode()
