from django.core.paginator import Paginator
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from projects import editing
from projects.access import project_for, user_of
from projects.forms import ProjectForm
from projects.models import Project
from projects.views.pages import form_page, posted


def home(request: HttpRequest) -> HttpResponse:
    query, archived = request.GET.get("q", "").replace("\0", ""), "archived" in request.GET
    projects = Project.objects.filter(archived=archived).select_related("architect")
    for word in query.split():
        projects = projects.filter(Q(name__icontains=word) | Q(client__icontains=word) | Q(address__icontains=word))
    page = Paginator(projects, 50).get_page(request.GET.get("page"))
    return render(request, "projects/home.html", {"page": page, "query": query, "archived": archived})


def new(request: HttpRequest) -> HttpResponse:
    form = ProjectForm(posted(request), initial={"architect": user_of(request)})
    if form.is_valid():
        project = form.save()
        editing.add_scheme(project, name="A案")
        return redirect(project)
    return form_page(request, "新しい物件", form)


def show(request: HttpRequest, pk: int) -> HttpResponse:
    project = project_for(request, pk)
    schemes = project.schemes.filter(deleted_at=None).order_by("position", "pk")
    context = {
        "project": project,
        "schemes": schemes.annotate(member_count=Count("members", filter=Q(members__deleted_at=None))),
        "deleted": project.schemes.exclude(deleted_at=None),
        "can_write": not project.archived,
    }
    return render(request, "projects/project.html", context)


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    form = ProjectForm(posted(request), instance=project_for(request, pk, write=True))
    if form.saved():
        return redirect(form.instance)
    return form_page(request, "物件の情報", form, project=project_for(request, pk))


@require_POST
def archive(request: HttpRequest, pk: int) -> HttpResponse:
    project = project_for(request, pk)
    Project.objects.filter(pk=pk).update(archived=request.POST.get("archived") == "1")
    return redirect(project)
