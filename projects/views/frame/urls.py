from django.urls import path

from projects.views.frame import (
    editor,
    importing,
    importing_outsiders,
    overrides,
    results,
    results_member,
    sections,
    storeys,
)

urlpatterns = [
    path("projects/<int:pk>/frame/", editor.page, name="frame"),
    path("projects/<int:pk>/frame/selection/", editor.selection, name="frame-selection"),
    path("projects/<int:pk>/frame/edit/", editor.edit, name="frame-edit"),
    path("projects/<int:pk>/frame/indices/", editor.indices, name="frame-indices"),
    path("projects/<int:pk>/frame/sections/", sections.lists, name="frame-sections"),
    path("projects/<int:pk>/frame/storeys/", storeys.page, name="frame-storeys"),
    path("projects/<int:pk>/frame/import/", importing.page, name="frame-import"),
    path("projects/<int:pk>/frame/import/preview/", importing.preview, name="frame-import-preview"),
    path("projects/<int:pk>/frame/import/apply/", importing.apply, name="frame-import-apply"),
    path("projects/<int:pk>/frame/outsiders/", importing_outsiders.stand_in, name="frame-outsider"),
    path("projects/<int:pk>/frame/results/", results.page, name="frame-results"),
    path("projects/<int:pk>/frame/results/member/", results_member.page, name="frame-member"),
    path("projects/<int:pk>/frame/results/derivation/", results.derivation, name="frame-derivation"),
    path("projects/<int:pk>/frame/overrides/remove/", overrides.remove, name="frame-override-remove"),
]
