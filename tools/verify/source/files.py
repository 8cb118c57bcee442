"""Compiling a file again, and lending the new code: see "Other code in the same function"."""

import ast
import linecache
import warnings
from collections import defaultdict
from collections.abc import Generator, Iterable
from contextlib import contextmanager
from functools import cache
from types import CodeType, FunctionType
from typing import Any, TypeAlias

from ....dialects.core.user_code import loaded_files
from .functions import codes_in

Definition: TypeAlias = ast.FunctionDef | ast.Lambda
Loan: TypeAlias = tuple[FunctionType, CodeType]
_Codes: TypeAlias = dict[tuple[str, int], list[CodeType]]

TEXT = "__text__"
"""The global in which a module that is not what its file holds keeps its source."""


def _by_place(module: CodeType) -> _Codes:
    found: _Codes = defaultdict(list)
    for code in codes_in(module):
        found[code.co_qualname, code.co_firstlineno].append(code)
    return found


def start_of(definition: Definition) -> tuple[str, int]:
    """Its name and first line, as its code has them."""
    if isinstance(definition, ast.Lambda):
        return "<lambda>", definition.lineno
    return definition.name, min(each.lineno for each in [definition, *definition.decorator_list])


class SourceFile:
    def __init__(self, path: str, text: str) -> None:
        self.path, self.text, self._lines = path, text, text.encode().splitlines()
        self._original = _by_place(self.compiled(text))

    def tree(self) -> ast.Module:
        """A new one, which the caller may change."""
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(self.text)

    def compiled(self, source: str | ast.Module) -> CodeType:
        with warnings.catch_warnings(action="ignore"):
            return compile(source, self.path, "exec", dont_inherit=True)

    def quote(self, node: ast.expr | ast.stmt) -> str:
        """The first line of a node's text."""
        is_whole = node.end_lineno == node.lineno
        line: bytes = self._lines[node.lineno - 1][
            node.col_offset : node.end_col_offset if is_whole else None
        ]
        return line.decode(errors="replace") + ("" if is_whole else " ...")

    def has(self, function: FunctionType) -> bool:
        """False if the file has changed since, or pytest has rewritten the function."""
        code = function.__code__
        return code in self._original[code.co_qualname, code.co_firstlineno]

    def loans(self, functions: Iterable[FunctionType], module: CodeType) -> list[Loan]:
        """For each function that can take it, its code in another version of this file."""
        changed, found = _by_place(module), list[Loan]()
        for function in functions:
            old = function.__code__
            place = old.co_qualname, old.co_firstlineno
            for original, new in zip(self._original[place], changed[place], strict=False):
                if original == old and new.co_freevars == old.co_freevars:
                    found.append((function, new))
                    break
        return found


@cache
def _parsed(path: str, text: str) -> SourceFile | None:
    try:
        return SourceFile(path, text)
    except (SyntaxError, ValueError):  # such as a notebook's cell, with its magic
        return None


def by_file(functions: Iterable[FunctionType]) -> dict[SourceFile, list[FunctionType]]:
    """Those whose source can be found."""
    found: dict[SourceFile, list[FunctionType]] = defaultdict(list)
    users = loaded_files()
    for function in functions:
        path = function.__code__.co_filename
        text = (
            function.__globals__.get(TEXT) or users.get(path) or "".join(linecache.getlines(path))
        )
        if (file := _parsed(path, text)) and file.has(function):
            found[file].append(function)
    return found


@contextmanager
def lent(loans: Iterable[Loan], caches: Iterable[Any]) -> Generator[None]:
    kept = [(function, function.__code__, code) for function, code in loans]
    try:
        for each in caches:
            each.cache_clear()
        for function, _, code in kept:
            function.__code__ = code
        yield
    finally:
        for function, code, _ in kept:
            function.__code__ = code
        for each in caches:
            each.cache_clear()
