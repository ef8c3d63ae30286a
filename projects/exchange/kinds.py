"""What a table is a list of, where no column or option says so."""

import re
from collections.abc import Mapping

from calcs.checks.registry import CHECKS
from calcs.materials.text import narrow
from projects.display.columns import input_columns
from projects.exchange import headers, meanings
from projects.exchange.blocks import Block

# They share most headers with a plain column or wall, whose tables must not be taken for theirs.
_GUESSED_ONLY_IN_FULL = ("winged_column", "one_column_wall", "wall_pier", "multi_bay_wall")
_LISTS = {"柱": "column_sections", "壁": "wall_sections", "梁": "girder_sections"}
_MARKS = {"C": "column_sections", "W": "wall_sections", "EW": "wall_sections", "G": "girder_sections"}
_USUAL_CHECKS = {"column_sections": "column", "wall_sections": "existing_wall"}
_OF_GIRDERS_TOO = {"b", "D", "beam_width", "beam_depth", "Fc", "main_bars", "tension_bars", "main_fy", "hoops"}
_OF_GIRDERS_TOO |= {"hoop_fy", "span", "thickness"}
_ASIDES = ("階高", "スパン", "梁幅", "梁せい")  # in a list of columns, these name no other check
OTHER = "other"  # a list of what Hokyo has no use for


def drawn_list(block: Block) -> str | None:
    """Which list of the drawings it is, by its marks, its title or its headers."""
    named = [i for i, slot in enumerate(block.slots) if any(each.place == "name" for each in slot.stack)][:1]
    marks = [str(line.cells[i]) for line in block.lines for i in named if i < len(line.cells)]
    kinds = {_MARKS.get(m[1]) if (m := re.match("[0-9R]*([A-Z]+)[0-9]", narrow(mark))) else None for mark in marks}
    if len(kinds) == 1 and None not in kinds:
        return kinds.pop()
    for title in (*block.titles[::-1], block.table.name):
        if match := re.search(
            r"(小梁|基礎梁|地中梁|基礎|杭|スラブ|床|柱|壁|梁)(?:断面|部材)?(?:リスト|一覧|表|$)", title
        ):
            return _LISTS.get(match[1], OTHER)
    if re.search("あばら|肋筋|スターラップ|STP|上端筋|下端筋", narrow(" ".join(slot.text for slot in block.slots))):
        return "girder_sections"
    return None


def is_of_no_members(block: Block, likeliest: str | None) -> bool:
    """A list of girders shares b×D and 主筋 with one of columns."""
    if drawn_list(block) not in ("girder_sections", OTHER):
        return False
    if any(each.place == "check" or "柱" in each.name for slot in block.slots for each in slot.stack):
        return False
    return not likeliest or {path.rpartition(".")[2] for path in _fields(block, likeliest)} <= _OF_GIRDERS_TOO


def _fields(block: Block, check: str) -> set[str]:
    fields = (meanings.field_of(slot.stack, check) for slot in block.slots)
    return {path for field in fields if field and not meanings.is_place(field) for path in meanings.paths(field)}


def _lacking(check: str, paths: set[str]) -> int:
    named = {path.partition(".")[0] for path in paths}
    return sum(spec.required and name not in named for name, spec in headers.MODELS[check].specs().items())


def _blanks(check: str, paths: set[str]) -> int:
    columns = input_columns(headers.MODELS[check])
    return sum(each.spec.required and not each.optional and each.path not in paths for each in columns)


def likeliest_list(block: Block) -> str | None:
    return drawn_list(block) or _best({name: (len(_fields(block, name)),) for name in _LISTS.values()})


def likeliest_check(block: Block) -> str | None:
    """The one that knows the most headers, and of those the one that misses the fewest."""
    row = [slot.stack[0] for slot in block.slots if slot.stack]
    fields = {name: _fields(block, name) for name in CHECKS}
    checks = [name for name in CHECKS if name not in _GUESSED_ONLY_IN_FULL or not _lacking(name, fields[name])]
    # An office's short words fit every check that holds a column, so there what is missing weighs more.
    usual = _USUAL_CHECKS.get(drawn_list(block) or "")
    plain = usual or "column"
    own = [each for slot in block.slots if not meanings.field_of(slot.stack, plain) for each in slot.stack]
    own = [each for each in own if each.name not in _ASIDES]
    suffices = len(fields[plain]) > 1 and not any(headers.named_in_full(own, name) for name in CHECKS)
    if suffices and (usual or len(fields[plain]) == max(len(fields[name]) for name in checks)):
        return plain
    gains = {name: 2 * len(fields[name]) - _blanks(name, fields[name]) for name in checks}
    loosely = _best({name: (gain + 6 * (name == usual),) for name, gain in gains.items()})
    if loosely and len(fields[loosely]) > max(headers.inputs_named(row, name) for name in checks):
        return loosely
    fits = {
        name: (
            headers.inputs_named(row, name),
            headers.named_in_full(row, name),
            name == usual,
            -_lacking(name, fields[name]),
        )
        for name in checks
    }
    return _best(fits) or loosely


def _best(fits: Mapping[str, tuple[int, ...]]) -> str | None:
    best = [name for name, fit in fits.items() if fit == max(fits.values())]
    return best[0] if len(best) == 1 else None
