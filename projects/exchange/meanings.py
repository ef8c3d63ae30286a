"""What a column may be taken as, and which of that its header says.

A field is an input's path or a key of the place. `b×D` is a cell of two sides, `hoops_X+hoops_Y` gives both one value,
`hoops@X` counts only for a member loaded in X, and `hoops#pitch` is one part of bars that span several cells.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import combinations
from typing import Any

from calcs.checks.registry import CHECKS
from calcs.inputs.fields import Leaf, Notation, Number, Numbers, Spec
from calcs.inputs.paths import spec_at
from projects.display.columns import PLACE, input_columns
from projects.exchange import headers, units, vocabulary
from projects.exchange.headers import MODELS, Header
from projects.exchange.reading import Option

_PLACE_LABELS = {name: spec.label for name, spec in PLACE.items()}
_PLACE_LABELS |= {"check": "検討の種類", "links": headers.LINKS_LABEL, "unit": "前の項目の単位"}
_PART_LABELS = {"count": "本数", "size": "径", "pitch": "間隔"}
_BY_DIRECTION = {"size_X": "D@X+b@Y", "size_Y": "b@X+D@Y"}
_ANY = " "  # before a word that may be written in any case
_ANY_CASE = {word for words in vocabulary.USUAL.values() for word in words}
_SECOND_OF_TWO = re.compile("right_column|_negative")


def is_place(field: str) -> bool:
    return field in _PLACE_LABELS


def paths(field: str) -> list[str]:
    return [re.split("[@#]", target)[0] for target in re.split("[×+]", field)]


def spec_of(check: str, field: str) -> Spec | None:
    path, model = paths(field)[0], MODELS[check]
    if is_place(field):
        return None
    whole = spec_at(model, path.rpartition(".")[0])
    return spec_at(model, path) or (whole if isinstance(whole, Numbers) and path[-1].isdigit() else None)


def label(check: str, field: str) -> str:
    if not field or is_place(field):
        return _PLACE_LABELS.get(field, "読まない")
    if "×" in field:
        return " × ".join(label(check, side) for side in field.split("×"))
    if field in _BY_DIRECTION.values():
        return f"{field[2] if field[0] == 'D' else 'Y'}方向の辺"
    if "+" in field:
        return "・".join(label(check, each) for each in field.split("+"))
    part, direction = field.partition("#")[2], field.partition("#")[0].partition("@")[2]
    name = MODELS[check].label_of(paths(field)[0])
    return name + (f"（{direction}方向）" if direction else "") + (f"の{_PART_LABELS[part]}" if part else "")


def own_unit(check: str, field: str) -> str:
    spec = spec_of(check, field)
    if isinstance(spec, Notation):
        return "mm" if "@" in spec.example and field.partition("#")[2] in ("", "pitch") else ""
    return spec.unit.text if isinstance(spec, Number) else ""


def units_of(check: str, field: str) -> list[str]:
    own = own_unit(check, field)
    return [own, *units.OFFERED.get(units.plain(own), ())] if own else []


def option(check: str, field: str, unit: str = "") -> Option:
    return Option(field, unit, label(check, field))


def with_part(field: str, part: str) -> str:
    return "+".join(f"{target}#{part}" for target in field.split("+"))


def options(check: str) -> list[Option]:
    places = _PLACE_LABELS if check in CHECKS else ("name", "storey")
    fields = [*places, *(column.path for column in input_columns(MODELS[check], least_rows=2))]
    fields += [field for field in _usual(check).values() if "@" not in field]
    fields += [field for name in ("b×D", "D×b") if (field := _sides(name, check))]
    for field in [each for each in fields if isinstance(spec_of(check, each), Notation) and "." not in each]:
        fields += [with_part(field, part) for part in _PART_LABELS if part != "pitch" or own_unit(check, field)]
    return [option(check, field) for field in dict.fromkeys(["", *fields])]


def allows(check: str, field: str) -> bool:
    if not field or is_place(field):
        return True
    targets = re.split("[×+]", field)
    formed = all(re.fullmatch(r"[\w.]+(@[XY])?(#(count|size|pitch))?", each) for each in targets)
    wanted = Notation if "#" in field else Leaf
    return formed and field.count("×") < 2 and all(isinstance(spec_of(check, each), wanted) for each in targets)


@cache
def _usual(check: str) -> dict[str, str]:
    """Fields by the usual words and symbols. A word that fits two inputs equally names neither."""
    found: dict[str, set[str]] = defaultdict(set)
    for column in input_columns(MODELS[check]):
        group, _, name = column.path.rpartition(".")
        field, symbol = column.path, column.spec.symbol.replace("_", "")
        if check == "wall_sections":
            name = vocabulary.SAME_AS.get(name, name)
        words = [*vocabulary.USUAL.get(name, ()), *([symbol] if len(symbol) > 1 else [])]
        if name in ("h0", "H0"):
            words += [each + name.replace("0", "o") for each in ("", column.spec.label)]
        words += [word + symbol for word in words if not word.isascii()]
        prefix = re.sub(r"\s", "", column.label.removesuffix(column.spec.label))
        for word in words:
            found[prefix + word].add(field)
            if group.endswith("column") and not _SECOND_OF_TWO.search(group):
                found[word].add(field)
                found[f"柱{word}"].add(field)
    if check == "column_sections":
        found |= {word: {"hoops_X+hoops_Y"} for word in vocabulary.USUAL["hoops"]}
        found |= {word: {"tension_bars_X+tension_bars_Y"} for word in vocabulary.USUAL["tension_bars"]}
        found |= {word: {"size_X"} for word in (*vocabulary.USUAL["b"], "柱幅")}
        found |= {word: {"size_Y"} for word in (*vocabulary.USUAL["D"], "柱せい")}
    elif check == "column":
        found |= {word: {field} for name, field in _BY_DIRECTION.items() for word in vocabulary.USUAL[name]}
    loose: dict[str, set[str]] = defaultdict(set)
    for word, fields in found.items():
        if not word.isascii() or word in _ANY_CASE:  # a symbol keeps its case: RF is a roof, and no r_f
            loose[_ANY + headers.loosened(word)] |= fields
    return {word: min(fields) for word, fields in (loose | found).items() if len(fields) == 1}


def _word(name: str, check: str) -> str | None:
    usual = _usual(check)
    return Header(name, name, "").path(check) or usual.get(name) or usual.get(_ANY + headers.loosened(name))


def _sides(name: str, check: str) -> str | None:
    match = vocabulary.SIDES.fullmatch(name)
    if not match and not vocabulary.SECTION.fullmatch(name):
        return None
    first = match["first"].lower() if match else "b"
    pair = [_word(word, check) for word in (("Dx", "Dy") if first[-1] in "xy" else ("幅", "せい"))]
    if not (pair[0] and pair[1]):
        return None
    return "×".join(map(str, pair[::-1] if first == "d" or first.endswith(("y", "せい")) else pair))


@lru_cache(maxsize=65536)
def named(name: str, check: str) -> str | None:
    """The field that one name means."""
    if field := _word(name, check) or _sides(name, check):
        return field
    for word, part in vocabulary.BAR_PARTS.items():
        bars = name.endswith(word) and named(name.removesuffix(word).removesuffix("の"), check)
        if bars and "#" not in bars and isinstance(spec_of(check, bars), Notation):
            return with_part(bars, part)
    if match := vocabulary.DIRECTED.fullmatch(name):
        direction, field = match["before"] or match["after"], _word(match["rest"] or match["stem"], check)
        if field in ("hoops", "tension_bars"):
            return f"{field}@{direction}"
        if field and "_X+" in field:
            return field.split("+")["XY".index(direction)]
    return None


def words(stack: Sequence[Header]) -> list[str]:
    """The names in a header of several rows, from the top, with what their brackets say besides units."""
    said = (re.sub(r"\s", "", word) for each in stack for word in (each.name, *each.brackets))
    return list(dict.fromkeys(word for word in said if word and units.plain(word) not in units.KNOWN | {""}))[-5:]


def _joined(names: Sequence[str]) -> Iterator[tuple[str, Sequence[str]]]:
    """Ways to join some of the names, the fullest and lowest first, each with the names left out."""
    for size in range(len(names), 0, -1):
        for some in reversed(list(combinations(names, size))):
            rest = [name for name in names if name not in some]
            yield from ((name, rest) for name in dict.fromkeys(("".join(some), "".join(some[::-1]))))


def field_of(stack: Sequence[Header], check: str) -> str:
    """Empty if the header names nothing of this check."""
    if len(stack) == 1 and not stack[0].brackets and (known := stack[0].place or stack[0].path(check)):
        return known
    names = words(stack) or [each.name for each in stack if each.name in ("N", "t")][:1]
    if names == ["単位"]:
        return "unit"
    if names == ["記号"]:
        return "name"
    if len(names) == 1 and vocabulary.SECTION.fullmatch(names[0]) and stack[-1].name == "t":
        names = ["t"]
    in_brackets = {re.sub(r"\s", "", word) for each in stack for word in each.brackets}
    for name, rest in _joined(names):
        place = Header(name, name, "").place
        field = place or named(name, check)
        if not field or (name in in_brackets and any(named(each, check) for each in rest)):
            continue
        own = label(check, field) + headers.TITLES[check]
        lowest = [each for each in names if each not in in_brackets][-1:]
        if any(_forbids(each, own, each in lowest, bool(place), check) for each in rest if each not in in_brackets):
            continue
        if "×" in field and any(named(each, check) and each in lowest for each in rest):
            continue
        return field
    return ""


def _forbids(word: str, own: str, is_lowest: bool, is_place: bool, check: str) -> bool:
    """Whether a word of the header that was left out shows that the rest means something else."""
    if any(thing in word and thing not in own for thing in vocabulary.OTHER_THINGS) and not is_place:
        return not re.search("リスト|一覧|表", word)
    if is_lowest:
        return not (word in vocabulary.QUALIFIERS + vocabulary.CAPTIONS or re.fullmatch("[!-~Α-ω]{1,6}", word))
    return is_place and isinstance(spec_of(check, named(word, check) or ""), Notation)


@lru_cache(maxsize=16384)
def is_word(cell: str) -> bool:
    """Whether a header may hold this cell."""
    header = headers.header(cell)
    lists = vocabulary.QUALIFIERS + vocabulary.CAPTIONS + tuple(vocabulary.BAR_PARTS)
    if header.place or header.name in lists or units.plain(header.name or header.bracketed) in units.KNOWN:
        return True
    return any(named(header.name, check) for check in MODELS)


def score(cells: Sequence[Any]) -> int:
    """How much a row looks like a header."""
    row = [headers.header(cell) for cell in cells[:300] if isinstance(cell, str) and is_word(cell)]
    inputs = max(len({named(each.name, check) for each in row if not each.place} - {None}) for check in MODELS)
    return inputs and inputs + len({each.place for each in row if each.place})
