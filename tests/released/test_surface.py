"""Whatever called a release still can. Of the Python names, only those of 0.1.0 are promised."""

import json
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

from tests.released import surface

FIXTURES = Path(__file__).parent.parent / "fixtures"
RELEASES = {path.name.partition("-")[0]: json.loads(path.read_text()) for path in FIXTURES.glob("*-surface.json")}
RELEASED = RELEASES["0.1.0"]


def takes_the_same_calls(old, new):
    """Old arguments keep their names, places and defaults, and new ones are optional."""

    def by_position(written):
        return [each.rstrip("=") for each in written.partition("*")[0].split()]

    before, after = (set(each.split()) - {"*"} for each in (old, new))
    return (
        by_position(new)[: len(by_position(old))] == by_position(old)
        and all(each in after or f"{each}=" in after for each in before)
        and all(each.endswith("=") or each.startswith("*") for each in after - before)
    )


@pytest.mark.parametrize(
    ("new", "same"),
    [
        ("a b= * c=", True),
        ("a= b= d= * c= e=", True),
        ("a b= c=", True),
        ("a b * c=", False),
        ("a d= b= * c=", False),
        ("a * b= c=", False),
        ("a b=", False),
        ("a b= * c= d", False),
        ("z b= * c=", False),
    ],
)
def test_what_counts_as_the_same_signature(new, same):
    assert takes_the_same_calls("a b= * c=", new) is same


def fault_of(module, path, old):
    *owners, name = path.split(".")
    owner = reduce(lambda outer, inner: getattr(outer, inner, None), owners, module)
    if owners and name in surface.fields_of(owner):
        return None
    if not hasattr(owner, name):
        return "is gone"
    new = surface.signature(getattr(owner, name))
    if old is not None and (new is None or not takes_the_same_calls(old, new)):
        return f"took ({old}) and takes ({new})"
    return None


def test_names_are_at_their_paths_and_take_their_arguments():
    faults = [
        f"{module}.{path} {fault}"
        for module, names in RELEASED["names"].items()
        for imported in [import_module(module)]
        for path, old in names.items()
        if (fault := fault_of(imported, path, old))
    ]
    assert not faults, "\n".join(faults)


def test_importing_everything_from_a_module_still_gives_its_names():
    for module, names in RELEASED["names"].items():
        if "migrations" not in module:
            given = {}
            exec(f"from {module} import *", given)
            assert {name for name in names if "." not in name} <= given.keys(), module


@pytest.mark.parametrize("version", sorted(RELEASES))
def test_commands_keep_their_flags_and_require_no_more(version):
    now = surface.commands()
    for command, old in RELEASES[version]["commands"].items():
        assert old.keys() <= now[command].keys(), command
        assert all(old.get(flag) for flag, required in now[command].items() if required), command


@pytest.mark.parametrize("version", sorted(RELEASES))
def test_routes_keep_their_names_and_paths(version):
    assert RELEASES[version]["routes"].items() <= surface.routes().items()
