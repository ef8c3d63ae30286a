"""Adding to the register. Nothing in it is ever changed or removed."""

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction

import calcs
from projects.accounts.models import Office, User
from projects.register.catalogue import Formula
from projects.register.models import Record

Verdict = Record.Verdict
ONLY_ARCHITECTS = "台帳に記録できるのは、「設定」で建築士の種別を登録した人だけです。"


def may_record(user: User) -> bool:
    return user.is_active and bool(user.architect_class)


def add_record(
    formula: Formula,
    user: User,
    verdict: str,
    edition: str = "",
    page: str = "",
    note: str = "",
    after: int | None = None,
) -> Record:
    """Raises ValidationError, by field. `after` is the formula's latest record that the user has seen, or 0."""
    if not may_record(user):
        raise PermissionDenied(ONLY_ARCHITECTS)
    cites = not formula.assumed and verdict != Verdict.WITHDRAWN
    new = Record(
        formula=formula.key,
        fingerprint=formula.fingerprint,
        name=formula.name,
        source=formula.reference.short,
        text=formula.text,
        program=calcs.VERSION,
        verdict=verdict,
        edition=edition.strip() if cites else "",
        page=page.strip() if cites else "",
        note=note.strip(),
        user=user,
        user_name=user.name,
        qualification=f"{user.architect_class} {user.registration}".strip(),
    )
    new.clean_fields()
    with transaction.atomic():
        Office.objects.select_for_update().get(pk=1)  # so that two architects' records come one after the other
        last = Record.objects.filter(formula=formula.key).last()
        if after is not None and after != (last.pk if last else 0):
            raise ValidationError(
                {"verdict": "この式には、ほかの記録が先に入りました。確認して、記録し直してください。"}
            )
        if faults := _faults(new, formula, last):
            raise ValidationError(faults)
        new.save()
    return new


def _faults(new: Record, formula: Formula, last: Record | None) -> dict[str, str]:
    live = last and last.verdict != Verdict.WITHDRAWN and formula.upholds(last.fingerprint, last.differs)
    needed: dict[str, str] = {}
    if new.verdict == Verdict.AGREES:
        if formula.assumed:
            return {"verdict": "本プログラムの仮定には原文がないため、「一致」は記録できません。"}
        needed = {"edition": "照合した版を入力してください。", "page": "照合したページを入力してください。"}
    elif new.verdict == Verdict.ACCEPTED and not formula.assumed:
        return {"verdict": "出典のある式は、原文と照合して「一致」か「相違」を記録してください。"}
    elif new.verdict == Verdict.DIFFERS:
        needed = {"note": "どこがどう違うかを、所見に入力してください。"}
    elif new.verdict == Verdict.WITHDRAWN and not live:
        return {"verdict": "取り消す記録がありません。"}
    if live and last and last.differs and not new.differs:
        needed["note"] = "相違の記録を改める理由を、所見に入力してください。"
    return {name: message for name, message in needed.items() if not getattr(new, name)}
