"""Name the fields of a `constr` that is only ever taken apart, so that it need not be built.

    let p = constr 0 (f a) (g b) in case p [k]
        ==>   let x = f a in let y = g b in let p = constr 0 x y in case p [k]

`simplify_script` then resolves each `case`.
"""

from collections import Counter

from ...dialects.core import Program, Term, walk
from ...dialects.uplc import Apply, Case, Constr, Var, uplc
from ..core import Pass, Rewrite
from .analysis.idioms import as_let, lets, with_parts

name_fields = Pass(uplc)


def _matches(program: Program) -> Counter[str]:
    scrutinees = [case.scrutinee for case in walk(program.root, Case)]
    return Counter([each.name for each in scrutinees if type(each) is Var])


@name_fields.after(Apply)
def name(term: Apply, rewrite: Rewrite) -> Term | None:
    binding = as_let(term)
    if not (binding and type(built := binding.bound) is Constr):
        return None
    if rewrite.once(_matches)[binding.name] != rewrite.program.uses[binding.name]:
        return None
    if all([type(field) is Var for field in built.fields]):
        return None
    names = [rewrite.fresh("field") for _ in built.fields]
    named = with_parts(term, built.set(fields=tuple(map(Var, names))), binding.body)
    return lets(zip(names, built.fields, strict=True), named)
