from django.urls import path

from projects.views.frame import editor, sections, storeys

urlpatterns = [
    path("projects/<int:pk>/frame/", editor.page, name="frame"),
    path("projects/<int:pk>/frame/selection/", editor.selection, name="frame-selection"),
    path("projects/<int:pk>/frame/edit/", editor.edit, name="frame-edit"),
    path("projects/<int:pk>/frame/sections/", sections.lists, name="frame-sections"),
    path("projects/<int:pk>/frame/storeys/", storeys.page, name="frame-storeys"),
]
