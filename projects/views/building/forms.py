from typing import Any

from django import forms

from calcs.building.inputs import DIRECTIONS
from calcs.checks.credit import MATERIALS
from calcs.checks.storey.inputs import Storey
from calcs.inputs.fields import Number
from calcs.sheet.units import ratio
from projects.models import Scheme
from projects.views.forms import VersionedForm


class NumberField(forms.CharField):
    """Reads a number as a check's input does, full-width digits and all."""

    def __init__(self, spec: Any, **options: Any) -> None:
        super().__init__(required=False, **options)
        self.spec: Number = spec

    def clean(self, value: Any) -> Any:
        try:
            return self.spec.store(self.spec.read(text)) if (text := super().clean(value)) else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from error


class PricesForm(forms.Form):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, (label, unit) in MATERIALS.items():
            self.fields[name] = NumberField(Number("", "", ratio, 0, 10**8, whole=True), label=f"{label}（円/{unit}）")


class ShapeIndicesForm(VersionedForm):
    class Meta:
        model = Scheme
        fields: list[str] = []

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial = {**self.initial, **self.instance.shape_indices}
        for level, storey in enumerate(self.instance.project.building.get("levels", ()), 1):
            for direction in () if storey.get("penthouse") else DIRECTIONS:
                before = storey.get(f"SD_{direction}")
                label = f"{level}階 {direction}方向" + (f"（補強前 {before}）" if before else "")
                self.fields[f"{level}{direction}"] = NumberField(Storey.specs()["SD"], label=label)

    @property
    def edited_fields(self) -> list[str]:
        return ["shape_indices"]

    def clean(self) -> None:
        self.instance.shape_indices = {name: SD for name, SD in self.cleaned_data.items() if SD and name != "version"}
