from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm, BaseUserCreationForm

from projects.accounts import throttle
from projects.accounts.models import Office, User
from projects.books.signing import sealed_certificate
from projects.records import pictures
from projects.records.picture_encoding import Encoded
from projects.review import seals

PERSON_FIELDS = ["name", "architect_class", "registration"]
LARGEST_CERTIFICATE = 2**20


class SignInForm(AuthenticationForm):
    def clean(self) -> dict[str, Any]:
        assert self.request is not None
        username = self.cleaned_data.get("username", "")
        if not throttle.admits(username, self.request.META.get("REMOTE_ADDR", "")):
            minutes = throttle.WINDOW.seconds // 60
            raise forms.ValidationError(
                f"ログインの失敗が続きました。{minutes} 分ほど待ってから、もう一度お試しください。"
            )
        cleaned = super().clean()
        if self.get_user():
            throttle.forgive(username)
        return cleaned


class NewOfficeForm(forms.ModelForm):
    class Meta:
        model = Office
        fields = ["name", "registration", "address"]


class OfficeForm(forms.ModelForm):
    class Meta:
        model = Office
        fields = ["name", "registration", "address", "one_person"]


class CertificateForm(forms.Form):
    file = forms.FileField(label="電子証明書（PKCS#12、.p12 または .pfx）")
    password = forms.CharField(label="証明書のパスワード", required=False, strip=False, widget=forms.PasswordInput)

    def clean(self) -> dict[str, Any]:
        if upload := self.cleaned_data.get("file"):
            try:
                sealed, name = sealed_certificate(
                    upload.read(LARGEST_CERTIFICATE), self.cleaned_data.get("password", "")
                )
            except forms.ValidationError as error:
                raise forms.ValidationError({"file": error}) from error
            return {"certificate": sealed, "certificate_name": name}
        return {}


class NewAccountForm(BaseUserCreationForm):
    class Meta:
        model = User
        fields = ["username", *PERSON_FIELDS]


class FirstAccountForm(NewAccountForm):
    demo = forms.BooleanField(
        label="見本の物件を作成する（架空の校舎と、公表された計算例）", required=False, initial=True
    )


class StaffForm(forms.ModelForm):
    class Meta:
        model = User
        fields = [*PERSON_FIELDS, "is_admin", "is_active"]


class ProfileForm(forms.ModelForm):
    seal_image = forms.FileField(
        label="印影の画像", required=False, help_text="PNG または JPEG。「画像」を選んだときに用います。"
    )

    class Meta:
        model = User
        fields = [*PERSON_FIELDS, "seal_kind", "seal_name"]

    def clean_seal_image(self) -> Encoded | None:
        if upload := self.cleaned_data["seal_image"]:
            return pictures.seal_image(upload)
        if self.cleaned_data.get("seal_kind") == "image" and not self.instance.seal_picture:
            raise forms.ValidationError("画像を選んでください。")
        return None

    def save(self, commit: bool = True) -> User:
        user: User = super().save(commit=False)
        return seals.save_profile(user, self.cleaned_data["seal_image"]) if commit else user
