from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path

from projects.views.accounts import staff, views
from projects.views.accounts.forms import SignInForm

urlpatterns = [
    path("set-up/<str:token>/", views.set_up, name="set-up"),
    path(
        "sign-in/",
        LoginView.as_view(template_name="accounts/sign_in.html", authentication_form=SignInForm),
        name="sign-in",
    ),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("signed-in/", views.signed_in, name="signed-in"),
    path("settings/", views.profile, name="profile"),
    path("settings/password/", views.password, name="password"),
    path("settings/office/", views.office, name="office"),
    path("settings/certificate/", views.certificate, name="certificate"),
    path("settings/staff/", staff.staff, name="staff"),
    path("settings/staff/add/", staff.add, name="staff-add"),
    path("settings/staff/<int:pk>/", staff.edit, name="staff-edit"),
    path("settings/staff/<int:pk>/password/", staff.reset_password, name="staff-password"),
]
