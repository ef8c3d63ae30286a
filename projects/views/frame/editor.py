from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from projects.views.access import project_for


def page(request: HttpRequest, pk: int) -> HttpResponse:
    return render(request, "frame/editor.html", {"project": project_for(request, pk)})
