"""The engineer's judgements on a frame: their forms, their list, and removing one."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from calcs.checks.registry import CHECKS
from calcs.frame.diagnosis import ACCEPT_ECCENTRICITY
from calcs.frame.members import Member
from calcs.frame.model import Override
from calcs.frame.reading import LONGEST_TEXT
from calcs.frame.site import subjects_of
from calcs.frame.storeys import StoreyResult
from calcs.inputs import Refused
from calcs.inputs.numbers import parse_number
from projects.building import live
from projects.display.glyphs import validate_printable
from projects.records import editing, frame_overrides
from projects.views.access import Permit, may, project_for, user_of
from projects.views.frame.results_shown import Shown
from projects.views.pages import posted

GONE = "対象の部材がないため、用いていません。"
CHANGED = "補強で部材が変わるため、この補強案では用いていません。"
STALE = "この画面を開いたあとに、物件が変更されています。"


class _JudgementForm(forms.Form):
    sometimes_required = True
    version = forms.IntegerField(widget=forms.HiddenInput, required=False)
    reason = forms.CharField(
        label="理由",
        widget=forms.Textarea({"rows": 3}),
        validators=[validate_printable],
        help_text="照査の画面と計算書に載ります。",
        error_messages={"required": "理由を入力してください。"},
    )

    def __init__(self, request: HttpRequest, shown: Shown, save: Callable[..., None], **initial: Any) -> None:
        super().__init__(posted(request), initial={"version": shown.project.version, **initial})
        self._request, self._project, self._save = request, shown.project, save
        self.order_fields(["subject", "value", "one_way", "reason"])

    def clean_reason(self) -> str:
        # Not maxlength, with which a browser cuts pasted text short.
        reason = " ".join(self.cleaned_data["reason"].splitlines())
        if len(reason) > LONGEST_TEXT:
            raise forms.ValidationError(f"{LONGEST_TEXT} 文字以内で入力してください（いま {len(reason)} 文字）。")
        return reason

    def saved(self) -> bool:
        if not self.is_valid():
            return False
        typed = dict(self.cleaned_data)
        try:
            self._save(self._project, user_of(self._request), typed.pop("version") or 0, **typed)
        except Refused as refusal:
            for problem in refusal.problems:
                self.add_error(problem.field if problem.field in self.fields else None, str(problem))
        except editing.Conflict:
            self.data = {**dict(self.data.items()), "version": self._project.version}
            self.add_error(None, f"{STALE}いまの結果を確かめてから、もう一度保存してください。")
        else:
            messages.success(self._request, "設計者の判断を保存しました。")
        return not self.errors


class MemberJudgementForm(_JudgementForm):
    subject = forms.ChoiceField(label="対象", error_messages={"required": "対象を選んでください。"})
    value = forms.CharField(
        label="採用する値",
        required=False,
        validators=[validate_printable],
        help_text="「値の変更」のときに入力します。",
    )
    one_way = forms.BooleanField(
        label="この方向だけに適用する",
        required=False,
        help_text="柱の寸法、コンクリート強度、軸力、全主筋、降伏点は、選ばなければ X・Y の両方向に効きます。"
        "引張鉄筋、帯筋、高さなどは、方向ごとに入力します。",
    )


class EccentricityForm(_JudgementForm):
    value = forms.CharField(
        label="認める偏心率の上限",
        help_text="偏心率がこの値を超えると、判断は効かなくなります。",
        error_messages={"required": "偏心率を入力してください。"},
    )
    present = 0.0

    def clean_value(self) -> float:
        try:
            value = parse_number(self.cleaned_data["value"], "")
        except ValueError as error:
            raise forms.ValidationError(str(error)) from error
        if not self.present <= value <= 1:
            raise forms.ValidationError(f"いまの偏心率 {self.present} 以上、1 以下で入力してください。")
        return value


def overridable(shown: Shown, member: Member) -> bool:
    """An override acts on the building as it stands too, so it is not made of what a scheme has changed."""
    standing = shown.diagnosis.as_it_stands.member(member.key) if shown.scheme else member
    return bool(standing and (standing.check, standing.inputs) == (member.check, member.inputs))


def member_form(request: HttpRequest, shown: Shown, member: Member) -> MemberJudgementForm | None:
    if not (may(request, Permit.EDIT) and subjects_of(member.check) and overridable(shown, member)):
        return None
    form = MemberJudgementForm(request, shown, partial(frame_overrides.override_member, member=member))
    if not frame_overrides.is_column(member):
        del form.fields["one_way"]
    subject = form.fields["subject"]
    assert isinstance(subject, forms.ChoiceField)
    subject.choices = [("", "（選んでください）"), *subjects_of(member.check).items()]
    return form


def eccentricity_form(request: HttpRequest, shown: Shown, storey: StoreyResult) -> EccentricityForm | None:
    # Also for a post to a storey that no longer twists, whose text would otherwise vanish.
    if not (may(request, Permit.EDIT) and (storey.shape.twists or request.method == "POST")):
        return None
    save = partial(frame_overrides.accept_eccentricity, storey=storey.level, direction=storey.direction)
    present = frame_overrides.least_acceptable(storey.shape)
    form = EccentricityForm(request, shown, save, value=present)
    form.present = present
    return form


@dataclass(frozen=True)
class Listed:
    number: int
    override: Override
    subject: str  # in words
    idle: str  # why it does not act
    url: str  # of its member


def listed(shown: Shown, only: Member | None = None) -> list[Listed]:
    """Every override, or those of one member."""
    members = [only] if only else shown.evaluation.members
    users = {override: member for member in members for override in member.overrides}
    orphans, rows = set(shown.evaluation.orphans), []
    for number, override in enumerate(shown.diagnosis.frame.overrides):
        member = users.get(override)
        if member or not only:
            idle = GONE if override in orphans else CHANGED if override.place and not member else ""
            url = shown.member_url(member) if member else ""
            rows.append(Listed(number, override, _words(override, member), idle, url))
    return rows


def _words(override: Override, member: Member | None) -> str:
    if (subject := override.subject) == ACCEPT_ECCENTRICITY:
        return "偏心率が大きい階を認める"
    checks = [member.check if member and member.place == override.place else "column", *CHECKS]
    return next((subjects_of(check)[subject] for check in checks if subject in subjects_of(check)), subject)


@require_POST
def remove(request: HttpRequest, pk: int) -> HttpResponse:
    project = project_for(request, pk, Permit.EDIT)
    diagnosis = live.diagnosis_of(project)
    numbered = {str(i): each for i, each in enumerate(diagnosis.frame.overrides if diagnosis else ())}
    number = request.POST.get("number", "")
    try:
        if number not in numbered or request.POST.get("version") != str(project.version):
            raise editing.Conflict
        override = numbered[number]
        frame_overrides.remove_override(project, user_of(request), project.version, int(number), override.label)
        messages.success(request, f"{override.label} の判断を削除しました（理由：{override.reason}）。")
    except editing.Conflict:
        messages.error(request, f"{STALE}判断は削除していません。")
    back, results = request.POST.get("back", ""), reverse("frame-results", args=[pk])
    return redirect(back if back.startswith(results) and back.isprintable() else results)
