"""Draft → submitted → checked → approved, or returned. Each step is one transaction, under a lock on the scheme."""

import json

from django.db import transaction
from django.utils import timezone

import calcs
from projects import editing, glyphs, snapshots
from projects.accounts.models import Office, User
from projects.accounts.seals import seal_of
from projects.models import Attachment, Member, Scheme
from projects.review import outcomes
from projects.review.models import Action, Revision
from projects.summaries import INCOMPLETE, engine_digest

Status, Step = Revision.Status, Action.Step


class NotAllowed(Exception):
    """Its message tells the user why."""


def submit(scheme: Scheme, user: User, note: str = "") -> Revision:
    # The results are computed before the lock is taken, so that a large scheme holds nobody up.
    snapshot = snapshots.take(scheme)
    (outcome, storeys), digest = outcomes.outcome_of(snapshot), snapshots.digest(snapshot)
    if not snapshots.all_items(snapshot):
        raise NotAllowed("部材がないため提出できません。")
    if names := [
        item["name"]
        for item in snapshots.all_items(snapshot)
        if outcome[item["key"]]["summary"]["status"] == INCOMPLETE
    ]:
        raise NotAllowed(f"入力に不備があるため提出できません：{'、'.join(names[:10])}")
    for item in snapshots.all_items(snapshot):  # or it would be found only after approval
        try:
            glyphs.printable(json.dumps(item, ensure_ascii=False))
        except ValueError as error:
            raise NotAllowed(f"{item['name']}：{error}") from error
    judged = filter(outcomes.is_judged, [*storeys, *snapshots.all_items(snapshot)])
    with transaction.atomic():
        editing.lock(scheme)
        last = scheme.revisions.first()
        if last and last.status != Status.RETURNED and last.digest == digest and not outcomes.drift(last):
            raise NotAllowed(f"第{last.number}版から内容が変わっていません。")
        scheme.revisions.filter(status__in=Revision.PENDING).update(status=Status.WITHDRAWN)
        revision = scheme.revisions.create(
            number=last.number + 1 if last else 1,
            note=note,
            snapshot=snapshot,
            digest=digest,
            storeys=storeys,
            outcome=outcome,
            failing=sum(outcome[item["key"]]["summary"]["status"] == "NG" for item in judged),
            program=calcs.VERSION,
            engine=engine_digest(),
            authors=sorted(editing.authors_of(scheme) | {user.pk}),
        )
        _record(revision, Step.SUBMIT, user, note)
    return revision


@transaction.atomic
def check(revision: Revision, user: User, remark: str = "") -> None:
    _advance(revision, (Status.SUBMITTED,), Status.CHECKED)
    require_same_results(revision)
    _record(revision, Step.CHECK, user, remark, _is_own_work(revision, user))


@transaction.atomic
def approve(revision: Revision, user: User, reason: str = "") -> None:
    _advance(revision, (Status.CHECKED,), Status.APPROVED)
    require_same_results(revision)
    own_work = _is_own_work(revision, user)
    if revision.failing and not reason.strip():
        raise NotAllowed("NG のある補強案を承認するには、理由が必要です。理由は計算書に載ります。")
    _record(revision, Step.APPROVE, user, reason, own_work)


@transaction.atomic
def send_back(revision: Revision, user: User, reason: str) -> None:
    if not reason.strip():
        raise NotAllowed("差し戻す理由を入力してください。")
    _advance(revision, Revision.PENDING, Status.RETURNED)
    _record(revision, Step.RETURN, user, reason)


def require_same_results(revision: Revision) -> None:
    if outcomes.drift(revision):
        raise NotAllowed("プログラムの更新により、提出時と計算結果が異なります。新しい版として提出し直してください。")


def _advance(revision: Revision, origins: tuple[str, ...], status: str) -> None:
    editing.lock(revision.scheme)
    if not Revision.objects.filter(pk=revision.pk, status__in=origins).update(status=status):
        revision.refresh_from_db(fields=["status"])
        raise NotAllowed(f"この版は「{revision.get_status_display()}」のため、この操作はできません。")


def _is_own_work(revision: Revision, user: User) -> bool:
    if user.pk in revision.authors and not Office.current().one_person:
        raise NotAllowed("自分が作成・編集した補強案は、照査も承認もできません。")
    return user.pk in revision.authors


def _record(revision: Revision, step: Action.Step, user: User, text: str, own_work: bool = False) -> None:
    revision.actions.create(step=step, user=user, user_name=user.name, seal=seal_of(user), text=text, own_work=own_work)
    editing.record(revision.scheme.project, user, f"{revision} を{step.label}" + (f"：{text}" if text else ""))
    revision.refresh_from_db(fields=["status"])


@transaction.atomic
def restore(revision: Revision, user: User) -> Scheme | None:
    """Makes a revision the draft again. A draft that no revision holds is first kept as a copy, and returned."""
    scheme, kept = revision.scheme, None
    editing.lock(scheme)
    draft = snapshots.take(scheme)
    frozen = scheme.revisions.values_list("snapshot", flat=True).iterator(chunk_size=5)
    if not any(all(each[part] == draft[part] for part in ("members", "scheme", "attachments")) for each in frozen):
        kept = editing.copy_scheme(scheme, user)

    members = {str(member.key): member for member in scheme.members.all()}
    scheme.live_members.update(deleted_at=timezone.now())
    for position, item in enumerate(revision.snapshot["members"], 1):
        member = members.get(item["key"]) or Member(scheme=scheme, key=item["key"], version=0)
        for name, value in snapshots.member_fields(item).items():
            setattr(member, name, value)
        member.position, member.deleted_at, member.updated_by = position, None, user
        member.version += 1
        member.save()
    scheme.attachments.all().delete()
    Attachment.objects.bulk_create(
        Attachment(scheme=scheme, title=each["title"], picture_id=each["picture"])
        for each in revision.snapshot["attachments"]
    )
    scheme.refresh_from_db()
    vars(scheme).update(revision.snapshot["scheme"])
    editing.save_edit(scheme, scheme.version, list(revision.snapshot["scheme"]))
    editing.touch(scheme, user, f"第{revision.number}版の内容に戻す")
    return kept
