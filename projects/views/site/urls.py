from django.urls import path

from projects.views.site import health, scripts, verification

urlpatterns = [
    path(scripts.PLOTLY_PATH, scripts.plotly, name="plotly"),
    path("health/", health.health, name="health"),
    path("verification/", verification.show, name="verification"),
]
