"""ML's checker: every value is in a register of its representation, and every arity is right.

The rules here see all of the program, and know what a pointer points at where its allocation is
in sight. pointers.py then follows pointers through calls, records and thunks.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..constants import BUILTINS, ConstantType, has_type
from ..core import Checker, IllTyped, Node, on
from ..core.errors import unknown
from .pointers import follow_pointers
from .syntax import (
    INT,
    PTR,
    App,
    Atom,
    Box,
    Builtin,
    Call,
    Clos,
    Const,
    DynamicApp,
    Error,
    Expr,
    Int,
    Join,
    Jump,
    Lambda,
    LazyLet,
    Let,
    LetRec,
    Main,
    Param,
    Primop,
    Record,
    Rep,
    Scrutinee,
    Select,
    Switch,
    Unbox,
    Var,
)
from .types import (
    CONSTANT,
    OF_REP,
    UNKNOWN,
    MLType,
    builtin_reps,
    declared,
    interned,
    listed,
    reps_of,
)

# The budgets of pointers.py, in nodes visited: after a pass, and for a program that is given.
_QUICK_BUDGET, _LEAST_BUDGET, _LARGE_BUDGET = 3_000, 4_000, 100_000
_SWITCH_ROLES = {on: f"what `switch {on}` takes apart" for on in Scrutinee}
_CONSTANT_FIELDS: dict[Scrutinee, tuple[int, ...]] = {
    Scrutinee.BOOL: (0, 0),
    Scrutinee.UNIT: (0,),
    Scrutinee.LIST: (2, 0),
    Scrutinee.PAIR: (2,),
}


class MLChecker(Checker):
    has_budget = True
    reuses = (Lambda,)

    def __init__(self) -> None:
        super().__init__()
        self._frame: Node | None = None
        """The expression whose value a tail position gives."""
        self._label_frames: dict[str, Node | None] = {}
        self._takes_arguments, self._effort = True, 0

    def program(self, root: Main) -> Any:
        if self._apart(root.apply).parts != (PTR, PTR):
            raise IllTyped("arity error: `apply` must take two pointers", root.apply)
        found = self._apart(root.body).rep or UNKNOWN
        self._takes_arguments = follow_pointers(root, min(root.size, _QUICK_BUDGET))
        return found

    def look_deeper(self, root: Main, effort: int = 1) -> None:
        if effort > self._effort:
            budget = _LEAST_BUDGET + 2 * root.size + min(8 * root.size, _LARGE_BUDGET)
            self._takes_arguments &= follow_pointers(root, budget, effort)
            self._effort = effort

    def parameters(self, program_type: Any) -> list[ConstantType] | None:
        return None if self._takes_arguments else []

    def same_program_type(self, one: Any, other: Any) -> bool:
        return UNKNOWN in (one, other) or one == other

    def _apart(self, expression: Expr) -> MLType:
        """The type of an expression that no jump may leave."""
        outer, self._frame = self._frame, expression
        found = self.infer(expression)
        self._frame = outer
        return found

    def _expect(self, expression: Expr, rep: Rep, role: str, what: str | None = None) -> MLType:
        outer, self._frame = self._frame, expression
        found = self.infer(expression)
        self._frame = outer
        if found.rep is not rep and found.rep is not None:
            message = f"representation error: {role} must be {rep}, and this is {found.rep}"
            raise IllTyped(message, expression)
        if what and found.what not in (what, None):
            raise IllTyped(f"type error: {role} must be a {what}, and this is {found}", expression)
        return found

    def _bind(self, params: Sequence[Param]) -> None:
        for param in params:
            self.variables[param.name] = OF_REP[param.rep]

    def _atoms(self, atoms: Sequence[Atom]) -> tuple[Rep, ...]:
        return tuple([self.infer(atom).rep for atom in atoms])

    def _passes(self, call: Node, wanted: tuple[Rep, ...] | None, args: Sequence[Atom]) -> None:
        given = self._atoms(args)
        if wanted is not None and given != wanted:
            kind = "representation" if len(given) == len(wanted) else "arity"
            message = f"{kind} error: this takes {listed(wanted)}, and is given {listed(given)}"
            raise IllTyped(message, call)

    def _either(self, expressions: Sequence[Expr]) -> MLType:
        """The type of a choice between these."""
        rep = None
        for expression in expressions:
            found = self.infer(expression).rep
            if rep and found and rep is not found:
                message = f"representation error: this branch gives {found}, and another {rep}"
                raise IllTyped(message, expression)
            rep = rep or found
        return OF_REP[rep]

    @on(Var)
    def variable(self, variable: Var) -> MLType:
        found = self.variables[variable.name]
        if found.what == "label":
            raise IllTyped(f"type error: the label '{variable.name}' is not a value", variable)
        return found

    @on(Int)
    def integer(self, integer: Int) -> MLType:
        return OF_REP[INT]

    @on(Const)
    def constant(self, constant: Const) -> MLType:
        if not has_type(constant.value, constant.type):
            raise IllTyped(f"type error: this constant is not of type {constant.type}", constant)
        return CONSTANT

    @on(Lambda)
    def function(self, function: Lambda) -> MLType:
        self._bind(function.params)
        return interned(PTR, "function", reps_of(function.params), self._apart(function.body).rep)

    def _callee(self, function: Expr, role: str) -> MLType:
        if not isinstance(function, (Lambda, Var)):
            raise IllTyped(f"type error: {role} must be a lambda or a variable", function)
        return self._expect(function, PTR, role, "function")

    @on(Clos)
    def closure(self, closure: Clos) -> MLType:
        found = self._callee(closure.function, "what `clos` packs")
        if closure.arity < 0 or (found.parts is not None and len(found.parts) != closure.arity):
            raise IllTyped(f"arity error: this function's arity is not {closure.arity}", closure)
        return replace(found, rep=PTR, what="closure")

    @on(Box)
    def box(self, box: Box) -> MLType:
        self._expect(box.value, INT, "what `I#` boxes")
        return CONSTANT

    @on(Record)
    def record(self, record: Record) -> MLType:
        if record.tag < 0:
            raise IllTyped("type error: a tag cannot be negative", record)
        return interned(PTR, "record", self._atoms(record.fields))

    @on(Call)
    def call(self, call: Call) -> MLType:
        found = self._callee(call.function, "what is called")
        self._passes(call, found.parts, call.args)
        return OF_REP[found.result]

    @on(App, DynamicApp)
    def application(self, app: App | DynamicApp) -> MLType:
        found = self._expect(app.closure, PTR, "what is applied", "closure")
        if isinstance(app, DynamicApp) and len(found.parts or ()) != len(app.args):
            found = UNKNOWN
        self._passes(app, found.parts, app.args)
        return OF_REP[found.result]

    @on(Unbox)
    def unbox(self, unbox: Unbox) -> MLType:
        self._expect(unbox.boxed, PTR, "what is unboxed", "constant")
        self.variables[unbox.name] = OF_REP[INT]
        return self.infer(unbox.body)

    @on(Let)
    def let(self, let: Let) -> MLType:
        found = self._expect(let.bound, let.rep, f"the value of '{let.name}'")
        self.variables[let.name] = found if found.rep else OF_REP[let.rep]
        return self.infer(let.body)

    @on(LazyLet)
    def lazy_let(self, let: LazyLet) -> MLType:
        self._expect(let.bound, PTR, "the value of a thunk")
        self.variables[let.name] = OF_REP[PTR]
        return self.infer(let.body)

    @on(LetRec)
    def recursive_let(self, let: LetRec) -> MLType:
        for binding in let.bindings:
            self.variables[binding.name] = declared(binding.bound)
        for binding in let.bindings:
            if isinstance(binding.bound, Lambda):  # a pointer, which no jump can leave
                self.variables[binding.name] = self.infer(binding.bound)
                continue
            found = self._expect(binding.bound, PTR, f"the value of '{binding.name}'")
            if self.variables[binding.name].what:
                self.variables[binding.name] = found
        return self.infer(let.body)

    @on(Select)
    def select(self, select: Select) -> MLType:
        fields = self._expect(select.record, PTR, "what is selected from", "record").parts
        if select.index < 0 or (fields is not None and select.index >= len(fields)):
            raise IllTyped(f"arity error: this record has no field {select.index}", select)
        return UNKNOWN if fields is None else OF_REP[fields[select.index]]

    @on(Switch)
    def switch(self, switch: Switch) -> MLType:
        role = _SWITCH_ROLES[switch.on]
        if switch.on is Scrutinee.RECORD:
            self._expect(switch.scrutinee, PTR, role, "record")
        else:
            self._constant_switch(switch, role)
        for branch in switch.branches:
            if branch.params:
                self._bind(branch.params)
        return self._either([branch.body for branch in switch.branches])

    def _constant_switch(self, switch: Switch, role: str) -> None:
        if switch.on is Scrutinee.INTEGER:
            found, counts = self._apart(switch.scrutinee), (0,) * len(switch.branches)
            if found.what not in ("constant", None):
                raise IllTyped(f"type error: {role} cannot be {found}", switch.scrutinee)
        else:
            self._expect(switch.scrutinee, PTR, role, "constant")
            counts = _CONSTANT_FIELDS[switch.on]
        if len(switch.branches) > len(counts):
            raise IllTyped(f"arity error: too many branches for a {switch.on}", switch)
        for branch, count in zip(switch.branches, counts, strict=False):
            if (count or branch.params) and reps_of(branch.params) != (PTR,) * count:
                message = f"arity error: this branch must bind {listed((PTR,) * count)}"
                raise IllTyped(message, branch)

    @on(Builtin, Primop)
    def builtin(self, call: Builtin | Primop) -> MLType:
        if call.name not in BUILTINS:
            raise IllTyped(unknown("builtin", call.name, BUILTINS), call)
        reps = builtin_reps(call.name, isinstance(call, Primop))
        self._passes(call, reps[:-1], call.args)
        return OF_REP[reps[-1]]

    @on(Join)
    def join(self, join: Join) -> MLType:
        for label in join.labels:
            self.variables[label.name] = MLType(None, "label", reps_of(label.params))
            self._label_frames[label.name] = self._frame
            self._bind(label.params)
        return self._either([join.body, *[label.body for label in join.labels]])

    @on(Jump)
    def jump(self, jump: Jump) -> MLType:
        name = jump.label.name
        if name not in self._label_frames:
            raise IllTyped(f"type error: '{name}' is not a label", jump)
        if self._label_frames[name] is not self._frame:
            raise IllTyped(f"type error: this jump is not in tail position of '{name}'", jump)
        self._passes(jump, self.variables[name].parts, jump.args)
        return UNKNOWN

    @on(Error)
    def error(self, error: Error) -> MLType:
        self._expect(error.code, INT, "the code of an error")
        return UNKNOWN
