import json

from playwright.sync_api import expect

from tests.browser.steps import follow
from tests.planning.support import document, wall_of
from tests.server import manage


def test_a_layout_is_planned_by_the_worker_and_becomes_a_scheme(page, server, tmp_path):
    raw = document()
    wall_of(raw)["candidates"] = []
    (path := tmp_path / "block.json").write_text(json.dumps(raw))
    manage(server.folder, "import_project", path, "--user", "admin").check_returncode()
    page.goto("/")
    follow(page, "架空の倉庫", "A案", "配置の自動計画")
    page.get_by_role("button", name="外周の全スパン").click()
    page.get_by_role("button", name="計画を開始").click()
    expect(page.get_by_role("heading", name="計画した配置")).to_be_visible(timeout=120_000)
    page.get_by_role("button", name="この配置で補強案を作る").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("A案（工事費が最小）")
    follow(page, "架空の倉庫", "補強案の比較")
    expect(page.locator(".plans .frame-drawing")).to_have_count(4)
    expect(page.get_by_text("全階で目標以上")).to_have_count(1)
