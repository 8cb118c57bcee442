"""Classes whose methods are chosen by the form of a node: checkers, evaluators, printers."""

from collections.abc import Callable
from typing import Any, ClassVar, TypeVar

from ..errors import DeclarationError
from .node import TERMS, Node

Method = TypeVar("Method", bound=Callable[..., Any])


def on(*forms: type[Node]) -> Callable[[Method], Method]:
    """Make a method of a `Visitor` the case for these forms, or for all forms of these sorts."""

    def mark(method: Method) -> Method:
        method.__dict__["forms"] = forms
        return method

    return mark


class _Cases(dict[type, Callable[..., Any]]):
    def __init__(self, visitor: type["Visitor"]) -> None:
        super().__init__()
        self.visitor = visitor

    def __missing__(self, form: Any) -> Callable[..., Any]:
        for sort in form.__mro__:
            for owner in self.visitor.__mro__:
                for name, method in vars(owner).items():
                    if sort in getattr(method, "__dict__", {}).get("forms", ()):
                        self[form] = getattr(self.visitor, name)
                        return self[form]
        is_variable = hasattr(form, "shape") and form.shape.variable == TERMS
        if is_variable and (case := getattr(self.visitor, "any_variable", None)):
            return self.setdefault(form, case)
        raise DeclarationError(
            f"{self.visitor.__name__} has no case for the form {form.__name__}: "
            f"add a method marked @on({form.__name__})"
        )


class Visitor:
    """`self.cases[type(node)](self, node, ...)` calls the method that is marked for the node.

    A subclass inherits the cases, and may add to them or override them. A term variable that
    has no case goes to the method `any_variable`, if there is one.
    """

    cases: ClassVar[dict[type, Callable[..., Any]]]

    def __init_subclass__(cls) -> None:
        cls.cases = _Cases(cls)
