from django import forms

from projects.display.glyphs import validate_printable


def _text(label: str, required: bool, help_text: str = "") -> forms.CharField:
    widget = forms.Textarea({"rows": 3})
    return forms.CharField(
        label=label,
        max_length=4000,
        required=required,
        widget=widget,
        validators=[validate_printable],
        help_text=help_text,
    )


class SubmitForm(forms.Form):
    text = _text("改訂の内容", False, "計算書の改訂履歴に載ります。")


class DecisionForm(forms.Form):
    sometimes_required = True
    text = _text("所見・理由", False, "差し戻すとき、NG や式の相違がある案を承認するときは必須です。")


class CommentForm(forms.Form):
    text = _text("指摘の内容", True)


class AnswerForm(forms.Form):
    text = _text("回答", True)
