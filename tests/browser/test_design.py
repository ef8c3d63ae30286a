import re

import pytest
from playwright.sync_api import expect

from tests.browser.steps import box, download, follow, open_example, sign_in
from tests.support import page_texts

pytestmark = pytest.mark.browser
STALE = re.compile("stale")


def test_from_the_published_example_to_its_book(page):
    open_example(page, "EW1")
    expect(page.locator("#headline")).to_contain_text("2907 kN")
    expect(page.locator("#charts")).to_contain_text("基礎へ 2907 kN")

    box(page, "thickness").fill("１５０")
    expect(page.locator("#headline")).to_contain_text("2773 kN")  # by hand in test_member_page
    expect(page.locator("#headline")).to_contain_text("せん断破壊")
    expect(page.locator("#charts")).to_contain_text("基礎へ 2773 kN")
    expect(box(page, "thickness")).to_be_focused()
    expect(page.locator("#save-state")).to_contain_text("未保存")
    page.keyboard.press("Control+s")
    expect(page.locator("#save-state")).to_contain_text("保存済み")

    follow(page, "計算例")
    page.get_by_role("button", name="計算書を作成").click()
    assert "終局耐力2773kN" in "".join(page_texts(download(page, "PDF をダウンロード")))


def test_another_mechanism_is_drawn_for_the_inputs_as_they_stand(page):
    open_example(page, "EW1")
    box(page, "thickness").fill("150")
    card = page.locator("#charts .chart").first
    expect(card).to_contain_text("基礎へ 2773 kN")
    card.locator("select").select_option("基礎回転")
    expect(card.locator(".plot")).to_contain_text("浮き上がり")
    expect(card.locator(".plot")).to_be_visible()

    box(page, "foundation.weight").fill("777")
    expect(card).to_contain_text("基礎の重量 777")

    box(page, "thickness").fill("")
    expect(page.locator("#results")).to_have_class(STALE)
    card.locator("select").select_option("全体曲げ")
    expect(card.locator(".plot")).to_be_hidden()
    box(page, "thickness").fill("150")
    expect(card.locator(".plot")).to_contain_text("柱主筋の降伏")
    expect(card.locator(".plot")).to_be_visible()


def test_a_half_typed_field_greys_the_result_and_leaves_the_scroll(page):
    open_example(page, "C1")
    results = page.locator("#results .scroller")
    results.evaluate("pane => pane.scrollTop = 900")
    box(page, "main_bars").fill("16-")
    expect(page.locator('[data-field="main_bars"] .error')).to_contain_text("16-22φ")
    expect(page.locator("#results")).to_have_class(STALE)
    box(page, "main_bars").fill("１６－２２φ")
    expect(page.locator("#results")).to_have_class("results")
    assert results.evaluate("pane => pane.scrollTop") == 900


def test_ime_composition_is_left_alone(page):
    open_example(page, "C1")
    sent = []
    page.on("request", lambda request: sent.append(request.post_data))
    box(page, "N").select_text()
    keyboard = page.context.new_cdp_session(page)
    keyboard.send("Input.imeSetComposition", {"text": "９０", "selectionStart": 2, "selectionEnd": 2})
    page.wait_for_timeout(500)
    assert not any(sent)
    keyboard.send("Input.insertText", {"text": "９００"})
    expect(page.locator("#sheet")).to_contain_text("N = 900 kN")


def test_a_late_reply_is_dropped(page):
    open_example(page, "C1")
    held = []
    page.route("**/recalculate/", lambda route: held.append(route), times=1)
    with page.expect_request("**/recalculate/"):
        box(page, "N").fill("111")
    box(page, "N").fill("222")
    expect(page.locator("#sheet")).to_contain_text("N = 222 kN")
    held[0].continue_()
    page.wait_for_timeout(400)
    expect(page.locator("#sheet")).to_contain_text("N = 222 kN")


def test_rows_are_added_and_removed(page):
    open_example(page, "EW1")
    page.get_by_role("button", name="＋ 開口を追加").click()
    box(page, "openings.1.width").fill("600")
    box(page, "openings.1.height").fill("700")
    page.locator('[data-row="openings.0"] [data-remove-row]').click()
    expect(box(page, "openings.0.width")).to_have_value("600")
    expect(page.locator("#drawings")).not_to_contain_text("1600")
    expect(page.locator("#drawings")).to_contain_text("700")


def test_nothing_typed_is_lost(page):
    open_example(page, "M3")
    page.context.set_offline(True)
    box(page, "thickness").fill("90")
    expect(page.locator("#notices")).to_contain_text("接続できません")
    expect(page.locator("#results")).to_have_class(STALE)
    page.context.set_offline(False)

    page.reload()
    page.get_by_role("button", name="入力を復元する").click()
    expect(box(page, "thickness")).to_have_value("90")

    page.context.clear_cookies()
    page.get_by_role("button", name="保存", exact=True).click()
    expect(page.locator("#notices")).to_contain_text("ログインの有効期限")
    sign_in(page.context.new_page(), "admin")
    page.get_by_role("button", name="再試行").click()
    expect(page.locator("#save-state")).to_contain_text("保存済み")
    page.reload()
    expect(box(page, "thickness")).to_have_value("90")


def test_a_second_editor_chooses(open_as):
    first, second = open_as("admin"), open_as("admin")
    for window, force in ((first, "3000"), (second, "3100")):
        open_example(window, "1C1")
        box(window, "N").fill(force)
    first.keyboard.press("Control+s")
    expect(first.locator("#save-state")).to_contain_text("保存済み")
    second.keyboard.press("Control+s")
    expect(second.locator("#notices")).to_contain_text("3000 kN")
    second.get_by_role("button", name="自分の入力で上書きする").click()
    expect(second.locator("#save-state")).to_contain_text("保存済み")


def test_long_text_survives_an_expired_sign_in(page):
    follow(page, "公表された計算例（見本）", "計算例", "名称・補強方針・所見を編集")
    page.fill("[name=remarks]", "長い所見")
    page.context.clear_cookies()
    page.get_by_role("button", name="保存").click()
    expect(page.get_by_role("alert")).to_contain_text("ログインの有効期限")
    sign_in(page.context.new_page(), "admin")
    page.get_by_role("button", name="保存").click()
    follow(page, "名称・補強方針・所見を編集")
    expect(page.locator("[name=remarks]")).to_have_value("長い所見")
