"""The examples of a user's own dialect and pass, which use public names alone."""

import ast
import json

import pytest
from lamella.dialects.fir import fir
from lamella.passes import find_pass


@pytest.mark.parametrize(("file", "most"), [("mini/mini.py", 130), ("full_laziness.py", 40)])
def test_an_example_is_short_and_imports_only_public_names(examples, file, most):
    text = (examples / file).read_text(encoding="utf-8")
    assert text.count("\n") <= most
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.ImportFrom) and node.module != "lamella":
            public = __import__(node.module, fromlist=["__all__"]).__all__
            assert {alias.name for alias in node.names} <= set(public)


@pytest.mark.parametrize(
    "what",
    [
        "mini/lower.py",
        "--dialect mini/mini.py",
        "optimise --dialect mini/mini.py",
        "full_laziness.py",
    ],
)
def test_an_example_is_verified(cli, examples, monkeypatch, what):
    monkeypatch.chdir(examples)
    result = cli("verify", *what.split(), "--examples", 30)
    assert result.status == 0 and " ok " in result.out.splitlines()[0]


def test_a_wrong_role_is_found_and_shrunk(cli, examples):
    text = (examples / "mini/mini.py").read_text(encoding="utf-8")
    wrong = text.replace('["no", "yes"]', '["yes", "no"]').replace('"mini",', '"wrong-mini",')
    with open("mini.py", "w", encoding="utf-8") as file:
        file.write(wrong)
    result = cli("verify", "optimise", "--dialect", "mini.py", "--json")
    (found,) = json.loads(result.out)["passes"]
    assert (found["status"], found["property"]) == ("failed", "outcome")
    assert len(found["counterexample"].split()) <= 12


def test_full_laziness_takes_pure_work_out_of_a_loop(examples):
    full_laziness = find_pass(str(examples / "full_laziness.py"))
    before = r"""\(a : integer) ->
      letrec !f : integer -> integer -> bool
        = \(x : integer) (y : integer) -> f {} (divideInteger a 2)
      in f"""
    output = full_laziness(fir.parse(before.format("(multiplyInteger a a)")))
    after = before.format("w").replace("letrec", "let !w : integer = multiplyInteger a a in letrec")
    assert output.canonical() == fir.parse(after).canonical()
