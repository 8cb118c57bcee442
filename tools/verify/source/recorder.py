"""What the probes call. It notes where each was first reached, and what would turn a condition."""

import operator
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Container
from types import CodeType, FrameType
from typing import Any, get_args

from ....dialects.core import Node, Program, walk
from ...mutate.wishes import Wish

_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "Eq": operator.eq,
    "NotEq": operator.ne,
    "Is": operator.is_,
    "IsNot": operator.is_not,
    "Lt": operator.lt,
    "LtE": operator.le,
    "Gt": operator.gt,
    "GtE": operator.ge,
    "In": lambda item, container: item in container,
    "NotIn": lambda item, container: item not in container,
}
_SCALARS = (int, str, bytes)
_TABLES = (tuple, list, set, frozenset, dict)
_LARGEST_TABLE, _FRAMES_SEARCHED = 64, 6
# The passings of a condition at which a wish is noted, so that they spread over a program.
_SAMPLED = frozenset((1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144))
_MOST_ASKED = 24

ABOUT_EFFECTS = "!"
"""It ends the name of a call that seems to ask what evaluating a term does."""


class Recorder:
    """A node is known by its position: the number of nodes that `walk` gives before it."""

    def __init__(self) -> None:
        self.reached: dict[str, int | None] = {}
        """For each probe, the node that the pass was working on."""
        self.wishes: dict[str, list[Wish]] = defaultdict(list)
        self.questions: dict[str, dict[int, None]] = defaultdict(dict)
        """For each call, the first few nodes that it was given."""
        self._last_asked: int | None = None
        self._positions: dict[int, int] = {}
        self._passings = Counter[str]()
        self._common: Container[str] = ()
        self._rules: Container[int] = ()

    def start(self, program: Program, common: Container[str], rules: Collection[CodeType]) -> None:
        """No wishes are noted for the `common` probes."""
        self.__init__()
        self._positions = {id(node): at for at, node in enumerate(walk(program.root))}
        self._common, self._rules = common, {id(code) for code in rules}

    def _focus(self) -> int | None:
        """The node of the nearest rule, or else of the nearest function that has one."""
        frame: FrameType | None = sys._getframe(1)  # pyright: ignore[reportPrivateUsage]
        while frame and frame.f_code.co_filename == __file__:
            frame = frame.f_back
        nearest = None
        for _ in range(_FRAMES_SEARCHED):
            if frame is None:
                break
            is_rule = id(frame.f_code) in self._rules
            if is_rule or nearest is None:
                values, names = frame.f_locals, frame.f_code.co_varnames[:2]
                found = [self._positions.get(id(values.get(name))) for name in names]
                at = next((each for each in found if each is not None), None)
                if is_rule:
                    return nearest if at is None else at
                nearest = at
            frame = frame.f_back
        return nearest

    def block(self, probe: str) -> None:
        if probe not in self.reached:
            self.reached[probe] = self._focus()

    def test(self, yes: str, no: str, value: Any) -> Any:
        if (probe := yes if value else no) not in self.reached:
            self.reached[probe] = self._focus()
        return value

    def asked(self, site: str, value: Any) -> Any:
        if (at := self._positions.get(id(value))) is not None:
            self._last_asked = at
            if len(nodes := self.questions[site]) < _MOST_ASKED:
                nodes[at] = None
        return value

    def answer(self, yes: str, no: str, value: Any) -> Any:
        """Of a call, which another term in place of the last that was looked at may turn."""
        if (wanted := self._is_wished(yes, no, bool(value))) and self._last_asked is not None:
            self._wish(wanted, Wish("form", self._last_asked, ()))
        return value

    def _is_wished(self, yes: str, no: str, result: Any) -> str | None:
        """Record an outcome, and give the other one if a way to it should be noted now."""
        if result.__class__ is not bool:
            return None
        probe, other = (yes, no) if result else (no, yes)
        if probe not in self.reached:
            self.reached[probe] = self._focus()
        if other in self._common:
            return None
        self._passings[other] += 1
        return other if self._passings[other] in _SAMPLED else None

    def instance(self, yes: str, no: str, test: Any, value: Any, classes: Any) -> Any:
        result = test(value, classes)
        if (wanted := self._is_wished(yes, no, result)) and id(value) in self._positions:
            forms = () if result else _form_names(classes)
            self._wish(wanted, Wish("form", self._positions[id(value)], forms))
        return result

    def kind(self, yes: str, no: str, name: str, how: Any, value: Any, classes: Any) -> Any:
        """Of `type(value) is …`, and the like. `how` is that `type`, or None for `__class__`."""
        result = _OPERATORS[name](how(value) if how else value.__class__, classes)
        if (wanted := self._is_wished(yes, no, result)) and id(value) in self._positions:
            is_one = result == (name in ("Is", "Eq", "In"))
            forms = () if is_one else _form_names(classes)
            self._wish(wanted, Wish("form", self._positions[id(value)], forms))
        return result

    def alike(self, yes: str, no: str, test: Any, left: Any, right: Any) -> Any:
        result = test(left, right)
        if wanted := self._is_wished(yes, no, result):
            self._wish_for_equality(wanted, left, right)
        return result

    def compare(self, yes: str, no: str, name: str, left: Any, right: Any) -> Any:
        result = _OPERATORS[name](left, right)
        if wanted := self._is_wished(yes, no, result):
            if name in ("In", "NotIn"):
                self._wish_for_membership(wanted, left, right)
            elif name[0] in "LG" and type(left) is type(right) is int:
                self._wish(wanted, Wish("value", left, (right - 1, right, right + 1)))
                self._wish(wanted, Wish("value", right, (left - 1, left, left + 1)))
            else:
                self._wish_for_equality(wanted, left, right)
        return result

    def _wish_for_equality(self, wanted: str, left: Any, right: Any) -> None:
        for one, other in ((left, right), (right, left)):
            kind: Any = type(one)  # pyright: ignore[reportUnknownVariableType]
            if kind in _SCALARS and kind is type(other) and one == other:
                return self._wish(wanted, Wish("value", one, ()))
            if id(one) in self._positions and id(other) in self._positions:
                self._wish(
                    wanted, Wish("copy", self._positions[id(one)], (self._positions[id(other)],))
                )
            elif kind in _SCALARS and kind is type(other):
                self._wish(wanted, Wish("value", one, (other,)))

    def _wish_for_membership(self, wanted: str, item: Any, table: Any) -> None:
        kind: Any = type(item)  # pyright: ignore[reportUnknownVariableType]
        if kind in _SCALARS and type(table) in _TABLES and len(table) <= _LARGEST_TABLE:
            others = [] if item in table else sorted(e for e in table if type(e) is kind)
            if others or item in table:
                self._wish(wanted, Wish("value", item, tuple(others)))

    def _wish(self, wanted: str, wish: Wish) -> None:
        if wish.new != (wish.old,):
            self.wishes[wanted].append(wish._replace(focus=self._focus()))

    def ordered(self, items: Any) -> Any:
        """Any order of a set is right, and with this one no process reaches other probes."""
        is_set = type(items) in (set, frozenset)
        return sorted(items) if is_set and all([type(each) is str for each in items]) else items

    def matched(self, subject: Any, patterns: tuple[Any, ...]) -> Any:
        for pattern in patterns:
            if self._matches(subject, pattern):
                continue  # its guard may yet fail
        return subject

    def _matches(self, value: Any, pattern: tuple[Any, ...]) -> bool:
        kind, name, *parts = pattern
        outcomes = f"{name}+", f"{name}-"
        if kind == "any":
            return not parts or any([self._matches(value, each) for each in parts])
        if kind == "value":
            return self.compare(*outcomes, "Eq", value, parts[0])
        if kind == "sequence":
            if type(value) not in (tuple, list):
                return False
            values = list(value) if self.compare(*outcomes, "Eq", len(value), len(parts)) else None
        else:
            form, keywords, *parts = parts
            fields = [*getattr(form, "__match_args__", ())[: len(parts) - len(keywords)], *keywords]
            is_one = self.instance(*outcomes, isinstance, value, form)
            values = [getattr(value, field, None) for field in fields] if is_one else None
        if values is None:
            return False
        return all(self._matches(each, part) for each, part in zip(values, parts, strict=False))


def _form_names(classes: Any) -> tuple[str, ...]:
    if isinstance(classes, type):
        return (classes.__name__,) if issubclass(classes, Node) else ()
    parts: Any = classes if classes.__class__ in _TABLES else get_args(classes)
    return tuple(sorted([name for each in parts for name in _form_names(each)]))


RECORDER = Recorder()
