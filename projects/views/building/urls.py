from django.urls import path

from projects.views.building import views

urlpatterns = [
    path("settings/prices/", views.prices, name="prices"),
    path("projects/<int:pk>/building/", views.storeys, name="building"),
    path("schemes/<int:pk>/shape-indices/", views.shape_indices, name="shape-indices"),
    path("schemes/<int:pk>/storeys/<int:level>/<slug:direction>/", views.storey_sheet, name="storey"),
    path("members/<int:pk>/storey/", views.member_storey, name="member-storey"),
    path("members/<int:pk>/column/", views.member_column, name="member-column"),
    path("members/<int:pk>/links/", views.member_links, name="member-links"),
]
