"""One function's body, with its continuations taken apart at compile time: see frames.py.

Code that is given a frame becomes a label of this function, once for each shape of its arguments,
whose parameters are the atoms in them.
"""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from ....dialects import ml
from .codes import Codes
from .frames import RETURN, Code, Frame, NotCps, Return, Value, is_static, with_atoms
from .jumps import with_labels


class Returning:
    def __init__(self, codes: Codes, is_outermost: bool) -> None:
        self._codes, self._is_outermost = codes, is_outermost
        self._names: dict[Any, str] = {}
        self._labels: list[ml.Label] = []
        self._jumps = Counter[str]()

    def body(self, body: ml.Expr) -> ml.Expr:
        return with_labels(self._tail(body), self._labels, self._jumps)

    def _tail(self, node: ml.Expr) -> ml.Expr:
        codes = self._codes
        match node:
            case ml.Let(name, _, ml.Lambda() as code, body):
                codes.define(name, code)
                return self._tail(body)
            case ml.Let(name, _, ml.Record() as new, body) if not codes.is_allocated(name, new):
                return self._tail(body)
            case ml.Let(name, _, ml.Var() as other, body):
                codes.values[name] = codes.value(other)
                return self._tail(body)
            case ml.Let():
                return node.set(bound=codes.plain(node.bound), body=self._tail(node.body))
            case ml.Unbox():
                return node.set(boxed=codes.plain(node.boxed), body=self._tail(node.body))
            case ml.LetRec():
                bindings = [codes.plain(binding) for binding in node.bindings]
                return node.set(bindings=bindings, body=self._tail(node.body))
            case ml.Join():
                labels = [label.set(body=self._tail(label.body)) for label in node.labels]
                return node.set(labels=labels, body=self._tail(node.body))
            case ml.Jump():
                return node.set(args=[codes.plain(each) for each in node.args])
            case ml.Switch():
                return self._switch(node)
            case ml.Call(ml.Var() as function, args) if args:
                return self._call(codes.value(function), [codes.value(each) for each in args])
            case _ if self._is_outermost or isinstance(node, ml.Error):
                return codes.plain(node)
            case _:
                raise NotCps  # it would end the whole program with this value

    def _switch(self, switch: ml.Switch) -> ml.Expr:
        codes, scrutinee = self._codes, switch.scrutinee
        value = codes.value(scrutinee) if isinstance(scrutinee, ml.Var) else None
        value = Frame(0, (Return.CODE, Return.ENVIRONMENT)) if value is RETURN else value
        if not isinstance(value, Frame):
            branches = [each.set(body=self._tail(each.body)) for each in switch.branches]
            return switch.set(scrutinee=codes.plain(scrutinee), branches=branches)
        if switch.on is not ml.Scrutinee.RECORD or value.tag >= len(switch.branches):
            raise NotCps
        branch = switch.branches[value.tag]
        self._bind(branch.params, value.fields)
        return self._tail(branch.body)

    def _bind(self, params: Sequence[ml.Param], values: Sequence[Value]) -> None:
        if len(params) != len(values):
            raise NotCps
        self._codes.values.update(zip([each.name for each in params], values, strict=True))

    def _call(self, function: Value, values: list[Value]) -> ml.Expr:
        codes, (*given, last) = self._codes, values
        if function is Return.CODE and given == [Return.ENVIRONMENT]:
            return codes.atom(last)
        then = codes.records.get(last.name, last) if isinstance(last, ml.Var) else last
        resume = codes.code_of(then)
        is_known = isinstance(function, Code)
        if any(map(is_static, given)) or not (then is RETURN or resume):
            if not is_known:
                raise NotCps
            return self._jump(function.name, values)
        call = ml.Call(codes.atom(function), tuple([codes.atom(each) for each in given]))
        if not (resume and isinstance(then, Frame)):
            return call
        result = codes.fresh(*codes.lambdas[resume].params[1].values())
        rest = self._jump(resume, [then.fields[1], ml.Var(result.name)])
        return ml.Let(result.name, result.rep, call, rest)

    def _jump(self, code: str, values: Sequence[Value]) -> ml.Expr:
        codes, whole, atoms = self._codes, Frame(0, tuple(values)), list[ml.Atom]()
        shape = code, with_atoms(whole, atoms.append), *map(codes.rep, atoms)
        if shape not in self._names:
            self._names[shape] = name = codes.rewrite.fresh(code)
            params: list[ml.Param] = []

            def parameter(atom: ml.Atom) -> ml.Atom:
                params.append(codes.fresh(getattr(atom, "name", "x"), codes.rep(atom)))
                return ml.Var(params[-1].name)

            instance, inside = codes.instance(code), with_atoms(whole, parameter)
            assert isinstance(inside, Frame)
            self._bind(instance.params, inside.fields)
            self._labels.append(ml.Label(name, tuple(params), self._tail(instance.body)))
        self._jumps[self._names[shape]] += 1
        return ml.Jump(ml.Var(self._names[shape]), tuple([codes.atom(each) for each in atoms]))
