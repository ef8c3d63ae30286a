"""What a release offers to other programs: public names with their signatures, command flags and routes.

`record.py` keeps the flags and routes of each release. 0.1.0 was recorded whole, from the root of its source:

    python PATH/TO/surface.py > PATH/TO/fixtures/VERSION-surface.json
"""

import ast
import dataclasses
import inspect
import json
import os
import sys
from importlib import import_module
from pathlib import Path

import django
from django.core.management import get_commands, load_command_class
from django.urls import get_resolver

PACKAGES = ("calcs", "config", "projects")


def parameters(function):
    """Each as it is written, with `=` where it has a default. A `*` comes before those given by keyword only."""
    written = []
    for each in inspect.signature(function).parameters.values():
        if each.kind is each.KEYWORD_ONLY and not any(name.startswith("*") for name in written):
            written.append("*")
        stars = {each.VAR_POSITIONAL: "*", each.VAR_KEYWORD: "**"}.get(each.kind, "")
        written.append(stars + each.name + ("" if each.default is each.empty else "="))
    return written


def signature(value):
    """Of a function or a constructor. None for anything else, and for a class that Python cannot describe."""
    if not callable(value) or not (inspect.isclass(value) or inspect.isroutine(inspect.unwrap(value))):
        return None
    try:
        return " ".join(parameters(value))
    except ValueError:
        return None


def fields_of(value):
    """Those that need not be attributes of the class itself."""
    if dataclasses.is_dataclass(value):
        return {field.name for field in dataclasses.fields(value)}
    return set(getattr(value, "model_fields", None) or getattr(value, "base_fields", ()))


def _defined(body):
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name, node
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in getattr(node, "targets", None) or [node.target]:
                yield from ((each.id, node) for each in ast.walk(target) if isinstance(each, ast.Name))


def _names(owner, body, prefix=""):
    fields = fields_of(owner) if inspect.isclass(owner) else ()
    for name, node in _defined(body):
        if name.startswith("_") or name == "Meta":
            continue
        if name in fields:
            yield prefix + name, None
        elif hasattr(owner, name):
            value = getattr(owner, name)
            yield prefix + name, signature(value)
            if isinstance(node, ast.ClassDef):
                yield from _names(value, node.body, f"{prefix}{name}.")


def public_names():
    found = {}
    for path in sorted(path for package in PACKAGES for path in Path(package).rglob("*.py")):
        module = import_module(".".join(path.with_suffix("").parts).removesuffix(".__init__"))
        exported = {name: signature(getattr(module, name)) for name in getattr(module, "__all__", ())}
        found[module.__name__] = exported | dict(_names(module, ast.parse(path.read_text()).body))
    return found


def commands():
    """Each one's flags and positional arguments, with whether they must be given."""
    return {
        name: {
            flag: action.required
            for action in load_command_class(app, name).create_parser("hokyo", name)._actions
            for flag in action.option_strings or [action.dest]
        }
        for name, app in sorted(get_commands().items())
        if app.startswith("projects")
    }


def routes(resolver=None, prefix=""):
    found = {}
    for each in (resolver or get_resolver()).url_patterns:
        path = prefix + str(each.pattern)
        found |= routes(each, path) if hasattr(each, "url_patterns") else {each.name: path}
    return found


if __name__ == "__main__":
    sys.path[0] = os.getcwd()
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    django.setup()
    print(json.dumps({"names": public_names(), "commands": commands(), "routes": routes()}, indent=1))
