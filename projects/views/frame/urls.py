from django.urls import path

from projects.views.frame import editor

urlpatterns = [
    path("projects/<int:pk>/frame/", editor.page, name="frame"),
]
