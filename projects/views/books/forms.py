from django import forms

from projects.manuscript.content import DEPTHS


class BookOptionsForm(forms.Form):
    depth = forms.ChoiceField(label="詳しさ", choices=list(DEPTHS.items()), required=False)
    verification = forms.BooleanField(label="検証を付録にする", required=False)

    def clean_depth(self) -> str:
        return str(self.cleaned_data["depth"] or "full")


class VerifyForm(forms.Form):
    file = forms.FileField(
        label="PDF ファイル",
        widget=forms.FileInput({"accept": ".pdf"}),
        help_text="この事務所が発行した計算書と 1 バイトも違わないかを調べます。ファイルは保存しません。",
    )
