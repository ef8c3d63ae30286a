from django.conf import settings
from django.db import models

from projects.models import Scheme


class Book(models.Model):
    """A request for a book, and in the end its bytes. They are in the database so that every server has them."""

    class Status(models.TextChoices):
        QUEUED = "queued", "順番待ち"
        BUILDING = "building", "作成中"
        DONE = "done", "完成"
        FAILED = "failed", "失敗"

    scheme = models.ForeignKey(Scheme, models.PROTECT, related_name="books")
    requested_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    requested_at = models.DateTimeField(auto_now_add=True)
    source = models.JSONField()  # the scheme's snapshot
    source_digest = models.CharField(max_length=64)
    engine = models.CharField(max_length=16, blank=True)
    options = models.JSONField(default=dict)

    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED)
    progress = models.PositiveSmallIntegerField(default=0)  # percent
    attempt = models.PositiveSmallIntegerField(default=0)
    heartbeat = models.DateTimeField(null=True)
    error = models.TextField(blank=True)

    pdf = models.BinaryField(null=True)
    sha256 = models.CharField(max_length=64, blank=True, db_index=True)
    pages = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"book {self.pk}"

    @property
    def pending(self) -> bool:
        return self.status in (self.Status.QUEUED, self.Status.BUILDING)


class CachedChapter(models.Model):
    """A laid-out chapter, found again by the digest of its content. Deleting any of these is harmless."""

    digest = models.CharField(max_length=64, primary_key=True)
    pdf = models.BinaryField()
    layout = models.JSONField()
    used_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.digest
