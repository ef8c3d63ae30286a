from functools import partial
from itertools import chain

from django.core.paginator import Paginator
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from projects.building import formulas
from projects.records import project_editing
from projects.review.inbox import waiting_for
from projects.views.access import Permit, project_for, user_of, visible_projects
from projects.views.pages import form_page, posted
from projects.views.project.forms import ProjectForm
from projects.views.project.overview import overview
from projects.views.scheme import views as scheme_views


def home(request: HttpRequest) -> HttpResponse:
    query, archived = request.GET.get("q", "").replace("\0", ""), "archived" in request.GET
    projects = visible_projects(user_of(request)).filter(archived=archived).select_related("architect")
    for word in query.split():
        projects = projects.filter(Q(name__icontains=word) | Q(client__icontains=word) | Q(address__icontains=word))
    page = Paginator(projects, 50).get_page(request.GET.get("page"))
    return render(
        request,
        "project/home.html",
        {"page": page, "query": query, "archived": archived, "waiting": waiting_for(user_of(request))},
    )


def new(request: HttpRequest) -> HttpResponse:
    form = ProjectForm(posted(request), initial={"architect": user_of(request)})
    if form.is_valid():
        return redirect(project_editing.create_project(form.instance, user_of(request)))
    return form_page(request, "新しい物件", form)


def existing(request: HttpRequest, pk: int) -> HttpResponse:
    return scheme_views.show(request, project_for(request, pk).existing.pk)


def show(request: HttpRequest, pk: int) -> HttpResponse:
    project = project_for(request, pk)
    context = {
        "project": project,
        "schemes": project.live_schemes.annotate(member_count=Count("members", filter=Q(members__deleted_at=None))),
        "team": project.team.select_related("user").order_by("user", "pk"),
        "deleted": project.schemes.exclude(deleted_at=None),
        "differences": formulas.of_drafts(chain([project.existing], project.live_schemes)),
    }
    return render(request, "project/project.html", context | overview(project))


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    form = ProjectForm(posted(request), instance=project_for(request, pk, Permit.EDIT))
    if form.saved(partial(project_editing.save_project, form.instance, user_of(request), fields=form.edited_fields)):
        return redirect(form.instance)
    return form_page(request, "物件の情報", form, project=project_for(request, pk))


@require_POST
def archive(request: HttpRequest, pk: int) -> HttpResponse:
    project = project_for(request, pk, Permit.MANAGE)
    project_editing.set_archived(project, user_of(request), request.POST.get("archived") == "1")
    return redirect(project)
