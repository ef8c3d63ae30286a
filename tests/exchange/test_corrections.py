"""The preview's corrections, as its boxes and buttons post them."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from projects.models import Member, Upload

BUTTON = "この内容で取り込む"


def upload(web, address, data):
    data = data.encode() if isinstance(data, str) else data
    return web.post(address, {"file": SimpleUploadedFile("表", data)})


def post(web, page, headers=None, **more):
    form = {name: page.context[name] for name in ("seen", "choices")} | {"upload": page.context["upload"].pk}
    return web.post(page.request["PATH_INFO"], form | more, headers=headers)


def correct(web, page, header, box, value):
    key = next(each.key for each in page.context["reading"].columns if each.header == header)
    return post(web, page, {"HX-Request": "true"}, **{f"{box}.{key}": value})


def answer(web, page, said):
    column = page.context["questions"][0][0]
    number = next(i for i, each in enumerate(column.candidates) if said in (each.label, each.unit))
    return correct(web, page, column.header, "answer", number)


@pytest.fixture
def show(web, scheme):
    return lambda text: upload(web, f"/schemes/{scheme.pk}/import/", text)


def test_a_unit_mends_the_errors_and_lasts_to_the_import(web, show):
    page = show("符号,柱幅,柱せい,内法高さ,全主筋,軸力\nC1,60,600,1500,16-22φ,160")
    assert BUTTON not in page.text
    page = correct(web, correct(web, page, "柱幅", "unit", "cm"), "軸力", "unit", "tf")
    assert BUTTON in page.text
    assert not Member.objects.exists()
    post(web, page)
    assert [Member.objects.get().inputs[name] for name in ("b", "N")] == [600, 1569.064]


def test_a_column_that_is_given_a_field_asks_for_its_unit(web, show):
    page = show("符号,柱幅,柱せい,全主筋,<i>支配 (tf)\nC1,600,600,16-22φ,160")
    assert "<i>" not in page.text
    page = correct(web, page, "<i>支配 (tf)", "field", "N")
    assert BUTTON not in post(web, page).text
    assert not Member.objects.exists()
    post(web, answer(web, page, "tf"))
    assert Member.objects.get().inputs["N"] == 1569.064


def test_an_open_question_stops_the_import(web, show):
    page = show("符号,柱幅,柱せい,全主筋,軸力(N)\nC1,600,600,16-22φ,1006000")
    assert post(web, page).status_code == 200
    assert not Member.objects.exists()
    page = answer(web, page, "N")
    assert post(web, page, {"HX-Request": "true"}, forget=1).context["questions"]
    post(web, page)
    assert Member.objects.get().inputs["N"] == 1006


def test_a_correction_is_previewed_before_it_counts(web, show):
    page = show("符号,柱幅,柱せい,全主筋,軸力\nC1,600,600,16-22φ,160")
    key = page.context["reading"].columns[-1].key
    assert "1569.064" in post(web, page, **{f"unit.{key}": "tf"}).text
    assert not Member.objects.exists()


@pytest.mark.parametrize("choices", ["[", "[1]", '{"0-1-1": [1, 2]}', '{"0-1-1": ["no.such", "x"]}', '{"a": "b"}'])
def test_choices_that_no_page_sends_are_ignored(web, show, choices):
    page = show("符号,柱幅,柱せい,全主筋\nC1,600,500,16-22φ")
    page = post(web, page, {"HX-Request": "true"}, choices=choices)
    assert page.context["planned"][0].member.inputs["b"] == 600


def test_a_correction_to_a_file_that_is_gone_starts_again(web, show):
    page = show("符号,柱幅,柱せい,全主筋\nC1,600,500,16-22φ")
    Upload.objects.all().delete()
    assert correct(web, page, "柱幅", "unit", "cm")["HX-Redirect"] == page.request["PATH_INFO"]


def test_a_cell_reads_as_a_box_does(show):
    head = "符号,柱幅,柱せい,全主筋,帯筋,コンクリート強度,主筋の降伏点 (kgf/cm²)\n"
    page = show(head + "C1,60cm,600,16-R22,φ9-200@,FC210,SD295A")
    inputs = page.context["planned"][0].member.inputs
    assert [inputs[name] for name in ("b", "hoops", "Fc", "main_fy")] == [600, "2-9φ@200", 20.593965, 343]
    assert "20.594 N/mm² とします" in page.text
    assert "単位を決められません" in show(head + "C1,600,600,16-R22,φ9-200@,Fc90,SD30").text
    page = show("符号,柱幅,柱せい,全主筋,帯筋 (cm)\nC1,600,600,16-R22,φ9-20@")
    assert page.context["planned"][0].member.inputs["hoops"] == "2-9φ@200"


def test_the_member_page_says_what_a_box_was_taken_as(web, column):
    page = web.post(reverse("member-recalculate", args=[column.pk]), {"in.Fc": "Fc180", "in.b": "600", "in.D": "60cm"})
    assert page.context["state"]["remarks"] == {
        "Fc": "Fc180 は kgf/cm² の値とみて 17.652 N/mm² とします。",
        "D": "60cm は 600 mm とします。",
    }
