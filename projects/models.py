import uuid

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse

from calcs.checks.check import Check
from calcs.checks.registry import CHECKS
from projects.glyphs import validate_printable

INPUTS_VERSION = 1
MOST_STOREYS = 30


def line(label: str, longest: int, blank: bool = True, help_text: str = "") -> models.CharField:
    """One line of text that books print."""
    return models.CharField(
        label, max_length=longest, blank=blank, help_text=help_text, validators=[validate_printable]
    )


def prose(label: str, help_text: str = "") -> models.TextField:
    return models.TextField(label, max_length=8000, blank=True, help_text=help_text, validators=[validate_printable])


class Edited(models.Model):
    """`version` rises at each save, which is how a second editor's stale form is noticed."""

    version = models.PositiveIntegerField(default=1)
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        abstract = True


class Project(Edited):
    name = line("物件名", 80, blank=False)
    client = line("発注者", 80)
    address = line("所在地", 120)
    outline = prose("建物の概要", "用途、構造、規模、竣工年など。計算書に載ります。")
    architect = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        verbose_name="設計者（建築士）",
        related_name="+",
        help_text="計算書の表紙に、種別と登録番号とともに記載します。",
    )
    archived = models.BooleanField(default=False)

    class Meta:
        ordering = ["-updated_at"]

    def __str__(self) -> str:
        return str(self.name)

    def get_absolute_url(self) -> str:
        return reverse("project", args=[self.pk])


class Listed(Edited):
    """Has a place in a list. Deleting only hides it, so that it can be undone."""

    position = models.IntegerField(default=0)
    deleted_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        abstract = True
        ordering = ["position", "pk"]


class Scheme(Listed):
    project = models.ForeignKey(Project, models.CASCADE, related_name="schemes")
    name = line("補強案の名称", 60, blank=False)
    policy = prose("補強方針", "計算書の「設計方針」に載ります。")

    def __str__(self) -> str:
        return str(self.name)

    def get_absolute_url(self) -> str:
        return reverse("scheme", args=[self.pk])

    @property
    def live_members(self) -> models.QuerySet["Member"]:
        return self.members.filter(deleted_at=None)


class Member(Listed):
    DIRECTIONS = [("X", "X"), ("Y", "Y")]

    scheme = models.ForeignKey(Scheme, models.CASCADE, related_name="members")
    key = models.UUIDField(default=uuid.uuid4)  # the same in every copy and revision of the scheme
    mark = line("符号", 40, blank=False)
    storey = models.PositiveSmallIntegerField(
        "階", default=1, validators=[MinValueValidator(1), MaxValueValidator(MOST_STOREYS)]
    )
    direction = models.CharField("方向", max_length=1, choices=DIRECTIONS, default="X")
    grid = line("位置", 40)
    count = models.PositiveSmallIntegerField(
        "数量", default=1, validators=[MinValueValidator(1), MaxValueValidator(999)]
    )
    check_name = models.CharField(max_length=40)
    inputs = models.JSONField(default=dict)  # as typed, where they are not yet valid
    inputs_version = models.PositiveSmallIntegerField(default=INPUTS_VERSION)
    summary = models.JSONField(default=dict)  # derived; see `summaries`
    updated_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")

    def __str__(self) -> str:
        return str(self.mark)

    def get_absolute_url(self) -> str:
        return reverse("member", args=[self.pk])

    @property
    def kind(self) -> Check:
        return CHECKS[self.check_name]
