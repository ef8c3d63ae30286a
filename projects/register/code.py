"""What a rule in plain Python consists of, so that a change to it can be told."""

import ast
import inspect
import textwrap
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any

from calcs.sheet import Constant

Function = Callable[..., Any]
MACHINERY = "calcs.sheet", "calcs.inputs"  # which hold no rule


def code_of(functions: Iterable[Function]) -> list[tuple[str, list[tuple[str, Any]]]]:
    """The source of each, and of every function of `calcs` that they name, with the constants that they name."""
    queue, found = list(dict.fromkeys(map(inspect.unwrap, functions))), []
    for function in queue:
        source, names = _parsed(function)
        constants = []
        for name, value in _resolved(function, names):
            if callable(value) and inspect.isfunction(helper := inspect.unwrap(value)):
                module = helper.__module__
                if module.startswith("calcs.") and not module.startswith(MACHINERY) and helper not in queue:
                    queue.append(helper)
            elif name.rpartition(".")[2].isupper() and isinstance(value, Constant | int | float | tuple | list | dict):
                constants.append((name, value.value if isinstance(value, Constant) else value))
        found.append((source, constants))
    return found


@cache
def _parsed(function: Function) -> tuple[str, list[str]]:
    """Its default arguments and body, without comments or layout, and the names in it."""
    tree = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
    assert isinstance(tree, ast.FunctionDef)
    defaults = [*tree.args.defaults, *filter(None, tree.args.kw_defaults)]
    parts = [*defaults, *(tree.body[1:] if ast.get_docstring(tree) else tree.body)]
    names = {ast.unparse(node) for part in parts for node in ast.walk(part) if _is_name(node)}
    return "\n".join(map(ast.unparse, parts)), sorted(names)


def _is_name(node: ast.AST) -> bool:
    return isinstance(node.value if isinstance(node, ast.Attribute) else node, ast.Name)


def _resolved(function: Function, names: Iterable[str]) -> Iterator[tuple[str, Any]]:
    for name in names:
        first, _, second = name.partition(".")
        value = function.__globals__.get(first)
        if not second:
            yield name, value
        elif inspect.ismodule(value):
            yield name, getattr(value, second, None)
