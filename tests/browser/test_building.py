import pytest
from playwright.sync_api import expect

from tests.browser.steps import box, follow
from tests.listed_school import NAME as SCHOOL

pytestmark = pytest.mark.browser
PASTE = """(cell, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    cell.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
}"""


def test_a_storeys_index_follows_the_member_being_edited(page):
    follow(page, SCHOOL, "B案 鋼板巻きとブレース")
    expect(page.locator("[data-charts] .main-svg").first).to_be_visible()
    follow(page, "1V")
    expect(page.locator("#storey")).to_contain_text("OK")
    box(page, "Qu").fill("700")
    expect(page.locator("#storey")).to_contain_text("NG")
    page.select_option("[name=direction]", "Y")
    expect(page.locator("#links")).to_contain_text("この階・方向にない部材")
    expect(page.locator("#storey")).to_contain_text("算入していません")


def test_a_wall_shows_the_column_that_it_names_and_a_judgement_overrides_it(page):
    follow(page, SCHOOL, "A案 増設壁", "1EW")
    expect(page.locator('[data-field="column.N"] output')).to_have_text("780")
    expect(box(page, "column.N")).to_be_hidden()
    page.select_option('[name="link.0"]', "")
    box(page, "column.N").fill("1400")
    page.select_option('[name="link.0"]', index=1)
    expect(page.locator("#verdicts")).to_contain_text("と異なります")
    page.get_by_role("button", name="取消線").click()
    expect(page.locator("#verdicts")).not_to_contain_text("と異なります")
    page.get_by_role("button", name="判断を追加").click()
    box(page, "judgements.0.subject").select_option("input:column.N")
    box(page, "judgements.0.value").fill("700")
    expect(page.locator("#problems")).to_contain_text("理由")
    box(page, "judgements.0.reason").fill("積載荷重の実況による")
    expect(page.locator("#verdicts")).to_contain_text("780 kN から 700 kN に変更")
    expect(page.locator("#storey")).to_contain_text("設計者の判断あり")


def test_the_grid_is_edited_by_keyboard_and_by_paste(page):
    follow(page, SCHOOL, "既存建物", "耐力の直接入力")
    page.locator("#grid tbody input").first.focus()
    for key in ["ArrowDown"] * 3:
        page.keyboard.press(key)
    rows = "".join(f'{mark}\t1\tY\t"A\r\n通り"\t2\t\t曲げ柱\t1,200\t2\t診断書\r\n' for mark in ("P1", "P2", "P3", "P4"))
    page.locator(":focus").evaluate(PASTE, rows)
    for key in ["ArrowRight"] * 7:
        page.keyboard.press(key)
    page.keyboard.type("950")
    expect(page.locator("#save-state")).to_contain_text("4 行が未保存")
    page.keyboard.press("Control+s")
    expect(page.locator("#grid tbody tr").nth(3)).to_contain_text("950 kN")
    expect(page.locator("#grid tbody tr").nth(6)).to_contain_text("1200 kN")


def test_a_confirmation_of_the_links_is_withdrawn_when_they_or_the_count_change(page):
    follow(page, SCHOOL, "A案 増設壁", "1EW")
    confirmed = page.locator("[name=links_confirmed]")
    box(page, "thickness").fill("220")
    expect(confirmed).to_be_checked()
    for change in (
        lambda: page.fill("[name=count]", "1"),
        lambda: page.fill('[name="link.0.count"]', "2"),
        lambda: page.select_option('[name="link.0"]', ""),
    ):
        confirmed.check()
        change()
        expect(confirmed).not_to_be_checked()
