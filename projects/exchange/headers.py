"""Which input a spreadsheet's header names: by its Japanese label or its JSON name, with or without a unit."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from calcs.checks.registry import CHECKS
from calcs.frame.sections import SECTION_LISTS
from calcs.inputs import Inputs
from calcs.inputs.fields import Numbers
from projects.display.columns import PLACE, input_columns
from projects.exchange import units

# What a table can be a list of: a check's members, or a frame's sections.
MODELS: dict[str, type[Inputs]] = {name: check.model for name, check in CHECKS.items()}
MODELS |= {name: model for name, (_, model) in SECTION_LISTS.items()}
TITLES = {name: check.title for name, check in CHECKS.items()} | {name: each[0] for name, each in SECTION_LISTS.items()}
LINKS_LABEL = "取り込む部材"
MOST_SETS = 30  # of the columns of a list of rows, such as openings
_PLACE_NAMES = {
    **{name: name for name in (*PLACE, "check", "links")},
    **{spec.label: name for name, spec in PLACE.items()},
    **dict.fromkeys(("検討の種類", "種類", "検討"), "check"),
    **dict.fromkeys(("mark", "名称", "部材名", "部材符号", "柱符号", "壁符号", "梁符号"), "name"),
    **dict.fromkeys(("柱名", "壁名", "柱記号", "部材記号", "断面符号", "断面名"), "name"),
    **dict.fromkeys(("story", "floor", "層", "階数", "階名", "階層", "fl"), "storey"),
    **dict.fromkeys(("加力方向", "検討方向"), "direction"),
    **dict.fromkeys(("員数", "個数", "箇所数", "柱本数", "部材数"), "count"),
    "通り": "grid",
    "本数": "count",
    LINKS_LABEL: "links",
}
_ALSO_SYMBOLS = {"n", "t", "m"}  # of units. Among several brackets, the surest unit counts
_JOINED_UNIT = re.compile(r"(.*[^ -~])\s*(?:[/:,]\s*([ -~]+)|((?!Nm)[A-Za-z][A-Za-z0-9/]+))")  # 軸力/tf, 内法高さcm
_BRACKETED = re.compile(r"[(\[〔【]([^()\[\]〔〕【】]*)[)\]〕】]$")


@dataclass(frozen=True)
class Header:
    text: str
    name: str
    bracketed: str  # a unit, a symbol or a remark
    brackets: tuple[str, ...] = ()  # all of them

    @property
    def place(self) -> str | None:
        return _PLACE_NAMES.get(self.name.lower())

    def path(self, check: str) -> str | None:
        return None if self.place else _path(self.name, check) or _later_row(self.name, check)


def _path(name: str, check: str) -> str | None:
    exact, loose = _names(check)
    return exact.get(name) or loose.get(loosened(name))


@lru_cache(maxsize=16384)
def _later_row(name: str, check: str) -> str | None:
    """A column of a row beyond those that `_names` lists: found as the first row's, and numbered again."""
    match = re.fullmatch(r"(\D+)([0-9]{1,3})(\D.*)", name)
    if not match:
        return None
    first = 0 if match[1].endswith(".") else 1  # as JSON counts, or as labels do
    path, row = _path(f"{match[1]}{first}{match[3]}", check), int(match[2]) - first
    return path.replace(".0.", f".{row}.", 1) if path and ".0." in path and row > 0 else None


@lru_cache(maxsize=4096)
def header(cell: Any) -> Header:
    text = "" if cell is None else str(cell)
    name = unicodedata.normalize("NFKC", text[:200]).strip(" *※").removeprefix("inputs.")
    name = re.sub(r"\[(\d+)\]", r".\1", units.TON.sub("tf", name))
    bracketed: list[str] = []
    while match := _BRACKETED.search(name):
        name, bracketed = name[: match.start()].strip(" *※"), [match[1].strip(), *bracketed]
    *words, last = name.split() or [""]
    if words and units.plain(last) in units.KNOWN - _ALSO_SYMBOLS:
        name, bracketed = " ".join(words), [last]
    elif (joined := _JOINED_UNIT.fullmatch(name)) and units.plain(joined[2] or joined[3]) in units.KNOWN:
        name, bracketed = joined[1], [*bracketed, joined[2] or joined[3]]
    stated = [re.sub(r"^単位[:\s]*", "", each) for each in bracketed if each not in ("", "-", "任意", "必須")]
    brackets = tuple(stated)
    stated.sort(key=lambda each: (units.plain(each) in units.KNOWN, units.plain(each) not in _ALSO_SYMBOLS))
    return Header(text, re.sub(r"\s", "", name), stated[-1] if stated else "", brackets)


def loosened(name: str) -> str:
    return re.sub(r"[-_]", "", name).casefold()


def _spellings(check: str) -> Iterator[tuple[str, str, bool]]:
    """A spelling, its path, and whether it is the column's full name."""
    for column in input_columns(MODELS[check], least_rows=MOST_SETS):
        symbol = column.spec.symbol.replace("_", "")
        yield column.path, column.path, True
        for label in (column.label, column.spec.label):
            plain = re.sub(r"\s", "", unicodedata.normalize("NFKC", label))
            yield from ((plain + tail, column.path, label == column.label) for tail in ("", symbol))
        if isinstance(column.spec, Numbers):
            yield from ((f"{column.path}.{i}", f"{column.path}.{i}", True) for i in range(column.spec.most))
    yield from ((name, name, True) for name in MODELS[check].specs())  # a whole group or list, as JSON


@cache
def _names(check: str) -> tuple[dict[str, str], dict[str, str]]:
    """The exact names, and the looser ones that still mean one input only: h0 and H0 differ by case alone."""
    exact, meanings = {}, defaultdict(set)
    for spelling, path, full in _spellings(check):
        meanings[loosened(spelling)].add(path)
        if full:
            exact[spelling] = path
    return exact, {name: paths.pop() for name, paths in meanings.items() if len(paths) == 1}


def check_named(text: Any) -> str | None:
    def plain(name: Any) -> str:
        return loosened(re.sub(r"\s", "", unicodedata.normalize("NFKC", str(name))))

    return next((name for name, check in CHECKS.items() if plain(text) in (plain(name), plain(check.title))), None)


def inputs_named(row: list[Header], check: str) -> int:
    return len({path for each in row if (path := each.path(check))})


def score(cells: Any) -> int:
    """How much a row looks like a header, by Hokyo's own labels alone. `meanings.score` knows the usual words too."""
    row = [header(cell) for cell in cells[:300] if isinstance(cell, str)]
    inputs = max(inputs_named(row, check) for check in CHECKS)
    return inputs and inputs + len({each.place for each in row if each.place})


def named_in_full(row: list[Header], check: str) -> int:
    return sum(each.name in _names(check)[0] for each in row)
