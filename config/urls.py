from projects.views.urls import urlpatterns

__all__ = ["urlpatterns"]
