from tests.support import PASSWORD


def sign_in(page, username):
    page.goto("/sign-in/")
    page.fill("[name=username]", username)
    page.fill("[name=password]", PASSWORD)
    page.get_by_role("button", name="ログイン").click()


def follow(page, *links):
    for name in links:
        page.get_by_role("link", name=name, exact=True).first.click()


def open_example(page, mark):
    page.goto("/")
    follow(page, "公表された計算例（見本）", "計算例", mark)
    page.wait_for_selector("#charts .main-svg")


def box(page, path):
    return page.locator(f'[name="in.{path}"]')


def download(page, link):
    with page.expect_download(timeout=180_000) as waiting:
        page.get_by_role("link", name=link).first.click(timeout=180_000)
    return waiting.value.path().read_bytes()
