from django.urls import include, path

AREAS = (
    "site",
    "project",
    "scheme",
    "placing",
    "members",
    "accounts",
    "building",
    "frame",
    "exchange",
    "review",
    "books",
    "planning",
    "register",
)

urlpatterns = [path("", include(f"projects.views.{area}.urls")) for area in AREAS]
