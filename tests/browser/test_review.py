import hashlib

import pytest
from playwright.sync_api import expect

from tests.browser.steps import download, follow
from tests.support import PASSWORD, page_texts

pytestmark = pytest.mark.browser
REVIEWERS = {"checker": ("髙﨑 照査", "照査"), "approver": ("𠮷田 承認", "承認")}


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def test_from_designer_to_checker_to_approver_to_the_issued_book(page, open_as):
    for username, (name, _) in REVIEWERS.items():
        page.goto("/settings/staff/add/")
        for field, value in {"username": username, "name": name, "password1": PASSWORD, "password2": PASSWORD}.items():
            page.fill(f"[name={field}]", value)
        press(page, "保存")
    follow(page, "物件一覧", "公表された計算例（見本）", "チーム")
    for name, role in REVIEWERS.values():
        page.get_by_label(f"{name} を{role}にする").check()
    press(page, "保存")
    follow(page, "計算例", "照査に提出")
    press(page, "提出する")
    expect(page.locator("#status")).to_have_text("照査待ち")

    checker = open_as("checker")
    follow(checker, "計算例 第1版", "EW1", "有効埋込み長さ に指摘する")
    checker.get_by_label("指摘の内容").fill("施工可能な深さか。")
    press(checker, "指摘する")
    expect(checker.locator(".remark")).to_contain_text("施工可能な深さか。")
    press(checker, "解決済みにする")
    press(checker, "照査済みにする")
    expect(checker.locator("#status")).to_have_text("承認待ち")

    approver = open_as("approver")
    follow(approver, "計算例 第1版")
    press(approver, "承認する")
    approver.get_by_label("詳しさ").select_option("summary")
    press(approver, "計算書を発行")
    pdf = download(approver, "発行済みの計算書をダウンロード")
    expect(approver.locator("main")).to_contain_text(hashlib.sha256(pdf).hexdigest())
    assert all(name in page_texts(pdf)[0] for name in ("設計", "髙﨑", "𠮷田"))
