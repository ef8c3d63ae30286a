"""A newcomer gets a first Is from a model, types a member for its skewed wall, and imports a changed model."""

from playwright.sync_api import expect

from tests.browser.steps import follow
from tests.made_up_model import model


def choose(page, data):
    page.set_input_files("[name=file]", {"name": "校舎.stb", "mimeType": "text/xml", "buffer": data})
    page.get_by_role("button", name="内容を確認する").click()
    expect(page.get_by_role("heading", name="モデルの確認")).to_be_visible()


def test_from_a_new_project_to_a_changed_model(page):
    page.goto("/")
    follow(page, "新しい物件")
    page.fill("[name=name]", "モデルの校舎")
    page.locator("main button.primary").click()
    follow(page, "ST-Bridge から取り込む")
    choose(page, model())
    expect(page.locator("#shown .outsider")).to_have_count(1)
    expect(page.locator("#first-indices")).to_contain_text("暫定")

    first, weight = page.locator("#first-indices b").last, page.get_by_label("単位床重量")
    provisional = first.inner_text()
    weight.fill("1200")
    weight.press("Tab")
    expect(page.locator("#id_unit_weight_error")).to_contain_text("50")
    weight.fill("２４")
    weight.press("Tab")
    expect(first).not_to_have_text(provisional)
    expect(page.locator("#id_unit_weight_error")).to_be_empty()
    faces = page.locator("#faces p").text_content()
    page.get_by_label("本数を入れ替える").check()
    expect(page.locator("#faces p")).not_to_have_text(faces)
    page.get_by_label("表示する伏図").select_option("2")
    expect(page.locator("#shown .outsider")).to_have_count(0)
    previewed = first.inner_text()
    page.get_by_role("button", name="この内容で取り込む").click()
    expect(page.locator("#indices b").last).to_have_text(previewed)

    follow(page, "一覧を見る・耐力を入力する")
    listing = page.url
    page.get_by_role("button", name="X方向に入力").click()
    expect(page.locator("[name=grid]")).to_have_value("Xs1–Xs2 Ys1–Ys2")

    page.goto(listing)
    choose(page, model(width=550))
    expect(page.locator("#differences")).to_contain_text("500 mm → 550 mm")
    page.get_by_role("button", name="この内容で取り込む").click()
    page.get_by_role("button", name="元に戻す").click()
    expect(page.locator(".done")).to_contain_text("取消し")
