from functools import cached_property
from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from projects.models import Permanent, Scheme, prose
from projects.records.snapshots import all_items


def person() -> models.ForeignKey:
    return models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")


class Revision(models.Model):
    """A scheme as it was submitted. Only `status` ever changes."""

    class Status(models.TextChoices):
        SUBMITTED = "submitted", "照査待ち"
        CHECKED = "checked", "承認待ち"
        APPROVED = "approved", "承認済み"
        RETURNED = "returned", "差戻し"
        WITHDRAWN = "withdrawn", "取下げ"

    PENDING = (Status.SUBMITTED, Status.CHECKED)

    scheme = models.ForeignKey(Scheme, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    note = prose("改訂の内容")
    submitted_at = models.DateTimeField(default=timezone.now)
    snapshot = models.JSONField()
    digest = models.CharField(max_length=64)
    storeys = models.JSONField(default=list)  # derived from the snapshot: storeys' items, then a frame's members
    outcome = models.JSONField()  # see `outcomes`
    failing = models.PositiveIntegerField()  # how many NGs it has
    program = models.CharField(max_length=20)
    engine = models.CharField(max_length=16)
    authors = models.JSONField()  # keys of the people whose work it is
    status = models.CharField(max_length=10, choices=Status, default=Status.SUBMITTED)

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["scheme", "number"], name="one_revision_a_number")]

    def __str__(self) -> str:
        return f"{self.scheme} 第{self.number}版"

    def get_absolute_url(self) -> str:
        return reverse("revision", args=[self.pk])

    @cached_property
    def items(self) -> dict[str, dict[str, Any]]:
        """The frozen storeys and members, by key."""
        return {item["key"]: item for item in [*self.storeys, *all_items(self.snapshot)]}


class Action(Permanent):
    class Step(models.TextChoices):
        SUBMIT = "submit", "提出"
        CHECK = "check", "照査"
        APPROVE = "approve", "承認"
        RETURN = "return", "差戻し"

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="actions")
    step = models.CharField(max_length=10, choices=Step)
    user = person()
    user_name = models.CharField(max_length=40)
    seal = models.JSONField()
    at = models.DateTimeField(default=timezone.now)
    text = models.TextField(blank=True)
    own_work = models.BooleanField(default=False)  # checked or approved by an author, in a one-person office

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["revision", "step"], name="one_action_a_step")]

    def __str__(self) -> str:
        return f"{self.get_step_display()} {self.user_name}"


class Comment(models.Model):
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="comments")
    member_key = models.CharField(max_length=40, blank=True)
    step = models.PositiveIntegerField(null=True)  # the place in the member's sheet
    subject = models.TextField()  # the member and step in words
    author = person()
    at = models.DateTimeField(default=timezone.now)
    text = models.TextField()
    resolved_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    resolved_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.subject


class Answer(Permanent):
    comment = models.ForeignKey(Comment, models.PROTECT, related_name="answers")
    author = person()
    at = models.DateTimeField(default=timezone.now)
    text = models.TextField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text
