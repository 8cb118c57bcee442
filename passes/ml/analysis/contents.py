"""Everything that a variable may hold, even in a program that misuses a pointer.

Values that may meet share one `Cell`, as in Steensgaard's points-to analysis, so this takes nearly
linear time. It reads ML as ml_to_c leaves it: every operand is an atom, and there is no thunk.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from ....dialects import ml
from ....dialects.constants import INTEGER, TYPE_ARITIES, ConstantType
from ....dialects.core import Visitor, on, walk
from ....dialects.ml.shapes import builtin_types
from .cells import Cell

_PARAMETER, _RESULT, _DELAYED = "parameter", "result", "result of no arguments"


class Contents(Visitor):
    """A case takes an expression, and the cell that its value goes to."""

    def __init__(self, main: ml.Main, argument_types: Sequence[ConstantType] | None) -> None:
        """Of the variables of `main.body`. With no types, its arguments are any constants."""
        self._variables = defaultdict[str, Cell](Cell)
        self._has_select = any(walk(main, ml.Select))
        self.flow(main.body, result := Cell())
        of_body = self._variables
        if argument_types is None:
            argument = Cell("any constant")
            argument.parts = dict.fromkeys(range(max(TYPE_ARITIES.values())), argument)
            result.merge(self._applied(main.apply, result, argument))
        for type in argument_types or ():
            result = self._applied(main.apply, result, _constant(type, {}))
        self._variables = of_body

    def _applied(self, apply: ml.Lambda, function: Cell, argument: Cell) -> Cell:
        """Each use has variables of its own, or a function would be merged with its result."""
        self._variables = defaultdict[str, Cell](Cell)
        self._pass([function, argument], apply.params)
        self.flow(apply.body, result := Cell())
        return result

    def of(self, atom: Any) -> Cell:
        if isinstance(atom, ml.Var):
            return self._variables[atom.name].root()
        return _constant(atom.type if isinstance(atom, ml.Const) else INTEGER, {})

    def flow(self, expression: Any, to: Cell) -> None:
        while expression is not None:
            expression = self.cases[type(expression)](self, expression, to)

    def _pass(self, cells: Sequence[Cell], params: Sequence[ml.Param]) -> None:
        for cell, param in zip(cells, params, strict=True):
            cell.merge(self._variables[param.name])

    def _field(self, record: Cell, tag: int, index: int) -> Cell:
        return record.part(("field", None if self._has_select else tag, index))

    @on(ml.Atom)
    def atom(self, atom: ml.Atom, to: Cell) -> None:
        to.merge(self.of(atom))

    @on(ml.Lambda)
    def function(self, function: ml.Lambda, to: Cell) -> None:
        """It is curried, since a dynamic call may give it any number of arguments."""
        to.root().heads.add(("function", len(function.params)))
        for position, param in enumerate(function.params):
            to.root().heads.update(["partial application"] if position else [])
            to.part(_PARAMETER).merge(self._variables[param.name])
            to = to.part(_RESULT)
        self.flow(function.body, to if function.params else to.part(_DELAYED))

    @on(ml.Call, ml.DynamicApp)
    def call(self, call: ml.Call | ml.DynamicApp, to: Cell) -> None:
        cell, is_dynamic = self.of(call.children()[0]), isinstance(call, ml.DynamicApp)
        for arg in call.args:
            if is_dynamic:
                cell.merge(cell.part(_DELAYED))
            cell.part(_PARAMETER).merge(self.of(arg))
            cell = cell.part(_RESULT)
        if is_dynamic and not call.args:
            cell.merge(Cell("partial application"))
            to.merge(cell)
        to.merge(cell if call.args else cell.part(_DELAYED))

    @on(ml.Record)
    def record(self, record: ml.Record, to: Cell) -> None:
        to.root().heads.add(("record", record.tag, len(record.fields)))
        for index, field in enumerate(record.fields):
            self._field(to, record.tag, index).merge(self.of(field))

    @on(ml.Select)
    def select(self, select: ml.Select, to: Cell) -> None:
        to.merge(self._field(self.of(select.record), 0, select.index))

    @on(ml.Switch)
    def switch(self, switch: ml.Switch, to: Cell) -> None:
        cell = self.of(switch.scrutinee)
        for tag, branch in enumerate(switch.branches):
            indices = range(len(branch.params))
            if switch.on is ml.Scrutinee.RECORD:
                self._pass([self._field(cell, tag, index) for index in indices], branch.params)
            elif branch.params:
                second = cell if switch.on is ml.Scrutinee.LIST else cell.part(1)
                self._pass([cell.part(0), second], branch.params)
            self.flow(branch.body, to)

    @on(ml.Let, ml.LetRec, ml.Unbox)
    def let(self, let: ml.Let | ml.LetRec | ml.Unbox, to: Cell) -> ml.Expr:
        for binding in [let] if isinstance(let, ml.Let) else getattr(let, "bindings", ()):
            self.flow(binding.bound, self._variables[binding.name])
        return let.body

    @on(ml.Join)
    def join(self, join: ml.Join, to: Cell) -> ml.Expr:
        for label in join.labels:
            cell = self._variables[label.name]
            self._pass([cell.part(index) for index in range(len(label.params))], label.params)
            self.flow(label.body, to)
        return join.body

    @on(ml.Jump)
    def jump(self, jump: ml.Jump, to: Cell) -> None:
        for index, arg in enumerate(jump.args):
            self.of(jump.label).part(index).merge(self.of(arg))

    @on(ml.Builtin, ml.Primop)
    def builtin(self, call: ml.Builtin | ml.Primop, to: Cell) -> None:
        *parameters, result = builtin_types(call.name)
        variables: dict[str, Cell] = {}
        for type, arg in zip(parameters, call.args, strict=True):
            _bind(type, self.of(arg), variables)
        to.merge(_constant(result, variables))

    @on(ml.Error)
    def error(self, error: ml.Error, to: Cell) -> None:
        pass


def _bind(type: ConstantType, cell: Cell, variables: dict[str, Cell]) -> None:
    if type.name not in TYPE_ARITIES:
        variables.setdefault(type.name, cell).merge(cell)
    for index, part in enumerate(type.arguments):
        _bind(part, cell.part(index), variables)


def _constant(type: ConstantType, variables: dict[str, Cell]) -> Cell:
    cell = variables.get(type.name) or Cell(type.name)
    for index, part in enumerate(type.arguments):
        cell.parts[index] = _constant(part, variables)
    return cell
