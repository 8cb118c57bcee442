"""The rules of a pass. multipledispatch resolves them, once for each form and class of context."""

from collections.abc import Callable
from enum import Enum
from typing import Any, NamedTuple

from multipledispatch import Dispatcher

from ....dialects.core import Node, TypeLevel
from ....dialects.core.forms.shape import bits_of, forms_of


class When(Enum):
    BEFORE = "before"
    INSTEAD = "rule"
    AFTER = "after"


class Rule(NamedTuple):
    name: str
    when: When
    function: Callable[..., Any]
    forms: tuple[type[Node], ...]


class _Alternatives(list[Rule]):
    """The rules for one signature, in their order of declaration."""


class Rules:
    def __init__(self) -> None:
        self.all: list[Rule] = []
        self.forms: tuple[type[Node], ...] = ()
        """The forms and sorts that have a rule."""
        self.start: Callable[..., Any] | None = None
        self.local: Callable[..., Any] | None = None
        """What the pass knows of a variable, if that is all it knows: see settled.py."""
        self.handlers: dict[bool, Any] = {}
        """What traversal.py has made of the rules, with traversal on and off."""
        self._dispatcher: Any = Dispatcher("rules")
        self._resolved: dict[tuple[type, ...], dict[When, tuple[Rule, ...]]] = {}

    @property
    def names(self) -> list[str]:
        """The rules whose firing is counted."""
        return list(dict.fromkeys(rule.name for rule in self.all if rule.when is not When.BEFORE))

    @property
    def bits(self) -> int:
        """The mask of the forms that have a rule: a subtree with none of them is skipped."""
        return bits_of(self.forms)

    @property
    def rewrite_types(self) -> bool:
        return any(issubclass(form, TypeLevel) for form in forms_of(self.forms))

    def add(self, rule: Rule, context: type | None) -> None:
        self.all.append(rule)
        self.forms += rule.forms
        self._resolved.clear()
        self.handlers.clear()
        for form in rule.forms:
            signature = (form,) if context is None else (form, context)
            if signature not in self._dispatcher.funcs:
                self._dispatcher.add(signature, _Alternatives())
            self._dispatcher.funcs[signature].append(rule)

    def resolve(self, *signature: type) -> dict[When, tuple[Rule, ...]]:
        """The rules for a form, or a form and a class of context, the most specific first."""
        if signature not in self._resolved:
            found = [rule for rules in self._matching(signature) for rule in rules]
            self._resolved[signature] = {
                when: tuple(rule for rule in found if rule.when is when) for when in When
            }
        return self._resolved[signature]

    def _matching(self, signature: tuple[type, ...]) -> list[_Alternatives]:
        # Overlapping rules are no ambiguity here, since a rule may decline.
        if not hasattr(self._dispatcher, "_ordering"):
            self._dispatcher.reorder(on_ambiguity=_ignore)
        found: list[_Alternatives] = list(self._dispatcher.dispatch_iter(*signature))
        return found


def _ignore(dispatcher: object, ambiguities: object) -> None:
    pass
