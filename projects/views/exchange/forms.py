from django import forms
from django.core.files.uploadedfile import UploadedFile

from projects.exchange import limits


class UploadForm(forms.Form):
    largest = limits.LARGEST_FILE
    advice = ""
    file = forms.FileField(label="ファイル", help_text="Excel（.xlsx）、CSV、ST-Bridge（.stb）。")

    def clean_file(self) -> UploadedFile:
        upload: UploadedFile = self.cleaned_data["file"]
        if (upload.size or 0) > self.largest:
            raise forms.ValidationError(f"ファイルが大きすぎます（上限 {self.largest >> 20} MB）。{self.advice}")
        return upload


class SectionsUploadForm(UploadForm):
    file = forms.FileField(label="ファイル", help_text="柱・大梁・壁リストの Excel（.xlsx）か CSV。")


class ProjectUploadForm(UploadForm):
    largest = limits.LARGEST_UNPACKED  # it carries its pictures
    advice = "これより大きいファイルは、管理者がサーバーで import_project コマンドを使って取り込めます。"
    file = forms.FileField(
        label="ファイル", help_text="「物件を書き出す」で作った JSON。新しい物件として取り込みます。"
    )
