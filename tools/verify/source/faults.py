"""Bugs that are planted in a pass automatically, each by one small change of its source."""

import ast
from collections.abc import Iterator
from copy import copy
from typing import Any, NamedTuple

from .coverage import PassSource, shown_path
from .files import Loan, SourceFile, start_of

_TWINS: dict[Any, Any] = {
    ast.Lt: ast.LtE,
    ast.LtE: ast.Lt,
    ast.Gt: ast.GtE,
    ast.GtE: ast.Gt,
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Add,
    ast.FloorDiv: ast.Mult,
    "any": "all",
    "all": "any",
    "min": "max",
    "max": "min",
}
# What a rule may well forget to call: without it, the argument has the type of the result.
_FORGETTABLE = ("rewrite", "copy", "children", "all", "reversed", "sorted", "freshen", "in_order")
_UNCHANGED = (ast.Assert, ast.Raise, ast.JoinedStr, ast.pattern, ast.arguments)
_ACTIONS = (ast.Expr, ast.AugAssign, ast.Delete, ast.Continue, ast.Break)


class Fault(NamedTuple):
    """It names a node by its number in `ast.walk`, since each use of the tree parses it anew."""

    file: SourceFile
    node: int
    variant: int
    line: int
    function: str
    old: str
    new: str
    block: str | None
    """The probe that a program must reach for the change to matter."""

    @property
    def path(self) -> str:
        return shown_path(self.file.path)


def _variants(node: Any, is_condition: bool) -> Iterator[Any]:
    """What may stand in place of a node."""
    if is_condition and not isinstance(node, ast.BoolOp | ast.Constant):
        yield from (ast.Constant(True), ast.Constant(False))
    match node:
        case ast.BoolOp() if not is_condition:
            for index in range(len(node.values)):
                rest = [*node.values[:index], *node.values[index + 1 :]]
                yield ast.BoolOp(node.op, rest) if rest[1:] else rest[0]
        case ast.Compare(ops=[operator]) if type(operator) in _TWINS:
            yield _with(node, ops=[_TWINS[type(operator)]()])
        case ast.BinOp(op=ast.BitOr() | ast.BitAnd()):
            yield from (node.left, node.right)
        case ast.BinOp() if type(node.op) in _TWINS:
            yield _with(node, op=_TWINS[type(node.op)]())
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value)):
            yield ast.Constant(value + 1)
        case ast.Call():
            yield from _calls(node)
        case ast.List(elts=[first, second, *rest], ctx=ast.Load()):
            yield _with(node, elts=[second, first, *rest])
        case ast.Assign(targets=[ast.Subscript() | ast.Attribute()]):
            yield ast.Pass()
        case ast.Expr(value=ast.Constant()):
            pass
        case _ if isinstance(node, _ACTIONS):
            yield ast.Pass()
        case _:
            pass


def _calls(call: ast.Call) -> Iterator[ast.expr]:
    name = getattr(call.func, "id", None) or getattr(call.func, "attr", "")
    plain = [each for each in call.args if not isinstance(each, ast.Starred)]
    if isinstance(call.func, ast.Name) and name in _TWINS:
        yield _with(call, func=ast.Name(_TWINS[name], ast.Load()))
    elif name in _FORGETTABLE and plain:
        yield plain[0]
    elif len(plain) == len(call.args) >= 2 and name not in ("isinstance", "min", "max"):
        yield _with(call, args=[*plain[:-2], plain[-1], plain[-2]])
    if name == "set" and isinstance(call.func, ast.Attribute):
        for dropped in call.keywords:
            yield _with(call, keywords=[each for each in call.keywords if each is not dropped])


def _with(node: Any, **changes: Any) -> Any:
    changed = copy(node)
    changed.__dict__.update(changes)
    return changed


def _sites(node: Any, is_condition: bool = False) -> Iterator[tuple[Any, bool]]:
    """The nodes below this one that may be changed, and whether each is only tested."""
    for field, value in ast.iter_fields(node):
        is_check = getattr(node, "arg", None) == "strict"  # of `zip`: it only raises
        if is_check or field in ("annotation", "returns", "decorator_list"):
            continue
        is_test = field in ("test", "guard", "ifs") or (is_condition and field == "values")
        children = list[Any](value if value.__class__ is list else [value])
        for child in children:
            if isinstance(child, ast.AST) and not isinstance(child, _UNCHANGED):
                yield child, is_test
                yield from _sites(child, is_test)


def _short(node: ast.AST) -> str:
    return " ".join(ast.unparse(node).split())


def faults_in(source: PassSource) -> list[Fault]:
    """In the order of the source."""
    found: dict[tuple[str, int, int], Fault] = {}
    for file, functions in source.files.items():
        own = {(each.__code__.co_name, each.__code__.co_firstlineno) for each in functions}
        nodes = list(ast.walk(file.tree()))
        numbers = {id(node): number for number, node in enumerate(nodes)}
        blocks = {
            line: name
            for name, (home, probe) in reversed(source.probes.items())
            for line in probe.lines
            if home is file and probe.outcome is None
        }
        definitions = [n for n in nodes if isinstance(n, ast.FunctionDef) and start_of(n) in own]
        for definition in sorted(definitions, key=lambda each: each.lineno):
            line = definition.lineno
            for node, is_condition in _sites(definition):
                line = node.lineno if isinstance(node, ast.stmt) else line
                for variant, new in enumerate(_variants(node, is_condition)):
                    number, block = (
                        numbers[id(node)],
                        blocks.get(line) if line == node.lineno else None,
                    )
                    texts = _short(node), _short(new)
                    fault = Fault(
                        file, number, variant, node.lineno, definition.name, *texts, block
                    )
                    if texts[0] != texts[1]:
                        found.setdefault((file.path, number, variant), fault)
    return list(found.values())


class _Planting(ast.NodeTransformer):
    """The old code stays, where it never runs: so the function has the same free variables."""

    def __init__(self, old: Any, new: Any) -> None:
        self._old, self._new = old, new

    def visit(self, node: ast.AST) -> Any:
        if node is not self._old:
            return self.generic_visit(node)
        if isinstance(node, ast.stmt):
            return ast.copy_location(ast.If(ast.Constant(False), [node], []), node)
        return ast.copy_location(ast.IfExp(ast.Constant(True), self._new, self._old), node)


def planted(fault: Fault, source: PassSource) -> list[Loan]:
    tree = fault.file.tree()
    old = list(ast.walk(tree))[fault.node]
    is_condition = next(is_test for node, is_test in _sites(tree) if node is old)
    new = list(_variants(old, is_condition))[fault.variant]
    module = fault.file.compiled(ast.fix_missing_locations(_Planting(old, new).visit(tree)))
    return fault.file.loans(source.files[fault.file], module)
