from playwright.sync_api import expect


def test_enter_agrees_only_at_the_page_and_a_refused_row_keeps_its_edition(page):
    page.goto("/register/")
    first, second, third = (page.locator(".formula").nth(i) for i in range(3))
    second.locator("[name=edition]").fill("2017年改訂版")
    second.get_by_role("button", name="一致").click()
    expect(second).to_contain_text("照合したページを入力")

    sent = []
    page.on("request", lambda request: request.method == "POST" and sent.append(request.post_data))
    first.locator("[name=page]").fill("11")
    first.locator("[name=edition]").fill("2001年改訂版")
    first.locator("[name=edition]").press("Enter")
    first.locator("[name=page]").fill("12")
    first.locator("[name=page]").press("Enter")
    expect(first).to_contain_text("12 ページ")
    assert len(sent) == 1
    expect(third.locator("[name=edition]")).to_have_value("2001年改訂版")
    expect(second.locator("[name=edition]")).to_have_value("2017年改訂版")
