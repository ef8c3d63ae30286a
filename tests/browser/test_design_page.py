import pytest
from playwright.sync_api import expect

from tests.browser.steps import box, follow

pytestmark = pytest.mark.browser


def test_a_design_is_typed_sized_and_saved_at_all_its_places(page):
    page.goto("/")
    follow(page, "架空小学校 校舎（見本）", "A案 増設壁", "EW1")
    places, storeys = page.locator("#places"), page.locator("#storey")
    expect(storeys).to_contain_text("Y方向の Is")
    expect(places.locator(".chosen")).to_contain_text("最不利")
    expect(box(page, "span")).to_have_count(0)

    page.get_by_label("1階 Y3通り X10–X11").check()
    expect(page.locator("#supplied h2")).to_contain_text("1階 Y3通り X10–X11")
    expect(page.locator("#save-state")).to_have_text("✓ 保存済み")

    box(page, "anchors.pitch").fill("")
    expect(page.locator("#results")).to_contain_class("stale")
    expect(page.locator('[data-field="anchors.pitch"] .error')).to_have_text("入力してください。")
    box(page, "anchors.pitch").fill("400")
    expect(places.locator(".badge.ng")).to_have_count(6)
    expect(storeys).to_contain_text("NG")
    expect(places.locator(".chosen")).to_contain_text("1階 Y3通り X10–X11")

    page.get_by_role("button", name="自動設計").click()
    page.get_by_role("button", name="適用").first.click(timeout=120_000)
    expect(places.locator(".badge.ok")).to_have_count(6)
    page.get_by_role("button", name="グラフを描く").click()
    expect(page.locator("#sensitivity .answer")).to_contain_text("1階 Y3通り X10–X11 での結果")

    pitch = box(page, "anchors.pitch").input_value()
    page.get_by_role("button", name="保存", exact=True).click()
    expect(page.locator("#save-state")).to_have_text("✓ 保存済み")
    page.reload()
    expect(box(page, "anchors.pitch")).to_have_value(pitch)
