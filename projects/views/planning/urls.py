from django.urls import path

from projects.views.planning import views

urlpatterns = [
    path("schemes/<int:pk>/planning/", views.planning, name="planning"),
    path("schemes/<int:pk>/planning/outer-bays/", views.allow_outer_bays, name="planning-outer-bays"),
    path("schemes/<int:pk>/planning/start/", views.start, name="planning-start"),
    path("schemes/<int:pk>/planning/progress/", views.progress, name="planning-progress"),
    path("schemes/<int:pk>/planning/cancel/", views.cancel, name="planning-cancel"),
    path("schemes/<int:pk>/planning/<int:run>/<int:number>/", views.adopt, name="planning-adopt"),
]
