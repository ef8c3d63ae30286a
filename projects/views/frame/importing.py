"""An ST-Bridge model is uploaded, previewed as drawings, and only then made the project's frame."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect

from calcs.inputs import Refused
from projects.display.glyphs import spelled_out
from projects.exchange import uploads
from projects.exchange.frame_merging import source_of
from projects.exchange.frame_merging_proposal import Answered, Proposal, model_in, texts_in
from projects.exchange.reading import Unreadable
from projects.models import Project, Upload
from projects.records import editing, frame_importing
from projects.views.access import Permit, project_for, user_of
from projects.views.frame.importing_form import LacksForm, ModelForm
from projects.views.frame.importing_outsiders import outsider_rows
from projects.views.frame.importing_preview import shown
from projects.views.pages import posted

CHANGED = "確認している間に、架構か補強の配置が変更されました。最新の状態と比べ直しています。もう一度確認してください。"
UNSEEN = "まだ表示していなかった食い違いがあるため、取り込んでいません。確認してから、もう一度押してください。"


def page(request: HttpRequest, pk: int) -> HttpResponse:
    project = project_for(request, pk, Permit.EDIT if request.method == "POST" else Permit.READ)
    form = ModelForm(request.POST, request.FILES) if request.method == "POST" else ModelForm()
    if form.is_valid():
        file = form.cleaned_data["file"]
        upload = Upload(user=user_of(request), name=spelled_out(file.name)[:100], data=file.read())
        try:
            model_in(bytes(upload.data), _swapped_before(project))
        except Unreadable as error:
            form.add_error("file", str(error))
        else:
            uploads.keep(upload)
            return redirect(f"{reverse('frame-import-preview', args=[pk])}?upload={upload.pk}")
    context = {
        "project": project,
        "form": form,
        "file": source_of(project.frame).get("file"),
        "remarks": texts_in(project.frame, "remarks"),
        "set_aside": texts_in(project.frame, "set_aside"),
        "outsiders": outsider_rows(project),
    }
    return render(request, "frame/import.html", context)


def preview(request: HttpRequest, pk: int) -> HttpResponse:
    """Shows the waiting file, and on a POST what the form's answers make of it."""
    return _review(request, project_for(request, pk, Permit.EDIT), confirmed=False)


@require_POST
def apply(request: HttpRequest, pk: int) -> HttpResponse:
    return _review(request, project_for(request, pk, Permit.EDIT), confirmed=True)


def _swapped_before(project: Project) -> bool:
    return source_of(project.frame).get("swap_faces") is True


def _proposal(request: HttpRequest, project: Project) -> Proposal:
    """Raises Unreadable."""
    number = request.GET.get("upload", "")[:18]
    upload = Upload.objects.filter(pk=number, user=user_of(request)).first() if number.isdecimal() else None
    if upload is None:
        raise Unreadable("このファイルは、取り込み済みか、確認の期限が切れています。")
    swap = "swap_faces" in request.POST if request.method == "POST" else _swapped_before(project)
    return Proposal(project, upload, swap, request.POST.dict())


def _review(request: HttpRequest, project: Project, confirmed: bool, notice: str = "") -> HttpResponse:
    try:
        proposal = _proposal(request, project)
    except (Unreadable, Refused) as error:
        messages.warning(request, str(error))
        url = reverse("frame-import", args=[project.pk])
        return HttpResponseClientRedirect(url) if "HX-Request" in request.headers else redirect(url)
    form = LacksForm(posted(request), proposal)
    result = _answered(proposal, form)
    if request.method == "POST" and request.POST.get("seen") != proposal.seen:
        notice = CHANGED
    elif confirmed and any(each.contested and each.key not in request.POST for each in proposal.merged.corrections):
        notice = UNSEEN
    elif confirmed and form.is_valid():
        try:
            frame_importing.save_model(project, proposal.upload, result.building, result.frame, proposal.merged.renamed)
        except editing.Conflict:
            project.refresh_from_db()
            return _review(request, project, confirmed=False, notice=CHANGED)
        except Refused as refusal:
            notice = f"取り込んでいません。{refusal.problems[0]}"
        else:
            messages.success(request, f"{proposal.upload} を架構として取り込みました。「元に戻す」で取り消せます。")
            return redirect("frame", project.pk)
    context: dict[str, Any] = {"project": project, "proposal": proposal, "form": form, "notice": notice}
    return render(request, "frame/import_preview.html", context | shown(proposal, result, request.POST))


def _answered(proposal: Proposal, form: LacksForm) -> Answered:
    """A bad answer is an error at its field, and the others still count."""
    form.is_valid()
    answers = dict(getattr(form, "cleaned_data", {}))
    try:
        return proposal.answered(answers)
    except Refused as refusal:
        for problem in refusal.problems:
            form.add_error(problem.field, problem.message)
        return proposal.answered(form.cleaned_data)
