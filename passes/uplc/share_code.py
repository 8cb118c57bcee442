r"""Make one function of terms that differ only in some variables and constants.

    f (check a 1 (g a)) (check b 2 (g b))
        ==>   let h = \x n -> check x n (g x) in f (h a 1) (h b 2)

The function is bound under the innermost variable that all the terms share. Atoms have no effect,
so each call does just what the term did.
"""

from collections import defaultdict
from collections.abc import Iterator

from ...dialects.core import Term
from ...dialects.uplc import Constant, Delay, Force, Lambda, Script, Var, abstract, apply, uplc
from ..core import Option, Pass, Rewrite
from .analysis.effects import facts
from .analysis.idioms import lets, parts_of
from .analysis.prices import LET_BITS, NAMING_STEPS, STEP_BITS, TAG_BITS, VAR_BITS, prices
from .analysis.repeats import Place, Repeats

share_code = Pass(
    uplc,
    options={"parameters": Option(6, "the most that a function may get", (0, 2, 12)), **STEP_BITS},
)


@share_code.program
def share(script: Script, rewrite: Rewrite) -> Script:
    repeats = Repeats(script.body)
    outlining = _Outlining(repeats, rewrite)
    for group in repeats.groups():
        alike: defaultdict[tuple[int, ...], list[tuple[Place, list[Term]]]] = defaultdict(list)
        for place in group:
            if not outlining.covered[place.start]:
                wiring, atoms = repeats.atoms(place)
                alike[wiring].append((place, atoms))
        for places in alike.values():
            if len(places) > 1:
                outlining.consider(places)
    if not outlining.calls:
        return script
    return script.set(body=outlining.defined(None, outlining.rebuilt(script.body, 0)))


class _Outlining:
    def __init__(self, repeats: Repeats, rewrite: Rewrite) -> None:
        self.repeats, self.rewrite, self.prices = repeats, rewrite, prices(rewrite)
        self.facts = facts(rewrite)
        self.covered = bytearray(len(repeats.nodes))
        self.calls: dict[int, Term] = {}
        self.definitions: defaultdict[str | None, list[tuple[str, Term]]] = defaultdict(list)

    def consider(self, places: list[tuple[Place, list[Term]]]) -> None:
        columns = list(zip(*[atoms for _, atoms in places], strict=True))
        varying = list(dict.fromkeys([each for each in columns if len(set(each)) > 1]))
        if len(varying) > self.rewrite.options["parameters"]:
            return
        shared = [c[0].name for c in columns if type(c[0]) is Var and c not in varying]
        home, term = (
            max(shared, key=self.repeats.binders.__getitem__, default=None),
            places[0][0].term,
        )
        is_value = type(term) is Lambda and not varying
        size = self.prices.bits(term)
        call_bits = VAR_BITS + (
            0 if is_value else max(TAG_BITS, (TAG_BITS + VAR_BITS) * len(varying))
        )
        call_steps = 0 if is_value else max(2, 2 + NAMING_STEPS * len(varying) - 1)
        constants = sum([self.prices.bits(c[0]) - VAR_BITS for c in varying])
        gains = [
            self.prices.gain(size - constants - call_bits, -call_steps * self.facts.runs(p.term))
            for p, _ in places
        ]
        cost = LET_BITS + size - constants + TAG_BITS * len(varying)
        runs = self.facts.runs_under[home] if home else 1
        if sum([gain for gain in gains if gain > 0]) <= self.prices.gain(cost, NAMING_STEPS * runs):
            return
        name, names = self.rewrite.fresh("common"), {c: self.rewrite.fresh() for c in varying}
        atoms = iter([Var(names[c]) if c in names else c[0] for c in columns])
        body = self._with_atoms(term, atoms, places[0][0].start)
        function = abstract(names.values(), body) if varying or is_value else Delay(body)
        self.definitions[home].append((name, function))
        for n, (place, _) in enumerate(places):
            if gains[n] > 0:
                call = apply(Var(name), [column[n] for column in varying])
                self.calls[place.start] = call if varying or is_value else Force(call)
                self.covered[place.start : place.start + term.size] = b"\1" * term.size

    def _with_atoms(self, term: Term, atoms: Iterator[Term], start: int) -> Term:
        if type(term) is Constant or (
            type(term) is Var and self.repeats.binders[term.name] < start
        ):
            return next(atoms)
        return term.map(lambda child: self._with_atoms(child, atoms, start))

    def defined(self, home: str | None, body: Term) -> Term:
        """Under all the parameters, since a `let` between two would lower the arity."""
        if type(body) is Lambda and home and home in self.definitions:
            return body.set(body=self.defined(home, body.body))
        return lets(self.definitions.get(home, []), body)

    def rebuilt(self, term: Term, start: int) -> Term:
        if start in self.calls:
            return self.calls[start]
        if type(term) is Lambda:
            return term.set(body=self.defined(term.name, self.rebuilt(term.body, start + 1)))
        children: list[Term] = []
        for child in parts_of(term):
            children.append(self.rebuilt(child, start + 1))
            start += child.size
        remaining = iter(children)
        return term.map(lambda _: next(remaining))
