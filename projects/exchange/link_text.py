"""A member's links in a cell: `1C1×6、1C2(X1-Y2)×1`. A name that holds a separator stands in quotes."""

import re
from collections.abc import Iterable

from calcs.materials.text import narrow

LONGEST_CELL = 16_000  # Excel's 32,767, in which a rare kanji counts twice
_PART = re.compile(r'\s*(?:"(?P<quoted>(?:[^"]|"")*)"(?=\s*(?:[×、;]|$)))?(?P<rest>[^、;\n]*)')


def cells(links: Iterable[tuple[str, int]]) -> list[str]:
    """As many cells as the names and counts need."""
    texts = [""]
    for name, count in links:
        written = '"' + name.replace('"', '""') + '"' if re.search('[、;\n"]', name) else name
        if len(texts[-1]) + len(written) > LONGEST_CELL:
            texts.append("")
        texts[-1] += f"{'、' if texts[-1] else ''}{written}×{count}"
    return texts


def read(text: str) -> dict[str, int]:
    """Counts, by the name as written. Raises ValueError with a message for the user."""
    links: dict[str, int] = {}
    for part in _PART.finditer(text):
        rest, quoted = part["rest"].strip(), (part["quoted"] or "").replace('""', '"')
        name, _, count = rest.rpartition("×") if "×" in rest else (rest, "", "1")
        if not (quoted or rest):
            continue
        if not re.fullmatch("[1-9][0-9]{0,8}", narrow(count)):
            raise ValueError("「1C1×2、1C2×1」のように入力してください。")
        name = quoted or name.strip()
        links[name] = links.get(name, 0) + int(count)
    return links
