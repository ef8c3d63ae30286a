from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import PasswordChangeForm
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache

from projects import demo
from projects.accounts import first_run, people
from projects.accounts.models import Office, User
from projects.accounts.office import remove_certificate, save_details, set_certificate
from projects.review.seals import save_profile, seal_html, seal_of
from projects.views.access import require_admin, user_of
from projects.views.accounts.forms import CertificateForm, FirstAccountForm, NewOfficeForm, OfficeForm, ProfileForm
from projects.views.pages import form_page, posted


@login_not_required
def set_up(request: HttpRequest, token: str) -> HttpResponse:
    if not first_run.opens_set_up(token):
        raise Http404
    office, account = NewOfficeForm(posted(request), prefix="office"), FirstAccountForm(posted(request))
    if not (office.is_valid() and account.is_valid()):
        return render(request, "accounts/set_up.html", {"office": office, "account": account})
    furnish = demo.create if account.cleaned_data["demo"] else None
    try:
        first_run.set_up(office.instance, account.instance, account.cleaned_data["password1"], furnish)
    except first_run.AlreadySetUp as error:
        raise Http404 from error
    login(request, account.instance)
    return redirect("home")


@never_cache
def signed_in(request: HttpRequest) -> JsonResponse:
    return JsonResponse({"token": get_token(request)})


def profile(request: HttpRequest) -> HttpResponse:
    form = ProfileForm(posted(request), request.FILES or None, instance=User.objects.get(pk=user_of(request).pk))
    if form.is_valid():
        save_profile(form.instance, form.cleaned_data["seal_image"])
        messages.success(request, "保存しました。")
        return redirect("profile")
    seal = seal_html(seal_of(user_of(request)), "担当", timezone.localdate())
    return form_page(request, "自分の情報", form, template="accounts/settings.html", seal=seal)


def password(request: HttpRequest) -> HttpResponse:
    form = PasswordChangeForm(user_of(request), posted(request))
    if form.is_valid():
        people.set_password(user_of(request), form.cleaned_data["new_password1"])
        update_session_auth_hash(request, user_of(request))
        messages.success(request, "パスワードを変更しました。")
        return redirect("profile")
    return form_page(request, "パスワード", form, template="accounts/settings.html")


def office(request: HttpRequest) -> HttpResponse:
    require_admin(request)
    form = OfficeForm(posted(request), instance=Office.current())
    if form.is_valid():
        save_details(form.instance)
        messages.success(request, "保存しました。")
        return redirect("office")
    return form_page(request, "事務所", form, template="accounts/settings.html")


def certificate(request: HttpRequest) -> HttpResponse:
    require_admin(request)
    form = CertificateForm(posted(request), request.FILES or None)
    if "remove" in request.POST:
        remove_certificate()
    elif form.is_valid():
        set_certificate(form.cleaned_data["certificate"], form.cleaned_data["certificate_name"])
    else:
        return form_page(request, "電子署名", form, "accounts/certificate.html", office=Office.current(), submit="登録")
    return redirect("certificate")
