"""Files as people save them, and files that have been damaged."""

import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lamella.dialects import InputError, all_dialects, load
from lamella.dialects.core.files import write_whole
from lamella.dialects.fir import fir
from lamella.passes import compile, find_pipeline
from lamella.passes.core import parse_pipeline, plan, stages
from lamella.passes.core.pipelines.files import built_in

SOURCE = r"""-- Сумма, 合計
letrec
  data Список | разбор where
    Пусто : Список
    Ещё : integer -> Список -> Список
  !长度 : Список -> integer
    = \(xs : Список) ->
        разбор xs {integer} 0 (\(x : integer) (ys : Список) -> addInteger x (长度 ys))
in
trace {integer} "é\955\n" (长度 (Ещё 40 (Ещё 2 Пусто)))
"""
SHORTER = r"""let
  data Пара | разбор where Пара : integer -> Пара
  !长度 : Пара -> integer = \(p : Пара) -> разбор p {integer} (addInteger 40)
in trace {integer} "é\955\n" (case integer True [0, 长度 (Пара 2)])
"""
CLASSIC = """(program 1.1.0 (let (rec)
  (datatypebind (datatype (tyvardecl D (fun (type) (type))) (tyvardecl a (type))
    m (vardecl C [D a])))
  (termbind (strict) (vardecl f (all a (type) (con (list integer))))
    (abs a (type) (con (list integer) [1])))
  [(lam x (con data) {f (con unit)}) (con data (I 1))]))"""
PIPELINE = """# café
passes = [
  { repeat = ["dead_code", "mine"], cap = 3 },
  { pass = "non_strict", delay = "type" },
]
[groups]
mine = ["fold_constants"]
"""
SAVED = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16-be": lambda text: f"\ufeff{text}".encode("utf-16-be"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-le"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace("\n  ", "\n\t").encode(),
    "trailing": lambda text: f"\n\n{text}\n\n".replace("\n", "  \n").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
}
READABLE = sorted(name for name, dialect in all_dialects().items() if name != "c")


@cache
def samples():
    """A program in each dialect, from wherever a pipeline first reaches it."""
    program, texts = fir.parse(SHORTER), {"fir": SOURCE}
    for name in ["paper", "fast", *built_in().names()]:
        for stage in stages(plan(program, name), program, check=False):
            if stage.output.dialect.name not in texts:
                texts[stage.output.dialect.name] = f"{stage.output.text()}\n"
    return texts


@pytest.mark.parametrize("dialect", READABLE)
def test_a_program_reads_the_same_however_it_was_saved(tmp_path, dialect):
    path = tmp_path / f"mon résumé.{dialect.upper()}"
    for how, save in SAVED.items():
        path.write_bytes(save(samples()[dialect]))
        outcome = load(path).evaluate()
        assert (outcome.value, outcome.log) == ("42", ("éλ\n",)), how


@pytest.mark.parametrize("how", SAVED)
def test_a_pipeline_reads_the_same_however_it_was_saved(tmp_path, how):
    path = tmp_path / "mon résumé.TOML"
    path.write_bytes(SAVED[how](PIPELINE))
    assert find_pipeline(str(path)).entries == parse_pipeline(PIPELINE).entries


def test_a_c_locale_changes_nothing(tmp_path):
    (tmp_path / "é.fir").write_text(SOURCE, encoding="utf-8")
    plain = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = [Path(sys.executable).with_name("lamella"), "run", tmp_path / "é.fir", "--to", "fir"]
    done = subprocess.run(command, capture_output=True, env=os.environ | plain)
    assert (done.stdout, done.stderr) == (b"42\n", "éλ\n\n".encode())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('\n"café"'.encode("cp1252"), ":2:5: .*legacy code page"),
        ("trace {unit} “a” ()".encode(), ":1:14: .*curly quote"),
        (b"\x1b[1m1", ":1:1: .*colour code"),
        (b"1 \x00", r":1:3: .*U\+0000"),
        (b'1\n"abc', ":2:1: .*never closed"),
        (b"1 {- {- -}", ":1:3: .*never closed"),
        (rb'"\q"', ":1:2: .*unknown escape"),
        (b"", ":1:1: .*expected a term"),
    ],
)
def test_an_unclear_file_is_told_why(tmp_path, content, cause):
    (tmp_path / "p.fir").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        load(tmp_path / "p.fir")


def test_integers_of_any_length_read_and_print():
    digits = "9" * 20_000
    compiled = compile(fir.parse(f"addInteger {digits}"), "paper")
    assert compiled.dialect.parse(compiled.text()).evaluate(["1"]).value == "1" + "0" * 20_000


def test_a_file_is_replaced_only_when_its_content_is_whole(tmp_path, monkeypatch):
    target = tmp_path / "out"
    target.write_text("old")

    def interrupted(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        write_whole(target, "new")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out", "old")]


@st.composite
def damaged(draw, text):
    """The text with a few stretches dropped, doubled, or replaced by others or by noise."""
    for _ in range(draw(st.integers(1, 3))):
        start, other = draw(st.integers(0, len(text))), draw(st.integers(0, len(text)))
        length = draw(st.integers(0, 12))
        noise = st.text(max_size=2) | st.sampled_from([*'()[]{}"`\\@-#:;,.09', ""])
        text = (
            text[:start]
            + draw(noise | st.just(text[other : other + length]))
            + text[start + length :]
        )
    return text


def is_accepted_or_located(read, text):
    try:
        read(text)
    except InputError as error:
        return str(error).startswith(("<text>:", "<pipeline>:")) and len(str(error)) < 3000
    return True


@pytest.mark.parametrize("dialect", [*READABLE, "classic"])
@settings(max_examples=40)
@given(data=st.data())
def test_a_damaged_program_is_accepted_or_gets_a_located_error(dialect, data):
    text = data.draw(damaged(CLASSIC if dialect == "classic" else samples()[dialect]))
    assert is_accepted_or_located(all_dialects().get(dialect, fir).parse, text)


@given(damaged(PIPELINE))
def test_a_damaged_pipeline_is_accepted_or_gets_a_located_error(text):
    assert is_accepted_or_located(parse_pipeline, text)
