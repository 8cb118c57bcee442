"""Put many programs through the adapters, and shrink the disagreements: see docs/outside.md.

`lamella verify` stops at a tool's first fault. This goes on, and makes each program once for all
the tools. Some are from Lamella's generator; the others are one builtin on constants at the edges.
"""

import json
import sys
from collections import Counter
from itertools import count, islice

import click
from adapter import FUNCTION, TOOLS, V2, V3, Result, Subject
from lamella.dialects import InputError, Program
from lamella.dialects.constants import BUILTINS, UNIT
from lamella.dialects.core import deep, walk
from lamella.dialects.core.generate.choices import Choices
from lamella.dialects.core.generate.constants import constant_type
from lamella.dialects.uplc import Apply, Constant, Error, Lambda, Script, uplc
from lamella.dialects.uplc.generate import generate
from lamella.dialects.uplc.generate.operands import instance, runnable, value
from lamella.dialects.uplc.primitives import as_constant, type_of
from lamella.dialects.uplc.syntax import call_builtin
from lamella.tools.reduce import reduce

TARGETS = [V2] * 4 + [V3]  # every tool takes programs for the first
LONGEST = 2000  # bytes; on a constant at the ledger's bounds, some tools take a second
BATCH = 500


def one_call(choices, target):
    name = choices.pick([name for name in runnable(target) if "bls" not in name])
    *types, _ = instance(BUILTINS[name], constant_type(choices), constant_type(choices))
    operands = [Constant(type, _operand(choices, name, type)) for type in types]
    return Program(uplc, Script(0, call_builtin(name, *operands)))


def _operand(choices, name, type):
    """Lamella's own favourites are too few for so many programs, and none is long."""
    if type.name == "bytestring" and choices.chance(0.6):
        length = choices.pick((1, 2, 3, 4, 8, 32, 33, 64, 65, 255, 256))
        return bytes([choices.pick((0, 128, 255, choices.below(256))) for _ in range(length)])
    if type.name == "integer" and choices.chance(0.3):
        return choices.pick((1, -1)) * 2 ** choices.below(
            choices.pick((9, 70, 600))
        ) + choices.between(-2, 2)
    return value(choices, name, type)


def subjects(seed):
    """No two alike."""
    seen = set()
    for index in count():
        choices = Choices.seeded(seed, index)
        target = choices.pick(TARGETS)
        if choices.chance(0.6):
            subject = Subject(one_call(choices, target))
        else:
            subject = Subject(generate(choices, choices.pick((5, 10, 20)), target))
        if len(subject.flat) <= LONGEST and subject.flat not in seen:
            seen.add(subject.flat)
            yield subject


def of_term(term):
    return Subject(Program(uplc, Script(0, term)))


def suspects(subject, target):
    """Its constants, the calls that it makes, and its last call with the result thrown away.

    Nearly every fault shows in one of those, which saves a search.
    """
    found = [(f"(con {each.type.name})", each) for each in walk(subject.program.root, Constant)]
    calls = []

    class Noting(uplc.evaluator):
        def call(self, primitive, arguments):
            terms = [as_constant(each) if type_of(each) else FUNCTION for each in arguments]
            if not any("bls" in str(type_of(each)) for each in arguments):
                calls.append((primitive.info.name, call_builtin(primitive.info.name, *terms)))
            return super().call(primitive, arguments)

    subject.expected(target, Noting)
    for name, call in calls:
        if "hashToGroup" in name:  # a point cannot be a result
            call = call_builtin(name.replace("hashToGroup", "compress"), call)
        found.append((name, call))
    unit = Constant(UNIT, None)
    found += [("an unused call", Apply(Lambda("x", unit), call)) for _, call in calls[-1:]]
    return [(name, of_term(term)) for name, term in dict.fromkeys(found)]


def shown(result):
    if result.term is None:
        return f"crash: {result.cause[:200]}"
    term = "<function>" if result.term == FUNCTION else one_line(of_term(result.term))[15:-1]
    log = f", with the log {list(result.log)}" if result.log else ""
    return f"{term}{log} {result.cause[:200]}".strip()


def one_line(subject):
    return " ".join(line.strip() for line in subject.program.text().splitlines())


class Hunt:
    def __init__(self, tool, searches):
        self.tool, self.searches, self.met = tool, searches, 0
        self.counts, self.smallest, self._known = Counter(), {}, {}

    def meet(self, subjects):
        self.met += len(subjects)
        results = zip(subjects, self.tool.results(subjects), strict=True)
        wrong = [(each, found) for each, result in results if (found := self._fault(each, result))]
        lists = [suspects(subject, self.tool.target) for subject, _ in wrong]
        self._learn([suspect for each in lists for _, suspect in each])
        for (subject, fault), candidates in zip(wrong, lists, strict=True):
            self._known[subject.flat] = fault
            guilty = [each for each in candidates if self._known.get(each[1].flat)]
            self._record(*(guilty[0] if guilty else self._searched(subject, fault[0])))

    def _fault(self, subject, result):
        """How the tool's result is wrong, and that result; None if it is right."""
        expected = subject.expected(self.tool.target)
        if not (result.term in (None, FUNCTION) or isinstance(result.term, Constant | Error)):
            try:  # an optimiser's output
                output = of_term(result.term)
                result = output.program.check() and output.expected(self.tool.target)
                result = result or Result((), None, "its output does not run, or does not end")
            except InputError as error:
                result = Result((), None, str(error))
        if result.term == expected.term:
            return None if result.log == expected.log else ("log", result)
        return type(result.term).__name__, result

    def _learn(self, subjects):
        new = {each.flat: each for each in subjects if each.flat not in self._known}
        fit = [each for each in new.values() if each.expected(self.tool.target)]
        for subject, result in zip(fit, self.tool.results(fit), strict=True):
            self._known[subject.flat] = self._fault(subject, result)

    def _searched(self, subject, kind):
        def still_fails(program):
            self._learn([candidate := Subject(program)])
            return (self._known.get(candidate.flat) or [None])[0] == kind

        if not self.searches:
            return "not shrunk", subject
        self.searches -= 1
        small = Subject(reduce(subject.program, still_fails))
        return " ".join(sorted({type(x).__name__ for x in walk(small.program.root.body)})), small

    def _record(self, name, subject):
        kind, result = self._known[subject.flat]
        expected = subject.expected(self.tool.target)
        key = (name, type(expected.term).__name__, kind)
        self.counts[key] += 1
        if key not in self.smallest or len(subject.flat) < len(self.smallest[key][0].flat):
            self.smallest[key] = subject, expected, result

    def report(self):
        findings = [
            {"in": key[0], "programs": self.counts[key], "program": one_line(subject)}
            | {"expected": shown(expected), "found": shown(result)}
            for key, (subject, expected, result) in sorted(self.smallest.items())
        ]
        return {"tool": self.tool.name, "met": self.met, "findings": findings}


@click.command()
@click.argument("tools", nargs=-1, required=True)
@click.option("--examples", default=100_000, show_default=True, help="Programs for each tool.")
@click.option("--searches", default=500, show_default=True, help="Runs of `reduce` for each.")
@click.option("--seed", default=0, show_default=True)
@deep()
def main(tools, examples, searches, seed):
    """Print a line of JSON for each of TOOLS, with the smallest program for each disagreement.

    A tool is NAME, or NAME=N to give it another number of programs.
    """
    wanted = {}
    for name, _, number in [each.partition("=") for each in tools]:
        if name not in TOOLS or not (number or "0").isdecimal():
            raise click.BadParameter(f"give NAME or NAME=N, for one of {', '.join(TOOLS)}")
        wanted[Hunt(TOOLS[name], searches)] = int(number or examples)
    stream = subjects(seed)
    try:
        while busy := [hunt for hunt, number in wanted.items() if hunt.met < number]:
            batch = list(islice(stream, BATCH))
            for hunt in busy:
                fit = [each for each in batch if each.expected(hunt.tool.target)]
                hunt.meet(fit[: wanted[hunt] - hunt.met])
            print(", ".join(f"{hunt.tool.name} {hunt.met}" for hunt in wanted), file=sys.stderr)
    finally:  # after Ctrl-C too
        for hunt in wanted:
            print(json.dumps(hunt.report()))


if __name__ == "__main__":
    main()
