"""The README's journey: one architect goes from an ST-Bridge model to an issued book."""

import hashlib
import re

import pytest
from playwright.sync_api import expect

from tests.browser.steps import download, follow
from tests.made_up_model import model
from tests.support import page_texts

pytestmark = pytest.mark.browser
ISO = 0.7  # of a school


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def take_the_next_step(page, link):
    follow(page, "物件一覧", "旅の校舎")
    page.locator(".next-step").get_by_role("link", name=link).click()


def import_the_model(page):
    page.goto("/")
    follow(page, "新しい物件")
    page.fill("[name=name]", "旅の校舎")
    press(page, "保存")
    follow(page, "ST-Bridge から取り込む")
    page.set_input_files("[name=file]", {"name": "校舎.stb", "mimeType": "text/xml", "buffer": model(skewed=False)})
    press(page, "内容を確認する")
    expect(page.locator("#first-indices")).to_contain_text("暫定")
    page.get_by_label("用途").select_option("school")
    for label in ("主筋の降伏点", "帯筋の降伏点", "壁筋の降伏点"):
        page.get_by_label(label).fill("294")
    press(page, "この内容で取り込む")
    expect(page.locator("#indices")).to_contain_text("暫定")


def confirm_the_provisional_values(page):
    take_the_next_step(page, "暫定の値を確認する")
    page.get_by_label("単位床重量を置き換える値").fill("20")
    press(page, "単位床重量を確定して保存")
    press(page, "コンクリートの採用強度を確定して保存")
    page.get_by_label("経年指標を調査によらず決める理由").fill("既往の診断による")
    press(page, "経年指標 Tを確定して保存")
    press(page, "形状指標のグレードを確定して保存")
    expect(page.locator("#provisional")).to_have_count(0)


def plan_a_scheme(page):
    """Gives the first storey's Is in X, before and after, as the placing page prints them."""
    take_the_next_step(page, "補強を配置する")
    before = page.locator("#Is-1X b").inner_text()
    page.locator("[data-check=infill_wall]").click()
    expect(page.locator(".design")).to_contain_text("EW1")
    follow(page, "配置の自動計画")
    press(page, "外周の全スパン")
    press(page, "計画を開始")
    page.get_by_role("button", name="この配置で補強案を作る").first.click(timeout=120_000)
    follow(page, "補強配置")
    return before, page.locator("#Is-1X b").inner_text()


def submit_check_and_approve(page):
    follow(page, "結果・提出・計算書", "照査に提出")
    press(page, "提出する")
    follow(page, "チームを確認", "一人事務所の設定")
    page.get_by_label("一人事務所として").check()
    press(page, "保存")
    follow(page, "物件一覧", "旅の校舎", "チーム")
    for role in ("照査", "承認"):
        page.get_by_label(f"設計 担当 を{role}にする").check()
    press(page, "保存")
    follow(page, "第1版を開く")
    press(page, "照査済みにする")
    press(page, "承認する")
    expect(page.locator("#status")).to_have_text("承認済み")


def test_from_a_model_to_an_issued_book(page):
    import_the_model(page)
    confirm_the_provisional_values(page)
    before, after = plan_a_scheme(page)
    assert float(before) < ISO <= float(after)
    submit_check_and_approve(page)

    page.get_by_label("詳しさ").select_option("summary")
    press(page, "計算書を発行")
    pdf = download(page, "発行済みの計算書をダウンロード")
    expect(page.locator("main")).to_contain_text(hashlib.sha256(pdf).hexdigest())
    text = re.sub(r"\s", "", "".join(page_texts(pdf)))
    assert [word for word in ("旅の校舎", "EW1", "既往の診断による", before, after) if word not in text] == []
    follow(page, "旅の校舎")
    expect(page.locator(".next-step")).to_contain_text("発行済み")
