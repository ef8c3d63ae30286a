"""Sections that work one member or storey in full."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import groupby, zip_longest
from typing import Any

from projects.display.figures import figures_of
from projects.display.figures.details import detail_drawing
from projects.display.figures.kinds import Chart
from projects.display.figures.plot_svg import plot_svg
from projects.display.input_tables import changes
from projects.display.places import link_names
from projects.manuscript.outline import Section
from projects.manuscript.worked import Worked

STOREY_ROWS_A_CHAPTER = 150  # of their ledgers; layout holds a whole chapter in memory


def member_section(member: Worked, marks: Mapping[str, str], apart: bool = True) -> Section:
    drawings, charts = figures_of(member.calculation)
    parts = [(title, list(inputs)) for title, inputs in groupby(member.inputs, key=lambda each: each.part)]
    context: dict[str, Any] = {
        "input_parts": [(title, list(zip_longest(inputs[::2], inputs[1::2]))) for title, inputs in parts],
        "drawings": drawings,
        "charts": printed_charts(charts),
        "detail": None if member.item.get("existing") else detail_drawing(member.calculation),
        "links": member.item.get("links") and link_names(member.item["links"], marks),
    }
    return Section(
        f"{member.item['name']}（{member.calculation.check.title}）", "member", context, apart, member=member
    )


def storey_sections(storeys: Sequence[Worked]) -> list[Section]:
    """After the retrofit a long direction ends its chapter, since moving a wall changes little in the other."""
    sections, rows = [], 0
    for _, alike in groupby(
        storeys, key=lambda storey: storey.item["stage"] == "after" and "-X-" in storey.item["key"]
    ):
        rows *= rows < STOREY_ROWS_A_CHAPTER // 3
        for storey in alike:
            sections.append(Section(f"{storey.item['name']}の Is", "member", apart=not rows, member=storey))
            rows += len(storey.item["inputs"]["members"]) + 1
            rows *= rows < STOREY_ROWS_A_CHAPTER
    return sections


def unchanged_storeys(after: Sequence[Worked], storeys: Sequence[Worked]) -> dict[str, Worked]:
    """By the key of a storey after the retrofit, the same one before it, where the two would print alike."""

    def printed(storey: Worked) -> dict[str, Any]:
        return {name: part for name, part in storey.item.items() if name not in ("name", "key", "stage")}

    by_key = {storey.item["key"]: storey for storey in storeys}
    pairs = ((each, by_key[each.item["key"].removesuffix("after") + "before"]) for each in after)
    return {each.item["key"]: before for each, before in pairs if printed(each) == printed(before)}


def representatives(members: Sequence[Worked]) -> list[Worked]:
    """Members of one check and failure mode are alike, and the most stressed stands for them. An NG stands alone."""

    def stress(member: Worked) -> float:
        worst = member.calculation.sheet.worst_verdict
        return worst.ratio if worst else 0

    groups: dict[object, list[Worked]] = defaultdict(list)
    for number, member in enumerate(members):
        groups[
            (member.item["check"], member.summary["mode"], "existing" in member.item)
            if member.calculation.sheet.ok
            else number
        ].append(member)
    chosen = [max(group, key=stress) for group in groups.values()]
    for first, group in zip(chosen, groups.values(), strict=True):
        first.alike = [member for member in group if member is not first]
        for member in first.alike:
            member.differences = changes(member.calculation.check.model, first.stored, member.stored)
    return chosen


def printed_charts(
    charts: Sequence[Chart], size: tuple[int, int] | None = None
) -> list[tuple[Chart, list[tuple[str, str]]]]:
    """A chart of several plots prints them two abreast."""

    def printed(name: str, plot: dict[str, Any]) -> str:
        if size:
            return plot_svg(plot | {"layout": plot["layout"] | {"height": size[1]}}, size[0])
        return plot_svg(plot, 460 if name else 620)

    return [(chart, [(name, printed(name, plot)) for name, plot in chart.plots.items()]) for chart in charts]
