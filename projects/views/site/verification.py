from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

import calcs
from projects.published.verification import report


def show(request: HttpRequest) -> HttpResponse:
    context = {"report": report(), "charts": [vars(report()["chart"])], "program": calcs.VERSION}
    return render(request, "site/verification.html", context)
