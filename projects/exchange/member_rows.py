"""Members as the rows of a workbook, and the knowing of such a row when it comes back."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

from calcs.inputs.paths import value_at
from projects.display.columns import PLACE, PLACE_COLUMNS, Column
from projects.exchange import cells, link_text, tables
from projects.exchange.headers import LINKS_LABEL
from projects.models import Member
from projects.records import snapshots

TOO_LONG = "#VALUE!"  # for what no cell can hold; an import never takes it for a value


def link_name(member: Member, namesakes: int) -> str:
    return f"{member.mark}({member.grid})" if namesakes > 1 else member.mark


def link_names(members: Iterable[Member]) -> dict[str, str]:
    everyone = {str(member.key): member for member in members}
    namesakes = Counter((each.scheme_id, each.storey, each.direction, each.mark) for each in everyone.values())
    return {key: link_name(m, namesakes[m.scheme_id, m.storey, m.direction, m.mark]) for key, m in everyone.items()}


def item_of(member: Member, names: Mapping[str, str]) -> dict[str, Any]:
    links = ((names.get(key, "（削除済み）"), count) for key, count in member.links.items())
    return snapshots.member_item(member) | {"links": link_text.cells(links)}


def table(inputs: list[Column], items: Sequence[dict[str, Any]]) -> tuple[list[str], list[list[Any]]]:
    """The headers and the rows."""
    rows = [
        [
            *(_shown(column, item.get(column.path)) for column in PLACE_COLUMNS),
            *(_shown(column, value_at(item["inputs"], column.path)) for column in inputs),
            *(text or None for text in item.get("links", [""])),
        ]
        for item in items
    ]
    titles = [column.header for column in PLACE_COLUMNS + inputs]
    return titles + [LINKS_LABEL] * max((len(row) - len(titles) for row in rows), default=1), rows


def _shown(column: Column, value: Any) -> Any:
    if column.spec.kind == "number" and isinstance(value, int | float) and not isinstance(value, bool):
        return value
    text = column.text(value)
    if len(text) > link_text.LONGEST_CELL:
        return TOO_LONG
    return (cells.protected(text) if column.spec.kind == "text" else text) or None


def fingerprint(check: str, titles: Iterable[str], row: Iterable[Any]) -> tuple[Any, ...]:
    """The same for a row as it is written and as it is read."""
    texts = (tables.trimmed(ILLEGAL_CHARACTERS_RE.sub("", PLACE["name"].text(cell))) for cell in row)
    return check, *sorted((title, " ".join(text.split())) for title, text in zip(titles, texts, strict=False) if text)
