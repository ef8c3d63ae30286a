"""Downloads, and the pages on which a file is uploaded, previewed and confirmed."""

from collections import Counter
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from calcs.checks.registry import CHECKS
from projects.accounts.models import Office
from projects.building import live
from projects.building.costs import estimate
from projects.exchange import merging, project_file, uploads, workbooks
from projects.exchange.files import read_members
from projects.exchange.reading import Unreadable
from projects.models import Scheme, Upload
from projects.records import editing
from projects.records.summaries import summarised
from projects.views.access import Permit, project_for, scheme_for, user_of
from projects.views.exchange.columns import corrected
from projects.views.exchange.forms import ProjectUploadForm, UploadForm
from projects.views.pages import download_response, form_page

ROWS_PREVIEWED = 500


def upload_of(request: HttpRequest, form_class: type[UploadForm]) -> tuple[UploadForm, Upload | None]:
    """The file that this request brings, or the waiting one that it confirms."""
    if (waiting := request.POST.get("upload", "")).isdecimal():
        upload = Upload.objects.filter(pk=waiting[:18], user=user_of(request)).first()
        if upload is None:
            messages.warning(request, "このファイルは、取り込み済みか、確認の期限が切れています。")
        return form_class(), upload
    form = form_class(request.POST, request.FILES) if request.method == "POST" else form_class()
    if not form.is_valid():
        return form, None
    file = form.cleaned_data["file"]
    return form, Upload(user=user_of(request), name=file.name[:100], data=file.read())


def upload_page(request: HttpRequest, title: str, form: UploadForm, template: str, **context: Any) -> HttpResponse:
    if "HX-Request" in request.headers:  # a correction, to a file that is gone
        return HttpResponse(headers={"HX-Redirect": request.path})
    return form_page(request, title, form, template, submit="内容を確認する", **context)


def import_members(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = scheme_for(request, pk, Permit.EDIT)
    form, upload = upload_of(request, UploadForm)
    if upload:
        try:
            return _preview_or_apply(request, scheme, upload)
        except Unreadable as error:
            form.add_error("file", str(error))
    checks = [check for name, check in scheme.checks.items() if name != "storey"]
    context = {"project": scheme.project, "scheme": scheme, "checks": checks}
    return upload_page(request, "部材の取り込み", form, "exchange/upload.html", **context)


def _preview_or_apply(request: HttpRequest, scheme: Scheme, upload: Upload) -> HttpResponse:
    taken = corrected(request, lambda choices: read_members(bytes(upload.data), choices=choices))
    reading = taken.reading
    if not scheme.is_existing and any(not member.cells for member in reading.members):
        raise Unreadable("ST-Bridge は既存の構造を表すファイルです。「既存建物」のページから取り込んでください。")
    planned = merging.plan(scheme, reading)
    if upload.pk and taken.seen and taken.ready:
        try:
            count = uploads.apply_members(upload, scheme, planned, request.POST.get("seen", ""))
        except editing.Conflict:
            messages.warning(
                request, "確認している間に部材が変更されたため、取り込んでいません。もう一度確認してください。"
            )
        else:
            messages.success(request, f"{count} 件の部材を取り込みました。")
            return redirect(scheme)
    elif not upload.pk and (reading.columns or not reading.errors):  # a correction may mend the errors
        uploads.keep(upload)
    context = {
        "project": scheme.project,
        "scheme": scheme,
        "upload": upload,
        "seen": uploads.state_of(scheme),
        "planned": sorted(planned, key=lambda each: each.action != "更新")[:ROWS_PREVIEWED],
        "counts": dict(Counter(each.action for each in planned)),
        "missing": dict(Counter(label for each in planned for label in each.missing_labels)),
    }
    return render(request, "exchange/preview.html", context | taken.context())


def import_project(request: HttpRequest) -> HttpResponse:
    form, upload = upload_of(request, ProjectUploadForm)
    if upload:
        try:
            file = project_file.read(bytes(upload.data))
        except Unreadable as error:
            form.add_error("file", str(error))
        else:
            if not upload.pk:
                uploads.keep(upload)
                return render(request, "exchange/project_preview.html", {"upload": upload, "file": file})
            if project := uploads.apply_project(upload, file):
                return redirect(project)
    return form_page(request, "物件の取り込み", form, submit="内容を確認する")


def export_project(request: HttpRequest, pk: int) -> HttpResponse:
    project = project_for(request, pk)
    return download_response(project_file.export(project), f"{project}.hokyo.json", "application/json")


def export_scheme(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = scheme_for(request, pk)
    project, members = scheme.project, summarised(scheme.live_members)
    existing = live.existing_members(project)
    assessment, quantities = live.assess(project, scheme, existing, members), estimate(members, Office.current().prices)
    return download_response(
        workbooks.scheme_workbook(members, existing, assessment, quantities), f"{project}_{scheme}.xlsx", workbooks.XLSX
    )


def template(request: HttpRequest, name: str, kind: str) -> HttpResponse:
    if name not in CHECKS or kind not in ("xlsx", "csv"):
        raise Http404
    check = CHECKS[name]
    if kind == "csv":
        return download_response(workbooks.csv_template(check), f"{check.title}.csv", "text/csv; charset=utf-8")
    return download_response(workbooks.excel_template(check), f"{check.title}.xlsx", workbooks.XLSX)
