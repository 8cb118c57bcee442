r"""A long chain of λs hands its parameters on in records, since each closure would copy them all.

    \(x1) -> ... \(x32) -> \(x33) -> e
    ==>   \(x1) -> ... \(x32) -> let r = <0| x1, ..., x32> in \(x33) -> switch r [(x1, ...) -> e]

Only the parameters that `e` needs go in, so no closure holds more than it did. A variable keeps
its name where it is taken out, which is in another C function.
"""

from collections.abc import Callable

from ....dialects.core import free_variables
from ....dialects.ml import PTR, Branch, Expr, Lambda, Let, Param, Record, Scrutinee, Switch, Var


def curried(chain: list[Lambda], body: Expr, width: int, fresh: Callable[[str], str]) -> Expr:
    """The λs of `chain`, one inside the other, around `body`."""
    needed = free_variables(body) if len(chain) > width else ()
    records: dict[int, tuple[str, list[Param]]] = {}
    waiting: list[Param] = []
    for depth, function in enumerate(chain[:-1]):
        waiting += [param for param in function.params if param.name in needed]
        if len(waiting) >= width:
            name = fresh("earlier")
            records[depth], waiting = (name, waiting), [Param(name, PTR)]
    for name, fields in records.values():
        body = Switch(Scrutinee.RECORD, Var(name), (Branch(tuple(fields), body),))
    for depth in reversed(range(len(chain))):
        if depth in records:
            name, fields = records[depth]
            body = Let(name, PTR, Record(0, tuple([Var(each.name) for each in fields])), body)
        body = chain[depth].set(body=body)
    return body
