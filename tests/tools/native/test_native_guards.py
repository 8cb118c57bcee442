from lamella.dialects.constants import BYTESTRING, INTEGER
from lamella.dialects.fir import fir
from lamella.passes import compile

COUNT = r"""letrec !count : integer -> integer = \(n : integer) ->
  case integer (equalsInteger n 0) [count (count (subtractInteger n 1)), n] in count"""


def test_an_argument_is_tested_unless_its_type_is_known():
    def is_tested(types):
        program = fir.parse(COUNT).with_settings(argument_types=types)
        return "REQUIRE(IS_INTEGER" in compile(program, "native").text()

    assert [is_tested(each) for each in (None, (INTEGER,), (BYTESTRING,))] == [True, False, True]
