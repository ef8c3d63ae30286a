from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path

from projects.accounts import views

urlpatterns = [
    path("set-up/<str:token>/", views.set_up, name="set-up"),
    path("sign-in/", LoginView.as_view(template_name="accounts/sign_in.html"), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("settings/", views.profile, name="profile"),
    path("settings/password/", views.password, name="password"),
    path("settings/office/", views.office, name="office"),
]
