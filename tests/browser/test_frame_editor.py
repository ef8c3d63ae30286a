"""A newcomer enters a small building, by mouse and by keyboard."""

import json

from playwright.sync_api import expect

from tests.browser.steps import download, follow


def at(page, token):
    return page.locator(f'.board [data-place="{token}"]')


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def press(page, name, done):
    page.get_by_role("button", name=name, exact=True).click()
    expect(page.locator(".done")).to_contain_text(done)


def chosen(page, text):
    expect(page.locator("#panel:not([inert]) #chosen")).to_have_text(text)


def start(page, name):
    page.goto("/")
    follow(page, "新しい物件")
    page.fill("[name=name]", name)
    page.locator("main button.primary").click()
    follow(page, "架構")
    page.get_by_label("X方向のスパン").fill("３＠４５００")
    page.get_by_label("Y方向のスパン").fill("7200+2700")
    page.get_by_label("階高").fill("2@3600")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="1階 伏図")).to_be_visible()


def test_a_small_building_is_entered(page):
    start(page, "小さな校舎")
    page.get_by_role("button", name="全階").click()

    # A corner is dragged over and deleted: its column, two girders and floor.
    (left, bottom), (right, top) = middle(at(page, "1|X3|Y2|X4|Y3")), middle(at(page, "1|X4|Y3"))
    page.mouse.move(right + 20, top - 20)
    page.mouse.down()
    page.mouse.move(left - 10, bottom + 10, steps=3)
    page.mouse.up()
    page.keyboard.press("Delete")
    expect(page.locator(".done")).to_contain_text("8 か所（1・2階）")

    # A whole axis by its bubble. A window that is too tall is refused, marked, and kept in its boxes.
    page.get_by_role("button", name="Y1通りを選ぶ").click()
    chosen(page, "1階 Y1通り X1–X2 など 7 か所")
    page.select_option("#wall", "W1")
    page.get_by_label("開口1の下端").fill("900")
    page.get_by_label("開口1の高さ").fill("2900")
    page.keyboard.press("Enter")
    expect(page.locator("#stage [role=alert]")).to_contain_text("1階 Y1通り X1–X2）：開口1が、梁下までの高さ 2900 mm")
    expect(page.locator(".faulty")).to_have_count(3)
    expect(page.get_by_label("開口1の下端")).to_have_value("900")
    page.get_by_label("開口1の高さ").fill("高い")
    page.keyboard.press("Enter")
    expect(page.get_by_label("開口1の高さ")).to_have_attribute("aria-invalid", "true")
    page.get_by_label("開口1の高さ").fill("1900")
    press(page, "壁に適用", "壁を W1 に設定")

    # By keyboard alone: up from the corner column to the end bay, which gets a centred door.
    at(page, "1|X1|Y1").focus()
    page.keyboard.press("ArrowUp")
    page.keyboard.press("Enter")
    chosen(page, "1階 X1通り Y1–Y2")
    page.locator("#wall").focus()
    for key in ("ArrowDown", "Tab", "Tab", "Tab", *"900", "Tab", *"2000", "Enter"):
        page.keyboard.press(key)
    expect(page.locator(".done")).to_contain_text("X1通り Y1–Y2")

    page.get_by_role("button", name="コピー", exact=True).click()
    expect(page.get_by_role("button", name="貼り付ける")).to_be_visible()
    at(page, "1|X4|Y1|X4|Y2").click()
    chosen(page, "1階 X4通り Y1–Y2")
    press(page, "1階 X1通り Y1–Y2 を貼り付ける", "をコピー")

    # In an elevation, a slit is given to two storeys; a slip is undone.
    follow(page, "Y1")
    at(page, "1|X2|Y1|X3|Y1").click()
    page.keyboard.press("ArrowUp")
    page.keyboard.press("Space")
    chosen(page, "1階 Y1通り X2–X3 など 2 か所")
    page.select_option("#slits", label="両端")
    press(page, "壁に適用", "2 か所")
    page.get_by_role("button", name="X4通りを選ぶ").click()
    page.keyboard.press("Delete")
    expect(page.locator(".done")).to_contain_text("部材を削除：1階 X4-Y1 など 2 か所")
    page.keyboard.press("Control+z")
    expect(page.locator(".done")).to_contain_text("を取消し")

    expect(page.locator("#indices td .badge")).to_have_text(["暫定"] * 4)

    page.get_by_text("通りを変更する").click()
    page.get_by_label("Y3 の通り名").fill("C")
    page.get_by_role("button", name="Y通りを変更").click()
    expect(page.get_by_role("link", name="C", exact=True)).to_be_visible()

    follow(page, "概要と補強案")
    frame = json.loads(download(page, "物件を書き出す"))["frame"]
    assert frame["axes"]["Y"] == {"Y1": 0, "Y2": 7200, "C": 9900}
    assert [len(frame[part]) for part in ("columns", "bays", "floors")] == [2 * 11, 2 * 15, 2 * 5]
    walls = {
        (b["storey"], *b["from"]): (b["openings"], b.get("slits"))
        for b in frame["bays"]
        if "wall" in b and b["to"][1] == "Y1"
    }
    window = [{"x": 0, "width": 3900, "sill": 900, "height": 1900}]
    assert walls == {
        (i, x, "Y1"): (window, ["from", "to"] if x == "X2" else None) for i in (1, 2) for x in ("X1", "X2", "X3")
    }
    doors = [b["openings"] for b in frame["bays"] if "wall" in b and b["to"][1] == "Y2"]
    assert doors == 4 * [[{"x": 2850, "width": 900, "sill": 0, "height": 2000}]]


def test_the_second_of_two_editors_keeps_what_was_typed(open_as):
    first, second = open_as("admin"), open_as("admin")
    start(first, "二人の校舎")
    second.goto(first.url)
    at(second, "1|X1|Y1|X2|Y1").click()
    chosen(second, "1階 Y1通り X1–X2")
    second.select_option("#wall", "W1")
    second.get_by_label("開口1の幅").fill("1200")
    at(first, "1|X4|Y3").click()
    chosen(first, "1階 X4-Y3")
    press(first, "柱を取り除く", "柱を削除")

    second.get_by_role("button", name="壁に適用").click()
    expect(second.locator("#stage [role=alert]")).to_contain_text("先に保存した")
    expect(at(second, "1|X4|Y3")).to_have_attribute("data-vacant", "true")
    expect(second.get_by_label("開口1の幅")).to_have_value("1200")
    press(second, "壁に適用", "壁を W1 に設定")
    expect(at(second, "1|X4|Y3")).to_have_attribute("data-vacant", "true")


def test_what_is_typed_outlives_a_change_of_selection(page):
    start(page, "選び直す校舎")
    width = page.get_by_label("開口1の幅")
    at(page, "1|X1|Y1|X2|Y1").click()
    chosen(page, "1階 Y1通り X1–X2")
    page.select_option("#wall", "W1")
    width.fill("1200")
    at(page, "1|X2|Y1").click()  # a slip, onto the column
    chosen(page, "1階 X2-Y1")
    page.get_by_role("button", name="Y1通りを選ぶ").click()
    chosen(page, "1階 Y1通り X1–X2 など 7 か所")
    expect(width).to_have_value("1200")
    expect(page.locator("#carried")).to_be_visible()
    press(page, "壁に適用", "壁を W1 に設定")
    expect(page.locator("#carried")).to_be_hidden()

    at(page, "1|X1|Y2|X2|Y2").click()
    chosen(page, "1階 Y2通り X1–X2")
    expect(width).to_have_value("")
    width.fill("700")
    at(page, "1|X1|Y1|X2|Y1").click()
    chosen(page, "1階 Y1通り X1–X2")
    expect(width).to_have_value("700")
    page.get_by_role("button", name="入力を捨てる").click()
    expect(width).to_have_value("1200")


def test_a_second_try_after_a_conflict_keeps_the_colleague_s_change_to_the_same_wall(open_as):
    first, second = open_as("admin"), open_as("admin")
    start(first, "同じ壁の校舎")
    second.goto(first.url)
    for page in (first, second):
        at(page, "1|X1|Y1|X2|Y1").click()
        chosen(page, "1階 Y1通り X1–X2")
        page.select_option("#wall", "W1")
    first.get_by_label("開口1の幅").fill("2400")
    press(first, "壁に適用", "壁を W1 に設定")
    second.select_option("#slits", label="両端")
    second.get_by_role("button", name="壁に適用").click()
    expect(second.get_by_label("開口1の幅")).to_have_value("2400")
    expect(second.locator("#slits")).to_have_value("from to")
