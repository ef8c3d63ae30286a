"""Changes to a scheme's own fields, its attachments and the order of its members."""

from collections.abc import Sequence

from django.db import transaction

from projects.accounts.models import User
from projects.models import Attachment, Member, Project, Scheme
from projects.records import editing, pictures
from projects.records.picture_encoding import Encoded


class Submitted(Exception):
    """A scheme that was ever submitted is kept."""


@transaction.atomic
def create_scheme(project: Project, user: User, name: str, policy: str = "", remarks: str = "") -> Scheme:
    scheme = editing.add_scheme(project, name=name, policy=policy, remarks=remarks)
    editing.touch(scheme, user, "補強案を作成")
    return scheme


@transaction.atomic
def save_texts(scheme: Scheme, user: User, version: int) -> None:
    """Raises Conflict."""
    editing.save_edit(scheme, version, ["name", "policy", "remarks"])
    editing.touch(scheme, user, "名称と本文を保存")


@transaction.atomic
def save_shape_indices(scheme: Scheme, user: User, version: int) -> None:
    """Raises Conflict."""
    editing.save_edit(scheme, version, ["shape_indices"])
    editing.touch(scheme, user, "補強後の形状指標を保存")


def delete_scheme(scheme: Scheme, user: User) -> None:
    """Raises Submitted."""
    if scheme.revisions.exists():
        raise Submitted
    editing.set_deleted(scheme, user, True)


def move_member(member: Member, user: User, up: bool) -> None:
    editing.move(member, member.scheme.members.all(), up)
    editing.touch(member.scheme, user, f"部材 {member} の順序を変更")


@transaction.atomic
def attach(
    scheme: Scheme, user: User, title: str, images: Sequence[Encoded], kind: str = Attachment.Kind.OTHER
) -> None:
    """Several images are the pages of one file, and are numbered."""
    for page, image in enumerate(images, 1):
        numbered = f"{title}（{page}）" if len(images) > 1 else title
        scheme.attachments.create(title=numbered, picture=pictures.stored(image), kind=kind)
    editing.touch(scheme, user, f"「{title}」を添付")


@transaction.atomic
def detach(attachment: Attachment, user: User) -> None:
    """The picture stays, since revisions may hold it. A second click finds nothing to remove, and notes nothing."""
    if Attachment.objects.filter(pk=attachment.pk).delete()[0]:
        editing.touch(attachment.scheme, user, f"添付「{attachment}」を外す")
