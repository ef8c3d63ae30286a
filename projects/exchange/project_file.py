"""A project as one JSON file. It holds the drafts only: revisions, approvals, seals and history stay behind."""

import base64
import json
import uuid
from typing import Annotated, Any, Literal

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from pydantic import AfterValidator, Base64Bytes, BaseModel, ConfigDict, Field
from pydantic import ValidationError as Invalid

import calcs
from calcs.building.inputs import Building
from calcs.checks.registry import CHECKS
from calcs.checks.storey.inputs import MOST_STOREYS
from calcs.inputs import Refused
from projects import editing, glyphs, pictures, snapshots, summaries
from projects.accounts.models import User
from projects.exchange import json_text, limits
from projects.exchange.decoding import decoded
from projects.exchange.reading import Unreadable
from projects.models import Member, Project, Scheme

FORMAT, VERSION = "hokyo-project", 1
PROJECT_FIELDS = ("name", "client", "address", "outline")
SCHEME_FIELDS = ("name", "policy", "remarks", "shape_indices")


def export(project: Project) -> bytes:
    def members(scheme: Scheme) -> list[dict[str, Any]]:
        return [snapshots.member_item(member) for member in scheme.live_members]

    def attachments(scheme: Scheme) -> list[dict[str, str]]:
        return [
            {"title": each.title, "data": base64.b64encode(each.picture.data).decode()}
            for each in scheme.attachments.all()
        ]

    document = {
        "format": FORMAT,
        "version": VERSION,
        "program": calcs.VERSION,
        **snapshots.fields_of(project, *PROJECT_FIELDS, "building"),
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


def _building(raw: dict[str, Any]) -> dict[str, Any]:
    try:
        return Building.parse(raw).stored() if raw else {}
    except Refused as refusal:
        raise ValueError(str(refusal.problems[0])) from refusal


def _picture(data: bytes) -> pictures.Encoded:
    try:
        return pictures.attachment_images(SimpleUploadedFile("picture", data))[0]
    except ValidationError as error:
        raise ValueError(error.message) from error


Text = Annotated[str, AfterValidator(glyphs.printable)]


class _Part(BaseModel):
    model_config = ConfigDict(extra="forbid")


class MemberPart(_Part):
    name: Text = Field(min_length=1, max_length=40)
    check: Annotated[str, AfterValidator(_known_check)]
    inputs: dict[str, Any]
    key: uuid.UUID
    storey: int = Field(ge=1, le=MOST_STOREYS)
    direction: Literal["X", "Y"]
    grid: Text = Field(max_length=40)
    count: int = Field(ge=1, le=999)
    critical: bool
    links: dict[Annotated[str, Field(max_length=36)], Annotated[int, Field(ge=1, le=9999)]] = Field(max_length=20)


class AttachmentPart(_Part):
    title: Text = Field(min_length=1, max_length=80)
    data: Annotated[Base64Bytes, AfterValidator(_picture)]


class SchemePart(_Part):
    name: Text = Field(min_length=1, max_length=60)
    policy: Text = Field(max_length=8000)
    remarks: Text = Field(max_length=8000)
    shape_indices: dict[str, Annotated[float, Field(ge=0.1, le=1.2)]] = Field(max_length=2 * MOST_STOREYS)
    members: list[MemberPart] = Field(max_length=limits.MOST_MEMBERS)
    attachments: list[AttachmentPart] = Field(max_length=500)


class ProjectFile(_Part):
    format: str
    version: int
    program: str = Field(max_length=20)
    name: Text = Field(min_length=1, max_length=80)
    client: Text = Field(max_length=80)
    address: Text = Field(max_length=120)
    outline: Text = Field(max_length=8000)
    building: Annotated[dict[str, Any], AfterValidator(_building)]
    existing: list[MemberPart] = Field(max_length=limits.MOST_MEMBERS)
    schemes: list[SchemePart] = Field(max_length=200)


def read(data: bytes) -> ProjectFile:
    """Raises Unreadable."""
    document = (
        json_text.loads(decoded(data, "物件を書き出し直してください。"))
        if data.lstrip(b"\xef\xbb\xbf \t\r\n")[:1] in (b"{", b"[")
        else None
    )
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise Unreadable("Hokyo から書き出した物件のファイルではありません。")
    if document.get("version") != VERSION:
        raise Unreadable("このファイルの形式は、より新しい版の Hokyo のものです。先に Hokyo を更新してください。")
    try:
        file = ProjectFile.model_validate(document)
    except Invalid as error:
        faults = (
            f"{'.'.join(map(str, e['loc']))}：{e.get('ctx', {}).get('error', '値がないか、正しくありません。')}"
            for e in error.errors()[:5]
        )
        raise Unreadable(f"ファイルの内容に誤りがあります。{' '.join(faults)}") from error
    for scheme in [[], *(each.members for each in file.schemes)]:
        keys = [member.key for member in (*file.existing, *scheme)]
        if len(set(keys)) < len(keys):
            raise Unreadable("ファイルの内容に誤りがあります。部材の key が重複しています。")
    if not all(CHECKS[member.check].existing for member in file.existing):
        raise Unreadable("ファイルの内容に誤りがあります。既存建物に補強部材が入っています。")
    return file


def create(file: ProjectFile, user: User) -> Project:
    """A new project, whose only designer and author is the one who imports it."""

    def members_of(parts: list[MemberPart]) -> list[Member]:
        members = [
            Member(key=part.key, position=position, updated_by=user, **snapshots.member_fields(part.model_dump()))
            for position, part in enumerate(parts, 1)
        ]
        for member in members:
            summaries.refresh(member)
        return members

    lists = [members_of(file.existing), *(members_of(part.members) for part in file.schemes)]
    with transaction.atomic():
        project = editing.start_project(
            Project(architect=user, **snapshots.fields_of(file, *PROJECT_FIELDS, "building")), user
        )
        schemes = [editing.add_scheme(project, **snapshots.fields_of(part, *SCHEME_FIELDS)) for part in file.schemes]
        for scheme, part in zip(schemes, file.schemes, strict=True):
            for attachment in part.attachments:
                picture: Any = attachment.data
                scheme.attachments.create(title=attachment.title, picture=pictures.stored(picture))
        for scheme, members in zip([project.existing, *schemes], lists, strict=True):
            for member in members:
                member.scheme = scheme
            Member.objects.bulk_create(members, batch_size=200)
            editing.touch(scheme, user, "ファイルから取り込み")
    return project
