"""Adding, copying, ordering and deleting the members of a scheme."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from projects import demo
from projects.models import Member
from projects.records import editing, scheme_editing
from projects.views.access import Permit, member_for, scheme_for, user_of
from projects.views.pages import offer_undo
from projects.views.scheme.forms import NewMemberForm
from projects.views.scheme.views import MEMBERS_A_PAGE


def _its_row(member: Member) -> HttpResponse:
    member.refresh_from_db(fields=["position"])
    page = member.scheme.live_members.filter(position__lt=member.position).count() // MEMBERS_A_PAGE + 1
    return redirect(f"{member.scheme.get_absolute_url()}?page={page}#member-{member.pk}")


@require_POST
def add(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = scheme_for(request, pk, Permit.EDIT)
    form = NewMemberForm(scheme, request.POST)
    if not form.is_valid():
        return redirect(scheme)
    check = form.cleaned_data["check"]
    inputs = demo.example_inputs(check) if form.cleaned_data["example"] else {}
    mark = f"部材{scheme.members.count() + 1}"
    return redirect(editing.add_member(scheme, user_of(request), check, inputs, mark=mark))


@require_POST
def copy(request: HttpRequest, pk: int) -> HttpResponse:
    return redirect(editing.copy_member(member_for(request, pk, Permit.EDIT), user_of(request)))


@require_POST
def move(request: HttpRequest, pk: int) -> HttpResponse:
    member = member_for(request, pk, Permit.EDIT)
    scheme_editing.move_member(member, user_of(request), up="up" in request.POST)
    return _its_row(member)


@require_POST
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    member = member_for(request, pk, Permit.EDIT)
    editing.set_deleted(member, user_of(request), True)
    offer_undo(request, f"部材「{member}」を削除しました。", reverse("member-restore", args=[pk]))
    return redirect(member.scheme)


@require_POST
def restore(request: HttpRequest, pk: int) -> HttpResponse:
    member = member_for(request, pk, Permit.EDIT, deleted=True)
    editing.set_deleted(member, user_of(request), False)
    return _its_row(member)
