import pickle

import pytest
from hypothesis import given, settings, strategies
from lamella.dialects import InputError
from lamella.dialects.constants import (
    DATA,
    HOLE,
    INTEGER,
    STRING,
    ConsList,
    DataInteger,
    DataList,
    has_type,
    list_of,
    parse_constant,
    read_integer,
    show_constant,
    show_integer,
)
from lamella.dialects.core.generate.choices import Choices
from lamella.dialects.core.generate.constants import constant, constant_type


@pytest.mark.parametrize(
    ("text", "type", "shown"),
    [
        ("-007", "integer", "-7"),
        ("+7", "integer", "7"),
        ("#0aFF", "bytestring", "#0aff"),
        ("#", "bytestring", "#"),
        ("( )", "unit", "()"),
        ("(1,True)", "pair integer bool", "(1, True)"),
        ("[[],[1]]", "list (list integer)", "[[], [1]]"),
        (
            "(Constr 1 [I (-1), Map [(B #, List [])]])",
            "data",
            "Constr 1 [I -1, Map [(B #, List [])]]",
        ),
    ],
)
def test_a_constant_gives_its_own_type(text, type, shown):
    found, value = parse_constant(text)
    assert (str(found), show_constant(value)) == (type, shown)


def test_an_empty_list_has_the_type_that_is_asked_for():
    assert parse_constant("[]")[0] == list_of(HOLE)
    assert parse_constant("[]", list_of(DATA))[0] == list_of(DATA)


@pytest.mark.parametrize(
    ("text", "string"),
    [
        (r'"\955\x3bb\o1673"', "λλλ"),
        (r'"\SOH\SO\&H\DEL\^A"', "\x01\x0eH\x7f\x01"),
        ('"a\\ \n  \\b"', "ab"),
        ('"a\n\tb"', "a\n\tb"),
        (r'"\55296"', "\ufffd"),
    ],
)
def test_haskell_escapes(text, string):
    assert parse_constant(text) == (STRING, string)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("#abc", "1:1: .*even number"),
        ("[1, True]", "1:5: .*of type integer"),
        ("[1,]", "1:4: "),
        (r'"a\q"', "1:3: .*unknown escape"),
        (r'"\1114112"', "past the last character"),
        ('"a', "never closed"),
        ("Constr [I 1]", "1:8: .*an integer"),
        ("1 2", "1:3: .*the end"),
    ],
)
def test_a_bad_constant_is_located(text, message):
    with pytest.raises(InputError, match=message):
        parse_constant(text)


@settings(max_examples=60)
@given(strategies.text(strategies.sampled_from('\x0e\x01H19λ"\\\n &')))
def test_strings_read_back(string):
    assert parse_constant(show_constant(string)) == (STRING, string)


def test_generated_constants_read_back():
    for seed in range(200):
        choices = Choices.seeded(seed)
        type = constant_type(choices)
        value = constant(choices, type)
        assert has_type(value, type)
        assert parse_constant(show_constant(value), type) == (type, value)
        assert pickle.loads(pickle.dumps(value)) == value


def test_integers_may_be_longer_than_python_converts():
    text = "-1" + "0" * 9999 + "7"
    assert read_integer(text) == -(10**10_000) - 7
    assert show_integer(-(10**10_000) - 7) == text


def test_values_tell_integers_from_booleans():
    assert ConsList.of([1]) != ConsList.of([True])
    assert not has_type(True, INTEGER)


def test_deep_values_compare_and_hash():
    def nested(leaf):
        value = DataInteger(leaf)
        for _ in range(20_000):
            value = DataList(ConsList.of([value]))
        return value

    one, same, other = nested(1), nested(1), nested(2)
    assert one == same and hash(one) == hash(same) and one != other
