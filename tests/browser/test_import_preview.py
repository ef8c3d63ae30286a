import json

from playwright.sync_api import expect

from tests.browser.steps import follow
from tests.exchange.test_section_lists import BY_STOREY
from tests.server import manage
from tests.views.framed import BUILDING

LIST = "階,符号,C1\n2階,b×D,55×50\n,帯筋,□-9φ@200\n1階,b×D,60×50\n,帯筋,φ9-100@\n"


def test_a_column_list_is_corrected_on_its_preview(page, server, tmp_path):
    file = tmp_path / "framed.json"
    project = {"format": "hokyo-project", "version": 2, "name": "柱リスト", "building": BUILDING, "frame": BY_STOREY}
    file.write_text(json.dumps(project))
    imported = manage(server.folder, "import_project", file, "--user", "admin")
    assert imported.returncode == 0, imported.stderr
    page.goto("/")
    follow(page, "柱リスト")
    page.goto(page.url + "frame/sections/")
    follow(page, "取り込む（Excel・CSV）")
    page.set_input_files("[name=file]", {"name": "柱.csv", "mimeType": "text/csv", "buffer": LIST.encode("cp932")})
    page.get_by_role("button", name="内容を確認する").click()

    expect(page.get_by_role("button", name="質問に答えると取り込めます")).to_be_disabled()
    page.get_by_role("button", name="Y方向の辺 × X方向の辺").click()
    expect(page.get_by_role("button", name="取り込めません")).to_be_disabled()

    unit = page.get_by_label("b×D の単位")
    page.context.set_offline(True)
    unit.select_option("cm")
    expect(page.get_by_text("指定を反映できなかったため")).to_be_visible()
    expect(unit).to_have_value("mm")
    page.context.set_offline(False)
    unit.select_option("cm")
    expect(page.get_by_text("Y方向の辺：600 mm → 550 mm")).to_be_visible()
    page.get_by_role("button", name="この内容で取り込む").click()

    expect(page.get_by_text("2 件の断面を取り込みました。")).to_be_visible()
    rows = page.locator("#grid tr[data-id]")
    saved = rows.evaluate_all("rows => rows.map(row => [...row.querySelectorAll('input')].map(cell => cell.value))")
    assert [(*row[:3], row[7]) for row in saved] == [
        ("1C1", "500", "600", "2-9φ@100"),
        ("2C1", "500", "550", "2-9φ@200"),
    ]
