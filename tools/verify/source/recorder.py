"""What the probes call. It notes where each was first reached, and what would turn a condition.

Note "Near misses". A guard that is wrong or missing shows on a program that passes all the other
guards. So when a rule fires, each condition that it passed on the way gives an edit that turns it.
"""

import operator
import sys
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Collection, Container
from types import CodeType, FrameType
from typing import Any, Self, TypeAlias

from ....dialects.core import Node, Program, walk
from ...mutate.wishes import Wish
from . import turning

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
_FRAMES_SEARCHED = 6
# The passings of a condition at which a wish is noted, so that they spread over a program.
_SAMPLED = frozenset((1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144))
_MOST_ASKED, _LONGEST_TRAIL = 24, 32
_Turn: TypeAlias = Callable[..., list[Wish]]
_Trail: TypeAlias = deque[tuple[_Turn, tuple[Any, ...]]]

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
        self.near_misses: dict[str, list[Wish]] = defaultdict(list)
        """For each `return` of a rule."""
        self._trails: list[tuple[Any, _Trail]] = [(None, deque(maxlen=0))]
        """The node of each rule that is running, and its latest conditions."""
        self._last_asked: Node | None = None
        self._being_answered = range(0)
        """The nodes within the last whose effects were asked about."""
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

    def rule(self, node: Any) -> Self:
        """For `with`, around a rule's body."""
        self._trails.append((node, deque(maxlen=_LONGEST_TRAIL)))
        return self

    def __enter__(self) -> None:
        pass

    def __exit__(self, *_: object) -> None:
        self._trails.pop()

    def gave(self, site: str, result: Any) -> Any:
        """See "Near misses"."""
        node, trail = self._trails[-1]
        if isinstance(result, Node) and result is not node and self._is_sampled(site):
            focus = self._positions.get(id(node))
            wishes = [wish for turn, operands in trail for wish in turn(self._positions, *operands)]
            wishes += [Wish("effects", None, ())] * (1 + len(wishes) // 4) if focus else []
            self.near_misses[site] += [wish._replace(focus=focus or None) for wish in wishes]
        return result

    def asked(self, site: str, value: Any) -> Any:
        if (at := self._positions.get(id(value))) is None:
            return value
        self._last_asked = value
        if site.endswith(ABOUT_EFFECTS):
            if at in self._being_answered:
                return value
            self._being_answered = range(at, at + value.size)
            self._trails[-1][1].append((turning.of_effects, (value,)))
        if len(nodes := self.questions[site]) < _MOST_ASKED:
            nodes[at] = None
        return value

    def _is_sampled(self, key: str) -> bool:
        self._passings[key] += 1
        return self._passings[key] in _SAMPLED

    def _decided(self, yes: str, no: str, result: Any, turn: _Turn, *operands: Any) -> Any:
        """Record an outcome, and at times a way to the other one."""
        if result.__class__ is not bool:
            return result
        probe, other = (yes, no) if result else (no, yes)
        if probe not in self.reached:
            self.reached[probe] = self._focus()
        self._trails[-1][1].append((turn, operands))
        is_wanted = other not in self._common and self._is_sampled(other)
        if is_wanted and (wishes := turn(self._positions, *operands)):
            focus = self._focus()
            self.wishes[other] += [wish._replace(focus=focus) for wish in wishes]
        return result

    def answer(self, yes: str, no: str, value: Any) -> Any:
        """Of a call, which another term in place of the last that was looked at may turn."""
        self._decided(yes, no, bool(value), turning.of_form, self._last_asked, (), True)
        return value

    def instance(self, yes: str, no: str, test: Any, value: Any, classes: Any) -> Any:
        result = test(value, classes)
        return self._decided(yes, no, result, turning.of_form, value, classes, result)

    def kind(self, yes: str, no: str, name: str, how: Any, value: Any, classes: Any) -> Any:
        """Of `type(value) is …`, and the like. `how` is that `type`, or None for `__class__`."""
        result = _OPERATORS[name](how(value) if how else value.__class__, classes)
        is_one = result is (name in ("Is", "Eq", "In"))
        return self._decided(yes, no, result, turning.of_form, value, classes, is_one)

    def alike(self, yes: str, no: str, test: Any, left: Any, right: Any) -> Any:
        return self._decided(yes, no, test(left, right), turning.of_equality, left, right)

    def compare(self, yes: str, no: str, name: str, left: Any, right: Any) -> Any:
        result = _OPERATORS[name](left, right)
        return self._decided(yes, no, result, turning.of_comparison, name, left, right)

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


RECORDER = Recorder()
