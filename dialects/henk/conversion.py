"""Conversion by evaluation (*Henk*, Fig. 4), of expressions that are in a `Graph`.

Both sides are evaluated to weak head normal form, by need, and their parts are compared in turn.
A recursive definition is unfolded only where it stands in the way, and every step is counted.
"""

from functools import cache
from typing import Any

from ..constants import BUILTINS, Failure
from ..core import Source, Term
from ..core.meaning.evaluator import GROWING_BUILTINS, growth_steps
from ..core.text.grammar import Grammar
from .graph import GaveUp, Graph
from .parse import HenkParser
from .syntax import (
    STAR,
    Annotated,
    Apply,
    Blank,
    Builtin,
    Case,
    Constant,
    Lambda,
    Let,
    LetRec,
    Pi,
    Unwrap,
    Var,
    Wrap,
    as_constant_type,
    parameter_positions,
    spine,
    telescope,
    variable_name,
)


@cache
def signature(builtin: str) -> Term:
    """The type of a builtin, with its variables annotated."""

    def annotated(node: Term) -> Term:
        return Annotated(node, STAR) if isinstance(node, Var) else node.map(annotated)

    text = BUILTINS[builtin].signature.replace("all ", "\\/ ")
    return annotated(HenkParser(Source(builtin, f"({text})"), Grammar([])).whole(Term))


class Conversion(Graph):
    def __init__(self) -> None:
        super().__init__()
        self.constructors: set[str] = set()
        """The variables that a `case` can tell apart."""
        self._weak_heads: dict[int, Term] = {}
        self._normal_forms: dict[int, Any] = {}
        self._verdicts: dict[tuple[int, int], bool] = {}

    def weak_head(self, term: Term) -> Term:
        found = self._weak_heads.get(id(term))
        if found is None:
            found = term
            while (reduct := self.step(found)) is not found:
                self.spend()
                found = self._weak_heads.get(id(reduct), reduct)
            self._weak_heads[id(term)] = self._weak_heads[id(found)] = found
        return found

    def step(self, term: Term) -> Term:
        """The term with its head reduced; the very same term if it is stuck."""
        match term:
            case Apply():
                function = self.weak_head(term.function)
                if isinstance(function, Lambda | Pi):  # a Π reduces too: see §3.8
                    return _progress(term, self.instantiate(function, term.argument))
                return self._computed(self.apply(function, term.argument))
            case Let():
                return self.substitute(term.body, {term.name: term.bound})
            case LetRec():
                return self._unfolded(term)
            case Case():
                return self._chosen(self.share(term.set(scrutinee=self.weak_head(term.scrutinee))))
            case Unwrap():
                inner = self.weak_head(term.term)
                return inner.term if isinstance(inner, Wrap) else self.share(Unwrap(inner))
            case _:
                return term

    def members(self, group: LetRec) -> dict[str, Term]:
        """For each variable `f` of a group, `letrec { ... } in f`."""
        return {
            each.name: self.share(group.set(body=self.variable(each.name, each.type)))
            for each in group.bindings
        }

    def _unfolded(self, group: LetRec) -> Term:
        wanted = variable_name(group.body)
        body = next((each.bound for each in group.bindings if each.name == wanted), group.body)
        return _progress(group, self.substitute(body, self.members(group)))

    def _chosen(self, case: Case) -> Term:
        head, arguments = spine(case.scrutinee)
        if isinstance(head, Annotated) and head.name in self.constructors:
            arguments = arguments[len(parameter_positions(head.type)) :]
        elif not isinstance(head, Constant):
            return case
        for each in case.alternatives:
            if each.pattern is head:
                return self.apply(each.body, *arguments)
        return next((e.body for e in case.alternatives if isinstance(e.pattern, Blank)), case)

    def _computed(self, application: Term) -> Term:
        """The result of a builtin that has all its arguments. One that fails is stuck."""
        head, arguments = spine(application)
        info = BUILTINS[head.name] if isinstance(head, Builtin) else None
        if (
            info is None
            or not (info.folds or info.is_core)
            or len(arguments) != info.type_arity + info.arity
        ):
            return application
        binders, result = telescope(self.adopt(signature(info.name)))
        operands: list[Any] = []
        for binder, argument in list(zip(binders, arguments, strict=True))[info.type_arity :]:
            if binder.type is result and isinstance(result, Annotated):
                operands.append(argument)  # a branch, which the builtin only passes on
            elif isinstance(constant := self.weak_head(argument), Constant):
                operands.append(constant.value)
            else:
                return application
        self.spend(info.work(*operands) if info.work else 0)
        try:
            value = info.run(*operands)
        except Failure:
            return application
        if isinstance(value, Term):
            return value
        self.spend(growth_steps(value) if info.name in GROWING_BUILTINS else 0)
        types = {b.name: a for b, a in zip(binders[: info.type_arity], arguments, strict=False)}
        type = as_constant_type(self.normal_form(self.substitute(result, types)))
        return self.share(Constant(type, value)) if type else application

    def normal_form(self, node: Any) -> Any:
        """Evaluated throughout, but for a recursion that would only unfold into more code."""
        if isinstance(node, LetRec):
            return node
        if id(node) not in self._normal_forms:
            self.spend()
            reduced = self.weak_head(node)
            if node.form_bits & LetRec.shape.bit and isinstance(reduced, Case | Lambda):
                reduced = node
            self._normal_forms[id(node)] = self.share(reduced.map(self.normal_form))
        return self._normal_forms[id(node)]

    def convertible(self, one: Term, other: Term, depth: int = 0) -> bool:
        """Equality up to evaluation and the names of binders; not η."""
        if one is other:
            return True
        key = (id(one), id(other))
        if key not in self._verdicts:
            self.spend()
            self._verdicts[key] = self._same_call(one, other, depth) or self._same_head(
                self.weak_head(one), self.weak_head(other), depth
            )
        return self._verdicts[key]

    def _same_call(self, one: Term, other: Term, depth: int) -> bool:
        """Two calls of one recursive function need no unfolding if their arguments agree."""
        if not one.form_bits & other.form_bits & LetRec.shape.bit:
            return False
        (head, arguments), (other_head, others) = spine(one), spine(other)
        is_one_function = isinstance(head, LetRec) and head is other_head
        return is_one_function and self._pairwise(arguments, others, depth)

    def _same_head(self, one: Any, other: Any, depth: int) -> bool:
        if one is other:
            return True
        if isinstance(one, Var | Annotated):
            return one.name == variable_name(other)
        if one.__class__ is not other.__class__:
            return False
        if isinstance(one, Lambda | Pi):
            return self.convertible(one.type, other.type, depth) and self._same_body(
                one, other, depth
            )
        if isinstance(one, Case):
            ours, theirs = _by_pattern(one), _by_pattern(other)
            return ours.keys() == theirs.keys() and self._pairwise(
                [one.scrutinee, *ours.values()],
                [other.scrutinee, *[theirs[pattern] for pattern in ours]],
                depth,
            )
        return one.size > 1 and self._pairwise(list(one.children()), list(other.children()), depth)

    def _same_body(self, one: Lambda | Pi, other: Lambda | Pi, depth: int) -> bool:
        if one.name == other.name:
            return self.convertible(one.body, other.body, depth)
        x = self.variable(f"`{depth}", one.type)  # no program can spell it
        return self.convertible(self.instantiate(one, x), self.instantiate(other, x), depth + 1)

    def _pairwise(self, ones: list[Any], others: list[Any], depth: int) -> bool:
        if len(ones) != len(others):
            return False
        for one, other in zip(ones, others, strict=True):  # noqa: SIM110
            if not self.convertible(one, other, depth):
                return False
        return True


def _progress(redex: Term, reduct: Term) -> Term:
    """A term that reduces to itself is not stuck: it never ends."""
    if reduct is redex:
        raise GaveUp
    return reduct


def _by_pattern(case: Case) -> dict[int, Term]:
    return {id(each.pattern): each.body for each in reversed(case.alternatives)}
