from django import forms
from django.contrib.auth.forms import BaseUserCreationForm

from projects.accounts.models import Office, User

PERSON_FIELDS = ["name", "architect_class", "registration"]


class OfficeForm(forms.ModelForm):
    class Meta:
        model = Office
        fields = ["name", "registration", "address"]


class NewAccountForm(BaseUserCreationForm):
    class Meta:
        model = User
        fields = ["username", *PERSON_FIELDS]


class FirstAccountForm(NewAccountForm):
    demo = forms.BooleanField(label="見本の物件を作成する（公表された計算例など）", required=False, initial=True)


class ProfileForm(forms.ModelForm):
    class Meta:
        model = User
        fields = PERSON_FIELDS
