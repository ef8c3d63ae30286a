"""What the engineer has put in place of a frame's derived values, read from stored data without computing."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from calcs.checks.registry import CHECKS
from calcs.frame.building import FramedLevel
from calcs.frame.diagnosis import ACCEPT_ECCENTRICITY, Diagnosis
from calcs.frame.model import Override, Place
from calcs.inputs.paths import spec_at
from calcs.sheet import Concern
from projects.building.derived import override_name
from projects.display.input_tables import entered

Raw = Mapping[str, Any]
TYPED = ("weight", "SD_X", "SD_Y", "T_X", "T_Y", "Fc")
NO_REASON = "理由の記入なし。"


def override_of(row: Raw) -> Override:
    place = Place.of(row) if row.keys() & {"at", "from", "to"} else None
    direction = (place and place.direction) or row.get("direction") or ""
    value = "" if row.get("value") is None else str(row["value"])
    subject, reason = row["subject"].strip(), row["reason"].strip()
    return Override(row["storey"], direction, place, row.get("piece", 0), subject, value, reason)


def subject_in_words(subject: str) -> str:
    offered = (getattr(spec_at(check.model, "judgements.0.subject"), "options", {}) for check in CHECKS.values())
    known = ({ACCEPT_ECCENTRICITY: "偏心率が 0.15 を超えることを認める"}, *offered)
    return str(next((options[subject] for options in known if subject in options), subject))


def in_words(override: Override) -> str:
    return f"{subject_in_words(override.subject)} {override.value}".strip() + f"。理由：{override.reason}"


def unprinted(snapshot: Raw, warned: Iterable[tuple[Raw, Iterable[str]]]) -> Iterator[tuple[str, str]]:
    """Where, and what was decided, of all that no member's sheet tells. `warned` has items and their warnings."""
    if not snapshot.get("frame"):
        return
    told: dict[str, list[str]] = defaultdict(list)
    for item, texts in warned:
        for name in item.get("overrides", ()):
            told[name] += [text for text in texts if text.startswith(Concern.OVERRULED.tag)]
    for override in map(override_of, snapshot["frame"].get("overrides") or ()):
        if override.place and override_name(override) not in told:
            yield override.label, in_words(override) + "（対象の部材がなく、計算には用いていない）"
        elif not any(override.reason in text for text in told.get(override_name(override), ())):
            yield override.label, in_words(override)
    for storey, level in enumerate(snapshot["building"]["levels"], 1):
        typed = [f"{each.spec.label} {each.with_unit}" for each in entered(FramedLevel, level) if each.path in TYPED]
        if typed:
            reason = f"理由：{level['reason']}" if level.get("reason") else NO_REASON
            yield f"{storey}階", f"{'、'.join(typed)} を直接入力。{reason}"


def unexplained(diagnosis: Diagnosis) -> list[str]:
    """Values typed with no reason over what the frame or survey gives. A file or a former list can bring them."""
    found = []
    for storey, level in enumerate(diagnosis.building.levels, 1):
        derived = ["weight"] * bool(diagnosis.frame.floors_on(storey))
        if not level.penthouse:
            derived += ["SD_X", "SD_Y", *["T_X", "T_Y"] * bool(diagnosis.surveyed_T)]
        if not level.reason:
            found += [f"{storey}階 {FramedLevel.label_of(name)}" for name in derived if getattr(level, name)]
    return found
