r"""Functions that only make a value, such as Scott's constructors, and calls that need not be made.

    fun S(n) then k = fun value(z, s) then j = s(n) then j in jump k(value) in S(a) then \v -> e
        ==>   let value = closure(value_code, a) in let v = value in e

Inlined in LKQ, each call would have its own copy of the inner function. Called, each would have its
own continuation. Once the inner function is code, neither is needed.
"""

from ....dialects.closure import Code, Invoke, Open
from ....dialects.core import Program, Type, free_type_variables, free_variables, substitute, walk
from ....dialects.lkq import Function, Functions, Jump, Let, Serious, Trivial

_MOST_STEPS = 3


def allocators(program: Program) -> frozenset[str]:
    """The closed functions that go straight to their return."""
    found = filter(_returns_at_once, walk(program.root, Function))
    closed = [each for each in found if not (free_variables(each) or free_type_variables(each))]
    return frozenset([function.name for function in closed])


def _returns_at_once(function: Function) -> bool:
    body = function.body
    for _ in range(_MOST_STEPS):
        body = body.body if isinstance(body, (Let, Functions)) else body
    return isinstance(body, Jump)


def in_place(
    code: Code, types: tuple[Type, ...], arguments: tuple[Trivial, ...], name: str, then: Serious
) -> Serious:
    """The converted body of an allocator, with its result bound to `name` over `then`."""
    parameters = code.parameters[-len(arguments) - 1 : -1]
    body = substitute(
        code.body,
        {variable.name: type for variable, type in zip(code.variables, types, strict=True)},
        {each.name: argument for each, argument in zip(parameters, arguments, strict=True)},
    )
    lets: list[Let] = []
    while isinstance(body, Let):
        lets.append(body)
        body = body.body
    assert isinstance(body, Open) and isinstance(body.body, Invoke)
    then = Let(name, body.body.arguments[-1], then)
    for let in reversed(lets):
        then = let.set(body=then)
    return then
