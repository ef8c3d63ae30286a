from django.urls import path

from projects.books import views

urlpatterns = [
    path("schemes/<int:pk>/books/", views.progress, name="books"),
    path("schemes/<int:pk>/books/draft/", views.request_draft, name="book-draft"),
    path("books/<int:pk>/", views.download, name="book"),
]
