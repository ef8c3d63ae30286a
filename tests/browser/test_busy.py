import re

import pytest
from playwright.sync_api import expect

from tests.browser.steps import box, follow
from tests.browser.test_building import SCHOOL

pytestmark = pytest.mark.browser


def test_a_busy_server_is_asked_again_quietly_until_the_latest_result_shows(page):
    follow(page, SCHOOL, "B案 鋼板巻きとブレース", "1V")
    expect(page.locator("#storey")).to_contain_text("OK")
    busy = {"recalculate", "storey", "sensitivity"}
    refused = []

    def answer(route):
        name = route.request.url.split("/")[-2]
        if name not in busy:
            return route.continue_()
        refused.append(name)
        return route.fulfill(status=429)

    page.route(re.compile(r"/members/\d+/\w+/$"), answer)
    for Qu in ("800", "700"):
        with page.expect_response("**/recalculate/"):
            box(page, "Qu").fill(Qu)
    expect(page.locator("#storey")).to_have_class(re.compile("behind"))
    busy.remove("recalculate")
    expect(page.locator("#headline")).to_contain_text("700")
    expect(page.locator("#storey")).to_have_text("Is を計算しています…")
    with page.expect_response("**/sensitivity/"):
        page.get_by_role("button", name="グラフを描く").click()
    busy.clear()
    expect(page.locator("#storey")).to_contain_text("NG")
    expect(page.locator("#storey")).not_to_have_class(re.compile("behind"))
    expect(page.locator("#sensitivity .answer")).not_to_be_empty()
    expect(page.locator("#notices")).to_be_empty()
    assert set(refused) == {"recalculate", "storey", "sensitivity"}
