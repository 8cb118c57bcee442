"""What the names of a program in CPS stand for, while `ml_direct_style` goes through it."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from ....dialects import ml
from ....dialects.core import Node, free_variables, walk
from ...core import Rewrite
from .frames import Code, Frame, NotCps, Value, is_static, takes_a_result

_GROWTH, _SLACK = 4, 500
_CONTROL = ml.Lambda, ml.Call, ml.App, ml.DynamicApp, ml.Clos, ml.Join, ml.Jump


class Codes:
    def __init__(self, rewrite: Rewrite, everywhere: Sequence[Any]) -> None:
        """`everywhere` are the allocations at the top of the program."""
        self.rewrite, self.globals = rewrite, {each.name: each.bound for each in everywhere}
        self.lambdas: dict[str, ml.Lambda] = {}
        self.values: dict[str, Value] = {}
        self.records: dict[str, Frame] = {}
        """Those that are allocated, but in sight."""
        self.needed: dict[str, None] = {}
        """The code and the globals that the output mentions."""
        self._reps: dict[str, ml.Rep] = {}
        self._note_reps(rewrite.program.root)
        self._room = _GROWTH * rewrite.program.size + _SLACK
        self._takes_a_result = cache(self._guess)
        for each in everywhere:
            if isinstance(each.bound, ml.Lambda):
                self.define(each.name, each.bound)
        for each in everywhere:
            if isinstance(each.bound, ml.Record):
                self.is_allocated(each.name, each.bound)

    def _guess(self, name: str) -> bool:
        return takes_a_result(self.lambdas[name])

    def define(self, name: str, code: ml.Lambda) -> None:
        if not all([self._is_global(each) for each in free_variables(code)]):
            raise NotCps
        self.lambdas[name], self.values[name] = self.without_loops(code), Code(name)

    def without_loops(self, node: Any) -> Any:
        """A loop may be handed a continuation, so it becomes code. If not, it is made anew."""
        match node := node.map(self.without_loops):
            case ml.Join([loop], ml.Jump(ml.Var(name), args)) if name == loop.name:
                return self._lifted(loop, args) or node
            case _:
                return node

    def _lifted(self, loop: ml.Label, args: Sequence[ml.Atom]) -> ml.Call | None:
        free = {name for name in free_variables(loop) if not self._is_global(name)} - {loop.name}
        if any([jump.label.name in free for jump in walk(loop, ml.Jump)]):
            return None
        passed = list(dict.fromkeys([each for each in walk(loop, ml.Var) if each.name in free]))

        def calling(node: Node) -> Any:
            if isinstance(node, ml.Jump) and node.label.name == loop.name:
                return ml.Call(node.label, (*passed, *node.args))
            return node.map(calling)

        params = (*[ml.Param(each.name, self.rep(each)) for each in passed], *loop.params)
        self.lambdas[loop.name] = ml.Lambda(params, calling(loop.body))
        self.values[loop.name] = Code(loop.name)
        return ml.Call(ml.Var(loop.name), (*passed, *args))

    def _is_global(self, name: str) -> bool:
        return name in self.globals or name in self.lambdas

    def instance(self, name: str) -> ml.Lambda:
        self._room -= self.lambdas[name].size
        if self._room < 0:
            raise NotCps
        self._note_reps(copy := self.rewrite.copy(self.lambdas[name]))
        return copy

    def _note_reps(self, node: Node) -> None:
        self._reps |= {each.name: each.rep for each in walk(node, ml.Param, ml.Let)}
        self._reps |= {each.name: ml.INT for each in walk(node, ml.Unbox)}

    def fresh(self, name: str, rep: ml.Rep) -> ml.Param:
        self._reps[name := self.rewrite.fresh(name)] = rep
        return ml.Param(name, rep)

    def rep(self, atom: ml.Atom) -> ml.Rep:
        if isinstance(atom, ml.Var):
            return self._reps.get(atom.name, ml.PTR)
        return ml.INT if isinstance(atom, ml.Int) else ml.PTR

    def value(self, atom: ml.Atom) -> Value:
        return self.values.get(atom.name, atom) if isinstance(atom, ml.Var) else atom

    def is_allocated(self, name: str, record: ml.Record) -> bool:
        frame = Frame(record.tag, tuple([self.value(field) for field in record.fields]))
        code = self.code_of(frame)
        is_frame = any(map(is_static, frame.fields)) or bool(code and self._takes_a_result(code))
        if is_frame:
            self.values[name] = frame
            return False
        self.records[name] = frame
        return True

    def code_of(self, value: Value) -> str | None:
        """The code of a value that could be the closure of a continuation."""
        match value:
            case Frame(0, [Code(name), _]) if len(self.lambdas[name].params) == 2:
                return name
            case _:
                return None

    def atom(self, value: Value) -> ml.Atom:
        """A value that is needed at run time."""
        if isinstance(value, Code):
            self.needed[value.name] = None
            return ml.Var(value.name)
        if not isinstance(value, ml.Atom):
            raise NotCps
        if isinstance(value, ml.Var) and value.name in self.globals:
            self.needed[value.name] = None
        return value

    def plain(self, node: Node) -> Any:
        """An expression that calls nothing, and has nothing to do with continuations."""
        if any(walk(node, *_CONTROL)):
            raise NotCps
        return self._renamed(node)

    def _renamed(self, node: Node) -> Node:
        return self.atom(self.value(node)) if isinstance(node, ml.Var) else node.map(self._renamed)
