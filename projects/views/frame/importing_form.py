"""The one form that asks for what a model lacks."""

from collections import defaultdict
from typing import Any

from django import forms
from django.http import QueryDict

from calcs.frame.loads import PROVISIONAL_UNIT_WEIGHT
from calcs.frame.sections import LOWEST_YIELD, PROVISIONAL_HOOPS, PROVISIONAL_WALL_BARS
from calcs.frame.survey import PROVISIONAL_T
from projects.display.glyphs import validate_printable
from projects.exchange.frame_merging_lacks import blanks
from projects.exchange.frame_merging_proposal import Proposal
from projects.views.exchange.forms import UploadForm

MARKS_LISTED = 4
_YIELD = f"空欄：{LOWEST_YIELD:g}"
QUESTIONS = {  # the label, and what a blank is taken as
    "unit_weight": ("単位床重量（kN/m²）", f"空欄：{PROVISIONAL_UNIT_WEIGHT}"),
    "Fc": ("コンクリートの採用強度 Fc（N/mm²）", "空欄：設計値か暫定値"),
    "T": ("経年指標 T", f"空欄：{PROVISIONAL_T}"),
    "main_bars": ("柱の全主筋", "例：12-22φ"),
    "main_fy": ("主筋の降伏点（N/mm²）", _YIELD),
    "hoops": ("帯筋", f"空欄：{PROVISIONAL_HOOPS}"),
    "hoop_fy": ("帯筋の降伏点（N/mm²）", _YIELD),
    "wall_bars": ("壁筋", f"空欄：{PROVISIONAL_WALL_BARS}"),
    "wall_fy": ("壁筋の降伏点（N/mm²）", _YIELD),
}
USES = [("general", "一般（Es = 0.6）"), ("school", "学校（Es = 0.7）")]


class ModelForm(UploadForm):
    file = forms.FileField(label="ST-Bridge ファイル（.stb）")


class LacksForm(forms.Form):
    def __init__(self, data: QueryDict | None, proposal: Proposal) -> None:
        super().__init__(data)
        if not proposal.project.building:
            self.fields["use"] = forms.ChoiceField(label="用途", choices=USES, required=False)
        lacking = defaultdict(list)
        for blank in blanks(proposal.merged.building, proposal.merged.frame):
            lacking[blank.question].append(blank.label)
        for name, (label, placeholder) in QUESTIONS.items():
            if where := lacking.get(name):
                more = f" ほか {len(where) - MARKS_LISTED} 件" * (len(where) > MARKS_LISTED)
                help_text = f"{'、'.join(where[:MARKS_LISTED])}{more}に入れます。"
                self._ask(name, label, placeholder, help_text + "設計基準強度が上限です。" * (name == "Fc"))
                if name == "T":
                    self._ask("T_reason", "T の根拠", "提出までに必要です", "", validators=[validate_printable])

    def _ask(self, name: str, label: str, placeholder: str, help_text: str, **more: Any) -> None:
        widget = forms.TextInput({"placeholder": placeholder})
        self.fields[name] = forms.CharField(
            label=label, help_text=help_text, widget=widget, required=False, max_length=200, **more
        )
