"""The way into LKQ for what the four CPS grammars share: each λ gets a name."""

from typing import Any

from ...dialects.core import Node
from ...dialects.lkq import (
    Call,
    Continuation,
    Function,
    Functions,
    Jump,
    Let,
    Operation,
    Serious,
    Then,
    Trivial,
    Var,
    passed_on_to,
)
from ...dialects.lkq.anonymous import Lambda
from ..core import Pass, Rewrite


class _Names:
    """Names the λs among the operands of one serious term."""

    def __init__(self, rewrite: Rewrite) -> None:
        self._rewrite = rewrite
        self._functions: list[Function] = []

    def function(self, name: str, function: Lambda) -> Var:
        self._functions.append(Function(name, *self._rewrite.children(function).values()))
        return Var(name)

    def operand(self, node: Node) -> Any:
        if isinstance(node, Lambda):
            return self.function(self._rewrite.fresh("f"), node)
        has_operands = isinstance(node, Operation) and not isinstance(node, Trivial)
        return node.map(self.operand) if has_operands else self._rewrite(node)

    def around(self, body: Serious) -> Serious:
        for function in reversed(self._functions):
            body = Functions((function,), body)
        return body


def call(call: Any, rewrite: Rewrite) -> Serious:
    """For any form that has the fields of a `Call`."""
    names = _Names(rewrite)
    function, arguments = names.operand(call.function), [names.operand(a) for a in call.arguments]
    then = _continuation(call.continuation, rewrite)
    return names.around(Call(function, rewrite.all(call.types), tuple(arguments), then))


def _continuation(then: Any, rewrite: Rewrite) -> Continuation:
    if isinstance(then, Var):
        return rewrite(then)
    then = Then(then.parameter, rewrite(then.body))
    return passed_on_to(then) or then


def named_value(let: Let, rewrite: Rewrite) -> Serious | None:
    names = _Names(rewrite)
    if isinstance(let.bound, Lambda):
        names.function(let.name, let.bound)
    elif isinstance(let.bound, Var):
        rewrite.replace(let.name, rewrite(let.bound))
    else:
        return None
    return names.around(rewrite(let.body))


def operands(term: Let | Jump, rewrite: Rewrite) -> Serious:
    names = _Names(rewrite)
    return names.around(term.map(names.operand))


def add_naming_rules(embedding: Pass) -> None:
    embedding.rule(Let)(named_value)
    embedding.rule(Let, Jump)(operands)
