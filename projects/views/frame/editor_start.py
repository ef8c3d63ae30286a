"""The form that makes a project's first frame."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from calcs.frame import editing_grid
from calcs.inputs import Refused
from projects.models import Project
from projects.records import editing, frame_editing
from projects.views.access import user_of
from projects.views.pages import posted


class LengthsField(forms.CharField):
    def __init__(self, label: str, parse: Callable[[str], list[float]], example: str, help_text: str) -> None:
        widget = forms.TextInput({"placeholder": f"例：{example}"})
        super().__init__(label=label, help_text=help_text, widget=widget)
        self.parse = parse

    def clean(self, value: Any) -> list[float]:
        try:
            return self.parse(super().clean(value))
        except ValueError as error:
            raise forms.ValidationError(str(error)) from error


class StartForm(forms.Form):
    spans_X = LengthsField("X方向のスパン（mm）", editing_grid.parse_spans, "8@4500", "伏図の左から右へ。")
    spans_Y = LengthsField("Y方向のスパン（mm）", editing_grid.parse_spans, "7200+2700", "伏図の下から上へ。")
    heights = LengthsField("階高（mm）", editing_grid.parse_heights, "3900+2@3600", "1階から上へ。塔屋も含めます。")


def start_page(request: HttpRequest, project: Project) -> HttpResponse:
    form = StartForm(posted(request))
    if levels := project.building.get("levels"):
        del form.fields["heights"]
    if form.is_valid():
        try:
            if project.frame or request.POST.get("version") != str(project.version):
                raise editing.Conflict
            building, frame = editing_grid.start(project.building, **form.cleaned_data)
            frame_editing.save(project, user_of(request), project.version, building, frame, "架構を作成")
            return redirect("frame", project.pk)
        except Refused as refusal:
            form.add_error(None, str(refusal.problems[0]))
        except editing.Conflict:
            project.refresh_from_db()
            after = "架構はすでに作られています。" if project.frame else "内容を確かめて、もう一度押してください。"
            form.add_error(None, f"入力中に、ほかの人がこの物件を保存しました。{after}")
    context = {"project": project, "form": form, "levels": levels, "listed": project.existing.live_members.count()}
    return render(request, "frame/editor_start.html", context)
