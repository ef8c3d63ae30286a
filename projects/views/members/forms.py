"""What a member has besides its inputs."""

from django import forms

from projects.models import Member, confirmation
from projects.views.forms import VersionedForm
from projects.views.members.links import read_links

PLACE_FIELDS = ["mark", "storey", "direction", "grid", "count", "critical"]


class DesignForm(forms.Form):
    mark = forms.fields_for_model(Member, ["mark"])["mark"]
    version = forms.IntegerField(widget=forms.HiddenInput, required=False)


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
