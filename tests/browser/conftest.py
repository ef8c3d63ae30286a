import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.steps import sign_in
from tests.server import Server, manage
from tests.support import PASSWORD

BROWSERS = [os.environ.get("HOKYO_CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--no-pings"]
expect.set_options(timeout=15_000)


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=next(filter(None, map(shutil.which, BROWSERS))), args=OFFLINE)


@pytest.fixture(scope="package")
def installation(browser, tmp_path_factory):
    """The data folder of a new installation with the demo, set up through the link that the console prints.

    It also has a school without a frame.
    """
    folder = tmp_path_factory.mktemp("installation") / "data"
    with Server(folder, "--no-worker") as server:
        page = browser.new_page()
        page.goto(server.set_up_link)
        values = {"office-name": "試験設計事務所", "username": "admin", "name": "設計 担当", "password1": PASSWORD}
        for name, value in (values | {"password2": PASSWORD}).items():
            page.fill(f'[name="{name}"]', value)
        page.select_option("[name=architect_class]", "一級建築士")
        page.get_by_role("button", name="登録してはじめる").click()
        expect(page.get_by_role("heading", name="物件一覧")).to_be_visible()
        page.close()
    add = "from tests import listed_school as school; school.create(school.User.objects.get())"
    manage(folder, "shell", "-c", add).check_returncode()
    return folder


@pytest.fixture(scope="module")
def server(installation, tmp_path_factory):
    """Each file has a copy of its own to change."""
    with Server(shutil.copytree(installation, tmp_path_factory.mktemp("server") / "data"), fresh=False) as server:
        yield server


@pytest.fixture
def open_as(browser, server):
    """Opens a signed-in window. The test fails if a script throws, or a page asks anything of another host."""
    contexts, faults = [], []

    def opened(username):
        context = browser.new_context(base_url=server.url, viewport={"width": 1366, "height": 768})
        contexts.append(context)
        context.on("weberror", lambda error: faults.append(error.error))
        context.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        context.on("request", lambda request: request.url.startswith(server.url) or faults.append(request.url))
        page = context.new_page()
        page.on("dialog", lambda dialog: dialog.accept())
        sign_in(page, username)
        return page

    yield opened
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def page(open_as):
    return open_as("admin")
