"""Existing members, one row each, with the values from which a reviewer can work the row by hand."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from calcs.checks.registry import CHECKS
from calcs.sheet import Quantity
from calcs.sheet.entries import Step
from calcs.sheet.units import kN
from projects.manuscript.gathered import cautions
from projects.manuscript.outline import A3, WIDE, Section
from projects.manuscript.worked import Worked

ROWS_A_CHAPTER = 120  # layout holds a whole chapter in memory
WIDTHS = {"": 170, WIDE: 267}  # of the text, in mm
EM, PADDING, WRAPPED, OTHER_COLUMNS = 2.65, 1.25, 20, 80  # in mm, as the stylesheet has them
LONGEST_UNWRAPPED = 16
MOST_NAMED_IN_A_CELL = 4
# By the name of an input, at any depth. Those that have no symbol are headed by these words.
INPUTS = {
    **dict.fromkeys(("b", "D", "h0", "H0", "length", "span", "thickness", "clear_height", "wall_height"), ""),
    **{
        "width": "開口幅",
        "height": "開口高",
        "Fc": "",
        "N": "",
        "Ns": "",
        "main_bars": "主筋",
        "tension_bars": "引張筋",
    },
    **{"main_fy": "", "hoops": "帯筋", "hoop_fy": "", "wall_bars": "壁筋", "bars": "壁筋"},
    **{"wall_fy": "壁筋の降伏点", "fy": "壁筋の降伏点", "origin": "出典"},
}
COUNTED = ("span", "width", "height", "N")  # each is printed, though it equals the last
# By the symbol of a step, less its sense of loading or the number of its bay.
WALL_STEPS = ("l", "M/Q", "b_e", "p_t", "p_te", "p_w", "p_we", "σ_0e", "M/(Q·l)", "M/(Q·L)", "γ", "M_u", "_wM_u")
STEPS = {
    "column": ("p_t", "p_w", "M/(Q·d)", "σ_0", "_cM_u", "R_my", "R_su", "R_mu"),
    "winged_column": ("b_e", "h_cw0", "p_te", "σ_we", "M/(Q·d)_e", "M_u", "Q_se", "_cQ_su"),
}
STRENGTHS = {"Qmu": "Q_mu", "Qsu": "Q_su"}
_VARIANT = re.compile(r"(,(右|左|\d+)|(?<=γ)_.*)?(正|負)?$")


class Head(NamedTuple):
    symbol: str
    words: str
    unit: str


@dataclass
class Row:
    members: list[Worked]
    cells: list[tuple[str, ...]]  # the lines of each
    warnings: list[int]  # their numbers under the table

    @property
    def crowded(self) -> bool:
        """Its members are named on a line of the table's whole width, or the row could outgrow a page."""
        return len(self.members) > MOST_NAMED_IN_A_CELL


@dataclass
class MemberTable:
    title: str
    common: list[tuple[Head, str]]  # what every row shares
    heads: list[Head]
    rows: list[Row]
    warnings: list[str]

    @cached_property
    def width(self) -> float:
        """The least that it can be set in."""
        width = float(OTHER_COLUMNS)
        for i, head in enumerate(self.heads):
            texts = {text for row in self.rows for text in row.cells[i]}
            width += PADDING + max(*map(_width, (*texts, head.words, head.unit)), _width(head.symbol) * 0.7)
        return width

    @property
    def paper(self) -> str:
        return next((paper for paper, width in WIDTHS.items() if self.width <= width), A3)


def _width(text: str) -> float:
    if len(text) > LONGEST_UNWRAPPED:
        return WRAPPED
    return EM * sum(0.35 if each in "./·²" else 0.68 if each.isascii() else 1 for each in text)


def table_sections(title: str, members: Sequence[Worked], lead: str) -> list[Section]:
    """One section, continued in further chapters where it is long or changes its paper."""
    kinds: dict[str, list[Worked]] = defaultdict(list)
    for member in members:
        kinds[member.item["check"]].append(member)
    tables = [table for check in CHECKS if check in kinds for table in _tables(kinds[check])]
    runs: list[list[MemberTable]] = []
    # Those that fit upright come last, so that what follows runs on from them.
    for table in sorted(tables, key=lambda table: not table.paper):
        full = runs and sum(len(each.rows) for each in (*runs[-1], table)) > ROWS_A_CHAPTER
        if not runs or full or bool(runs[-1][0].paper) != bool(table.paper):
            runs.append([])
        runs[-1].append(table)
    sections = []
    for i, run in enumerate(runs):
        context, paper = {"tables": run, "lead": "" if i else lead}, max(run, key=lambda table: table.width).paper
        sections.append(Section(title, "existing", context, bool(i or paper), paper, continued=bool(i)))
    return sections


def _tables(members: Sequence[Worked]) -> Iterator[MemberTable]:
    alike: dict[object, list[Worked]] = defaultdict(list)
    for member in members:
        told = member.summary["status"], member.item.get("critical"), *cautions(member)
        alike[member.where, repr(member.stored), told].append(member)
    groups = list(alike.values())
    for start in range(0, len(groups), ROWS_A_CHAPTER):
        yield _table(groups[start : start + ROWS_A_CHAPTER])


def _table(groups: Sequence[list[Worked]]) -> MemberTable:
    inputs, steps = [_inputs(group[0]) for group in groups], [_steps(group[0]) for group in groups]
    order = [*STEPS.get(groups[0][0].item["check"], WALL_STEPS), *STRENGTHS.values()]
    worked = sorted({head for row in steps for head in row}, key=lambda head: (order.index(head.symbol), head))
    cells = [given | found for given, found in zip(inputs, steps, strict=True)]
    common, heads = [], []
    for head in dict.fromkeys([*(head for row in inputs for head in row), *worked]):
        values = {row.get(head, ()) for row in cells}
        if head.unit not in ("kN", "kN·m") and len(values) == 1 and len(only := values.pop()) == 1:
            common.append((head, only[0]))
        else:
            heads.append(head)
    warnings = list(dict.fromkeys(text for group in groups for text in cautions(group[0])))
    rows = [
        Row(
            group,
            [row.get(head, ()) for head in heads],
            [warnings.index(text) + 1 for text in cautions(group[0])],
        )
        for group, row in zip(groups, cells, strict=True)
    ]
    return MemberTable(groups[0][0].calculation.check.title, common, heads, rows, warnings)


def _inputs(member: Worked) -> dict[Head, tuple[str, ...]]:
    found: dict[Head, list[str]] = defaultdict(list)
    names, counted = list(INPUTS), {}
    named = [(name, each) for each in member.inputs if (name := each.path.rpartition(".")[2]) in INPUTS]
    for name, each in sorted(named, key=lambda pair: names.index(pair[0])):
        side = "左" if each.path.startswith("left_") else "右" if each.path.startswith("right_") else ""
        words = INPUTS[name] or ("" if each.spec.symbol else each.spec.label)
        head = Head("" if words else each.spec.symbol, words, each.spec.unit.text)
        found[head].append(side * (name == "length") + each.text)
        if name in COUNTED:
            counted[head] = tuple(found[head])
    return _once(found) | counted


def _steps(member: Worked) -> dict[Head, tuple[str, ...]]:
    sheet, wanted = member.calculation.sheet, STEPS.get(member.item["check"], WALL_STEPS)
    found: dict[Head, list[str]] = defaultdict(list)
    for result in (step.result for step in sheet.entries_of(Step)):
        if (symbol := _VARIANT.sub("", result.symbol, count=1)) in wanted:
            found[Head(symbol, "", result.unit.text)].append(result.rounded()[0])
    for name, symbol in STRENGTHS.items():  # as adopted, whichever step gave them
        senses = [f"{name}_{sense}" for sense in ("positive", "negative") if f"{name}_{sense}" in sheet.results]
        for key in senses or [name] * (name in sheet.results):
            found[Head(symbol, "", kN.text)].append(
                Quantity(symbol, kN.held(float(sheet.results[key])), kN).rounded()[0]
            )
    return _once(found)


def _once(found: dict[Head, list[str]]) -> dict[Head, tuple[str, ...]]:
    return {head: tuple(texts[:1] if len(set(texts)) == 1 else texts) for head, texts in found.items()}
