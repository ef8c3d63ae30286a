from django.urls import path

from projects.views.register import views

urlpatterns = [
    path("register/", views.show, name="register"),
    path("register/export.json", views.export_json, name="register-json"),
    path("register/export.csv", views.export_csv, name="register-csv"),
    path("register/record/", views.record, name="register-record"),
]
