from django.conf import settings
from django.db import models
from django.utils import timezone

from projects.models import Permanent, line


class Record(Permanent):
    """One architect's finding on one formula as it then was. The formula's latest record is the one that counts."""

    class Verdict(models.TextChoices):
        AGREES = "agrees", "一致"
        DIFFERS = "differs", "相違"
        ACCEPTED = "accepted", "了承"  # of the program's own assumption, which has no original
        WITHDRAWN = "withdrawn", "取消"

    formula = models.CharField(max_length=16, db_index=True)
    fingerprint = models.CharField(max_length=16)
    name = models.TextField()
    source = models.TextField()
    text = models.TextField()  # the formula as it was shown, which outlives an upgrade
    program = models.CharField(max_length=20)
    verdict = models.CharField(max_length=10, choices=Verdict)
    edition = line("版", 60)
    page = line("ページ", 40)
    note = line("所見", 1000)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    user_name = models.CharField(max_length=40)
    qualification = models.CharField(max_length=100)
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.name} {self.get_verdict_display()}"

    @property
    def differs(self) -> bool:
        return self.verdict == self.Verdict.DIFFERS
