from typing import Any

from django import forms

from projects.display.glyphs import validate_printable
from projects.models import Attachment, Scheme
from projects.records import pictures
from projects.views.forms import VersionedForm


class SchemeForm(VersionedForm):
    class Meta:
        model = Scheme
        fields = ["name", "policy", "remarks"]

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if "name" in self.changed_data and self.instance.project.live_schemes.filter(name=name).exists():
            raise forms.ValidationError("同じ名称の補強案があります。")
        return name


class NewMemberForm(forms.Form):
    check = forms.ChoiceField(label="検討の種類")
    example = forms.BooleanField(label="例の値を入れておく", required=False)

    def __init__(self, scheme: Scheme, *args: Any) -> None:
        super().__init__(*args)
        field = self.fields["check"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [(name, check.title) for name, check in scheme.checks.items()]


class AttachmentForm(forms.Form):
    title = forms.CharField(
        label="題名",
        max_length=70,
        validators=[validate_printable],
        help_text="写真では、説明として写真の下に載ります。",
    )
    kind = forms.ChoiceField(
        label="種類",
        choices=Attachment.Kind.choices,
        required=False,
        help_text="写真は計算書の「建物の概要」に並べて、図面・資料は末尾に 1 枚ずつ載せます。",
    )
    file = forms.FileField(
        label="ファイル", help_text="PNG、JPEG または PDF。PDF はページごとに画像として取り込みます。"
    )

    def clean_kind(self) -> str:
        return str(self.cleaned_data["kind"] or Attachment.Kind.OTHER)

    def clean_file(self) -> list[pictures.Encoded]:
        return pictures.attachment_images(self.cleaned_data["file"])
