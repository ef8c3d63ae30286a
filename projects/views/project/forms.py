from typing import Any

from django import forms
from django.db.models import Q

from projects.accounts.models import User
from projects.models import Project
from projects.views.forms import VersionedForm


class ProjectForm(VersionedForm):
    class Meta:
        model = Project
        fields = ["name", "client", "address", "outline", "history", "architect"]
        widgets = {"outline": forms.Textarea({"rows": 4}), "history": forms.Textarea({"rows": 4})}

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
