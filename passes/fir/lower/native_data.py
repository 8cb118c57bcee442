r"""Replace all datatypes by sums of products (*Unraveling Recursion* §7).

    let data Maybe | match where Nothing : Maybe; Just : integer -> Maybe in e
        ==>   e, with   construct (sop [] [integer]) 0 []                       for Nothing
                        \x -> construct (sop [] [integer]) 1 [x]                for Just
                        \m -> /\r -> \n j -> inspect r m [() -> n; (x) -> j x]  for match

A saturated use becomes a `construct` or an `inspect` at once. The alternative is `scott_data`.
Recursive datatypes are `ifix` families here too.
"""

from ....dialects.core import Term, Type, substitute
from ....dialects.fir import Apply, Instantiate, LetData, LetRecData, Unwrap, Var, fir, spine
from ....dialects.fir_plus import fir_plus
from ....dialects.fomega_plus import Arm, Construct, Match
from ...core import Pass, Rewrite
from ..analysis.arity import parameters, short_head
from ..analysis.choices import view
from ..analysis.datatypes import Datatypes, with_fields
from ..dialects import Application
from ..encoding.constructors import operations
from ..encoding.families import definitions, unveil
from ..encoding.sums import SUMS, sum_type, wrapped_function

native_data = Pass(
    [fir, fir_plus],
    fir_plus,
    removes=[LetData, LetRecData],
    introduces=[Construct, Match],
    types=lambda type, rewrite: unveil(type, rewrite.program.root, sum_type),
)


@native_data.rule(LetData, LetRecData)
def encode(let: LetData | LetRecData, rewrite: Rewrite) -> Term:
    for name, definition in definitions(let, sum_type).items():
        rewrite.replace(name, rewrite(definition))
    for each in operations(let, SUMS, rewrite):
        rewrite.replace(each.name, rewrite(each.definition))
    for datatype in let.datatypes:
        if not wrapped_function(datatype):
            names = [datatype.matcher, *[each.name for each in datatype.constructors]]
            rewrite.notes |= dict.fromkeys(names, let)
    return rewrite(let.body)


@native_data.rule(Apply, Instantiate)
def saturated_use(call: Application, rewrite: Rewrite) -> Term | None:
    datatypes = rewrite.once(Datatypes)
    head, _ = short_head(call, datatypes.longest_call + 1)
    if not (isinstance(head, Var) and head.name in rewrite.notes):
        return None
    if choice := view(call, rewrite):
        value = rewrite(choice.scrutinee)
        value = Unwrap(value) if isinstance(rewrite.notes[head.name], LetRecData) else value
        arms = [Arm(tuple(branch.names), rewrite(branch.body)) for branch in choice.branches]
        return Match(rewrite(choice.type), value, tuple(arms))
    if built := datatypes.construction(call):
        arguments = spine(call)[1]
        binders, body = parameters(rewrite(head), len(arguments))
        pairs = zip(binders, arguments, strict=True)
        types = {name: rewrite(each) for (name, _), each in pairs if isinstance(each, Type)}
        return with_fields(substitute(body, types), rewrite.all(built.fields))
    return None
