from django.urls import path

from projects.views.books import views

urlpatterns = [
    path("schemes/<int:pk>/books/", views.progress, name="books"),
    path("schemes/<int:pk>/books/draft/", views.request_draft, name="book-draft"),
    path("books/<int:pk>/", views.download, name="book"),
    path("books/verify/", views.verify, name="book-verify"),
    path("revisions/<int:pk>/issue/", views.issue, name="issue"),
    path("revisions/<int:pk>/issue/progress/", views.issue_progress, name="issue-progress"),
    path("revisions/<int:pk>/book/", views.download_issued, name="issued-book"),
]
