"""The function that `fuse` makes: the producer, with the consumer moved into each of its results.

Note "Order". The program builds the whole structure, and then consumes it. The fused function
consumes a cell before it builds the next. So the producer's recursive call is put off only past
what is pure, and is made after all before anything else.
"""

from collections.abc import Sequence
from typing import Any

from ....dialects.core import Term, free_variables
from ....dialects.fir import Let, Var, abstract, apply, arrows, variables
from ...core import Rewrite
from ...generic.analysis.sites import LARGEST_COPY
from ..analysis.choices import view
from ..analysis.datatypes import Datatypes, uncoerced, with_fields
from ..analysis.first_order import FirstOrder, Members, first_order
from ..analysis.purity import Purity
from ..blocks import Block
from ..dialects import OpenLet
from .rebuilding import rebuilt


class Fusion:
    def __init__(self, consumer: FirstOrder, producer: FirstOrder, rewrite: Rewrite) -> None:
        self._rewrite, self._members = rewrite, rewrite.once(Members)
        self._consumer, self._producer = consumer, producer
        self._is_pure = rewrite.once(Purity).holds
        self._construction = rewrite.once(Datatypes).construction
        self._name, self._saves = "", False

    def binding(self) -> Any:
        """None unless it saves the cells of a recursion."""
        if self._consumer.body.size + self._producer.body.size > LARGEST_COPY:
            return None
        consumer, producer = self._copy(self._consumer), self._copy(self._producer)
        choice = view(consumer.body, self._rewrite)
        if choice is None or uncoerced(choice.scrutinee) != Var(consumer.parameters[-1][0]):
            return None
        self._name = self._rewrite.fresh(f"{consumer.name}_{producer.name}")
        self._consumer, self._branches = consumer, choice.branches
        self._others = variables([name for name, _ in consumer.parameters[:-1]])
        parameters = consumer.parameters[:-1] + producer.parameters
        body = self._consumed(producer.body)
        type = arrows([type for _, type in parameters], consumer.result)
        like = self._members.bindings[consumer.name]
        fused = like.set(name=self._name, type=type, bound=abstract(parameters, body))
        return fused if self._saves else None

    def _copy(self, function: FirstOrder) -> FirstOrder:
        binding = self._members.bindings[function.name]
        return first_order(binding.name, binding.type, self._rewrite.copy(binding.bound))

    def _arguments(self, call: Term, function: FirstOrder) -> list[Term]:
        found = self._members.called(call)
        return found[1] if found and found[0].name == function.name else []

    def _consumed(self, term: Term) -> Term:
        """The consumer's result, on that of a part of the producer."""
        rewrite = self._rewrite
        if isinstance(term, OpenLet):
            return term.set(body=self._consumed(term.body))
        if choice := view(term, rewrite):
            bodies = [self._consumed(branch.body) for branch in choice.branches]
            return rebuilt(choice, choice.scrutinee, bodies, rewrite, self._consumer.result)
        if arguments := self._arguments(term, self._producer):
            return apply(Var(self._name), *self._others, *arguments)
        built, whole = self._construction(term), self._consumer.parameters[-1][0]
        if not built or whole in free_variables((branch := self._branches[built.tag]).body):
            return apply(Var(self._consumer.name), *self._others, term)
        block, fields = Block(), list(zip(branch.names, branch.types, built.fields, strict=True))
        arguments = self._arguments(built.fields[-1], self._producer) if fields else []
        for field in fields[:-1] if arguments else fields:
            block.bind(*field)
        if not arguments:
            return block.around(branch.body)
        names = [rewrite.fresh(name, type) for name, type in self._producer.parameters]
        for name, (_, type), each in zip(names, self._producer.parameters, arguments, strict=True):
            block.bind(name, type, each)
        call = apply(Var(self._producer.name), *variables(names))
        later = Let(branch.names[-1], branch.types[-1], call, branch.body)
        return block.around(self._put_off(later, variables(names), branch.body))

    def _put_off(self, later: Let, given: Sequence[Term], term: Term) -> Term:
        """`term` under `later`, which calls the producer with `given`."""

        def may_pass(*parts: Term) -> bool:
            return all([self._is_pure(p) and later.name not in free_variables(p) for p in parts])

        if isinstance(term, Let) and may_pass(term.bound):
            return term.set(body=self._put_off(later, given, term.body))
        if (choice := view(term, self._rewrite)) and may_pass(choice.scrutinee):
            bodies = [self._put_off(later, given, branch.body) for branch in choice.branches]
            return rebuilt(choice, choice.scrutinee, bodies, self._rewrite)
        if (built := self._construction(term)) and built.fields and may_pass(*built.fields[:-1]):
            last = self._put_off(later, given, built.fields[-1])
            return with_fields(term, [*built.fields[:-1], last])
        arguments = self._arguments(term, self._consumer)
        if arguments[-1:] == [Var(later.name)] and may_pass(*arguments[:-1]):
            self._saves = True
            return apply(Var(self._name), *arguments[:-1], *given)
        return later.set(body=term)
