r"""Make one function of the branches that are alike but for their variables.

    switch bool c [() -> ...x...; () -> ...y...]
    ==>   letrec shared = \(x: ptr) -> ...x... in switch bool c [() -> shared(x); () -> shared(y)]

Each run of such a branch then costs a call. The room that this makes can go to copies elsewhere.
"""

from collections import Counter
from typing import Any

from ....dialects.core import Node, Program, free_variables, walk
from ....dialects.ml import (
    Binding,
    Branch,
    Builtin,
    Call,
    Lambda,
    LetRec,
    Main,
    Param,
    Primop,
    Var,
    ml,
)
from ...core import Option, Pass, Rewrite

ml_outline = Pass(ml, options={"size": Option(12, "the fewest nodes that are shared", (6, 30))})
_LARGEST = 200  # so that nested branches are not read once for each branch around them


class Shapes:
    """Each branch as a closed function, and what it is given. Alike branches give one function."""

    def __init__(self, rewrite: Rewrite) -> None:
        program, self.of = rewrite.program, dict[int, tuple[Lambda, list[str]]]()
        for branch in walk(program.root.body, Branch):
            if rewrite.options["size"] <= branch.body.size <= _LARGEST:
                self._note(branch, program)
        self.counts = Counter([function for function, _ in self.of.values()])

    def _note(self, branch: Branch, program: Program) -> None:
        types, free = program.typing.variables, free_variables(branch.body)
        given = list(dict.fromkeys([v.name for v in walk(branch.body, Var) if v.name in free]))
        if all([types[name].what != "label" for name in given]):
            params = tuple([Param(name, types[name].rep) for name in given])
            self.of[id(branch)] = numbered(Lambda(params, branch.body), {}), given


def numbered(node: Any, names: dict[str, str]) -> Any:
    """A closed term, with its variables named in their order of appearance."""
    if hasattr(node, "name") and not isinstance(node, (Builtin, Primop)):
        node = node.set(name=names.setdefault(node.name, f"x{len(names)}"))
    return node.map_with(numbered, names)


@ml_outline.program
def define_shared(main: Main, rewrite: Rewrite) -> Main:
    body = rewrite(main.body)
    shared = tuple([Binding(name, function) for function, name in rewrite.notes.items()])
    return main.set(body=LetRec(shared, body)) if shared else main


@ml_outline.rule(Branch)
def call_shared(branch: Branch, rewrite: Rewrite) -> Node | None:
    shapes = rewrite.state(Shapes)
    if id(branch) not in shapes.of:
        return None
    function, given = shapes.of[id(branch)]
    if shapes.counts[function] < 2:
        return None
    if function not in rewrite.notes:
        rewrite.notes[function] = rewrite.fresh("shared")
    return branch.set(body=Call(Var(rewrite.notes[function]), tuple(map(Var, given))))
