"""A member's place and links in words, and what changed among such plain fields."""

from collections.abc import Mapping
from typing import Any

from projects.display.input_tables import Change

PLACE = {
    "name": "符号",
    "storey": "階",
    "direction": "方向",
    "grid": "位置",
    "count": "数量",
    "critical": "第2種構造要素",
}


def _worded(value: object) -> str:
    if isinstance(value, dict):
        value = "、".join(f"{name} = {each}" for name, each in sorted(value.items()))
    return "該当する" if value is True else str(value or "なし")


def changed_fields(labels: dict[str, str], before: dict[str, Any], after: dict[str, Any]) -> list[Change]:
    return [
        Change(label, _worded(before.get(name)), _worded(after.get(name)))
        for name, label in labels.items()
        if before.get(name) != after.get(name)
    ]


def link_names(links: Mapping[str, int], marks: Mapping[str, str]) -> str:
    return "、".join(f"{marks.get(key, '（不明）')} ×{count}" for key, count in sorted(links.items())) or "なし"
