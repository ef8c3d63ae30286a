from django.urls import path

from projects.views.scheme import attachments, grid, member_list, views

urlpatterns = [
    path("projects/<int:pk>/schemes/new/", views.new, name="scheme-new"),
    path("schemes/<int:pk>/", views.show, name="scheme"),
    path("schemes/<int:pk>/edit/", views.edit, name="scheme-edit"),
    path("schemes/<int:pk>/copy/", views.copy, name="scheme-copy"),
    path("schemes/<int:pk>/move/", views.move, name="scheme-move"),
    path("schemes/<int:pk>/delete/", views.delete, name="scheme-delete"),
    path("schemes/<int:pk>/restore/", views.restore, name="scheme-restore"),
    path("schemes/<int:pk>/attach/", attachments.add, name="attachment-add"),
    path("schemes/<int:pk>/pictures/<slug:sha256>/", attachments.picture, name="picture"),
    path("attachments/<int:pk>/remove/", attachments.remove, name="attachment-remove"),
    path("schemes/<int:pk>/members/add/", member_list.add, name="member-add"),
    path("schemes/<int:pk>/grid/<slug:name>/", grid.show, name="grid"),
    path("schemes/<int:pk>/grid/<slug:name>/save/", grid.save, name="grid-save"),
    path("schemes/<int:pk>/grid/<slug:name>/fill/", grid.fill, name="grid-fill"),
    path("members/<int:pk>/copy/", member_list.copy, name="member-copy"),
    path("members/<int:pk>/move/", member_list.move, name="member-move"),
    path("members/<int:pk>/delete/", member_list.delete, name="member-delete"),
    path("members/<int:pk>/restore/", member_list.restore, name="member-restore"),
]
