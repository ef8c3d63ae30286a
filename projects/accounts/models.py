from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models

from projects.display.glyphs import validate_printable


class Office(models.Model):
    """An installation serves one office, whose key is 1."""

    name = models.CharField("事務所名", max_length=80, validators=[validate_printable])
    registration = models.CharField(
        "事務所登録",
        max_length=80,
        blank=True,
        validators=[validate_printable],
        help_text="例：一級建築士事務所 ○○県知事登録 第○○号",
    )
    address = models.CharField("所在地", max_length=120, blank=True, validators=[validate_printable])

    one_person = models.BooleanField(
        "一人事務所として、自分の設計の照査・承認を認める",
        default=False,
        help_text="本人が照査・承認した計算書には、その旨が記載されます。",
    )
    prices = models.JSONField(default=dict)  # yen, by material
    certificate = models.BinaryField(null=True)  # PKCS#12; see books.signing
    certificate_name = models.TextField(blank=True)

    def __str__(self) -> str:
        return self.name

    @classmethod
    def current(cls) -> "Office":
        return cls.objects.get(pk=1)


class User(AbstractBaseUser):
    CLASSES = [(name, name) for name in ("一級建築士", "構造設計一級建築士", "二級建築士")]
    SEALS = [("date", "日付印"), ("name", "認印"), ("image", "画像")]

    username = models.CharField("ログイン ID", max_length=60, unique=True, validators=[UnicodeUsernameValidator()])
    name = models.CharField(
        "氏名", max_length=40, validators=[validate_printable], help_text="姓と名の間に空白を入れます。"
    )
    architect_class = models.CharField("建築士の種別", max_length=20, choices=CLASSES, blank=True)
    registration = models.CharField(
        "建築士登録番号", max_length=60, blank=True, validators=[validate_printable], help_text="例：大臣登録 第○○号"
    )
    seal_kind = models.CharField("印影の種類", max_length=10, choices=SEALS, default="date")
    seal_name = models.CharField(
        "印影の文字", max_length=6, blank=True, validators=[validate_printable], help_text="空欄では姓を用います。"
    )
    seal_picture = models.CharField(max_length=64, blank=True)  # the key of a Picture
    is_admin = models.BooleanField("管理者", default=False)
    is_active = models.BooleanField("有効", default=True, help_text="外すとログインできなくなります。記録は残ります。")

    objects = BaseUserManager["User"]()
    USERNAME_FIELD = "username"

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


class SignInAttempt(models.Model):
    username = models.CharField(max_length=200, db_index=True)
    address = models.CharField(max_length=100)
    at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.username


class SharedSecret(models.Model):
    """See config.secret_key."""

    key = models.TextField()

    def __str__(self) -> str:
        return "secret key"
