import shutil

import pytest
from lamella.dialects.constants import BYTESTRING, INTEGER
from lamella.dialects.fir import fir
from lamella.passes import Step, compile, find_pass

COUNT = r"""letrec !count : integer -> integer = \(n : integer) ->
  case integer (equalsInteger n 0) [count (count (subtractInteger n 1)), n] in count"""


def test_an_argument_is_tested_unless_its_type_is_known():
    def is_tested(types):
        program = fir.parse(COUNT).with_settings(argument_types=types)
        return "REQUIRE(IS_INTEGER" in compile(program, "native").text()

    assert [is_tested(each) for each in (None, (INTEGER,), (BYTESTRING,))] == [True, False, True]


def differences(count):
    """Every fifth parameter is not used."""
    parameters = " ".join(f"(x{index} : integer)" for index in range(count))
    used = [index for index in range(count) if index % 5]
    body = "".join(f"subtractInteger x{index} (" for index in used) + "0" + ")" * len(used)
    return fir.parse(rf"\{parameters} -> {body}")


@pytest.mark.parametrize("pipeline", ["native", "direct"])
def test_the_code_for_a_curried_function_grows_as_its_parameters_do(pipeline, missing):
    in_threes = [Step(find_pass("ml_to_c"), {"width": 3})]
    few, many = [
        compile(compile(differences(count), pipeline, to="ml"), passes=in_threes)
        for count in (20, 80)
    ]
    assert len(many.text()) < 5 * len(few.text())
    if not shutil.which("cc"):
        missing("a C compiler")
    squares = [index * index for index in range(20)]
    assert few.evaluate(squares).value == differences(20).evaluate(squares).value
