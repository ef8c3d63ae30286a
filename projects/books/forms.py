from django import forms


class BookOptionsForm(forms.Form):
    verification = forms.BooleanField(label="検証を付録にする", required=False)
