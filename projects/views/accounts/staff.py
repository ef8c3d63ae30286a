"""The administrator's pages for staff."""

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.forms import SetPasswordForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from projects.accounts import people
from projects.accounts.models import User
from projects.views.access import require_admin, user_of
from projects.views.accounts.forms import NewAccountForm, StaffForm
from projects.views.pages import form_page, posted

TEMPLATE = "accounts/settings.html"


def staff(request: HttpRequest) -> HttpResponse:
    require_admin(request)
    return render(request, "accounts/staff.html", {"staff": User.objects.all()})


def add(request: HttpRequest) -> HttpResponse:
    require_admin(request)
    form = NewAccountForm(posted(request))
    if form.is_valid():
        person = people.add_person(form.instance, form.cleaned_data["password1"])
        messages.success(request, f"{person} さんを追加しました。ログイン ID とパスワードを本人に伝えてください。")
        return redirect("staff")
    return form_page(request, "所員の追加", form, TEMPLATE)


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    require_admin(request)
    form = StaffForm(posted(request), instance=get_object_or_404(User, pk=pk))
    if form.is_valid():
        try:
            people.save_person(form.instance, user_of(request))
            return redirect("staff")
        except people.LocksSelfOut:
            form.add_error(None, "自分自身の管理者権限と有効の設定は外せません。ほかの管理者に依頼してください。")
    return form_page(request, "所員の情報", form, TEMPLATE)


def reset_password(request: HttpRequest, pk: int) -> HttpResponse:
    require_admin(request)
    person = get_object_or_404(User, pk=pk)
    form = SetPasswordForm(person, posted(request))
    if form.is_valid():
        people.reset_password(person, form.cleaned_data["new_password1"])
        update_session_auth_hash(request, person)
        messages.success(request, f"{person} さんのパスワードを再設定しました。")
        return redirect("staff")
    return form_page(request, f"{person} さんのパスワードの再設定", form, TEMPLATE)
