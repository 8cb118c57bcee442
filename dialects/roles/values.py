"""The roles of forms that are, or build, values."""

from typing import Any

from ..core import Node, Program
from ..core.role import Depending, Effect, Fields, Role, answer, field_names, held
from .bindings import Strictness


class Variable(Role):
    """Needed only where the effect of a mention does not follow from the role of its binder."""

    def __init__(self, form: type[Node], effect: Depending[Effect]) -> None:
        super().__init__(form, effect=effect)


class Constant(Role):
    """A value that may be copied to each of its uses, if it `is_small`."""

    def __init__(self, form: type[Node], is_small: Depending[bool] = True) -> None:
        super().__init__(form, effect=Effect.VALUE)
        self._is_small = is_small

    def is_small(self, node: Node, program: Program) -> bool:
        return answer(self._is_small, node, program)


class Function(Role):
    """A value that runs its `body` when it is called. `strictness` is that of its parameters."""

    def __init__(
        self,
        form: type[Node],
        strictness: Strictness = Strictness.STRICT,
        *,
        body: str = "body",
    ) -> None:
        super().__init__(form, effect=Effect.VALUE)
        self.require_fields(body)
        self.body_field, self.strictness = body, strictness

    def body(self, node: Any) -> Any:
        return getattr(node, self.body_field)


class Construction(Role):
    """A value with a tag and fields. `tag` is a number, or the field that holds it.

    The fields are evaluated from left to right, unless `evaluates` says otherwise.
    """

    def __init__(
        self,
        form: type[Node],
        fields: Fields = "fields",
        tag: str | int = "tag",
        *,
        evaluates: Fields | None = None,
        effect: Depending[Effect] = Effect.VALUE,
    ) -> None:
        super().__init__(form, fields if evaluates is None else evaluates, effect)
        self._fields, self._tag = field_names(fields), tag
        self.require_fields(*self._fields, tag if isinstance(tag, str) else None)

    def fields(self, node: Node) -> list[Any]:
        return held(node, self._fields)

    def tag(self, node: Node) -> int:
        return getattr(node, self._tag) if isinstance(self._tag, str) else self._tag
