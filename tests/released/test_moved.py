import pickle
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from unittest import mock

import pytest
from django.conf import settings
from django.utils.module_loading import import_string

from projects.books import jobs
from projects.moved import MOVED
from projects.records import editing
from tests.server import environment_for


def test_an_old_path_gives_the_same_module_under_its_new_name():
    for old, places in MOVED.items():
        module = import_module(f"projects.{old}")
        assert module is import_module(f"projects.{places.split()[0]}")
        assert module.__name__ == module.__spec__.name == f"projects.{places.split()[0]}"


def test_no_file_lies_at_an_old_path_where_it_could_never_be_imported():
    for old in (old for old, places in MOVED.items() if places.split()[0] != old):
        path = Path(settings.BASE_DIR, "projects", *old.split("."))
        assert not path.with_suffix(".py").exists()
        assert not list(path.rglob("*.py"))


@pytest.mark.parametrize(
    "code",
    [
        "import projects.editing as old; import projects.records.editing as new",
        "from projects import editing as old; from projects.records import editing as new",
        "import projects; old = projects.editing; new = projects.records.editing",
        "import projects.books; old = projects.books.views; new = projects.views.books.views",
        "import projects.figures.checks.column as old; import projects.display.figures.checks.column as new",
        "from projects.forms import MemberForm as old; from projects.views.members.forms import MemberForm as new",
    ],
)
def test_each_way_of_importing_works_in_a_new_process(code, tmp_path):
    program = f"import django; django.setup(); {code}; assert old is new"
    subprocess.run([sys.executable, "-c", program], env=environment_for(tmp_path), cwd=settings.BASE_DIR, check=True)


def test_a_patch_at_the_old_path_reaches_the_code():
    with mock.patch("projects.editing.next_position") as patched:
        assert editing.next_position is patched


def test_an_old_pickle_loads():
    assert pickle.loads(b"cprojects.editing\nConflict\n.") is editing.Conflict


def test_what_never_existed_is_still_missing():
    with pytest.raises(ModuleNotFoundError):
        import_module("projects.figures.nothing")
    assert not hasattr(import_module("projects"), "nothing")
    assert not hasattr(import_module("projects.forms"), "Nothing")


def test_old_settings_and_queued_jobs_find_what_they_name():
    middleware = import_string("projects.accounts.middleware.SignInRequiredMiddleware")
    assert middleware in map(import_string, settings.MIDDLEWARE)
    assert import_string("projects.views.errors.csrf_failure") is import_string(settings.CSRF_FAILURE_VIEW)
    assert jobs.build.module_path == "projects.books.jobs.build"
