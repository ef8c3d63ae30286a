"""What import-linter's layers leave unsaid."""

import ast
from graphlib import TopologicalSorter

import grimp
from django.conf import settings

WRITES = {"save", "create", "update", "delete", "get_or_create", "update_or_create", "bulk_create", "bulk_update"}
PARTS_OF_A_CHANGE = {"atomic", "touch", "record", "save_edit"}


def test_no_files_import_each_other():
    """Nor in a longer loop. Imports in functions and under TYPE_CHECKING count."""
    graph = grimp.build_graph("calcs", "config", "projects", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert set(TopologicalSorter(imports).static_order()) == graph.modules  # CycleError names the loop


def test_views_leave_writing_to_the_layers_under_them():
    found = [
        f"{path}:{node.lineno} {node.attr}"
        for path in (settings.BASE_DIR / "projects" / "views").rglob("*.py")
        if path.name not in ("urls.py", "forms.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.Attribute)
        and node.attr in WRITES | PARTS_OF_A_CHANGE
        and ast.unparse(node) not in ("demo.create", "frame_editing.save")
    ]
    assert found == []
