from django.urls import path

from projects.views.project import team, views

urlpatterns = [
    path("", views.home, name="home"),
    path("projects/new/", views.new, name="project-new"),
    path("projects/<int:pk>/", views.show, name="project"),
    path("projects/<int:pk>/edit/", views.edit, name="project-edit"),
    path("projects/<int:pk>/archive/", views.archive, name="project-archive"),
    path("projects/<int:pk>/existing/", views.existing, name="existing"),
    path("projects/<int:pk>/team/", team.team, name="team"),
]
