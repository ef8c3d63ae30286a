from django.urls import include, path

urlpatterns = [
    path("", include("projects.urls")),
    path("", include("projects.accounts.urls")),
    path("", include("projects.building.urls")),
    path("", include("projects.exchange.urls")),
    path("", include("projects.review.urls")),
    path("", include("projects.books.urls")),
]
