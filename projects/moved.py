"""Keeps the import paths of 0.1.0 working. An old path gives the very module that the new one does."""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

# Paths under `projects`: a module of 0.1.0, where it is now, and then any modules that took some of its names.
# A package takes its modules along.
MOVED = {
    "access": "views.access",
    "accounts.forms": "views.accounts.forms",
    "accounts.middleware": "views.accounts.middleware",
    "accounts.seals": "review.seals",
    "accounts.staff_views": "views.accounts.staff",
    "accounts.urls": "views.accounts.urls",
    "accounts.views": "views.accounts.views",
    "backups": "exchange.backups",
    "books.content": "manuscript.content",
    "books.forms": "views.books.forms",
    "books.urls": "views.books.urls",
    "books.views": "views.books.views",
    "building.forms": "views.building.forms",
    "building.links": "views.members.links display.places",
    "building.urls": "views.building.urls",
    "building.views": "views.building.views",
    "columns": "display.columns",
    "editing": "records.editing",
    "exchange.forms": "views.exchange.forms",
    "exchange.schedules": "exchange.schedules exchange.cells",
    "exchange.st_bridge.columns": "exchange.st_bridge.columns exchange.st_bridge.column_items",
    "exchange.urls": "views.exchange.urls",
    "exchange.views": "views.exchange.views exchange.uploads",
    "figures": "display.figures",
    "figures.kinds": "display.figures.kinds display.figures.colours",
    "forms": "views.forms views.project.forms views.scheme.forms views.members.forms",
    "glyphs": "display.glyphs",
    "input_forms": "display.input_forms",
    "input_tables": "display.input_tables",
    "permanent": "models",
    "pictures": "records.pictures",
    "review.comments": "views.review.comments",
    "review.comparison": "views.review.comparison",
    "review.forms": "views.review.forms",
    "review.urls": "views.review.urls",
    "review.views": "views.review.views",
    "snapshots": "records.snapshots",
    "summaries": "records.summaries",
    "typesetting": "display.typesetting",
    "urls": "views.urls",
    "verification": "published.verification",
    "views.attachments": "views.scheme.attachments",
    "views.design_tools": "views.members.design_tools",
    "views.errors": "views.site.errors",
    "views.grid": "views.scheme.grid",
    "views.health": "views.site.health",
    "views.member": "views.members.views",
    "views.member_list": "views.scheme.member_list",
    "views.projects": "views.project.views",
    "views.schemes": "views.scheme.views",
    "views.scripts": "views.site.scripts",
    "views.team": "views.project.team",
    "views.verification": "views.site.verification",
    "wareki": "display.wareki",
}

_PLACES = {f"projects.{old}": [f"projects.{each}" for each in now.split()] for old, now in MOVED.items()}
_HEIRS = {module: heirs for module, *heirs in _PLACES.values() if heirs}
_LEFT = {old.rpartition(".")[0] for old in _PLACES}  # packages that lost a module


def _present_path(path: str) -> str:
    if path in _PLACES:
        return _PLACES[path][0]
    package, dot, name = path.rpartition(".")
    return f"{_present_path(package)}.{name}" if dot else path


def _departed(module: str, name: str) -> Any:
    """The `__getattr__` of a module that lost names, or of a package that lost modules."""
    if f"{module}.{name}" in _PLACES:
        return import_module(f"{module}.{name}")
    if name == "__all__" and module in _HEIRS:  # for `import *`
        holders = map(import_module, (module, *_HEIRS[module]))
        return sorted({each for holder in holders for each in vars(holder) if not each.startswith("_")})
    if not name.startswith("_"):
        for heir in map(import_module, _HEIRS.get(module, ())):
            if hasattr(heir, name):
                return getattr(heir, name)
    raise AttributeError(f"module {module!r} has no attribute {name!r}")


class _Alias(Loader):
    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(_present_path(module.__name__))


class _Forwarding(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _forward(module)


def _forward(module: ModuleType) -> None:
    vars(module)["__getattr__"] = partial(_departed, module.__name__)


class _Finder(MetaPathFinder):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if not name.startswith("projects."):
            return None
        if _present_path(name) != name:
            return ModuleSpec(name, _Alias())
        if (name in _HEIRS or name in _LEFT) and (spec := PathFinder.find_spec(name, path)) and spec.origin:
            spec.loader = _Forwarding(name, spec.origin)
            return spec
        return None


def install() -> None:
    sys.meta_path.insert(0, _Finder())
    _forward(sys.modules["projects"])
