r"""Make a function of a chain of builtins that a script repeats.

    headList (sndPair (unConstrData a)) ... headList (sndPair (unConstrData b))
        ==>   let first = \x -> headList (sndPair (unConstrData x)) in first a ... first b

The chain that saves most is taken first, and then counts as one link, as in byte-pair encoding.
"""

from collections import Counter

from ...dialects.constants import BUILTINS
from ...dialects.core import Term
from ...dialects.uplc import Apply, Constant, Lambda, Script, Var, uplc
from ..core import Option, Pass, Rewrite
from .analysis.effects import facts
from .analysis.idioms import as_call, lets, parts_of
from .analysis.prices import LET_BITS, NAMING_STEPS, STEP_BITS, TAG_BITS, VAR_BITS, prices

share_chains = Pass(
    uplc, options={"longest": Option(8, "the most builtins in a chain", (0, 3, 16)), **STEP_BITS}
)

_LINK_BITS = TAG_BITS + VAR_BITS
_MOST_FUNCTIONS = 24


class _Chains:
    def __init__(self) -> None:
        self.links: dict[Term, int] = {}
        self.found: list[tuple[Term, Term, list[int]]] = []
        """Each chain, its operand, and its links by their numbers, the innermost first."""
        self.rewritten: dict[int, tuple[Term, list[Term]]] = {}

    def collect(self, term: Term) -> None:
        operand, links = term, list[int]()
        while type(operand) is Apply and _is_link(operand.function):
            links.append(self.links.setdefault(operand.function, len(self.links)))
            operand = operand.argument
        if len(links) > 1:
            self.found.append((term, operand, links[::-1]))
        for child in parts_of(operand):
            if child.size > 4:
                self.collect(child)


def _is_link(function: Term) -> bool:
    """A builtin that has constants for all its arguments but one."""
    name, given = (as_call(function) if function.size < 7 else None) or ("", [])
    return (
        bool(name)
        and BUILTINS[name].arity == len(given) + 1
        and all([type(a) is Constant for a in given])
    )


@share_chains.program
def share(script: Script, rewrite: Rewrite) -> Script:
    chains = _Chains()
    chains.collect(script.body)
    links, definitions = list(chains.links), list[tuple[str, Term]]()
    runs = [facts(rewrite).runs(term) for term, _, _ in chains.found]
    texts = ["".join(map(chr, numbers)) for _, _, numbers in chains.found]
    while len(definitions) < _MOST_FUNCTIONS and (best := _best(texts, runs, rewrite)):
        name, x = rewrite.fresh("chain"), rewrite.fresh()
        definitions.append((name, Lambda(x, _applied(best, links, Var(x)))))
        texts = [
            _replaced(t, best, chr(len(links)), r, rewrite)
            for t, r in zip(texts, runs, strict=True)
        ]
        links.append(Var(name))
    if not definitions:
        return script
    for (term, operand, _), text in zip(chains.found, texts, strict=True):
        rewrite.notes[id(term)] = text, links, operand
    return script.set(body=lets(definitions, rewrite(script.body)))


@share_chains.rule(Apply)
def shorten(term: Apply, rewrite: Rewrite) -> Term | None:
    if id(term) not in rewrite.notes:
        return None
    text, links, operand = rewrite.notes[id(term)]
    return _applied(text, links, rewrite(operand))


def _applied(text: str, links: list[Term], operand: Term) -> Term:
    for link in text:
        operand = Apply(links[ord(link)], operand)
    return operand


def _gain(length: int, runs: float, rewrite: Rewrite) -> float:
    return prices(rewrite).gain((length - 1) * _LINK_BITS, -NAMING_STEPS * runs)


def _replaced(text: str, part: str, link: str, runs: float, rewrite: Rewrite) -> str:
    return (
        text.replace(part, link) if part in text and _gain(len(part), runs, rewrite) > 0 else text
    )


def _best(texts: list[str], runs: list[float], rewrite: Rewrite) -> str | None:
    gains: dict[str, float] = {}
    for (text, often), count in Counter(zip(texts, runs, strict=True)).items():
        for length in range(2, min(len(text), rewrite.options["longest"]) + 1):
            if (gain := _gain(length, often, rewrite) * count) > 0:
                cost = prices(rewrite).gain(LET_BITS + _LINK_BITS * (length + 1), NAMING_STEPS)
                for part in dict.fromkeys(
                    [text[n : n + length] for n in range(len(text) - length + 1)]
                ):
                    gains[part] = gains.get(part, -cost) + gain * text.count(part)
    best = max(gains, key=gains.__getitem__, default=None)
    return best if best and gains[best] > 0 else None
