from functools import partial
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from calcs.building.inputs import DIRECTIONS, Building
from calcs.inputs import Refused
from projects.accounts.models import Office
from projects.accounts.office import set_prices
from projects.building import formulas, live
from projects.display import input_forms, input_tables
from projects.display.columns import input_columns
from projects.records import editing, scheme_editing, summaries
from projects.views.access import Permit, member_for, project_for, require_admin, scheme_for, user_of
from projects.views.building.forms import PricesForm, ShapeIndicesForm
from projects.views.members import design_page
from projects.views.members.forms import MemberForm
from projects.views.members.links import links_context, typed_links
from projects.views.members.views import result_context
from projects.views.pages import form_page, posted


def storeys(request: HttpRequest, pk: int) -> HttpResponse:
    project = project_for(request, pk, Permit.EDIT if request.method == "POST" else Permit.READ)
    if project.frame:
        if request.method == "POST":
            messages.warning(request, "この物件には架構があるため、保存していません。階と目標は、ここで入力します。")
        return redirect("frame-storeys", pk)
    raw = project.building or {"levels": [{}]}
    context: dict[str, Any] = {"project": project, "version": project.version, "errors": {}}
    if request.method == "POST":
        raw, typed_version = input_forms.read(Building, request.POST), request.POST.get("version", "")
        try:
            building = Building.parse(raw).stored()
            if typed_version != str(project.version):
                raise editing.Conflict
            editing.save_building(project, user_of(request), building)
            messages.success(request, "保存しました。")
            return redirect("building", pk)
        except Refused as refusal:
            context |= {
                "errors": {problem.field: problem.message for problem in refusal.problems},
                "version": typed_version,
            }
        except editing.Conflict:
            stored = project_for(request, pk)
            context |= {
                "conflict": True,
                "changes": input_tables.changes(Building, stored.building, building),
                "version": stored.version,
            }
    return render(request, "building/storeys.html", context | {"sections": input_forms.sections(Building, raw)})


def shape_indices(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = scheme_for(request, pk, Permit.EDIT, retrofit=True)
    form = ShapeIndicesForm(posted(request), instance=scheme)
    if form.saved(partial(scheme_editing.save_shape_indices, scheme, user_of(request))):
        return redirect(scheme)
    lead = "補強による偏心や剛性の変化を見込んで求め直した SD を入力します。空欄の階は、補強前の値を用います。"
    if scheme.project.frame:
        lead = (
            "補強後の SD は、架構と補強の配置から求めます。それによらない階だけ入力し、理由を補強方針に書いてください。"
        )
    return form_page(request, "補強後の形状指標", form, project=scheme.project, scheme=scheme, lead=lead)


def storey_sheet(request: HttpRequest, pk: int, level: int, direction: str) -> HttpResponse:
    scheme = scheme_for(request, pk)
    project = scheme.project
    assessment = live.assess(project, scheme, live.existing_members(project), summaries.summarised(scheme.live_members))
    if not assessment or direction not in DIRECTIONS or not 1 <= level <= assessment.storeys:
        raise Http404
    row = assessment.row(level, direction)
    state = row.before if "before" in request.GET else row.final
    context = result_context(state.index.calculation.check, state.assembled.inputs)
    context |= {"project": project, "scheme": scheme, "item": state.item, "charts": context["state"]["charts"]}
    context["differences"] = formulas.of_draft(scheme)
    return render(request, "building/storey.html", context | {"shown_status": state.index.status})


@require_POST
def member_storey(request: HttpRequest, pk: int) -> HttpResponse:
    """Is of the member's storey, with the member as it stands on its page."""
    member = member_for(request, pk)
    if member.places is not None:
        return design_page.storeys(request, member)
    form, context = MemberForm(request.POST, instance=member), {"scheme": member.scheme}
    levels = sum(not level.get("penthouse") for level in member.scheme.project.building.get("levels", ()))
    if not form.is_valid() or member.storey > levels:
        return render(request, "building/live.html", context)
    raw = input_forms.read(member.kind.model, request.POST)
    member.summary = summaries.summarise(member.check_name, raw, summaries.named_of(member), member.count)
    row = live.assess_with(member).row(member.storey, member.direction)
    own = [text for text in row.final.assembled.warnings if text.startswith((f"{member.mark} は", f"{member.mark}（"))]
    return render(request, "building/live.html", {**context, "row": row, "warnings": own})


@require_POST
def member_links(request: HttpRequest, pk: int) -> HttpResponse:
    member = member_for(request, pk)
    MemberForm(request.POST, instance=member).is_valid()  # puts the typed storey and direction on the member
    return render(
        request, "building/links.html", {"member": member, **links_context(member, typed_links(request.POST))}
    )


def member_column(request: HttpRequest, pk: int) -> HttpResponse:
    """An existing column's inputs, as texts for the boxes of this member's own column."""
    member = member_for(request, pk)
    columns = member.scheme.project.existing.live_members.filter(check_name="column")
    source = next((each for each in columns if str(each.key) == request.GET.get("key")), None)
    if source is None:
        raise Http404
    texts = {}
    for column in input_columns(member.kind.model):
        group, _, name = column.path.partition(".")
        if group == "column":
            texts[column.path] = column.spec.text(
                source.inputs.get(name, None if column.spec.required else column.spec.default)
            )
    return JsonResponse(texts)


def prices(request: HttpRequest) -> HttpResponse:
    require_admin(request)
    form = PricesForm(posted(request), initial=Office.current().prices)
    if form.is_valid():
        set_prices(form.cleaned_data)
        messages.success(request, "保存しました。")
        return redirect("prices")
    lead = "補強案の概算工事費に用いる、事務所の単価（材工共）です。空欄の材料は金額に含めません。"
    return form_page(request, "単価", form, "accounts/settings.html", lead=lead)
