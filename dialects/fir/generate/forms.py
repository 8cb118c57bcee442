"""Adding to a program of FIR that exists: see dialects/fomega/generate/forms.py."""

from collections.abc import Callable
from functools import partial

from ...core import Node, Term, Type
from ...fomega import STAR
from ...fomega.generate.recursion import Member
from ...fomega.generate.scope import Scope
from ...fomega.generate.types import INTEGER
from ..syntax import Let, LetData, LetRec, LetRecData, LetType, NonStrictLet
from .streams import StreamGenerator


class FirGenerator(StreamGenerator):
    wrappers = (*StreamGenerator.wrappers, Let, NonStrictLet, LetRec, LetType, LetData)

    def lazy_let(self, name: str, type: Type, bound: Term) -> Callable[[Term], Term]:
        if self.choices.chance(0.3):
            return self.group([Member(name, type, bound)])
        return partial(NonStrictLet, name, type, bound)

    def entering(self, binder: Node, scope: Scope) -> Scope:
        is_data = isinstance(binder, LetData | LetRecData)
        return self.adopt(binder.datatypes, scope) if is_data else scope

    def around(self, form: type[Node], term: Term, type: Type, scope: Scope) -> Term | None:
        if form is LetType:
            return LetType(self.fresh("a"), STAR, self.type(scope, 0), term)
        if form in (LetData, LetRecData):
            datatype = self.define(self.empty(0), [[], [INTEGER]])
            return LetData(datatype, term) if form is LetData else LetRecData((datatype,), term)
        if form not in (Let, NonStrictLet, LetRec):
            return super().around(form, term, type, scope)
        is_bound = self.choices.chance(0.3)
        name, known = self.variable(type if is_bound else INTEGER)
        bound = term if is_bound else self.effect_or_term(INTEGER, scope, 2)
        body = known.term if is_bound else self.mixed(term, known, type, scope, 0)
        if form is LetRec:
            return self.group([Member(name, known.type, bound)])(body)
        return (Let if form is Let else NonStrictLet)(name, known.type, bound, body)
