"""How a script uses its variables, and a guess at how often each part of it runs.

Note "Runs". The script runs once. The arms of a choice share its runs, and one that fails gets
next to none: only a script that succeeds is paid for. A function runs as often as its variable is
used, and a loop a few times for each time that it is entered. Where the script has inputs to
expect, counts take the place of these guesses: see counts.py.
"""

from collections.abc import Sequence

from ....dialects.core import Program, Term
from ....dialects.uplc import Apply, Builtin, Case, Constant, Constr, Delay, Force, Lambda, Var
from .choices import CHOOSERS
from .counts import Counts, counted
from .guesses import CALLBACK, Loop, guess_loop, reads_transaction, shares
from .idioms import Frame, as_knot
from .uses import Use, Uses


class Usage(Uses):
    def __init__(self, skips_dead: bool = False) -> None:
        """With `skips_dead`, a λ or `delay` whose variable is never used is not looked into."""
        super().__init__()
        self.counts: Counts | None = None
        self._is_validator = True
        self._skips_dead = skips_dead
        self._loop: Loop | None = None

    def add_script(self, body: Term, program: Program) -> None:
        """Note the body of a program, or what a pass has made of it so far."""
        self.counts, self._is_validator = (
            counted(body, program),
            program.analysis(reads_transaction),
        )
        self.add(body, 1, 1)

    def add(self, term: Term, runs: float, calls: float) -> None:
        """Note a term that is evaluated `runs` times, and whose value is run `calls` times."""
        if self.counts:
            self.runs_at[id(term)] = runs
        if type(term) is Var:
            self.uses[term.name].append(Use([], runs))
            return
        if type(term) is Lambda or type(term) is Case:  # these need none of what follows
            self.runs_at[id(term)] = runs
            self._add_head(term, runs, calls)
            return
        frames: list[Frame] = []
        lets: list[tuple[str, Term]] = []
        detached = 0  # the frames that stand around a `let`, and not around its body
        while True:
            if type(term) is Apply and not (type(term.function) is Lambda and as_knot(term)):
                frames.append(term)
                term = term.function
            elif type(term) is Force:
                frames.append(term)
                term = term.term
            elif type(term) is Lambda and frames and type(last := frames[-1]) is Apply:
                self.bound[term.name], self.runs_under[term.name] = last.argument, runs
                self.uses[term.name] = []
                lets.append((term.name, last.argument))
                frames.pop()
                term, detached = term.body, len(frames)
            else:
                break
        self.runs_at[id(term)] = runs
        if type(term) is Var:
            self.uses[term.name].append(Use(frames[detached:][::-1], runs))
        elif type(term) is Builtin or type(term) is Constant:
            self.leaves.append((term, frames[detached:][::-1], runs))
        else:
            self._add_head(term, runs, runs if frames else calls)
        if frames:
            self._add_arguments(term, frames, runs)
        for name, bound in reversed(lets):
            uses = self.uses[name]
            if type(bound) is Var:
                self.add(bound, runs, runs)
            elif uses or not (self._skips_dead and type(bound) in (Lambda, Delay)):
                self.add(bound, runs, sum([u.runs * (1 if u.frames else CALLBACK) for u in uses]))

    def _add_head(self, term: Term, runs: float, calls: float) -> None:
        if self.counts and type(term) in (Lambda, Delay):
            calls = self.counts.runs(term, 0, calls)
        if type(term) is Lambda:
            self.uses[term.name], self.runs_under[term.name] = [], calls
            while type(inner := term.body) is Lambda and not self.counts:
                self.uses[inner.name], self.runs_under[inner.name] = [], calls
                self.runs_at[id(inner)], term = calls, inner
            self.add(inner, calls, calls)
        elif type(term) is Delay:
            self.add(term.body, calls, calls)
        elif type(term) is Case:
            self.add(term.scrutinee, runs, runs)
            self.add_fields(term.branches, term.scrutinee)
            if len(term.branches) == 1:
                self.add(term.branches[0], runs, runs)
                return
            for n, share in enumerate(self._shares(term.branches)):
                taken = self.counts.runs(term, n, runs * share) if self.counts else runs * share
                self.add(term.branches[n], taken, taken)
        elif type(term) is Constr:
            for field in term.fields:
                self.add(field, runs, calls)
        elif type(term) is Apply and (knot := as_knot(term)):
            self.add(term.function, runs, runs)
            outer, self._loop = self._loop, guess_loop(knot, self._is_validator)
            self.add(knot, runs, self._loop.runs(calls))
            self._loop = outer
            if type(knot.body) in (Lambda, Delay) and self.is_only_self_applied(knot.name):
                self.loops[knot.name] = knot.body

    def _shares(self, arms: Sequence[Term]) -> list[float]:
        return shares(arms, self.bound, self._loop, self._is_validator)

    def add_fields(self, branches: tuple[Term, ...], scrutinee: Term) -> None:
        if branches and type(first := branches[0]) is Lambda:
            self.fields[first.name] = scrutinee, 0
            if type(first.body) is Lambda:
                self.fields[first.body.name] = scrutinee, 1

    def _add_arguments(self, head: Term, frames: list[Frame], runs: float) -> None:
        """The functions that a chooser, or a value of unknown origin, is given are its arms."""
        arms: list[Term] = []
        for frame in frames:
            self.runs_at[id(frame)] = runs
            if type(frame) is Apply and type(frame.argument) in (Lambda, Delay):
                arms.append(frame.argument)
            elif type(frame) is Apply:
                self.add(frame.argument, runs, runs)
        if arms:
            is_known = type(head) is Var and type(self.bound.get(head.name)) is Lambda
            is_choice = not is_known and (type(head) is not Builtin or head.name in CHOOSERS)
            weights = self._shares(arms) if is_choice else [CALLBACK] * len(arms)
            for arm, weight in zip(arms, weights, strict=True):
                self.add(arm, runs, runs * weight)
