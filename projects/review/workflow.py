"""Draft → submitted → checked → approved, or returned.

Each step computes first, so that a large scheme holds nobody up, and then writes in one transaction under a lock on
the scheme.
"""

import logging
from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.utils import timezone

import calcs
from calcs.checks.registry import CHECKS
from calcs.frame.diagnosis import Diagnosis
from calcs.frame.editing_grid import renames_between
from calcs.frame.editing_names import with_names
from projects.accounts.models import Office, User
from projects.building import decisions
from projects.manuscript.content import Manuscript, Unprintable
from projects.models import Attachment, Member, Project, Role, Scheme
from projects.records import editing, snapshots
from projects.records.summaries import engine_digest
from projects.register import standing
from projects.review import objections, outcomes
from projects.review.cover import cover_of
from projects.review.models import Action, Revision
from projects.review.seals import seal_of

logger = logging.getLogger(__name__)
Status, Step = Revision.Status, Action.Step
SUBMIT_AGAIN = "新しい版として提出し直してください。"


class NotAllowed(Exception):
    """Its message tells the user why."""


def submit(scheme: Scheme, user: User, note: str = "") -> Revision:
    _require_architect(scheme.project)
    snapshot = snapshots.take(scheme)
    try:
        manuscript = _manuscript(snapshot)
    except Unprintable as error:
        raise NotAllowed(f"提出できません。{error}") from error
    if manuscript.framed:
        _require_settled(manuscript.framed.diagnosis, snapshot["scheme"])
    outcome, storeys = outcomes.of_manuscript(manuscript)
    judged = filter(outcomes.is_judged, manuscript.items)
    revision = Revision(
        scheme=scheme,
        number=scheme.revisions.count() + 1,  # for the proof; settled under the lock
        note=note,
        snapshot=snapshot,
        digest=snapshots.design_digest(snapshot),
        storeys=storeys,
        outcome=outcome,
        failing=sum(outcome[item["key"]]["summary"]["status"] == "NG" for item in judged),
        program=calcs.VERSION,
        engine=engine_digest(),
    )
    action = _action(Step.SUBMIT, user, note)
    _require_printable(manuscript, revision, [action], chapters=True)
    with transaction.atomic():
        editing.lock(scheme)
        last = scheme.revisions.first()
        stands = (
            last and last.status != Status.RETURNED and snapshots.digest(last.snapshot) == snapshots.digest(snapshot)
        )
        if last and stands and not outcomes.compared(last, outcome, storeys):
            raise NotAllowed(f"第{last.number}版から内容が変わっていません。")
        scheme.revisions.filter(status__in=Revision.PENDING).update(status=Status.WITHDRAWN)
        revision.number = last.number + 1 if last else 1
        revision.authors = sorted(editing.authors_of(scheme) | {user.pk})
        revision.save()
        _record(revision, action)
    return revision


def check(revision: Revision, user: User, remark: str = "") -> None:
    action = _verified(revision, _action(Step.CHECK, user, remark))
    with transaction.atomic():
        _advance(revision, (Status.SUBMITTED,), Status.CHECKED)
        action.own_work = _is_own_work(revision, user)
        _record(revision, action)


def approve(revision: Revision, user: User, reason: str = "", seen: str | None = None) -> None:
    """`seen` is the token of the objections that the approver's page showed."""
    action = _verified(revision, _action(Step.APPROVE, user, reason))
    with transaction.atomic():
        action.at = timezone.now()
        _advance(revision, (Status.CHECKED,), Status.APPROVED)
        action.own_work = _is_own_work(revision, user)
        if revision.failing and not reason.strip():
            raise NotAllowed("NG のある補強案を承認するには、理由が必要です。理由は計算書に載ります。")
        against = objections.against(revision, standing.as_of(action.at))
        if against.token and seen not in (None, against.token):
            raise NotAllowed("提出後に、式の照合台帳に相違または取消が記録されました。上の警告を確認してください。")
        if against.need_reason and not reason.strip():
            raise NotAllowed("台帳に相違や取消のある式を用いた案の承認には、理由が必要です。理由は計算書に載ります。")
        _record(revision, action)


@transaction.atomic
def send_back(revision: Revision, user: User, reason: str) -> None:
    """Once it is checked, only an approver may. The update itself holds that, so a check just made counts."""
    if not reason.strip():
        raise NotAllowed("差し戻す理由を入力してください。")
    approver = revision.scheme.project.team.filter(user=user, role=Role.APPROVER).exists()
    _advance(revision, Revision.PENDING if approver else (Status.SUBMITTED,), Status.RETURNED)
    _record(revision, _action(Step.RETURN, user, reason))


def require_same_results(revision: Revision, manuscript: Manuscript | None = None) -> None:
    """Whatever the engine digest says. With a manuscript of the revision, its results are the ones compared."""
    if outcomes.compared(revision, *outcomes.of_manuscript(manuscript or _recomputed(revision))):
        raise NotAllowed(f"プログラムの更新により、提出時と計算結果が異なります。{SUBMIT_AGAIN}")


def _require_settled(diagnosis: Diagnosis, scheme: Mapping[str, Any]) -> None:
    for texts, message in (
        (diagnosis.provisional, "暫定の値があるため、提出できません。確認するか、置き換えてください"),
        (
            decisions.unexplained(diagnosis),
            "理由のない直接入力があるため、提出できません。「階・調査・目標」で消すか、理由を書いてください",
        ),
    ):
        if texts:
            more = f" ほか {len(texts) - 3} 件" if len(texts) > 3 else ""
            raise NotAllowed(f"{message}：{'／'.join(texts[:3])}{more}")
    if scheme["shape_indices"] and not scheme["policy"].strip():
        raise NotAllowed("補強後の形状指標を直接入力した理由がないため、提出できません。補強方針に書いてください。")


def _require_architect(project: Project) -> None:
    choose = "「物件の情報」で設計者を選び直してください。"
    if not User.objects.filter(pk=project.architect_id, is_active=True).exists():
        raise NotAllowed(f"表紙に載る設計者（{project.architect}）のアカウントが無効のため、提出できません。{choose}")
    if not project.team.filter(user=project.architect_id).exists():
        raise NotAllowed(
            f"表紙に載る設計者（{project.architect}）がチームにいないため、提出できません。チームに加えるか、{choose}"
        )


def _manuscript(snapshot: snapshots.Snapshot) -> Manuscript:
    """For its results and its text, so the pictures are left blank."""
    pictures = {each["picture"]: "" for each in snapshot["attachments"]}
    return Manuscript(snapshot, timezone.localdate(), pictures=pictures)


def _recomputed(revision: Revision) -> Manuscript:
    try:
        return _manuscript(revision.snapshot)
    except Unprintable as error:
        raise NotAllowed(
            f"現在のプログラムでは、この版を計算できません。{error}。入力を直し、{SUBMIT_AGAIN}"
        ) from error


def _verified(revision: Revision, action: Action) -> Action:
    """The action, once the results are seen to stand and the book to be printable with it."""
    manuscript = _recomputed(revision)
    require_same_results(revision, manuscript)
    # This program has already written the chapters of a revision that was submitted under it.
    _require_printable(manuscript, revision, [*revision.actions.all(), action], revision.engine != engine_digest())
    return action


def _require_printable(manuscript: Manuscript, revision: Revision, actions: list[Action], chapters: bool) -> None:
    """Writes the book's text as issuing will, so that what would stop it is found while it can be corrected."""
    refused = f"{actions[-1].get_step_display()}できません。"
    try:
        manuscript.issue = cover_of(revision, actions)
        manuscript.front_matter([])
        if chapters:
            manuscript.proofread()
    except Unprintable as error:
        raise NotAllowed(f"{refused}{error}") from error
    except Exception as error:
        logger.exception("the book of scheme %s cannot be written", revision.scheme_id)
        raise NotAllowed(f"計算書を作成できない内容のため、{refused}管理者はログを確認してください。") from error


def _advance(revision: Revision, origins: tuple[str, ...], status: str) -> None:
    editing.lock(revision.scheme)
    if not Revision.objects.filter(pk=revision.pk, status__in=origins).update(status=status):
        revision.refresh_from_db(fields=["status"])
        raise NotAllowed(f"この版は「{revision.get_status_display()}」のため、この操作はできません。")


def _is_own_work(revision: Revision, user: User) -> bool:
    if user.pk in revision.authors and not Office.current().one_person:
        raise NotAllowed("自分が作成・編集した補強案は、照査も承認もできません。")
    return user.pk in revision.authors


def _action(step: Action.Step, user: User, text: str) -> Action:
    return Action(step=step, user=user, user_name=user.name, seal=seal_of(user), text=text)


def _record(revision: Revision, action: Action) -> None:
    action.revision = revision
    action.save()
    text = f"{revision} を{action.get_step_display()}" + (f"：{action.text}" if action.text else "")
    editing.record(revision.scheme.project, action.user, text)
    revision.refresh_from_db(fields=["status"])


@transaction.atomic
def restore(revision: Revision, user: User) -> Scheme | None:
    """Makes a revision the draft again. A draft that no revision holds is first kept as a copy, and returned."""
    if unknown := [item["name"] for item in revision.snapshot["members"] if item["check"] not in CHECKS]:
        raise NotAllowed(f"現在のプログラムにない種類の部材があるため、復元できません：{'、'.join(unknown[:10])}")
    scheme, kept = revision.scheme, None
    if any(map(snapshots.is_design, revision.snapshot["members"])) and not scheme.project.frame:
        raise NotAllowed("この版には架構に配置する部材がありますが、いまの物件には架構がないため、復元できません。")
    editing.lock(scheme)
    draft = snapshots.take(scheme)
    frozen = scheme.revisions.values_list("snapshot", flat=True).iterator(chunk_size=5)
    if not any(all(each[part] == draft[part] for part in ("members", "scheme", "attachments")) for each in frozen):
        kept = editing.copy_scheme(scheme, user)

    members = {str(member.key): member for member in scheme.members.all()}
    scheme.live_members.update(deleted_at=timezone.now())
    renamed = renames_between(revision.snapshot.get("frame", {}), scheme.project.frame)
    for position, item in enumerate(revision.snapshot["members"], 1):
        member = members.get(item["key"]) or Member(scheme=scheme, key=item["key"], version=0)
        for name, value in snapshots.member_fields(item).items():
            setattr(member, name, value)
        if member.places is not None:
            member.places, member.candidates = (
                with_names(each, renamed) for each in (member.places, member.candidates)
            )
        member.position, member.deleted_at, member.updated_by = position, None, user
        member.version += 1
        member.save()
    scheme.attachments.all().delete()
    Attachment.objects.bulk_create(
        Attachment(
            scheme=scheme, title=each["title"], picture_id=each["picture"], kind=each.get("kind", Attachment.Kind.OTHER)
        )
        for each in revision.snapshot["attachments"]
    )
    scheme.refresh_from_db()
    vars(scheme).update(revision.snapshot["scheme"])
    editing.save_edit(scheme, scheme.version, list(revision.snapshot["scheme"]))
    editing.touch(scheme, user, f"第{revision.number}版の内容に戻す")
    return kept
