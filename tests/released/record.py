"""Writes this version's fixtures, which every later version must open. Run it just before a release is cut:

    python -m tests.released.record

It replaces the fixtures of `calcs.VERSION`, so never run it for a version that has been released.
"""

import json
import os
from pathlib import Path
from tempfile import TemporaryDirectory

import django
from django.core.management import call_command
from django.test.utils import setup_test_environment

import calcs

FIXTURES = Path(__file__).parent.parent / "fixtures"


def write(path, value):
    path.write_text(json.dumps(value, ensure_ascii=False, indent=1) + "\n")


def record(folder):
    # These need Django to be set up.
    from calcs.checks.registry import CHECKS, run
    from projects.demo import example_inputs
    from projects.exchange import project_file
    from tests.released import sample_office, surface

    call_command("migrate", verbosity=0)
    framed, modelled, issued = sample_office.create()
    folder.mkdir(exist_ok=True)
    (folder / "project.json").write_bytes(project_file.export(framed))
    (folder / "model.json").write_bytes(project_file.export(modelled))
    (folder / "issued.sha256").write_text(issued.sha256 + "\n")
    (folder / "backup.zip").unlink(missing_ok=True)
    call_command("backup", folder / "backup.zip")

    done = {name: run(name, example_inputs(name)) for name in CHECKS}
    members = [
        {"check": name, "inputs": each.inputs.stored(), "results": sorted(each.sheet.results)}
        for name, each in done.items()
    ]
    write(folder / "members.json", members)
    write(FIXTURES / f"{folder.name}-surface.json", {"commands": surface.commands(), "routes": surface.routes()})


if __name__ == "__main__":
    with TemporaryDirectory() as data:
        for name in [name for name in os.environ if name.startswith("HOKYO_")]:
            del os.environ[name]  # so that no real database is written to
        os.environ |= {"HOKYO_DATA_DIR": data, "DJANGO_SETTINGS_MODULE": "config.settings"}
        django.setup()
        setup_test_environment()  # a test client uploads the model
        record(FIXTURES / calcs.VERSION)
