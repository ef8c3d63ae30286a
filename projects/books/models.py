from functools import cached_property

from django.conf import settings
from django.db import models
from django.utils import timezone

from projects.models import Permanent, Scheme
from projects.review.models import Revision


class Book(models.Model):
    """A request for a book, and in the end a draft's bytes. They are in the database so that every server has them."""

    class Status(models.TextChoices):
        QUEUED = "queued", "順番待ち"
        BUILDING = "building", "作成中"
        DONE = "done", "完成"
        FAILED = "failed", "失敗"

    scheme = models.ForeignKey(Scheme, models.PROTECT, related_name="books")
    revision = models.ForeignKey(Revision, models.PROTECT, null=True, related_name="books")  # None for a draft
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
    pages = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(fields=["revision"], condition=~models.Q(status="failed"), name="one_issue")
        ]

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


class IssuedBook(Permanent):
    """The exact bytes that went to the authority. They can be neither rebuilt nor deleted."""

    revision = models.OneToOneField(Revision, models.PROTECT, related_name="issued")
    number = models.CharField(max_length=30, unique=True)
    issued_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    issued_at = models.DateTimeField(default=timezone.now)
    program = models.CharField(max_length=20)
    pdf = models.BinaryField()
    sha256 = models.CharField(max_length=64, unique=True)
    pages = models.PositiveIntegerField()
    signer = models.TextField(blank=True)  # the certificate, where the book is signed

    def __str__(self) -> str:
        return self.number

    @cached_property
    def successor(self) -> "IssuedBook | None":
        later = IssuedBook.objects.filter(
            revision__scheme=self.revision.scheme_id, revision__number__gt=self.revision.number
        )
        return later.defer("pdf").order_by("revision__number").last()
