from django.urls import path

from projects.views import design_tools, member, member_list, projects, schemes, scripts, verification

urlpatterns = [
    path("", projects.home, name="home"),
    path(scripts.PLOTLY_PATH, scripts.plotly, name="plotly"),
    path("verification/", verification.show, name="verification"),
    path("projects/new/", projects.new, name="project-new"),
    path("projects/<int:pk>/", projects.show, name="project"),
    path("projects/<int:pk>/edit/", projects.edit, name="project-edit"),
    path("projects/<int:pk>/archive/", projects.archive, name="project-archive"),
    path("projects/<int:pk>/schemes/new/", schemes.new, name="scheme-new"),
    path("schemes/<int:pk>/", schemes.show, name="scheme"),
    path("schemes/<int:pk>/edit/", schemes.edit, name="scheme-edit"),
    path("schemes/<int:pk>/copy/", schemes.copy, name="scheme-copy"),
    path("schemes/<int:pk>/move/", schemes.move, name="scheme-move"),
    path("schemes/<int:pk>/delete/", schemes.delete, name="scheme-delete"),
    path("schemes/<int:pk>/restore/", schemes.restore, name="scheme-restore"),
    path("schemes/<int:pk>/members/add/", member_list.add, name="member-add"),
    path("members/<int:pk>/", member.show, name="member"),
    path("members/<int:pk>/recalculate/", member.recalculate, name="member-recalculate"),
    path("members/<int:pk>/reopen/", member.reopen, name="member-reopen"),
    path("members/<int:pk>/save/", member.save, name="member-save"),
    path("members/<int:pk>/sizing/", design_tools.sizing, name="member-sizing"),
    path("members/<int:pk>/sensitivity/", design_tools.sensitivity, name="member-sensitivity"),
    path("members/<int:pk>/copy/", member_list.copy, name="member-copy"),
    path("members/<int:pk>/move/", member_list.move, name="member-move"),
    path("members/<int:pk>/delete/", member_list.delete, name="member-delete"),
    path("members/<int:pk>/restore/", member_list.restore, name="member-restore"),
]
