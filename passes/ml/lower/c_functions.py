"""The C functions of a program: their entries, and the statements of each form."""

from collections.abc import Sequence

from ....dialects.constants import INTEGER, ConstantType
from ....dialects.core import free_variables
from ....dialects.ml import (
    PTR,
    Call,
    DynamicApp,
    Error,
    Expr,
    Join,
    Jump,
    LazyLet,
    Let,
    LetRec,
    Main,
    Switch,
    Unbox,
    Var,
)
from ....dialects.ml.thunks import is_ready
from ....dialects.ml.top_level import captured, top_level_of
from ..analysis.contents import Contents
from .c_meetings import Meeting
from .c_runs import MOST_LINES, Run, first_run, handed_over
from .c_switches import Switches
from .c_unit import REGISTERS, Unit
from .c_values import Code

_NONE = frozenset[str]()


def c_text(
    main: Main, thunks: frozenset[str], argument_types: Sequence[ConstantType] | None
) -> str:
    unit, contents = Unit(), None if thunks else Contents(main, argument_types)
    params = [param.name for param in main.apply.params]
    body, apply = Code("body", (), main.body), Code("apply", params, main.apply.body)
    shared = top_level_of(main.body) & captured(main.body)
    for first, known in ((body, contents), (apply, None)):
        for code in (waiting := [first]):  # the list grows meanwhile
            _Function(unit, thunks, waiting).define(code, known, shared if code is body else _NONE)
    return unit.text(body.name, apply.name)


class _Function(Switches):
    end: Expr | None = None
    """In a run, the expression at which it stops."""

    def define(self, code: Code, contents: Contents | None, to_share: frozenset[str]) -> None:
        self.contents, self.to_share = contents, to_share
        self.meetings = {}
        unit = self.unit
        params = ["self", *map(unit.identifier, code.params[: REGISTERS - 1])]
        unit.most_arguments = max(unit.most_arguments, 1 + len(code.params))
        loads = {name: f"arguments[{i}]" for i, name in enumerate(code.params, 1) if i >= REGISTERS}
        loads |= {name: f"FIELD(self, {i})" for i, name in enumerate(code.captured, 1)}
        if code.own_name in free_variables(code.body):
            loads[code.own_name] = "self"
        loads = {name: place for name, place in loads.items() if not self.is_shared(name)}
        self.write(*[f"{self.local(name)} = {place};" for name, place in loads.items()])
        if code.is_thunk:
            self.write("START_FORCING(self);")
        self.frame.locals = [*code.params[: REGISTERS - 1], *loads]
        self.tail(code.body, None)
        self.finish(f"static Value {code.name}({', '.join([f'Value {name}' for name in params])})")

    def finish(self, head: str) -> None:
        variables = [f"  Value {', '.join(self.declared)};"] if self.declared else []
        self.unit.definitions.append("\n".join([f"{head} {{", *variables, *self.lines, "}"]))

    def cut_out(self, run: Run, then: Meeting | None) -> None:
        live, wanted = self.live([run.rest], then), free_variables(run.bindings)
        self.frame.keep(live | wanted)
        self.write(*self.frame.save())
        inner, name = _Function(self.unit, self.thunks, self.waiting), self.unit.fresh("run")
        inner.contents, inner.to_share, inner.meetings = self.contents, self.to_share, {}
        for variable, slot in handed_over(self.frame, wanted, live).items():
            inner.write(
                f"{inner.local(variable)} = {slot};", *[f"{slot} = 0;"] * (variable not in live)
            )
            inner.frame.locals.append(variable)
        inner.end = run.end
        inner.tail(run.bindings, None)
        inner.finish(f"static __attribute__((noinline)) void {name}(void)")
        self.write(*self.frame.around(f"{name}();"))
        self.frame.slots += inner.frame.slots
        for variable in inner.frame.variables():
            self.local(variable)

    def tail(self, expression: Expr, then: Meeting | None) -> None:
        while len(self.lines) > MOST_LINES and not self.end and (run := first_run(expression)):
            self.cut_out(run, then)
            expression = run.rest
        match expression:
            case _ if expression is self.end:
                self.frame.keep(free_variables(expression))
                self.write(*self.frame.save())
            case Let():
                self.let(expression, then)
                self.tail(expression.body, then)
            case LazyLet(name, bound, body):
                self.allocate([self.described(name, bound, True)], self.live([body], then))
                self.share([name])
                self.tail(body, then)
            case LetRec():
                self.recursive_let(expression, then)
                self.tail(expression.body, then)
            case Unbox(boxed, _, body):
                self.require_type(boxed, INTEGER)
                self.tail(body, then)
            case Switch():
                self.switch(expression, then)
            case Join():
                self.join(expression, then)
            case Jump(label, args):
                self.go(self.meetings[label.name], [self.atom(arg) for arg in args])
            case Error(code):
                self.write(f"reached_error({self.atom(code)});")
            case Call() | DynamicApp() if then is None:
                self.write(f"TAIL_CALL({self.call_parts(expression)});")
            case _ if not is_ready(expression, self.thunks):
                name = f"result\n-{self.unit.number()}"  # no variable's name has a newline
                self.let(Let(name, PTR, expression, Var(name)), then)
                self.give(self.atom(Var(name)), then)
            case _:
                self.give(self.atom(expression), then)
