"""The base of forms that edit what somebody else may be editing too."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django import forms

from projects.records import editing


class VersionedForm(forms.ModelForm):
    version = forms.IntegerField(widget=forms.HiddenInput, required=False, min_value=0, max_value=2**30)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["version"] = self.instance.version

    @property
    def edited_fields(self) -> list[str]:
        return list(self._meta.fields or ())

    def saved(self, save: Callable[[int], None] | None = None) -> bool:
        """Gives a valid edit's version to `save`, which by default writes the edited fields and nothing else.

        After a conflict the form says what is stored, and a second submission overwrites it.
        """
        if not self.is_valid():
            return False
        save = save or partial(editing.save_edit, self.instance, fields=self.edited_fields)
        try:
            save(self.cleaned_data["version"] or 0)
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
