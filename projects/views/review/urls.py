from django.urls import path

from projects.views.review import comments, comparison, views

urlpatterns = [
    path("projects/<int:pk>/history/", views.history, name="history"),
    path("projects/<int:pk>/compare/", comparison.compare, name="compare"),
    path("schemes/<int:pk>/submit/", views.submit, name="submit"),
    path("schemes/<int:pk>/replies/", comments.replies, name="replies"),
    path("revisions/<int:pk>/", views.show, name="revision"),
    path("revisions/<int:pk>/check/", views.check, name="revision-check"),
    path("revisions/<int:pk>/approve/", views.approve, name="revision-approve"),
    path("revisions/<int:pk>/return/", views.send_back, name="revision-return"),
    path("revisions/<int:pk>/restore/", views.restore, name="revision-restore"),
    path("revisions/<int:pk>/members/<slug:key>/", comments.member, name="revision-member"),
    path("revisions/<int:pk>/comment/", comments.add, name="comment-add"),
    path("comments/<int:pk>/answer/", comments.answer, name="comment-answer"),
    path("comments/<int:pk>/resolve/", comments.resolve, name="comment-resolve"),
]
