import json
import re

from playwright.sync_api import expect

from tests.browser.steps import follow
from tests.server import manage
from tests.views.framed import BUILDING, FRAME

# As Excel copies it: with its heading, in another order than the page's, and with a slip in the last row.
COPIED = (
    "符号\tDx\tDy\t主筋\tX\tY\t帯筋X\t帯筋Y\r\n"
    "Ｃ２\t750\t750\t16-D25\t5-D25\t5-D25\tD10@100\t3-D10@100\r\n"
    "C1\t550\t600\t12-22φ\t4-22φ\t4-22φ\t9φ@150\t9φ@150\r\n"
    "C3\t450\t450\t8-19φ\t3-19φ\t3-19φ\t9φ\t\r\n"
)


def test_a_list_is_pasted_from_a_spreadsheet(page, server, tmp_path):
    file = tmp_path / "framed.json"
    project = {"format": "hokyo-project", "version": 2, "name": "貼り付け", "building": BUILDING, "frame": FRAME}
    file.write_text(json.dumps(project))
    imported = manage(server.folder, "import_project", file, "--user", "admin")
    assert imported.returncode == 0, imported.stderr
    page.goto("/")
    follow(page, "貼り付け")
    page.goto(page.url + "frame/sections/")
    rows = page.locator("#grid tbody tr")

    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", COPIED)
    rows.first.locator("input").first.press("Control+v")
    expect(page.locator("#save-state")).to_have_text("● 3 行が未保存")
    page.keyboard.press("Control+s")
    expect(rows.nth(2)).to_contain_text("帯筋 X：本数・呼び名・間隔を")
    expect(rows.nth(2).locator("input").nth(6)).to_be_focused()
    page.keyboard.insert_text("9φ@250")
    page.keyboard.press("ArrowRight")
    page.keyboard.insert_text("9φ@200")
    page.keyboard.press("Control+s")

    expect(page.get_by_text("3 行を保存しました。")).to_be_visible()
    saved = rows.evaluate_all("rows => rows.map(row => [...row.querySelectorAll('input')].map(cell => cell.value))")
    assert [(row[0], row[1], row[7]) for row in saved[:3]] == [
        ("C1", "550", "2-9φ@150"),
        ("C2", "750", "3-D10@100"),
        ("C3", "450", "2-9φ@200"),
    ]
    expect(rows.first).to_contain_text("8 か所で使用")
    expect(rows.nth(1).locator("circle")).to_have_count(16)
    expect(rows.nth(2)).to_contain_text(re.compile("暫定.*主筋の降伏点を 240", re.DOTALL))

    page.get_by_role("button", name="C3 を削除").click()
    page.get_by_role("button", name="保存", exact=True).click()
    expect(page.locator("#grid tr[data-id]")).to_have_count(2)
