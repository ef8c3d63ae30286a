"""A project as one JSON file. It holds the drafts only: revisions, approvals, seals and history stay behind.

Whatever pages can store must be read back, so nothing here is limited that they do not limit.
"""

import base64
import hashlib
import json
import unicodedata
import uuid
from collections.abc import Iterator
from typing import Annotated, Any, Literal

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from pydantic import AfterValidator, Base64Bytes, BaseModel, ConfigDict, Field, ValidationInfo
from pydantic import ValidationError as Invalid

import calcs
from calcs.checks.registry import CHECKS
from calcs.checks.storey.inputs import MOST_STOREYS
from calcs.inputs import Refused
from projects.accounts.models import User
from projects.display import glyphs
from projects.exchange import file_faults, file_frames, json_text
from projects.exchange.decoding import decoded, joined
from projects.exchange.reading import Unreadable
from projects.models import Member, Project, Scheme
from projects.records import editing, pictures, snapshots, summaries
from projects.records.designs import Site

FORMAT, VERSION = "hokyo-project", 2
PROJECT_FIELDS = ("name", "client", "address", "outline")
SCHEME_FIELDS = ("name", "policy", "remarks", "shape_indices")


def export(project: Project) -> bytes:
    frame = file_frames.frame_of(project.building, project.frame)

    def members(scheme: Scheme) -> list[dict[str, Any]]:
        items = map(snapshots.member_item, scheme.live_members)
        return [
            item | {"lost_places": lost} if (lost := file_frames.lost_places(item, frame)) else item for item in items
        ]

    def attachments(scheme: Scheme) -> list[dict[str, str]]:
        return [
            {
                "title": each.title,
                "data": base64.b64encode(each.picture.data).decode(),
                **snapshots.kind_item(each.kind),
            }
            for each in scheme.attachments.all()
        ]

    document = {
        "format": FORMAT,
        "version": VERSION,
        "program": calcs.VERSION,
        **snapshots.fields_of(project, *PROJECT_FIELDS, "building"),
        **snapshots.history_item(project.history),
        **({"frame": project.frame} if project.frame else {}),
        "existing": members(project.existing),
        "schemes": [
            {
                **snapshots.fields_of(scheme, *SCHEME_FIELDS),
                "members": members(scheme),
                "attachments": attachments(scheme),
            }
            for scheme in project.live_schemes
        ],
    }
    return json.dumps(document, ensure_ascii=False, indent=1).encode()


def _known_check(name: str) -> str:
    if name not in CHECKS:
        raise ValueError("この版の Hokyo にない検討の種類です。")
    return name


def _building(raw: dict[str, Any], info: ValidationInfo) -> dict[str, Any]:
    return file_frames.stored_building(raw, framed=info.data.get("frame") != {})


def _picture(data: bytes) -> pictures.Encoded:
    try:
        first, *more = pictures.attachment_images(SimpleUploadedFile("picture", data))
    except ValidationError as error:
        raise ValueError(error.message) from error
    if more:
        raise ValueError("1 件の添付に入れられるのは 1 ページまでです。ページごとに分けてください。")
    return first


def _printable(text: str) -> str:
    """Invisible characters pass, since pages have stored them."""
    text = joined(text)
    glyphs.printable("".join(c for c in text if unicodedata.category(c) not in ("Cc", "Cf", "Zl", "Zp")))
    return text


Text = Annotated[str, AfterValidator(_printable)]
Places = list[Annotated[dict[str, Any], AfterValidator(file_frames.stored_place)]]


class _Part(BaseModel):
    model_config = ConfigDict(extra="forbid")


class MemberPart(_Part):
    name: Text = Field(min_length=1, max_length=40)
    check: Annotated[str, AfterValidator(_known_check)]
    inputs: dict[str, Any] = {}
    key: uuid.UUID = Field(default_factory=uuid.uuid4)
    storey: int = Field(default=1, ge=1, le=MOST_STOREYS)
    direction: Literal["X", "Y"] = "X"
    grid: Text = Field(default="", max_length=40)
    count: int = Field(default=1, ge=1, le=999)
    critical: bool = False
    links: dict[Annotated[str, Field(max_length=36)], Annotated[int, Field(ge=1)]] = {}
    links_confirmed: bool = False
    places: Places | None = None
    candidates: Places = []
    lost_places: Places = []
    unit_cost: int | None = Field(default=None, ge=0, lt=2**63)
    unit_cost_invented: bool = False


class AttachmentPart(_Part):
    title: Text = Field(min_length=1, max_length=80)
    data: Annotated[Base64Bytes, AfterValidator(_picture)]
    kind: Literal["other", "photograph"] = "other"


class SchemePart(_Part):
    name: Text = Field(min_length=1, max_length=60)
    policy: Text = Field(default="", max_length=8000)
    remarks: Text = Field(default="", max_length=8000)
    shape_indices: dict[str, Annotated[float, Field(ge=0.1, le=1.2)]] = Field(default={}, max_length=2 * MOST_STOREYS)
    members: list[MemberPart] = []
    attachments: list[AttachmentPart] = []


class ProjectFile(_Part):
    format: str
    version: int
    program: str = Field(default="", max_length=20)
    name: Text = Field(min_length=1, max_length=80)
    client: Text = Field(default="", max_length=80)
    address: Text = Field(default="", max_length=120)
    outline: Text = Field(default="", max_length=8000)
    history: Text = Field(default="", max_length=8000)
    frame: dict[str, Any] = {}  # before `building`, which is read by it
    building: Annotated[dict[str, Any], AfterValidator(_building)] = {}
    existing: list[MemberPart] = []
    schemes: list[SchemePart] = []


def document_in(data: bytes) -> dict[str, Any]:
    """As it was written, with no defaults filled in. Raises Unreadable."""
    start = data.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")[:1]
    if start not in (b"{", b"[") and f'"{FORMAT}"'.encode() in data[:2000]:
        raise Unreadable("最初の { より前に、余分な文字（コメントなど）があります。削除してください。")
    document = json_text.loads(decoded(data, "物件を書き出し直してください。")) if start in (b"{", b"[") else None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise Unreadable("Hokyo から書き出した物件のファイルではありません。")
    return document


def read(data: bytes) -> ProjectFile:
    """Raises Unreadable."""
    document = document_in(data)
    version = document.get("version")
    if type(version) is float and version.is_integer():  # as some tools write every number
        version = document["version"] = int(version)
    if type(version) is not int or version < 1:
        raise Unreadable(f"ファイルの形式の版（version）は、1 から {VERSION} までの整数にしてください。")
    if version > VERSION:
        raise Unreadable("このファイルの形式は、より新しい版の Hokyo のものです。先に Hokyo を更新してください。")
    try:
        file = ProjectFile.model_validate(document)
    except Invalid as error:
        raise file_faults.refusal(document, [file_faults.of(details) for details in error.errors()]) from error
    if faults := [*_misplaced(file), *_off_the_frame(file)]:
        raise file_faults.refusal(document, faults)
    return file


def _misplaced(file: ProjectFile) -> Iterator[file_faults.Fault]:
    def repeats(members: list[MemberPart], taken: set[uuid.UUID], *place: str | int) -> Iterator[file_faults.Fault]:
        for i, member in enumerate(members):
            if member.key in taken:
                yield (*place, i), "部材の key が重複しています。"
            taken.add(member.key)

    existing: set[uuid.UUID] = set()
    yield from repeats(file.existing, existing, "existing")
    for i, scheme in enumerate(file.schemes):
        yield from repeats(scheme.members, set(existing), "schemes", i, "members")
    for i, member in enumerate(file.existing):
        if not CHECKS[member.check].existing:
            yield ("existing", i), "既存建物に補強部材が入っています。"
        elif member.places is not None or member.candidates:
            yield ("existing", i), "配置を指定できるのは、補強案の部材だけです。"


def _off_the_frame(file: ProjectFile) -> Iterator[file_faults.Fault]:
    if file.frame and not file.building:
        yield ("building",), "架構のある物件では、省略できません。"
        return
    try:
        frame = file_frames.frame_of(file.building, file.frame)
    except Refused as refusal:
        yield from ((("frame", *filter(None, [each.field])), str(each)) for each in refusal.problems)
        return
    for i, scheme in enumerate(file.schemes):
        for j, member in enumerate(scheme.members):
            yield from file_frames.misplaced(vars(member), frame, ("schemes", i, "members", j))


def computed_members(file: ProjectFile) -> list[list[Member]]:
    """The existing members and then each scheme's, unsaved and with their summaries. It needs no database."""
    lists = [
        [
            Member(key=part.key, position=position, **snapshots.member_fields(part.model_dump()))
            for position, part in enumerate(parts, 1)
        ]
        for parts in (file.existing, *(scheme.members for scheme in file.schemes))
    ]
    existing = {str(each.key): snapshots.member_item(each) for each in lists[0]}
    for members in lists:
        designs = [snapshots.member_item(each) for each in members if each.places is not None]
        summaries.refresh_all(members, existing, Site(file.building, file.frame, designs))
    return lists


def snapshot_of(file: ProjectFile, scheme: SchemePart | None) -> tuple[snapshots.Snapshot, dict[str, pictures.Encoded]]:
    """With its pictures by key, and no database. Without a scheme it is the building as it stands."""

    def items(parts: list[MemberPart]) -> list[dict[str, Any]]:
        return [snapshots.member_item(Member(key=p.key, **snapshots.member_fields(p.model_dump()))) for p in parts]

    part = scheme or SchemePart(name="現状")
    attached: list[tuple[dict[str, str], Any]] = [
        ({"title": each.title, **snapshots.kind_item(each.kind)}, each.data) for each in part.attachments
    ]
    keys = [hashlib.sha256(picture.data).hexdigest() for _, picture in attached]
    snapshot = {
        "project": snapshots.fields_of(file, *PROJECT_FIELDS) | snapshots.history_item(file.history),
        "scheme": snapshots.fields_of(part, *SCHEME_FIELDS),
        **snapshots.fields_of(file, "building", "frame"),
        "as_it_stands": scheme is None,
        "existing": [item | {"existing": True} for item in items(file.existing)],
        "attachments": [item | {"picture": key} for (item, _), key in zip(attached, keys, strict=True)],
        "members": items(part.members),
    }
    return snapshot, {key: picture for (_, picture), key in zip(attached, keys, strict=True)}


def create(file: ProjectFile, user: User, computed: list[list[Member]] | None = None) -> Project:
    """A new project, whose only designer and author is the one who imports it.

    A caller with a transaction of its own brings `computed_members`, from before that began.
    """
    lists = computed or computed_members(file)
    with transaction.atomic():
        project = editing.start_project(
            Project(architect=user, **snapshots.fields_of(file, *PROJECT_FIELDS, "history", "building", "frame")), user
        )
        schemes = [editing.add_scheme(project, **snapshots.fields_of(part, *SCHEME_FIELDS)) for part in file.schemes]
        for scheme, part in zip(schemes, file.schemes, strict=True):
            for attachment in part.attachments:
                picture: Any = attachment.data
                scheme.attachments.create(
                    title=attachment.title, picture=pictures.stored(picture), kind=attachment.kind
                )
        for scheme, members in zip([project.existing, *schemes], lists, strict=True):
            for member in members:
                member.scheme, member.updated_by = scheme, user
            Member.objects.bulk_create(members, batch_size=200)
            editing.touch(scheme, user, "ファイルから取り込み")
    return project
