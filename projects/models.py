import uuid
from typing import Any, NoReturn

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from calcs.checks.check import Check
from calcs.checks.registry import CHECKS
from calcs.checks.storey.inputs import MOST_STOREYS
from projects.display.glyphs import validate_printable

INPUTS_VERSION = 1


def line(label: str, longest: int, blank: bool = True, help_text: str = "") -> models.CharField:
    """One line of text that books print."""
    return models.CharField(
        label, max_length=longest, blank=blank, help_text=help_text, validators=[validate_printable]
    )


def prose(label: str, help_text: str = "") -> models.TextField:
    return models.TextField(label, max_length=8000, blank=True, help_text=help_text, validators=[validate_printable])


class PermanentError(RuntimeError):
    pass


class PermanentQuerySet(models.QuerySet):
    def update(self, **kwargs: Any) -> NoReturn:
        raise PermanentError(self.model.__name__)

    def delete(self) -> NoReturn:
        raise PermanentError(self.model.__name__)


class Permanent(models.Model):
    """A record that is written once, and never changed or deleted."""

    objects = PermanentQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise PermanentError(type(self).__name__)
        super().save(*args, **{**kwargs, "force_insert": True})

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise PermanentError(type(self).__name__)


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
    history = prose("建物の沿革", "竣工、増改築、被災、補修を、1 行に 1 件ずつ。計算書に載ります。")
    architect = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        verbose_name="設計者（建築士）",
        related_name="+",
        help_text="計算書の表紙に、種別と登録番号とともに記載します。",
    )
    building = models.JSONField(default=dict)  # valid inputs of calcs.building, or empty
    frame = models.JSONField(default=dict)  # as in a project file, or empty; with one, `building` is a FramedBuilding
    archived = models.BooleanField(default=False)

    class Meta:
        ordering = ["-updated_at"]

    def __str__(self) -> str:
        return str(self.name)

    def get_absolute_url(self) -> str:
        return reverse("project", args=[self.pk])

    @property
    def live_schemes(self) -> models.QuerySet["Scheme"]:
        return self.schemes.filter(deleted_at=None, is_existing=False).order_by("position", "pk")

    @property
    def existing(self) -> "Scheme":
        return self.schemes.get(is_existing=True)


class Listed(Edited):
    """Has a place in a list. Deleting only hides it, so that it can be undone."""

    position = models.IntegerField(default=0)
    deleted_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        abstract = True
        ordering = ["position", "pk"]


class Scheme(Listed):
    """A retrofit scheme. One more of these in each project holds the existing structure, which the others share."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="schemes")
    name = line("補強案の名称", 60, blank=False)
    policy = prose("補強方針", "計算書の「設計方針」に載ります。")
    remarks = prose("所見", "計算書の「部材一覧」のあとに載ります。")
    is_existing = models.BooleanField(default=False)
    shape_indices = models.JSONField(default=dict)  # SD after the retrofit, by keys such as 1X
    authors = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="+")  # everyone who has changed it

    def __str__(self) -> str:
        return str(self.name)

    def get_absolute_url(self) -> str:
        return reverse("scheme", args=[self.pk])

    @property
    def checks(self) -> dict[str, Check]:
        return {name: check for name, check in CHECKS.items() if check.existing or not self.is_existing}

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
    critical = models.BooleanField("第2種構造要素", default=False)
    links = models.JSONField(default=dict)  # how many of each member it takes in, by key; see calcs.building.ledger
    confirmed_links = models.JSONField(default=dict)  # see `links_confirmed`
    # With places it is a design, which takes all of the existing building from the frame at each of them.
    places = models.JSONField(null=True, default=None)
    candidates = models.JSONField(default=list)  # places that planning may give it
    unit_cost = models.PositiveBigIntegerField("1 か所の工事費（円）", null=True, blank=True)
    invented_cost = models.PositiveBigIntegerField(null=True, blank=True)  # see `unit_cost_invented`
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
        return known_check(self.check_name)

    @property
    def kind_title(self) -> str:
        return self.kind.title if self.check_name in CHECKS else f"未対応の種類（{self.check_name}）"

    @property
    def links_confirmed(self) -> bool:
        """The designer has said that the links name no column twice. It lapses when they or the count change."""
        return bool(self.confirmed_links == confirmation(self.count, self.links))

    @property
    def unit_cost_invented(self) -> bool:
        """It is a sample's figure, and no real price. That lapses when another is typed."""
        return self.unit_cost is not None and self.unit_cost == self.invented_cost


class UnknownCheck(PermissionDenied):
    """Another version stored the member. Any page that cannot do without its check shows this message."""


def known_check(name: str) -> Check:
    if name not in CHECKS:
        raise UnknownCheck(
            f"この部材の種類（{name}）は、この版の Hokyo では扱えません。入力は保存されたままです。"
            "Hokyo を更新するか、部材の一覧から削除してください。"
        )
    return CHECKS[name]


def confirmation(count: int, links: dict[str, int]) -> dict[str, object]:
    return {"count": count, "links": dict(links)}


class Role(models.TextChoices):
    DESIGNER = "designer", "担当"
    CHECKER = "checker", "照査"
    APPROVER = "approver", "承認"
    VIEWER = "viewer", "閲覧"


class Assignment(models.Model):
    """One role of one person in a project's team. A person may have several."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="team")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="assignments")
    role = models.CharField(max_length=10, choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "user", "role"], name="one_assignment")]

    def __str__(self) -> str:
        return f"{self.user}（{self.get_role_display()}）"


class Picture(Permanent):
    """Named by its content, so that a frozen revision can refer to it for good."""

    sha256 = models.CharField(max_length=64, primary_key=True)
    media_type = models.CharField(max_length=20)
    data = models.BinaryField()

    def __str__(self) -> str:
        return self.sha256


class Attachment(models.Model):
    class Kind(models.TextChoices):
        OTHER = "other", "図面・資料"
        PHOTOGRAPH = "photograph", "写真"

    scheme = models.ForeignKey(Scheme, models.CASCADE, related_name="attachments")
    title = line("題名", 80, blank=False)
    picture = models.ForeignKey(Picture, models.PROTECT, related_name="+")
    kind = models.CharField("種類", max_length=10, choices=Kind, default=Kind.OTHER)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.title)


class Event(Permanent):
    """A line of a project's history."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="events")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    user_name = models.CharField(max_length=40)  # as it was then
    at = models.DateTimeField(default=timezone.now)
    text = models.TextField()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.text


class FrameStep(models.Model):
    """An edit of the frame or its storeys that can be undone, or once undone, redone."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="frame_steps")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    what = models.TextField()
    undone = models.BooleanField(default=False)
    other_side = models.BinaryField()  # the building and frame that taking the step gives, as compressed JSON
    expects = models.CharField(max_length=64)  # the digest of those from which it may be taken
    renamed = models.JSONField(default=dict)  # by direction, the axes that the edit renamed

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.what


class Upload(models.Model):
    """A file between its preview and its import."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    name = models.CharField(max_length=100)
    data = models.BinaryField()
    at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name
