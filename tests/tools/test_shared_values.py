"""Values that are astronomical as trees, and builtins on huge operands."""

import shutil
import sys
from functools import partial

import pytest
from lamella.dialects import LimitError
from lamella.dialects.constants import BUILTINS, NIL, ConsList
from lamella.dialects.constants.literals import show_integer
from lamella.dialects.fir import fir
from lamella.passes import run

# The rightmost leaf of `tree k last` is `last`, and all the others are 1.
TREES = r"""letrec !pair : data -> data -> data = \(a : data) (b : data) ->
    constrData 0 (mkCons {data} a (mkCons {data} b (mkNilData ())))
  !tree : integer -> data -> data -> data = \(k : integer) (full : data) (last : data) ->
    case data (lessThanInteger k 1)
      [tree (subtractInteger k 1) (pair full full) (pair full last), last]
in \(one : data) (other : data) -> """


@pytest.fixture
def natively(missing):
    if not shutil.which("cc"):
        missing("a C compiler")
    return lambda body, *arguments: run(fir.parse(TREES + body), arguments, "native", fuel=10**8)


@pytest.mark.parametrize(("other", "result"), [("I 1", "True"), ("I 2", "False")])
def test_native_code_compares_a_shared_part_once(natively, other, result):
    body = "equalsData (tree 900 one one) (tree 900 (iData (unIData one)) other)"
    assert natively(body, "I 1", other).value == result


def test_native_code_refuses_to_spell_one_out(natively):
    with pytest.raises(LimitError, match="cannot print"):
        natively("tree 60 one other", "I 1", "I 1")


def test_so_does_fir_for_a_value_of_a_datatype():
    program = fir.parse(r"""letrec data T | m where Leaf : T Node : T -> T -> T
      !grow : integer -> T -> T = \(k : integer) (t : T) ->
        case T (lessThanInteger k 1) [grow (subtractInteger k 1) (Node t t), t]
    in \(k : integer) -> grow k Leaf""")
    assert program.evaluate([1]).value == "Node Leaf Leaf"
    with pytest.raises(LimitError, match="cannot print"):
        program.evaluate([60])


def test_a_long_integer_prints_exactly(request):
    request.addfinalizer(partial(sys.set_int_max_str_digits, sys.get_int_max_str_digits()))
    numbers = [2**2001, -(3**20_000), 10**9000, 10**9000 - 1]
    shown = [show_integer(each) for each in numbers]
    sys.set_int_max_str_digits(0)
    assert shown == [str(each) for each in numbers]


def test_a_product_pays_for_more_than_its_length():
    work, number = BUILTINS["multiplyInteger"].work, 1 << 10**6
    assert work(number**4, number**4) > 8 * work(number, number)
    assert work(3, 5) == 0


def test_any_count_may_be_dropped():
    drop, items = BUILTINS["dropList"].run, ConsList(1, NIL)
    assert (drop(2**9000, items), drop(-(2**9000), items)) == (NIL, items)
