from django.urls import path

from projects.views.placing import views

urlpatterns = [
    path("schemes/<int:pk>/placing/", views.page, name="placing"),
    path("schemes/<int:pk>/placing/edit/", views.edit, name="placing-edit"),
]
