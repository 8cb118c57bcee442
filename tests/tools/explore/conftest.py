from pathlib import Path

import pytest
from lamella.dialects.core import foreign, user_code
from lamella.dialects.fir import fir
from lamella.passes import find_pass
from lamella.passes.core import parse_pipeline

TOYS = Path(__file__).parent / "toy_passes.py"
# At best this becomes `addInteger 36 n`, which takes `inline` and `fold` in turn, and a tuning.
SUMS = r"""
\(n : integer) ->
  let !unused : integer = 7 in
  let !a : integer = addInteger 1 2 in
  let !b : integer = addInteger a 30 in
  addInteger (addInteger b a) n
"""
LIST = r"""
letrec data List | match where
  Nil : List
  Cons : integer -> List -> List
in
letrec !down : integer -> List = \(n : integer) ->
  case List (equalsInteger n 0) [Cons n (down (subtractInteger n (addInteger 0 1))), Nil]
in \(n : integer) -> trace {List} "done" (down n)
"""
START = 'passes = ["fir_as_in_paper"]'


class Toys:
    """The programs and passes that these tests search over, as values and as files."""

    def __init__(self, folder):
        self.sums, self.list, self.start = fir.parse(SUMS), fir.parse(LIST), parse_pipeline(START)
        for name, text in [("sums.fir", SUMS), ("list.fir", LIST), ("start.toml", START)]:
            (folder / name).write_text(text)

    def names(self, *names):
        return [f"{TOYS}:{name}" for name in names or ("inline", "fold", "drop")]

    def passes(self, *names):
        return [find_pass(name) for name in self.names(*names)]

    def command(self, *more, passes=()):
        only = ",".join(self.names(*passes))
        return ["explore", "sums.fir", "--arg=1", "-p", "start.toml", "--only", only, *more]


@pytest.fixture
def toys(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for loaded in ("_texts", "_modules"):  # as in a new process, whose fingerprint has no others
        monkeypatch.setattr(user_code, loaded, {})
    monkeypatch.setattr(foreign, "_opened", set())
    return Toys(tmp_path)
