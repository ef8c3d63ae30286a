"""Forms of projects and schemes, and of what a member has besides its inputs."""

from typing import Any

from django import forms
from django.db.models import Q

from projects import editing, pictures
from projects.accounts.models import User
from projects.building.links import read_links
from projects.glyphs import validate_printable
from projects.models import Member, Project, Scheme, confirmation

PLACE_FIELDS = ["mark", "storey", "direction", "grid", "count", "critical"]


class VersionedForm(forms.ModelForm):
    version = forms.IntegerField(widget=forms.HiddenInput, required=False, min_value=0, max_value=2**30)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["version"] = self.instance.version

    @property
    def edited_fields(self) -> list[str]:
        return list(self._meta.fields or ())

    def saved(self) -> bool:
        """Saves a valid edit. After a conflict the form says what is stored, and a second submission overwrites it."""
        if not self.is_valid():
            return False
        try:
            editing.save_edit(self.instance, self.cleaned_data["version"] or 0, self.edited_fields)
        except editing.Conflict:
            stored = type(self.instance).objects.get(pk=self.instance.pk)
            self.data = {**dict(self.data.items()), self.add_prefix("version"): stored.version}
            self.add_error(None, "編集中に、ほかの人がこの内容を保存しました。もう一度保存すると上書きします。")
            for name in self.edited_fields:
                if getattr(stored, name) != getattr(self.instance, name):
                    self.add_error(
                        name if name in self.fields else None, f"保存されている内容：{getattr(stored, name)}"
                    )
            return False
        return True


class ProjectForm(VersionedForm):
    class Meta:
        model = Project
        fields = ["name", "client", "address", "outline", "architect"]
        widgets = {"outline": forms.Textarea({"rows": 4})}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        architect = self.fields["architect"]
        assert isinstance(architect, forms.ModelChoiceField)
        if self.instance.pk:
            # The present one stays on offer, so that the other fields can be saved. Submitting refuses an outsider.
            on_team = Q(is_active=True, pk__in=self.instance.team.values("user"))
            architect.queryset = User.objects.filter(on_team | Q(pk=self.instance.architect_id))
            architect.help_text += "チームの中から選びます。"
            architect.error_messages["invalid_choice"] = (
                "設計者は、この物件のチームにいる有効な所員から選んでください。"
            )
        else:
            architect.queryset = User.objects.filter(is_active=True)
            architect.help_text += "自分以外を選ぶと、その人は「閲覧」の役割でチームに加わります。"


class SchemeForm(VersionedForm):
    class Meta:
        model = Scheme
        fields = ["name", "policy", "remarks"]

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if "name" in self.changed_data and self.instance.project.live_schemes.filter(name=name).exists():
            raise forms.ValidationError("同じ名称の補強案があります。")
        return name


class MemberForm(VersionedForm):
    class Meta:
        model = Member
        fields = PLACE_FIELDS
        field_classes = {"storey": forms.IntegerField, "count": forms.IntegerField}
        widgets = {
            "storey": forms.TextInput({"inputmode": "numeric"}),
            "count": forms.TextInput({"inputmode": "numeric"}),
            "grid": forms.TextInput({"placeholder": "A通り 1-2"}),
        }

    @property
    def edited_fields(self) -> list[str]:
        return [*PLACE_FIELDS, "links", "confirmed_links"]

    def clean(self) -> None:
        try:
            self.instance.links = read_links(self.data)
        except ValueError as error:
            raise forms.ValidationError(str(error)) from error
        confirmed = self.instance.links and "links_confirmed" in self.data
        count = self.cleaned_data.get("count", 0)
        self.instance.confirmed_links = confirmation(count, self.instance.links) if confirmed else {}


class NewMemberForm(forms.Form):
    check = forms.ChoiceField(label="検討の種類")
    example = forms.BooleanField(label="例の値を入れておく", required=False)

    def __init__(self, scheme: Scheme, *args: Any) -> None:
        super().__init__(*args)
        field = self.fields["check"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [(name, check.title) for name, check in scheme.checks.items()]


class AttachmentForm(forms.Form):
    title = forms.CharField(label="題名", max_length=70, validators=[validate_printable])
    file = forms.FileField(
        label="ファイル", help_text="PNG、JPEG または PDF。PDF はページごとに画像として取り込みます。"
    )

    def clean_file(self) -> list[pictures.Encoded]:
        return pictures.attachment_images(self.cleaned_data["file"])
