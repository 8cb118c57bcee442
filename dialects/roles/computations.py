"""The roles of forms that do work: calls, choices and operations."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ..constants import BUILTINS
from ..core import Node, Program
from ..core.forms.node import TERMS
from ..core.role import Depending, Effect, Fields, Role, field_names, held


class Call(Role):
    """It evaluates the function and then the arguments, unless `evaluates` says otherwise.

    Its `effect` is what it may do besides running the function.
    """

    def __init__(
        self,
        form: type[Node],
        function: str = "function",
        arguments: Fields = "argument",
        *,
        evaluates: Fields | None = None,
        effect: Depending[Effect] = Effect.VALUE,
    ) -> None:
        self.function_field, self.argument_fields = function, field_names(arguments)
        whole = (function, *self.argument_fields)
        super().__init__(form, whole if evaluates is None else evaluates, effect)
        self.require_fields(*whole)

    def function(self, node: Node) -> Any:
        return getattr(node, self.function_field)

    def arguments(self, node: Node) -> list[Any]:
        return held(node, self.argument_fields)


class Branch(NamedTuple):
    names: list[str]
    body: Any
    applied_to: int = 0
    """To how many further fields the body is applied."""


class Choice(Role):
    """It evaluates `scrutinee`, and then one of `branches`, which are in the order of tags.

    `pick(choice, constant)` gives the index of the branch for a constant, or None. `effect` is
    that of choosing, which fails where a branch may be missing.
    """

    def __init__(
        self,
        form: type[Node],
        scrutinee: str = "scrutinee",
        branches: Fields = "branches",
        *,
        pick: Callable[[Any, Any], int | None] | None = None,
        evaluates: Fields | None = None,
        effect: Depending[Effect] = Effect.PURE,
    ) -> None:
        super().__init__(form, scrutinee if evaluates is None else evaluates, effect)
        self._scrutinee, self._branches, self.pick = scrutinee, field_names(branches), pick
        self.require_fields(scrutinee, *self._branches)

    def scrutinee(self, node: Node) -> Any:
        return getattr(node, self._scrutinee)

    def branches(self, node: Any, program: Program) -> list[Branch]:
        """The names of the fields may be bound by the choice, or by an arm that has a `body`."""
        fields = {field.name: field for field in node.shape.fields}
        found: list[Branch] = []
        for name in self._branches:
            is_arm = hasattr(fields[name].holds, "shape") and hasattr(fields[name].holds, "body")
            outer = [f.name for f in node.shape.binders if name in f.scope and f.namespace == TERMS]
            for branch in held(node, (name,)):
                if is_arm:
                    found.append(Branch(term_names(branch), branch.body))
                else:
                    found.append(Branch(held(node, outer), branch))
        return found


def term_names(node: Node) -> list[str]:
    """The term variables that a node binds."""
    return [name for namespace, name in node.bound_names() if namespace == TERMS]


class Operation(Role):
    """It evaluates its operands, and computes. `fold(*constants)` gives the result, or None."""

    def __init__(
        self,
        form: type[Node],
        evaluates: Fields = (),
        effect: Depending[Effect] = Effect.PURE,
        *,
        fold: Callable[..., Node | None] | None = None,
    ) -> None:
        super().__init__(form, evaluates, effect)
        self.fold = fold


class Primitive(Role):
    """A curried function that does nothing until it has `arity` arguments, and then `call`."""

    def __init__(self, form: type[Node], arity: Depending[int], call: Depending[Effect]) -> None:
        super().__init__(form, effect=Effect.VALUE)
        self.arity, self.call = arity, call


def builtin_effect(builtin: Any, program: Program) -> Effect:
    """The effect of a saturated call of the builtin that a node has the `name` of.

    The setting `may_fail` names those that can fail only where the program is going to run.
    """
    if BUILTINS[builtin.name].total and builtin.name not in program.settings.get("may_fail", ()):
        return Effect.PURE
    return Effect.ANY if builtin.name == "trace" else Effect.MAY_FAIL
