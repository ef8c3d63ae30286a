from django.urls import path

from projects.views.exchange import sections, views

urlpatterns = [
    path("templates/<slug:name>.<slug:kind>", views.template, name="template"),
    path("projects/import/", views.import_project, name="project-import"),
    path("projects/<int:pk>/export/", views.export_project, name="project-export"),
    path("projects/<int:pk>/frame/sections/import/", sections.import_sections, name="sections-import"),
    path("projects/<int:pk>/frame/sections/export/", sections.export_sections, name="sections-export"),
    path("schemes/<int:pk>/import/", views.import_members, name="members-import"),
    path("schemes/<int:pk>/export/", views.export_scheme, name="scheme-export"),
]
