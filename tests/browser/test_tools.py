import pytest
from playwright.sync_api import expect

from tests.browser.steps import box, open_example

pytestmark = pytest.mark.browser


def test_sizing_is_applied_with_one_click(page):
    open_example(page, "EW1")
    page.fill("#sizing [name=target]", "３，０００")
    page.get_by_role("button", name="自動設計").click()
    expect(page.locator("#sizing .answer")).to_contain_text("2907 kN（基礎回転）")

    page.fill("#sizing [name=target]", "2500")
    page.get_by_role("button", name="自動設計").click()
    page.get_by_role("button", name="適用").first.click()
    expect(box(page, "thickness")).to_have_value("150")
    expect(page.locator("#verdicts")).to_contain_text("2500 kN")
    expect(page.locator("#headline")).to_contain_text("OK")


def test_sensitivity_shows_both_modes_and_is_marked_when_outdated(page):
    open_example(page, "EW1")
    page.get_by_role("button", name="グラフを描く").click()
    expect(page.locator("#sensitivity .legend")).to_contain_text("せん断破壊基礎回転")
    box(page, "wall_Fc").fill("24")
    expect(page.locator("#sensitivity .outdated")).to_be_visible()
