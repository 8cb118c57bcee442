"""A check that reuses earlier ones must say just what a check from nothing says."""

from pathlib import Path
from random import Random

import pytest
from lamella.dialects import IllTyped, Program, find_dialect, load, walk
from lamella.dialects.core import Term, deep
from lamella.dialects.core.binders import scope
from lamella.dialects.core.forms.node import TypeLevel
from lamella.dialects.core.meaning import checker as checking
from lamella.dialects.fir import Apply, Lambda, fir
from lamella.passes import compile

EXAMPLES = Path(__file__).parents[3] / "examples"


@pytest.fixture(autouse=True)
def note_every_function(monkeypatch):
    for module in (checking, scope):
        monkeypatch.setattr(module, "SMALLEST_REUSED", 1)
        monkeypatch.setattr(module, "NESTING_RATIO", 1)


@deep()
def verdict(checker, root):
    """All that a checker tells: its refusal, or its tables."""
    try:
        found = checker.scoped_program(root)
    except IllTyped as error:
        return str(error)
    types = {id(node): checker.type_of(node) for node in checker._nodes}
    return found, checker.variables, checker.kinds, types


@deep()
def names(scoping, root):
    try:
        root = scoping.visit(root)
    except IllTyped as error:
        return str(error)
    return root, [list(taken.items()) for taken in scoping.supply.taken], scoping.uses


def both_verdicts(program):
    reusing = program.dialect.checker
    written = program.written
    assert names(scope.Scoping(reusing.reuses), written) == names(scope.Scoping(), written)
    from_nothing = type("Full", (reusing,), {})
    assert not from_nothing.reuses
    return verdict(reusing(), program.root), verdict(from_nothing(), program.root)


def stages_of(name, pipeline):
    programs = []
    compile(load(EXAMPLES / name), pipeline, watch=lambda stage: programs.append(stage.output))
    return list(dict.fromkeys(programs))


@pytest.mark.parametrize("pipeline", ["default", "fast", "paper", "direct"])
def test_the_tables_are_those_of_a_full_check(pipeline):
    for program in stages_of("tree_forest.fir", pipeline):
        reused, full = both_verdicts(program)
        assert reused == full, program.dialect


def with_one_change(node, others):
    """Each tree in which one annotation or one subterm is another of the program's."""
    for field in node.shape.fields:
        if not field.is_child:
            continue
        value = getattr(node, field.name)
        for index, child in enumerate(value if field.many else [value]):
            is_like = [each for each in others if isinstance(each, field.holds) and each != child]
            changed = is_like[(child.size + node.size) % len(is_like) :][:1] if is_like else []
            if not isinstance(child, TypeLevel):
                changed += with_one_change(child, others)
            for new in changed:
                items = (*value[:index], new, *value[index + 1 :]) if field.many else new
                yield node.set(**{field.name: items})


def test_a_program_that_is_changed_around_checked_functions_gets_the_verdict_of_a_full_check():
    last = {program.dialect: program for program in stages_of("recursion/map.fir", "paper")}
    refused = 0
    for dialect, program in last.items():
        others = [node for node in walk(program.root, Term, TypeLevel) if node.size < 12]
        roots = list(with_one_change(program.root, others))
        for root in Random(0).sample(roots, min(len(roots), 120)):
            try:
                reused, full = both_verdicts(Program(dialect, root))
            except IllTyped:  # out of scope
                continue
            assert reused == full, dialect
            refused += isinstance(full, str)
    assert refused > 100


def test_a_function_is_not_checked_twice(monkeypatch):
    program = fir.parse(r"let !f : integer -> integer = \(x : integer) -> addInteger x x in f")
    monkeypatch.setitem(fir.checker.cases, Apply, None)
    again = Program(fir, program.root).check()
    assert again.typing.type_of(program.root.bound.body) is again.typing.variables["x"]


@pytest.mark.parametrize(
    ("dialect", "checked", "around"),
    [
        ("fir", r"\(n : integer) (x : unit) -> addInteger n n", r"\(n : bool) -> n"),
        ("fir", r"/\(a :: *) -> \(x : a) -> x", r"/\(a :: * -> *) -> 1"),
    ],
)
def test_a_function_is_checked_again_where_its_variables_mean_something_else(
    dialect, checked, around
):
    dialect = find_dialect(dialect)
    function = dialect.parse(checked).root.body
    with pytest.raises(IllTyped):
        _ = Program(dialect, dialect.parse(around).root.set(body=function)).type


def test_a_datatype_cannot_escape_from_a_function_that_was_once_the_result():
    function = fir.parse(r"\(x : unit) -> let data D | m where C : D in C").root
    caller = Lambda("f", fir.parse(r"\(x : unit) -> x").type, fir.parse("1").root)
    with pytest.raises(IllTyped, match="escapes"):
        _ = Program(fir, Apply(caller, function)).type
