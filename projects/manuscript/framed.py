"""What a book says of a frame: its drawings and derivations, its existing members, and each design at its places."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from calcs.building.lines import some
from calcs.frame.derivations import derivations
from calcs.frame.model import ALONG, Frame
from projects.building import decisions
from projects.building.assessment import Assessment
from projects.display.figures.frame import elevation, plan
from projects.display.section_tables import section_tables
from projects.manuscript.worked import Worked, worked_out
from projects.records.snapshots import Snapshot, is_design
from projects.records.summaries import PROVISIONAL

Chapter = tuple[str, dict[str, Any]]
# By the name of an input, at any depth. Several values, such as those of a wall's bays, are listed in order.
CHIEF_INPUTS = {"length": "l", "span": "L", "thickness": "t", "b": "b", "D": "D", "h0": "h0", "N": "N"}


class Framed:
    def __init__(self, snapshot: Snapshot, assessment: Assessment) -> None:
        """Raises Unprintable."""
        if not (assessment.diagnosis and assessment.before and assessment.derived):
            raise ValueError("an assessment without a frame")
        self.snapshot, self.assessment = snapshot, assessment
        self.diagnosis, self.before = assessment.diagnosis, assessment.before
        self.members = worked_out(assessment.derived.items, assessment.derived.calculation)
        for member in self.members:
            member.status = PROVISIONAL if assessment.provisional else member.item.get("status", "")
        self.existing = sorted(
            (member for member in self.members if "design" not in member.item),
            key=lambda member: (member.item["direction"], -member.item["storey"]),
        )
        placed = (item for item in snapshot["members"] if is_design(item) and item["places"])
        self.designs = [self._at_worst(item) for item in placed]
        self.derivations = derivations(self.diagnosis, self.before)

    def _at_worst(self, item: dict[str, Any]) -> Worked:
        places = [member for member in self.members if member.item.get("design") == item["key"]]
        worst = {name: places[0].item[name] for name in ("check", "inputs", "storey", "direction", "grid")}
        shown = item | worst | {"count": len(item["places"])}
        return Worked(shown, places[0].calculation, status=places[0].status, places=places)

    @property
    def decisions(self) -> list[tuple[str, str]]:
        warned = [(member.item, member.summary["caveats"]) for member in self.members]
        return list(decisions.unprinted(self.snapshot, warned))

    @property
    def examples(self) -> list[Worked]:
        """One existing member of each check and failure mode, from as low as there is one, shows the formulas."""
        return list({(each.item["check"], each.summary["mode"]): each for each in self.existing}.values())

    def opening_chapters(self) -> list[Chapter]:
        sheets = [(each.title, each.sheet) for each in self.derivations.values()]
        if self.assessment.after:
            shape = derivations(self.diagnosis, self.assessment.after)["shape"]
            sheets.append((f"{shape.title}（補強後）", shape.sheet))
        return [("frame", self._drawings()), ("derivations", {"sheets": sheets})]

    def _drawings(self) -> dict[str, Any]:
        frame, after = self.diagnosis.frame, self.assessment.after
        storeys, names = (
            range(1, len(frame.heights) + 1),
            {each.item["key"]: each.item["name"] for each in self.designs},
        )
        worked_on = sorted({member.item["storey"] for member in self.members if "design" in member.item})
        planes = [
            (direction, axis)
            for direction in ALONG
            for axis in frame.planes(direction)
            if any(frame.bays_in(direction, axis, storey) for storey in storeys)
        ]
        return {
            "plans": [(f"{storey}階 伏図", plan(frame, storey, paper=True)) for storey in storeys],
            "elevations": [_elevation(frame, *plane) for plane in planes],
            "works": [
                (f"{storey}階 補強配置図", plan(frame, storey, evaluation=after, names=names, paper=True))
                for storey in worked_on
            ],
            "sections": section_tables(self.snapshot["frame"]),
            "outsiders": frame.outsiders,
        }

    def existing_chapter(self) -> Chapter:
        rows = [(member, _chief_inputs(member)) for member in self.existing]
        return "existing", {"rows": rows, "warnings": _gathered(self.existing)}


def _chief_inputs(member: Worked) -> str:
    found = defaultdict(list)
    for each in member.inputs:
        found[each.path.rpartition(".")[2]].append(each.text)
    return "、".join(
        f"{symbol} {'/'.join(f'{float(text):.0f}' for text in found[name])}"
        for name, symbol in CHIEF_INPUTS.items()
        if found[name]
    )


def _elevation(frame: Frame, direction: str, axis: str) -> tuple[str, str, bool]:
    """With its title, and whether it is short enough to print two abreast."""
    stations = frame.axes[direction].values()
    short = max(stations) - min(stations) < 1.5 * sum(frame.heights)
    room = 380 if short else 760, min(180 + 60 * len(frame.heights), 850)
    return f"{axis}通り 軸組図", elevation(frame, direction, axis, paper=True, room=room), short


def _gathered(members: Sequence[Worked]) -> dict[str, str]:
    """Each warning once, with the members that it concerns."""
    names = defaultdict(list)
    for member in members:
        for text in (*member.summary["caveats"], *member.item["notes"]):
            names[text].append(member.item["name"])
    return {text: f"{some(marks)}（{len(marks)} 部材）" for text, marks in names.items()}
