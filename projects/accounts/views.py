from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import PasswordChangeForm
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from projects import demo
from projects.access import require_admin, user_of
from projects.accounts.first_run import opens_set_up
from projects.accounts.forms import FirstAccountForm, OfficeForm, ProfileForm
from projects.accounts.models import Office, User
from projects.views.pages import form_page, posted


@login_not_required
@transaction.atomic
def set_up(request: HttpRequest, token: str) -> HttpResponse:
    if not opens_set_up(token):
        raise Http404
    office, account = OfficeForm(posted(request), prefix="office"), FirstAccountForm(posted(request))
    if not (office.is_valid() and account.is_valid()):
        return render(request, "accounts/set_up.html", {"office": office, "account": account})
    Office.objects.create(pk=1, **office.cleaned_data)
    account.instance.is_admin = True
    user = account.save()
    if account.cleaned_data["demo"]:
        demo.create(user)
    login(request, user)
    return redirect("home")


def profile(request: HttpRequest) -> HttpResponse:
    form = ProfileForm(posted(request), instance=User.objects.get(pk=user_of(request).pk))
    if form.is_valid():
        form.save()
        messages.success(request, "保存しました。")
        return redirect("profile")
    return form_page(request, "自分の情報", form, template="accounts/settings.html")


def password(request: HttpRequest) -> HttpResponse:
    form = PasswordChangeForm(user_of(request), posted(request))
    if form.is_valid():
        update_session_auth_hash(request, form.save())
        messages.success(request, "パスワードを変更しました。")
        return redirect("profile")
    return form_page(request, "パスワード", form, template="accounts/settings.html")


def office(request: HttpRequest) -> HttpResponse:
    require_admin(request)
    form = OfficeForm(posted(request), instance=Office.current())
    if form.is_valid():
        form.save()
        messages.success(request, "保存しました。")
        return redirect("office")
    return form_page(request, "事務所", form, template="accounts/settings.html")
