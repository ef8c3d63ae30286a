from django.conf import settings
from django.db import models

from projects.models import Scheme


class Run(models.Model):
    """A scheme's latest search, and in the end what it found. Starting another replaces it."""

    class Status(models.TextChoices):
        QUEUED = "queued", "順番待ち"
        RUNNING = "running", "計画中"
        DONE = "done", "完了"
        FAILED = "failed", "失敗"
        CANCELLED = "cancelled", "中止"

    PENDING = (Status.QUEUED, Status.RUNNING)

    scheme = models.OneToOneField(Scheme, models.CASCADE, related_name="+")
    requested_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    requested_at = models.DateTimeField(auto_now_add=True)
    afresh = models.BooleanField(default=False)  # see Brief

    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED)
    progress = models.PositiveSmallIntegerField(default=0)  # percent
    text = models.TextField(blank=True)  # what it is doing, or why it failed
    attempt = models.PositiveSmallIntegerField(default=0)
    heartbeat = models.DateTimeField()

    digest = models.CharField(max_length=64, blank=True)  # of the brief that `result` answers
    result = models.JSONField(default=dict)  # see `results`
    adopted = models.JSONField(default=dict)  # the id of the scheme made from a layout, by the layout's number

    def __str__(self) -> str:
        return f"planning run {self.pk}"

    @property
    def pending(self) -> bool:
        return self.status in self.PENDING
