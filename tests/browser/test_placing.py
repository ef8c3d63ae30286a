from playwright.sync_api import expect


def new_scheme(page, name):
    page.goto("/projects/2/schemes/new/")
    page.fill("[name=name]", name)
    page.locator("main button.primary").click()
    page.locator("[data-check=infill_wall]").click()
    expect(page.locator(".design")).to_contain_text("EW1")


def bay(page, number):
    return page.locator(f'[data-place="1|X{number}|Y3|X{number + 1}|Y3"]')


def test_a_design_is_made_placed_priced_and_undone(page):
    new_scheme(page, "配置の試験")
    Is, design = page.locator("#Is-1X b"), page.locator(".design")
    before = Is.inner_text()
    for number in (1, 10):
        bay(page, number).click()
    expect(design).to_contain_text("2 か所")
    assert float(Is.inner_text()) > float(before)

    design.locator("input").fill("二百万")
    design.locator("input").press("Enter")
    expect(design).to_contain_text("整数（円）で入力")
    design.locator("input").fill("2000000")
    bay(page, 5).focus()
    page.keyboard.press("Enter")
    expect(page.locator("#cost")).to_contain_text("6,000,000 円")
    expect(bay(page, 5)).to_be_focused()
    overflows = "each => each.scrollHeight > each.clientHeight || each.scrollWidth > each.clientWidth"
    assert not any(page.locator(part).evaluate(overflows) for part in ("html", "#board", "#figures", ".palette"))

    page.reload()
    for _ in range(3):
        page.keyboard.press("Control+z")
    expect(design).to_contain_text("0 か所")
    expect(Is).to_have_text(before)
    page.get_by_role("button", name="やり直す").click()
    expect(bay(page, 1)).to_have_attribute("aria-pressed", "true")

    page.get_by_role("button", name="自動計画の候補").click()
    expect(page.locator("#prompt")).to_contain_text("置いてよい位置")
    page.select_option("#reach", "all")
    page.get_by_role("button", name="Y1通りを選ぶ").click()
    expect(design).to_contain_text("1 か所、候補 30")


def test_clicks_made_while_the_server_is_away_all_arrive_in_order(page):
    new_scheme(page, "連打の試験")
    page.route("**/placing/edit/", lambda route: route.abort())
    for number in (2, 3, 2, 4, 3, 3):
        bay(page, number).click()
    expect(page.locator("#link")).to_contain_text("接続できません")
    page.unroute("**/placing/edit/")
    expect(page.locator("#placing")).to_have_attribute("aria-busy", "false")
    page.reload()
    assert [number for number in (2, 3, 4) if bay(page, number).get_attribute("aria-pressed") == "true"] == [3, 4]


def test_a_formula_that_differs_warns_while_a_work_uses_it(page):
    page.goto("/register/")
    row = page.locator(".formula", has_text="壁厚の下限").first
    row.locator("[name=note]").fill("下限の値が違う")
    row.get_by_role("button", name="相違").click()
    expect(row).to_contain_text("設計 担当")

    new_scheme(page, "相違の試験")
    warning, board = page.locator("#differences"), page.locator("#board").bounding_box()
    expect(warning).to_be_empty()
    page.route("**/placing/?*review=1", lambda route: route.fulfill(status=429), times=1)
    bay(page, 1).click()
    expect(warning).to_contain_text("下限の値が違う")
    assert page.locator("#board").bounding_box() == board
    bay(page, 1).click()
    expect(warning).to_be_empty()
