"""A frame's section lists, from and to a spreadsheet."""

from collections import Counter

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from projects.exchange import section_lists, uploads, workbooks
from projects.exchange.files import read_section_lists
from projects.exchange.reading import Unreadable
from projects.models import Project, Upload
from projects.records import editing
from projects.views.access import Permit, project_for
from projects.views.exchange.columns import corrected
from projects.views.exchange.forms import SectionsUploadForm
from projects.views.exchange.views import ROWS_PREVIEWED, upload_of, upload_page
from projects.views.pages import download_response


def import_sections(request: HttpRequest, pk: int) -> HttpResponse:
    project = project_for(request, pk, Permit.EDIT)
    if not project.frame:
        return redirect("frame", pk)
    form, upload = upload_of(request, SectionsUploadForm)
    if upload:
        try:
            return _preview_or_apply(request, project, upload)
        except Unreadable as error:
            form.add_error("file", str(error))
    return upload_page(request, "断面リストの取り込み", form, "exchange/sections_upload.html", project=project)


def _preview_or_apply(request: HttpRequest, project: Project, upload: Upload) -> HttpResponse:
    taken = corrected(request, lambda choices: read_section_lists(bytes(upload.data), choices))
    planned = section_lists.plan(project.building, project.frame, taken.reading)
    if not upload.pk:
        uploads.keep(upload)
    elif taken.seen and taken.ready:
        try:
            count = uploads.apply_sections(upload, project, planned, request.POST.get("seen", ""))
        except editing.Conflict:
            text = "確認している間に架構が変更されたため、取り込んでいません。もう一度確認してください。"
            messages.warning(request, text)
        else:
            messages.success(request, f"{count} 件の断面を取り込みました。")
            shown = next((each for each in planned if each.action != "変更なし"), None)
            return redirect(reverse("frame-sections", args=[project.pk], query={"list": shown.key} if shown else None))
    context = {
        "project": project,
        "upload": upload,
        "seen": uploads.state_of_frame(project),
        "planned": sorted(planned, key=lambda each: ("更新", "追加", "変更なし").index(each.action))[:ROWS_PREVIEWED],
        "total": len(planned),
        "counts": dict(Counter(each.action for each in planned)),
    }
    return render(request, "exchange/sections_preview.html", context | taken.context())


def export_sections(request: HttpRequest, pk: int) -> HttpResponse:
    project = project_for(request, pk)
    book = workbooks.sections_workbook(project.frame or {})
    return download_response(book, f"{project}_断面リスト.xlsx", workbooks.XLSX)
