import gc

from django.apps import AppConfig


class ProjectsConfig(AppConfig):
    name = "projects"

    def ready(self) -> None:
        # Sheets and laid-out pages are many small objects that stay alive. Rarer sweeps halve a large page's time.
        gc.set_threshold(50_000, 20, 100)
