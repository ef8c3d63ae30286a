"""What many sheets say, each thing once."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from calcs.inputs import Inputs
from calcs.sheet import Concern, Sheet
from calcs.sheet.entries import Note
from calcs.sheet.units import MPa
from projects.building.assessment import Assessment, State
from projects.manuscript.worked import Worked


def assumptions(sheets: Sequence[Sheet]) -> list[str]:
    notes = (note for sheet in sheets for note in sheet.entries_of(Note))
    return list(dict.fromkeys(note.text for note in notes if note.is_assumption))


def materials(members: Sequence[Worked]) -> dict[str, dict[str, list[str]]]:
    """The strengths used, by check and input."""
    values: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for member in {id(each.calculation): each for each in members}.values():
        check = member.calculation.check
        for each in member.inputs:
            if each.spec.unit is MPa:
                values[check.title][_unnumbered(check.model, each.path)].add(f"{float(each.text):g}")
    return {
        title: {label: sorted(texts, key=float) for label, texts in labels.items()} for title, labels in values.items()
    }


def _unnumbered(model: type[Inputs], path: str) -> str:
    """The label of an input without the numbers of its rows, so that 柱1 and 柱2 are both 柱."""
    label, steps = model.label_of(path), path.split(".")
    for at in reversed([i for i, step in enumerate(steps) if step.isdecimal()]):
        row = model.label_of(".".join(steps[: at + 1]))
        label = "".join(row.rsplit(str(int(steps[at]) + 1), 1)) + label.removeprefix(row)
    return label


def primes(state: State) -> tuple[str, object, dict[str, list[str]]]:
    """The storey, its Fu, and its second-class prime elements by the F that they allow."""
    limits: dict[float, list[str]] = defaultdict(list)
    for row in state.assembled.inputs["members"]:
        own = [row["F"]] * bool(row.get("critical")) + [row.get("F_limit")] * bool(row.get("F_limit"))
        if own or row.get("overloaded"):
            limits[0 if row.get("overloaded") else round(min(own), 2)].append(row["name"])
    named = {f"F ≦ {limit:.2f}" if limit else "軸力超過": limits[limit] for limit in sorted(limits)}
    return state.place, state.index.results.get("Fu", ""), named


def typed_shape_indices(assessment: Assessment | None) -> list[tuple[str, str]]:
    """Where, and what was decided. The scheme's policy holds the reason."""
    typed = assessment.shape_indices if assessment else {}
    states = [row.after for row in assessment.rows if row.after] if assessment else []
    return [
        (f"{state.place}方向", f"補強後の形状指標 SD {SD:g} を直接入力。理由は「補強の方針」による。")
        for state in states
        if (SD := typed.get(f"{state.level}{state.direction}")) is not None
    ]


def cautions(member: Worked) -> list[str]:
    """All that it is warned of, and why it is left out."""
    return [*member.summary["caveats"], *member.item.get("notes", ())]


def member_warnings(members: Iterable[Worked]) -> dict[str, list[tuple[str, list[str]]]]:
    """Each warning, with every member that it concerns, by storey and direction."""
    found: dict[str, dict[str, dict[str, None]]] = defaultdict(lambda: defaultdict(dict))
    for member in members:
        for text in cautions(member):
            found[text][member.where][member.mark] = None
    first = sorted(found, key=lambda text: not text.startswith(Concern.OVERRULED.tag))
    return {text: [(where, list(marks)) for where, marks in found[text].items()] for text in first}


def storey_warnings(assessment: Assessment, told: Iterable[str]) -> dict[str, list[str]]:
    """Without those that only repeat, after some of the members' names, a warning that is `told` with all of them."""
    repeated = tuple(f"：{text}" for text in told)
    handed_up = {text for row in assessment.rows for text in row.final.assembled.caveats}
    return {
        text: places
        for text, places in assessment.warnings.items()
        if not (text in handed_up and text.endswith(repeated))
    }
