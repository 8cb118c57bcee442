r"""Compile any program of IL straight to ML (*Kinds Are Calling Conventions*, Fig. 8).

    let f : Int# ~> Int# = g 1 in Clos f   ==>   let f: ptr = \(x: int) -> g(1, x) in clos 1 f

`rewrite(term, arguments)` is the figure's C: the code that runs `term` on these atoms.
"""

from typing import Any

from ....dialects import il, ml
from ....dialects.core import Term
from ...core import Pass, Rewrite
from .operands import Atoms, Operands, atom, params, primitive_function, rep_of, suspended

il_to_ml = Pass(il.il, ml.ml, types=rep_of, traverse=False)


@il_to_ml.program
def program(root: Term, rewrite: Rewrite) -> ml.Main:
    is_function = il.typing_of(rewrite.program).passing_of(root) is il.Passing.CALLED
    return ml.direct_program(rewrite(il.Clos(il.UNLIFTED, root) if is_function else root, ()))


@il_to_ml.rule(il.Var, il.Literal, il.Constant, il.LiftedConstant)
def variable_or_constant(term: Term, rewrite: Rewrite, arguments: Atoms) -> ml.Expr:
    return ml.Call(atom(term, rewrite), arguments) if arguments else atom(term, rewrite)


@il_to_ml.rule(il.TypeAbs, il.Instantiate, il.Wrap, il.Unwrap, il.Cast)
def erasable(term: Term, rewrite: Rewrite, arguments: Atoms) -> ml.Expr:
    return rewrite(il.erased(term), arguments)


@il_to_ml.rule(il.Lambda)
def function(function: il.Lambda, rewrite: Rewrite, arguments: Atoms) -> ml.Expr:
    rewrite.notes[function.name] = arguments[0]
    return rewrite(function.body, arguments[1:])


@il_to_ml.rule(il.Apply)
def application(call: il.Apply, rewrite: Rewrite, arguments: Atoms) -> ml.Expr:
    operands = Operands(rewrite)
    return operands.around(rewrite(call.function, (operands.add(call.argument), *arguments)))


@il_to_ml.rule(il.Let)
def let(let: il.Let, rewrite: Rewrite, arguments: Atoms) -> ml.Expr:
    operands = Operands(rewrite)
    rewrite.notes[let.name] = operands.add(let.bound, let.name)
    return operands.around(rewrite(let.body, arguments))


@il_to_ml.rule(il.Recursive)
def recursive(group: il.Recursive, rewrite: Rewrite, arguments: Atoms) -> ml.Expr:
    bindings = [ml.Binding(each.name, suspended(each.bound, rewrite)) for each in group.bindings]
    return ml.LetRec(tuple(bindings), rewrite(group.body, arguments))


@il_to_ml.rule(il.Clos)
def closure(closure: il.Clos, rewrite: Rewrite, arguments: Atoms) -> ml.Expr:
    code = primitive_function(closure.body, rewrite)
    return ml.Clos(len(code.params), code)


@il_to_ml.rule(il.App)
def opened(app: il.App, rewrite: Rewrite, arguments: Atoms) -> ml.Expr:
    is_dynamic = arguments and il.has_dynamic_arity(rewrite.program.root)
    return (ml.DynamicApp if is_dynamic else ml.App)(rewrite(app.closure, ()), arguments)


@il_to_ml.rule(il.Unbox)
def unbox(unbox: il.Unbox, rewrite: Rewrite, arguments: Atoms) -> ml.Expr:
    return ml.Unbox(rewrite(unbox.boxed, ()), unbox.name, rewrite(unbox.body, arguments))


@il_to_ml.rule(il.Match, il.Case)
def choice(choice: il.Match | il.Case, rewrite: Rewrite, arguments: Atoms) -> ml.Expr:
    on = ml.Scrutinee(il.scrutinee_name(rewrite.type_of(choice.scrutinee)) or "record")
    branches = [
        ml.Branch(params(arm.names, rewrite), rewrite(arm.body, arguments)) for arm in choice.arms
    ]
    return ml.Switch(on, rewrite(choice.scrutinee, ()), tuple(branches))


@il_to_ml.rule(il.Box, il.Error, il.Construct, il.Builtin, il.Primop, il.LazyBuiltin)
def operation(term: Any, rewrite: Rewrite, arguments: Atoms) -> ml.Expr:
    operands = Operands(rewrite)
    match term:
        case il.Box():
            code = ml.Box(operands.add(term.value))
        case il.Error():
            code = ml.Error(operands.add(term.code))
        case il.Construct():
            code = ml.Record(term.tag, operands.all(term.fields))
        case il.LazyBuiltin():
            code = ml.Builtin(
                term.name, operands.all(term.arguments, il.forced_arguments(term.name))
            )
        case _:
            form = ml.Primop if isinstance(term, il.Primop) else ml.Builtin
            code = form(term.name, operands.all(term.arguments))
    return operands.around(code)
