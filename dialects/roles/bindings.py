"""The roles of forms that bind names over a body, which then gives their value."""

from collections.abc import Callable, Mapping, Sequence
from enum import Enum
from typing import Any

from ..core import Node, Program, Type
from ..core.role import Depending, Effect, Role, answer, children_but, held


class Strictness(Enum):
    STRICT = "evaluated once, where it stands"
    BY_NEED = "evaluated at its first use"
    BY_NAME = "evaluated anew at each use"


class Declaration(Role):
    """It evaluates nothing but its body. Its variables are values.

    Unless `is_open` is false, a context may move into its body. `arities` gives, for a node, the
    variables that can take so many arguments and still be values, as constructors can.
    """

    def __init__(
        self,
        form: type[Node],
        *,
        body: str = "body",
        is_open: bool = True,
        arities: Callable[[Any], Mapping[str, int]] | None = None,
    ) -> None:
        super().__init__(form, effect=Effect.VALUE)
        self.require_fields(body)
        self.body_field, self.is_open, self.arities = body, is_open, arities

    def body(self, node: Any) -> Any:
        return getattr(node, self.body_field)

    def head(self, node: Any, change: Callable[[Any], Any]) -> dict[str, Any]:
        """Its children but the body, each changed."""
        return children_but(node, (self.body_field,), change)

    def with_body(self, node: Any, body: Node, head: Mapping[str, Any]) -> Any:
        return node.set(**head, **{self.body_field: body})


class Unpacking(Declaration):
    """It evaluates `bound`, and gives `names` to parts of the value."""

    def __init__(
        self, form: type[Node], *, names: str = "names", bound: str = "bound", body: str = "body"
    ) -> None:
        super().__init__(form, body=body)
        self.require_fields(names, bound)
        self.name_field, self.bound_field, self.evaluates = names, bound, (bound,)
        self.given_strictness: Depending[Strictness] = Strictness.STRICT

    def names(self, node: Any) -> Sequence[str]:
        return held(node, (self.name_field,))

    def bound(self, node: Any) -> Any:
        return getattr(node, self.bound_field)

    def strictness(self, node: Any, program: Program) -> Strictness:
        return answer(self.given_strictness, node, program)

    def is_strict(self, node: Any, program: Program) -> bool:
        always = self.given_strictness is Strictness.STRICT
        return always or self.strictness(node, program) is Strictness.STRICT

    def operands(self, node: Node, program: Program) -> list[Any]:
        return [self.bound(node)] if self.is_strict(node, program) else []

    def rebuilt(self, node: Any, bound: Node, body: Node) -> Any:
        return self.with_body(node, body, {self.bound_field: bound})


class Binding(Unpacking):
    """`let name = bound in body`."""

    def __init__(
        self,
        form: type[Node],
        strictness: Depending[Strictness] = Strictness.STRICT,
        *,
        name: str = "name",
        bound: str = "bound",
        body: str = "body",
    ) -> None:
        super().__init__(form, names=name, bound=bound, body=body)
        self.given_strictness = strictness

    def name(self, node: Any) -> str:
        return getattr(node, self.name_field)

    def names(self, node: Any) -> Sequence[str]:
        return (self.name(node),)

    def forwards_variables(self, node: Any, program: Program) -> bool:
        """Whether the name may give way to a variable that it is bound to, though no value."""
        return self.strictness(node, program) is Strictness.BY_NAME

    def make(self, name: str, bound: Node, body: Node, type: Callable[[], Any]) -> Node | None:
        """A new strict binding; None if the form needs more than that, and perhaps a type."""
        given = {self.name_field: name, self.bound_field: bound, self.body_field: body}
        rest = [field for field in self.form.shape.fields if field.name not in given]
        if self.given_strictness is not Strictness.STRICT or [f.holds for f in rest] not in _TYPED:
            return None
        build: Any = self.form
        return build(**given, **{field.name: type() for field in rest})


_TYPED: tuple[list[type], ...] = ([], [Type])


class AppliedFunction(Binding):
    r"""A view: `(\name -> body) bound` is a strict binding."""

    is_view = True

    def __init__(
        self,
        call: type[Node],
        of: type[Node],
        *,
        function: str = "function",
        argument: str = "argument",
        name: str = "name",
        body: str = "body",
    ) -> None:
        super().__init__(call, name=function, bound=argument, body=function)
        self._of, self._function = Binding(of, name=name, bound=body, body=body), function

    def fits(self, node: Any) -> bool:
        return getattr(node, self._function).__class__ is self._of.form

    def name(self, node: Any) -> str:
        return self._of.name(getattr(node, self._function))

    def body(self, node: Any) -> Any:
        return self._of.body(getattr(node, self._function))

    def with_body(self, node: Any, body: Node, head: Mapping[str, Any]) -> Any:
        function = self._of.with_body(getattr(node, self._function), body, {})
        return node.set(**head, **{self._function: function})

    def make(self, name: str, bound: Node, body: Node, type: Callable[[], Any]) -> None:
        return None


class Group(Declaration):
    """Members that may mention each other. Each has a `name`, and a term in its field `bound`.

    With `bound=None`, a member is itself a function. A mention of one that is not a function may
    evaluate it. So does entering the group, if the member `is_evaluated`. A group that is left
    with no members goes, unless it `is_needed`.
    """

    def __init__(
        self,
        form: type[Node],
        members: str = "bindings",
        *,
        bound: str | None = "bound",
        body: str = "body",
        is_evaluated: Depending[bool] = True,
        is_open: bool = True,
        is_needed: bool = False,
    ) -> None:
        super().__init__(form, body=body, is_open=is_open)
        self.require_fields(members)
        self.members_field, self._bound = members, bound
        self._is_evaluated, self.is_needed = is_evaluated, is_needed

    def members(self, node: Any) -> Sequence[Any]:
        return getattr(node, self.members_field)

    def definition(self, member: Any) -> Any:
        """The term that a member names; None if it is itself a function."""
        return getattr(member, self._bound) if self._bound else None

    def evaluated(self, member: Any, program: Program) -> Any:
        """What entering the group evaluates for a member; None if nothing."""
        return self.definition(member) if answer(self._is_evaluated, member, program) else None
