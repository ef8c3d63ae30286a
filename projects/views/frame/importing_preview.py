"""What the preview of a model shows: its drawings, a first Is, and what it would change."""

from collections.abc import Mapping
from dataclasses import replace
from operator import itemgetter
from typing import Any

from django.http import QueryDict

from calcs.frame.editing_grid import axes_of
from calcs.frame.model import ALONG, Frame, Place
from calcs.frame.sections import ColumnSection
from calcs.inputs import Refused
from projects.building import live
from projects.building.assessment import of_members
from projects.display.figures.frame import elevation, plan
from projects.display.figures.frame.sections import section_figure
from projects.exchange.frame_merging import base_of
from projects.exchange.frame_merging_proposal import Answered, Proposal
from projects.records.frame_editing import positions_renamed

ROOM = (820, 480)


def shown(proposal: Proposal, result: Answered, asked: QueryDict) -> dict[str, Any]:
    project, corrections = proposal.project, proposal.merged.corrections
    context: dict[str, Any] = {
        "contested": [each for each in corrections if each.contested],
        "kept": [each for each in corrections if not each.contested],
        "no_base": bool(project.frame) and base_of(project.frame) is None,
        "storeys_change": len(project.building.get("levels", ())) not in (0, len(result.building["levels"])),
    }
    if mark := proposal.unequal_section:
        section = ColumnSection.parse(proposal.theirs[1]["column_sections"][mark])
        context["faces"] = {"mark": mark, "section": section, "figure": section_figure(section, side=110)}
    existing = live.existing_members(project)
    positions_renamed(existing, project.frame, proposal.merged.renamed)
    try:
        diagnosis = result.diagnosis
        assessment = of_members(result.building, result.frame, existing)
        levels = range(assessment.storeys, 0, -1)
        rows = [(level, [assessment.row(level, way).before for way in ALONG]) for level in levels]
    except Refused as refusal:
        return context | {"problems": refusal.problems}
    return context | {
        "assessment": assessment,
        "rows": rows,
        "listed": len(existing),
        "frame": diagnosis.frame,
        "walls": sum(bool(bay.wall) for bay in diagnosis.frame.bays.values()),
        "differences": proposal.differences(result),
        "stranded": list(proposal.stranded(diagnosis)),
        "unbacked": list(proposal.unbacked(diagnosis)),
        **_drawings(_with_old_axes(diagnosis.frame, proposal.merged.before), proposal.marks(result), asked),
    }


def _with_old_axes(frame: Frame, before: Mapping[str, Any]) -> Frame:
    """So that a removed member is drawn, though its axis goes with it."""
    axes = {way: (axes_of(dict(before), way) if before else {}) | dict(frame.axes[way]) for way in ALONG}
    return replace(frame, axes={way: dict(sorted(each.items(), key=itemgetter(1))) for way, each in axes.items()})


def _drawings(frame: Frame, marks: Mapping[Place, str], asked: QueryDict) -> dict[str, Any]:
    """Those that were asked for, or else the first with a change."""
    changed = {place.storey for place in marks}
    storeys = {str(i): (f"{i}階", i in changed) for i in range(1, len(frame.heights) + 1)}
    upright = {f"{bay.direction}|{bay.axis}" for bay in marks if bay.end and bay in frame.bays}
    upright |= {f"{way}|{at.start[1 - i]}" for at in marks if not at.end for way, i in ALONG.items()}
    axes = {
        f"{way}|{axis}": (f"{axis}通り", f"{way}|{axis}" in upright)
        for way in ALONG
        for axis in frame.planes(way)
        if any(frame.bays_in(way, axis, int(i)) or frame.columns_in(way, axis, int(i)) for i in storeys)
    }
    storey, axis = (
        asked[name] if asked.get(name) in options else max(options, key=lambda key: options[key][1])
        for name, options in (("storey", storeys), ("axis", axes))
    )
    way, _, name = str(axis).partition("|")
    drawings = {
        "storey": ("伏図", storeys, storey, plan(frame, int(str(storey)), marks=marks, paper=True, room=ROOM)),
        "axis": ("軸組図", axes, axis, elevation(frame, way, name, marks=marks, paper=True, room=ROOM)),
    }
    keys = ("title", "options", "chosen", "svg")
    return {"drawings": {name: dict(zip(keys, each, strict=True)) for name, each in drawings.items()}}
