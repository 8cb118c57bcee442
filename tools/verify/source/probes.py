"""Putting probes into a file: one for each block, and one for each outcome of each condition.

    if isinstance(a, Let) and n > 3:   ==>   if R.instance(.., a, Let) and R.compare(.., n, 3):

`R` is the `Recorder`. It stands in the code as a constant, so no module gains a name.
"""

import ast
import builtins
import os
import re
from functools import cache
from types import CodeType
from typing import Any, NamedTuple

from .files import Definition, SourceFile, start_of
from .recorder import ABOUT_EFFECTS, RECORDER

_PLACEHOLDER = "<the recorder>"
_COMPOUND = (ast.If, ast.For, ast.While, ast.Try, ast.With, ast.Match)
_LIKENESS = re.compile("equivalent|equal|same")
_TEST = re.compile("_?(is|has|may|can)_")
_EFFECTS = re.compile("pur|effect|value|total|safe|cheap|fail|^(of|holds|type|arity|summary)$")
_NO_QUESTIONS = frozenset(["rewrite", "children", "set", "append", "add", "get", "map", "replace"])
_OPERANDS = (ast.Name, ast.Attribute, ast.Subscript)


class Probe(NamedTuple):
    lines: tuple[int, ...]
    """Those of a block's statements, or the one of a condition."""
    text: str
    outcome: bool | None
    """Of a condition; None for a block."""
    owners: tuple[tuple[str, int], ...]
    """The functions that it is in."""


def _recorded(method: str, at: Any, *arguments: ast.expr | str) -> ast.expr:
    given = [ast.Constant(each) if isinstance(each, str) else each for each in arguments]
    function = ast.Attribute(ast.Constant(_PLACEHOLDER), method, ast.Load())
    return ast.copy_location(ast.Call(function, given, []), at)


def _tuple(*items: ast.expr | str) -> ast.expr:
    return ast.Tuple([ast.Constant(i) if isinstance(i, str) else i for i in items], ast.Load())


class _Probing(ast.NodeTransformer):
    def __init__(self, file: SourceFile) -> None:
        self._file, self._owners = file, list[tuple[str, int]]()
        self._stem = "/".join(file.path.split(os.sep)[-2:])
        self._count, self._is_in_rule = 0, False
        self.probes: dict[str, Probe] = {}

    def _name(self) -> str:
        self._count += 1
        return f"{self._stem}#{self._count}"

    def _outcomes(self, node: ast.expr) -> tuple[str, str]:
        name, text, owners = self._name(), self._file.quote(node), tuple(self._owners)
        for outcome, mark in ((True, "+"), (False, "-")):
            self.probes[name + mark] = Probe((node.lineno,), text, outcome, owners)
        return f"{name}+", f"{name}-"

    def _block(self, statements: list[ast.stmt]) -> list[ast.stmt]:
        """A new block starts after each statement that may leave."""
        result: list[ast.stmt] = []
        name = None
        for each in statements:
            if isinstance(each, ast.Expr) and isinstance(each.value, ast.Constant):
                result.append(each)
                continue
            if name is None:
                name = self._name()
                self.probes[name] = Probe((), self._file.quote(each), None, tuple(self._owners))
                result.append(ast.copy_location(ast.Expr(_recorded("block", each, name)), each))
            probe = self.probes[name]
            self.probes[name] = probe._replace(lines=(*probe.lines, each.lineno))
            name = None if isinstance(each, _COMPOUND) else name
            result.append(self.visit(each))
        return result

    def generic_visit(self, node: Any) -> Any:
        if not self._owners:
            return super().generic_visit(node)
        for field, value in ast.iter_fields(node):
            if field in ("test", "guard") and value:
                setattr(node, field, self._condition(value))
            elif field == "ifs":
                node.ifs = [self._condition(each) for each in value]
            elif field == "iter":
                node.iter = _recorded("ordered", value, self.visit(value))
            elif isinstance(value, ast.AST):
                setattr(node, field, self.visit(value))
            elif field in ("body", "orelse", "finalbody"):
                setattr(node, field, self._block(value))
            elif value.__class__ is list:
                value[:] = [
                    self.visit(each) if isinstance(each, ast.AST) else each for each in value
                ]
        return node

    def _definition(self, node: Definition) -> Definition:
        self._owners.append(start_of(node))
        was_in_rule, self._is_in_rule = self._is_in_rule, _may_be_rule(node)
        if isinstance(node, ast.Lambda):
            node.body = self.visit(node.body)
        else:
            node.body = self._block(node.body)
            if self._is_in_rule:
                entry = _recorded("rule", node, ast.Name(node.args.args[0].arg, ast.Load()))
                node.body = [ast.copy_location(ast.With([ast.withitem(entry)], node.body), node)]
        self._owners.pop()
        self._is_in_rule = was_in_rule
        return node

    def visit_Return(self, node: ast.Return) -> ast.Return:
        self.generic_visit(node)
        if self._is_in_rule and node.value:
            node.value = _recorded("gave", node.value, self._name(), node.value)
        return node

    visit_FunctionDef = visit_Lambda = _definition  # pyright: ignore[reportAssignmentType]

    def visit_Assert(self, node: ast.Assert) -> ast.Assert:
        return node

    def _condition(self, node: ast.expr) -> ast.expr:
        if isinstance(node, ast.BoolOp):
            node.values = [self._condition(each) for each in node.values]
            return node
        is_negation = isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not)
        if is_negation or isinstance(node, ast.Constant) or _method_for(node):
            return self.visit(node)
        method = "answer" if _is_question(node) else "test"
        return _recorded(method, node, *self._outcomes(node), self.visit(node))

    def visit_BoolOp(self, node: ast.BoolOp) -> ast.expr:
        if self._owners:
            *first, last = node.values
            is_test = isinstance(last, ast.Call) and _TEST.match(_callee(last))
            node.values = [
                *map(self._condition, first),
                (self._condition if is_test else self.visit)(last),
            ]
        return node

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.expr:
        if not (self._owners and isinstance(node.op, ast.Not)):
            return self.generic_visit(node)
        node.operand = self._condition(node.operand)
        return node

    def _relation(self, node: Any) -> ast.expr:
        if not (self._owners and (method := _method_for(node))):
            return self._asking(self.generic_visit(node))
        outcomes = self._outcomes(node)
        if method == "kind":
            is_call = isinstance(node.left, ast.Call)
            how = node.left.func if is_call else ast.Constant(None)
            operands = map(self.visit, [_classified(node.left), *node.comparators])
            return _recorded(method, node, *outcomes, type(node.ops[0]).__name__, how, *operands)
        if isinstance(node, ast.Compare):
            operands = map(self.visit, [node.left, *node.comparators])
            return _recorded(method, node, *outcomes, type(node.ops[0]).__name__, *operands)
        return _recorded(method, node, *outcomes, *map(self.visit, [node.func, *node.args]))

    visit_Compare = visit_Call = _relation

    def _asking(self, node: Any) -> ast.expr:
        """A call notes the nodes that it asks about."""
        if self._owners and _is_question(node):
            site = self._name() + ABOUT_EFFECTS * bool(_EFFECTS.search(_callee(node)))
            node.args = [
                _recorded("asked", each, site, each) if isinstance(each, _OPERANDS) else each
                for each in node.args
            ]
        return node

    def visit_Match(self, node: ast.Match) -> ast.Match:
        patterns = _tuple(*[self._pattern(each.pattern) for each in node.cases])
        node.subject = _recorded("matched", node.subject, self.visit(node.subject), patterns)
        for each in node.cases:
            each.guard = each.guard and self._condition(each.guard)
            each.body = self._block(each.body)
        return node

    def _pattern(self, pattern: ast.pattern | None) -> ast.expr:
        """As `Recorder.matched` reads it. Its probes guide the search, and are not reported."""
        name = self._name()
        match pattern:
            case ast.MatchAs():
                return self._pattern(pattern.pattern)
            case ast.MatchValue():
                return _tuple("value", name, pattern.value)
            case ast.MatchOr():
                return _tuple("any", name, *map(self._pattern, pattern.patterns))
            case ast.MatchSequence() if ast.MatchStar not in map(type, pattern.patterns):
                return _tuple("sequence", name, *map(self._pattern, pattern.patterns))
            case ast.MatchClass():
                parts = map(self._pattern, [*pattern.patterns, *pattern.kwd_patterns])
                return _tuple("class", name, pattern.cls, _tuple(*pattern.kwd_attrs), *parts)
            case _:
                return _tuple("any", name)


def _may_be_rule(node: Definition) -> bool:
    if isinstance(node, ast.Lambda) or len(node.args.args) < 2:
        return False
    is_generator = any([isinstance(each, ast.Yield | ast.YieldFrom) for each in ast.walk(node)])
    return not is_generator and any([isinstance(each, ast.Call) for each in node.decorator_list])


def _callee(node: Any) -> str:
    return getattr(node.func, "id", None) or getattr(node.func, "attr", "")


def _is_question(node: Any) -> bool:
    """Whether it is a call that may look into a node, and does not just build or keep one."""
    node = node.value if isinstance(node, ast.NamedExpr) else node
    if not (isinstance(node, ast.Call) and (name := _callee(node))):
        return False
    is_builtin = isinstance(node.func, ast.Name) and hasattr(builtins, name)
    return not (is_builtin or name[0].isupper() or name in _NO_QUESTIONS)


def _classified(node: ast.expr) -> Any:
    """The `x` of `type(x)` or `x.__class__`."""
    match node:
        case ast.Call(ast.Name("type"), [subject], []) if not isinstance(subject, ast.Starred):
            return subject
        case ast.Attribute(subject, "__class__"):
            return subject
        case _:
            return None


def _method_for(node: ast.expr) -> str | None:
    """The recorder's method for a condition whose operands say how to turn it."""
    match node:
        case ast.Compare(left, [_]) if _classified(left):
            return "kind"
        case ast.Compare(ops=[_]):
            return "compare"
        case ast.Call(args=[first, second], keywords=[]) if ast.Starred not in map(
            type, (first, second)
        ):
            name = getattr(node.func, "id", "")
            return (
                "instance" if name == "isinstance" else "alike" if _LIKENESS.search(name) else None
            )
        case _:
            return None


def _with_recorder(code: CodeType) -> CodeType:
    def filled(constant: Any) -> Any:
        if isinstance(constant, CodeType):
            return _with_recorder(constant)
        return RECORDER if isinstance(constant, str) and constant == _PLACEHOLDER else constant

    return code.replace(co_consts=tuple(map(filled, code.co_consts)))


@cache
def probed(file: SourceFile) -> tuple[CodeType, dict[str, Probe]]:
    probing = _Probing(file)
    tree = ast.fix_missing_locations(probing.visit(file.tree()))
    return _with_recorder(file.compiled(tree)), probing.probes
