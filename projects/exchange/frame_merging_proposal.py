"""What importing a model would make of a project: the same for its preview and for its confirmation."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

from calcs.frame.building import FramedBuilding
from calcs.frame.diagnosis import Diagnosis, diagnose
from calcs.frame.editing import name_of
from calcs.frame.editing_names import with_names
from calcs.frame.model import Place
from calcs.frame.outsiders import position_for
from projects.building.decisions import in_words
from projects.display.input_tables import Change, changes
from projects.exchange.file_frames import frame_of
from projects.exchange.frame_merging import merge, source_of
from projects.exchange.frame_merging_lacks import completed
from projects.exchange.frame_merging_values import Raw
from projects.exchange.st_bridge import FramedModel, read_framed
from projects.models import Project, Upload
from projects.records.frame_importing import Standing
from projects.records.section_editing import stamp
from projects.review import frame_differences


@lru_cache(maxsize=2)
def model_in(data: bytes, swap_faces: bool) -> FramedModel:
    """Every change to the preview asks for it again. Raises Unreadable."""
    return read_framed(data, swap_faces)


@dataclass(frozen=True)
class Answered:
    building: Raw
    frame: Raw

    @property
    def diagnosis(self) -> Diagnosis:
        """Raises Refused."""
        return diagnose(self.building, self.frame)


class Proposal:
    def __init__(self, project: Project, upload: Upload, swap_faces: bool, choices: Mapping[str, str]) -> None:
        """Raises Unreadable."""
        self.project, self.upload, self.swap_faces = project, upload, swap_faces
        self.model, self.standing = model_in(bytes(upload.data), swap_faces), Standing.of(project)
        self.theirs = self.model.building, {key: each for key, each in self.model.frame.items() if key != "source"}
        ours = project.building, project.frame
        self.merged = merge(ours, self.theirs, self.standing.places, self.standing.positions, choices)

    @property
    def seen(self) -> str:
        """What a preview remembers, to tell whether the frame or what stands on it has changed since."""
        return f"{self.project.version}-{stamp([sorted(map(repr, self.standing.places)), self.standing.positions])}"

    def answered(self, answers: Mapping[str, str]) -> Answered:
        """Raises Refused for a bad answer."""
        building, frame = completed(self.merged.building, self.merged.frame, answers)
        source = {
            "file": self.upload.name,
            "uploaded_at": self.upload.at.isoformat(),  # so that every import changes the source
            "swap_faces": self.swap_faces,
            "remarks": [str(each) for each in self.model.remarks],
            "set_aside": list(dict.fromkeys([*texts_in(self.project.frame, "set_aside"), *self.merged.set_aside])),
            "building": self.theirs[0],
            "frame": self.theirs[1],
        }
        return Answered(building, frame | {"source": source})

    def differences(self, result: Answered) -> dict[str, list[Change]]:
        if not self.project.frame:
            return {}
        renamed = self.merged.renamed.items()
        found = {
            "通り名": [Change(f"{way}通り", was, now) for way, names in renamed for was, now in names.items()],
            "階": changes(FramedBuilding, FramedBuilding.parse(self.project.building).stored(), result.building),
        }
        found |= frame_differences.frame_changes(self.merged.before, result.frame)
        return {title: listed for title, listed in found.items() if listed}

    def marks(self, result: Answered) -> dict[Place, str]:
        if not self.project.frame:
            return {}
        return frame_differences.marks(*({"frame": each, "members": []} for each in (self.merged.before, result.frame)))

    def stranded(self, diagnosis: Diagnosis) -> Iterator[str]:
        """The works and overrides that are kept, but have no member to act on."""
        for member in self.standing.designs:
            if member.deleted_at or member.scheme.deleted_at:
                continue
            for kind, rows in (("配置", member.places), ("配置の候補", member.candidates)):
                places = map(Place.of, with_names(rows, self.merged.renamed))
                if lost := [name_of(place) for place in places if not diagnosis.frame.has(place)]:
                    yield f"{member.scheme} の {member} の{kind}：{'、'.join(lost)}"
        for override in diagnosis.as_it_stands.orphans if diagnosis.frame.overrides else ():
            yield f"設計者の判断 {override.label}：{in_words(override)}"

    def unbacked(self, diagnosis: Diagnosis) -> Iterator[str]:
        """Members typed for an outsider that the model has moved or removed. They go on counting."""
        before = frame_of(self.project.building, self.project.frame)
        if before is None:
            return
        still = {(each.storey, frozenset(each.points)) for each in diagnosis.frame.outsiders}
        gone = [each for each in before.outsiders if (each.storey, frozenset(each.points)) not in still]
        places = {(each.storey, position_for(before, each)[0]) for each in gone}
        for member in self.standing.listed:
            if member.scheme.is_existing and not member.deleted_at and (member.storey, member.grid) in places:
                yield f"{member.storey}階 {member.direction}方向 {member}"

    @cached_property
    def unequal_section(self) -> str | None:
        """One whose faces the switch exchanges."""
        return next((mark for mark in self.model.unequal_faces if mark in self.theirs[1]["column_sections"]), None)


def texts_in(frame: Raw, key: str) -> list[str]:
    """Of its source."""
    texts = source_of(frame).get(key)
    return [each for each in texts if isinstance(each, str)] if isinstance(texts, list) else []
