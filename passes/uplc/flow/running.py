"""What happens to an abstract value that is applied, forced or taken apart.

A Scott-encoded value is run as a `case` would be, so that what one match gives does not seem to
come out of every other match on the same value.
"""

from collections.abc import Sequence
from functools import partial

from ....dialects.constants import BUILTINS, HOLE, ConstantType
from ....dialects.core import Term
from ....dialects.uplc import Case, Constr, Delay, Lambda
from ..analysis.idioms import parts_of
from ..analysis.types import PASSED_ON, PROJECTIONS, field_type, result_type
from .findings import Findings
from .scott import Scott
from .values import OUTSIDE, Cell, Made, Partial, Scope, Site, Solver, Value


class Running(Solver):
    def __init__(self, most_work: int) -> None:
        super().__init__(most_work)
        self.found = Findings()
        self._escaped: set[Value] = set()

    def cell(self, term: Term, scope: Scope) -> Cell:
        raise NotImplementedError

    def run(self, head: Cell, site: Site) -> Cell:
        if not site.frames:
            return head
        self.listen(head, partial(self._meet, site, 0))
        return self._before(site, len(site.frames))

    def _before(self, site: Site, n: int) -> Cell:
        if n not in site.cells:
            site.cells[n] = Cell()
            if n < len(site.frames):
                self.listen(site.cells[n], partial(self._meet, site, n))
        return site.cells[n]

    def _pass(self, function: Cell, fields: Sequence[Cell], result: Cell) -> None:
        self.link(self.run(function, Site([None] * len(fields), fields)), result)

    def _meet(self, site: Site, n: int, value: Value) -> None:
        self.found.meetings.append((site.frames[n], value))
        argument = site.arguments[n]
        if type(value) is Made and value.scott and self._is_match(site, n, value.scott):
            end, scott = n + value.scott.frames, value.scott
            self.found.matches[id(site.frames[end - 1])].append(value)
            self.found.inner_frames.update(map(id, site.frames[n + 1 : end]))
            arm = site.arguments[end - scott.arms + scott.tag]
            self._pass(arm or Cell(), value.fields, self._before(site, end))
        elif value is OUTSIDE or (type(value) is Made and value.scott):
            self.escape(value)
            self.add(self._before(site, n + 1), OUTSIDE)
            if argument:
                self.listen(argument, self.escape)
        elif type(value) is Made and type(value.node) is (Lambda if argument else Delay):
            self.link(self._enter(value, argument), self._before(site, n + 1))
        elif type(value) is Partial and bool(value.forces) == (argument is None):
            given = (*value.arguments, argument) if argument else ()
            if len(given) == BUILTINS[value.name].arity:
                self.link(self.builtin(value.name, given), self._before(site, n + 1))
            else:
                forces = max(value.forces - 1, 0)
                self.add(self._before(site, n + 1), Partial(value.name, forces, given))

    def _is_match(self, site: Site, n: int, scott: Scott) -> bool:
        found = [each is None for each in site.arguments[n : n + scott.frames]]
        return found == [True] * scott.is_delayed + [False] * scott.arms

    def _enter(self, function: Made, argument: Cell | None) -> Cell:
        node, cells = function.node, function.scope.cells
        if function.result is None:
            if type(node) is Lambda:
                cells[node.name] = Cell()
            function.result = self.cell(parts_of(node)[0], function.scope)
            if type(node) is Lambda:
                self.found.variables[node.name].append(cells[node.name])
                self.found.variables["=" + node.name].append(function.result)
        if argument and type(node) is Lambda:
            self.link(argument, cells[node.name])
        return function.result

    def escape(self, value: Value) -> None:
        """The value goes where anything may be done to it."""
        if value not in self._escaped:
            self._escaped.add(value)
            self._expose(value)
            parts: Sequence[Cell] = value.arguments if type(value) is Partial else ()
            if type(value) is Made:
                is_data = value.scott or type(value.node) is Constr
                parts = value.fields if is_data else [self._enter(value, Cell(OUTSIDE))]
            for part in parts:
                self.listen(part, self.escape)

    def _expose(self, value: Value) -> None:
        if type(value) is Made:
            self.found.meetings.append((None, value))

    def builtin(self, name: str, arguments: Sequence[Cell]) -> Cell:
        result, first = Cell(), PASSED_ON.get(name, len(arguments))
        for argument in arguments[:first]:
            self.listen(argument, self._expose)
        for argument in arguments[first:]:
            self.link(argument, result)
        if name in PROJECTIONS:
            self.listen(arguments[-1], partial(self._project, name, result))
        elif name not in PASSED_ON:
            result.values[result_type(name, [None]) or HOLE] = None
        return result

    def _project(self, name: str, result: Cell, value: Value) -> None:
        if type(value) is ConstantType:
            self.add(result, result_type(name, [value]) or HOLE)

    def match(self, case: Case, scrutinee: Cell, scope: Scope) -> Cell:
        result = Cell()
        branches: dict[int, Cell] = {}

        def take(n: int, fields: Sequence[Cell]) -> None:
            if n < len(case.branches):
                if n not in branches:
                    self.found.branches.add((id(case), n))
                    branches[n] = self.cell(case.branches[n], scope)
                self._pass(branches[n], fields, result)

        def meet(value: Value) -> None:
            self.found.meetings.append((case, value))
            if type(value) is Made and type(value.node) is Constr:
                take(value.node.tag, value.fields)
            elif type(value) is ConstantType:
                has_fields = value.name in ("list", "pair")
                for n in range(has_fields, len(case.branches)):
                    take(n, [])
                if has_fields or value == HOLE:
                    take(0, [Cell(field_type(value, n) or HOLE) for n in (0, 1)])
                if value is OUTSIDE:
                    self.add(result, OUTSIDE)
                    self.listen(result, self.escape)

        self.listen(scrutinee, meet)
        return result
