"""`rewrite`: the function that a rule calls on children, and the rule's way to all it may know.

It is a plain function with attributes, since a `__call__` would recurse through C: see "Deep
recursion" in dialects/core/limits.py.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, Protocol, TypeVar, overload

from ....dialects.core import (
    InputError,
    Node,
    Program,
    Term,
    Type,
    TypeLevel,
)
from ....dialects.core.forms.node import TERMS, TYPES, N
from ....dialects.core.forms.shape import bits_of
from .firing import Firings
from .retyping import Retyping
from .rules import Rules
from .services import Made, Services, takes_argument
from .traversal import Run

Result = TypeVar("Result")

if TYPE_CHECKING:
    import typing_extensions

    Terms = typing_extensions.TypeVar("Terms", covariant=True, default=Any)
    Types = typing_extensions.TypeVar("Types", covariant=True, default=Any)
else:
    Terms, Types = TypeVar("Terms", covariant=True), TypeVar("Types", covariant=True)


class Rewrite(Protocol[Terms, Types]):
    """`Rewrite[Term, Type]` tells a type checker what terms and types are rewritten to."""

    program: Program
    """The input. Its binders are unique: see "Unique binders" in meaning/checker.py."""
    options: dict[str, Any]
    notes: dict[Any, Any]
    """Scratch space for one run of the pass. With unique binders, a name makes a good key."""
    firings: Firings

    @overload
    def __call__(self, node: Term, /) -> Terms: ...
    @overload
    def __call__(self, node: Type, /) -> Types: ...
    @overload
    def __call__(self, node: Node, context: Any = None, /) -> Any: ...
    def __call__(self, node: Node, context: Any = None, /) -> Any:
        """The node, rewritten. With a context, by the rules that take one."""

    def children(self, node: N, context: Any = None, /) -> N:
        """The node with its children rewritten, as the generated traversal does it."""
        ...

    @overload
    def all(self, nodes: Iterable[Term], /) -> tuple[Terms, ...]: ...
    @overload
    def all(self, nodes: Iterable[Node], context: Any = None, /) -> tuple[Any, ...]: ...

    def fresh(self, name: str = "x", /, type: Type | None = None) -> str:
        """A term variable that is not yet in use. With a type, `type_of` knows it."""
        ...

    def fresh_type(self, name: str = "a", /) -> str: ...

    def copy(self, node: N, /) -> N:
        """A copy with fresh binders, for a term that will stand in more than one place."""
        ...

    def replace(self, name: str, replacement: Node, /) -> None:
        """From now on, rewrite this term or type variable to `replacement`, as it is."""

    def restore(self, name: str, /) -> None:
        """Stop replacing a term variable."""

    def only(self, *forms: type[Node]) -> None:
        """From now on, leave alone each term that holds none of these, and no replaced variable.

        It is for speed, where the pass can tell that its rules would decline all the others.
        """

    def type_of(self, node: Node, /) -> Types:
        """The type of a term of the input, of a rewritten one, or of a new one."""
        ...

    def once(self, analysis: Callable[[Program], Result], /) -> Result:
        """The result of an analysis of the input, which is made at most once."""
        ...

    def state(self, kind: type[Result], /) -> Result:
        """This run's one object of a class. Its constructor may take `rewrite`, or nothing."""
        ...

    def in_order(self, names: Iterable[str], /) -> list[str]:
        """Term variables in their order of binding, which does not depend on their names."""
        ...

    def types_in_order(self, names: Iterable[str], /) -> list[str]: ...

    def error(self, node: Node, message: str, /) -> InputError:
        """An error that blames the program, and not the pass, at a node's place in the source."""
        ...


class SharedName(Exception):
    """The name does not tell which binder is meant. The driver names them apart and starts anew."""


def start_rewrite(
    rules: Rules, traverse: bool, program: Program, options: dict[str, Any], is_lowering: bool
) -> Rewrite:
    """The `rewrite` for one run of a pass."""
    run = Run(rules, traverse)
    handlers, replacements, firings = run.handlers, run.replacements, run.firings

    def rewrite(node: Any, context: Any = None) -> Any:
        if context is not None:
            return run.in_context(node, context)
        return handlers[type(node)](node, run) if node.form_bits & run.wanted else node

    def replace(name: str, replacement: Node) -> None:
        namespace = TYPES if isinstance(replacement, TypeLevel) else TERMS
        if namespace == TYPES and name in program.shared_names:
            raise SharedName(name)
        if not replacements[namespace]:
            forms = [form for form in program.dialect.forms if form.shape.variable == namespace]
            run.replaceable |= bits_of(tuple(forms))
            run.wanted |= run.replaceable
        replacements[namespace][name] = replacement
        firings.replaced.add(name)

    def restore(name: str) -> None:
        del replacements[TERMS][name]

    def rewrite_all(nodes: Iterable[Term], context: Any = None) -> tuple[Any, ...]:
        rewritten: list[Any] = []
        for node in nodes:  # as `rewrite` does it, less two calls
            if context is not None:
                node = run.in_context(node, context)
            elif node.form_bits & run.wanted:
                node = handlers[type(node)](node, run)
            rewritten.append(node)
        return tuple(rewritten)

    def only(*forms: type[Node]) -> None:
        run.wanted = run.replaceable | bits_of(forms)

    run.rewrite, services = rewrite, Services(program, Retyping(program, firings, is_lowering))
    run.names_claimed = lambda: services.claimed
    vars(rewrite).update(services.by_name())
    vars(rewrite).update(
        program=program,
        options=options,
        notes={},
        firings=firings,
        once=Made(lambda analysis: analysis(program)).__getitem__,
        state=Made(lambda kind: kind(rewrite) if takes_argument(kind) else kind()).__getitem__,
        children=run.children,
        all=rewrite_all,
        replace=replace,
        restore=restore,
        only=only,
    )
    result: Any = rewrite
    return result


def finish_rewrite(rewrite: Rewrite) -> None:
    """Let go of the input at once: `rewrite` is in a cycle, which would wait for the collector."""
    run: Run = vars(rewrite)["children"].__self__
    vars(run).clear()
    vars(rewrite).clear()
