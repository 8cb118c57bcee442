"""The C functions of a program: their bindings, branches, jumps and returns.

Every path through a function ends in a return, a tail call or a `goto`. So the largest branch of
a `switch` can follow it in place of nesting inside it, and the C stays shallow.
"""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from ....dialects.constants import INTEGER, ConstantType
from ....dialects.core import Node, free_variables
from ....dialects.ml import (
    PTR,
    Binding,
    Branch,
    Call,
    DynamicApp,
    Error,
    Expr,
    Join,
    Jump,
    Lambda,
    LazyLet,
    Let,
    LetRec,
    Main,
    Record,
    Reference,
    Switch,
    Unbox,
    Var,
)
from ....dialects.ml.thunks import is_ready
from ....dialects.ml.top_level import captured, top_level_of
from ..analysis.contents import Contents
from .c_frame import Frame
from .c_guards import Guarded
from .c_runs import COMPOUND, MOST_LINES, Run, first_run, handed_over
from .c_switches import selection
from .c_unit import REGISTERS, Unit
from .c_values import Code


class Meeting(NamedTuple):
    """A C label, for a join point or for what follows a `let` of a compound expression."""

    label: str
    params: Sequence[str]
    frame: Frame


def c_text(main: Main, thunks: frozenset[str]) -> str:
    unit, contents = Unit(), None if thunks else Contents(main)
    params = [param.name for param in main.apply.params]
    body, apply = Code("body", (), main.body), Code("apply", params, main.apply.body)
    waiting = [apply]
    shared = top_level_of(main.body) & captured(main.body)
    _Function(unit, thunks, waiting).define(body, contents, shared)
    for code in waiting:  # the list grows meanwhile
        _Function(unit, thunks, waiting).define(code, contents, frozenset())
    return unit.text(body.name, apply.name)


class _Function(Guarded):
    end: Expr | None = None
    """In a run, the expression at which it stops."""

    def define(self, code: Code, contents: Contents | None, to_share: frozenset[str]) -> None:
        """`to_share` are the variables that become global."""
        self.contents, self.to_share = contents, to_share
        self.meetings: dict[str, Meeting] = {}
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

    def live(self, rest: Sequence[Node], then: Meeting | None) -> set[str]:
        """The variables of the frame that are needed by `rest`, or by where it goes."""
        present, live = set(self.frame.variables()), set(then.frame.variables() if then else ())
        for node in rest if present else ():
            free = free_variables(node)
            live |= free & present
            for label in free & self.meetings.keys() if self.meetings else ():
                live.update(self.meetings[label].frame.variables())
        return live

    def share(self, names: Sequence[str]) -> None:
        for name in names:
            if name in self.to_share:
                place = f"globals[{len(self.unit.globals)}]"
                self.write(f"{place} = {self.frame.place(name)};")
                self.unit.globals[name] = place
                self.frame.keep(set(self.frame.variables()) - {name})

    def made_static(self, bindings: Sequence[Let | Binding]) -> bool:
        """Bind these to objects outside the heap, if they need nothing that is in it."""
        unit, present = self.unit, self.frame.variables()
        for each in bindings:
            if not isinstance(each.bound, Lambda | Record):
                return False
            free = free_variables(each.bound)
            holds_global = isinstance(each.bound, Record) and any(n in unit.globals for n in free)
            if holds_global or not free.isdisjoint(present):
                return False
        addresses = {each.name: unit.fresh(each.name) for each in bindings}
        unit.constants |= {name: f"POINTER({address})" for name, address in addresses.items()}
        for each in bindings:
            _, kind, tag, fields = self.described(each.name, each.bound, is_thunk=False)
            unit.define_object(addresses[each.name], kind, tag, fields)
        return True

    def without_nullary(self, bindings: Sequence[Let | Binding]) -> list[Let | Binding]:
        """The bindings that need an object. A record with no fields is only a constant."""
        for each in bindings:
            if isinstance(each.bound, Record) and not each.bound.fields:
                self.unit.constants[each.name] = f"NULLARY({each.bound.tag})"
        return [each for each in bindings if each.name not in self.unit.constants]

    def meeting(self, hint: str, params: Sequence[str], live: Collection[str]) -> Meeting:
        return Meeting(self.unit.fresh(hint), params, self.frame.at_meeting(live))

    def go(self, meeting: Meeting, values: Sequence[str]) -> None:
        moves = [(self.local(p), v) for p, v in zip(meeting.params, values, strict=True)]
        moves = [(param, value) for param, value in moves if param != value]
        statements = [f"{param} = {value};" for param, value in moves]
        if {param for param, _ in moves} & {value for _, value in moves}:
            copies = ", ".join([f"next{i} = {value}" for i, (_, value) in enumerate(moves)])
            statements = [f"{param} = next{i};" for i, (param, _) in enumerate(moves)]
            statements = [f"{{ Value {copies};", *statements, "}"]
        self.write(*statements, *self.frame.load(meeting.frame.locals), f"goto {meeting.label};")

    def arrive(self, meeting: Meeting) -> None:
        self.lines.append(f"{'  ' * (self.depth - 1)}{meeting.label}:")
        self.frame = meeting.frame.copy()
        self.frame.locals += meeting.params
        for param in meeting.params:  # declared here, since there may be no jump that sets it
            self.local(param)
        self.share(meeting.params)

    def tail(self, expression: Expr, then: Meeting | None) -> None:
        """Write an expression that gives its value to `then`, or else returns it."""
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

    def give(self, value: str, then: Meeting | None) -> None:
        if then is None:
            self.write(f"return {value};")
        else:
            self.go(then, [value])

    def let(self, let: Let, then: Meeting | None) -> None:
        if self.made_static(self.without_nullary([let])):
            return
        if isinstance(let.bound, COMPOUND):
            self.save_if_crowded()
            meeting = self.meeting("after", [let.name], self.live([let.body], then))
            self.tail(let.bound, meeting)
            self.arrive(meeting)
        else:
            self.cases[type(let.bound)](self, let.bound, let.name, self.live([let.body], then))
            self.share([let.name])

    def recursive_let(self, let: LetRec, then: Meeting | None) -> None:
        bindings = self.without_nullary(let.bindings)
        if not self.made_static(bindings):
            names = [binding.name for binding in bindings]
            objects = [
                self.described(each.name, each.bound, not isinstance(each.bound, Reference), names)
                for each in bindings
            ]
            self.allocate(objects, self.live([let.body], then))
            self.share(names)

    def join(self, join: Join, then: Meeting | None) -> None:
        self.frame.keep(self.live([join], then))
        self.save_if_crowded()
        live = self.live(join.labels, then)
        for label in join.labels:
            params = [param.name for param in label.params]
            self.meetings[label.name] = self.meeting(label.name, params, live)
        self.tail(join.body, then)
        for label in join.labels:
            self.arrive(self.meetings[label.name])
            self.tail(label.body, then)

    def switch(self, switch: Switch, then: Meeting | None) -> None:
        [scrutinee] = self.operands([switch.scrutinee])
        self.require_type(switch.scrutinee, ConstantType(switch.on))
        is_in_doubt = self.is_in_doubt(switch)
        selector, keys = selection(switch, scrutinee, is_in_doubt)
        branches: list[Branch | None] = [*switch.branches]
        branches += [None] * (len(keys) - len(branches))
        last = max(range(len(keys)), key=lambda i: getattr(branches[i], "size", 0))
        frame = self.frame
        if len(keys) > 2:
            self.write(f"switch ({selector}) {{")
        for index, key in enumerate(keys):
            label = f"case {key}:" if key else "default:"
            if index == last:
                self.write(*[label, "break;"] * (len(keys) > 2))
                continue
            test = f"{selector} == {key}" if key else f"{selector} != {keys[last]}"
            self.write(label if len(keys) > 2 else f"if ({test})", "{")
            self.frame, self.depth = frame.copy(), self.depth + 1
            self.branch(branches[index], scrutinee, index if is_in_doubt else None, then)
            self.frame, self.depth = frame, self.depth - 1
            self.write("}")
        self.write(*["}"] * (len(keys) > 2))
        self.branch(branches[last], scrutinee, last if is_in_doubt else None, then)

    def branch(
        self, branch: Branch | None, scrutinee: str, tag: int | None, then: Meeting | None
    ) -> None:
        """With a `tag`, it first makes sure that this is such a record."""
        if branch is None:
            self.write('fail("case has no branch for this value");')
            return
        if tag is not None:
            self.require_record(scrutinee, tag, len(branch.params))
        used = free_variables(branch.body) if branch.params else ()
        fields = {param.name: i for i, param in enumerate(branch.params) if param.name in used}
        self.write(*[f"{self.local(n)} = FIELD({scrutinee}, {i});" for n, i in fields.items()])
        self.frame.locals += fields
        self.share(list(fields))
        self.tail(branch.body, then)
