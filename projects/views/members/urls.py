from django.urls import path

from projects.views.members import design_tools, views

urlpatterns = [
    path("members/<int:pk>/", views.show, name="member"),
    path("members/<int:pk>/recalculate/", views.recalculate, name="member-recalculate"),
    path("members/<int:pk>/reopen/", views.reopen, name="member-reopen"),
    path("members/<int:pk>/save/", views.save, name="member-save"),
    path("members/<int:pk>/sizing/", design_tools.sizing, name="member-sizing"),
    path("members/<int:pk>/sensitivity/", design_tools.sensitivity, name="member-sensitivity"),
]
