"""Keeping every result in SQLite as soon as it is known: see docs/explore.md for the tables."""

import json
import math
import sqlite3
import time
import warnings
from collections.abc import Generator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import fields
from pathlib import Path
from typing import Any

from ....dialects.core import InputError
from ..inputs.digest import bytes_digest
from ..space.orders import Order, read_orders
from .evaluations import Evaluation
from .verdicts import Measurement, Verdict

FORMAT_VERSION = 1
IN_MEMORY = ":memory:"
_PATIENCE, _POLL_SECONDS = 60, 0.02
_LONGEST_WAIT = 0.5  # seconds
_APPLICATION = int.from_bytes(b"LAML")
_SCHEMA = f"""
BEGIN IMMEDIATE;
CREATE TABLE IF NOT EXISTS searches (
    id INTEGER PRIMARY KEY, seed TEXT NOT NULL, fingerprint TEXT NOT NULL, settings TEXT NOT NULL,
    UNIQUE (seed, fingerprint, settings));
CREATE TABLE IF NOT EXISTS evaluations (
    search INTEGER REFERENCES searches, candidate INTEGER, evaluation INTEGER NOT NULL,
    verdict TEXT NOT NULL, scores TEXT NOT NULL, detail TEXT NOT NULL, pipeline TEXT NOT NULL,
    PRIMARY KEY (search, candidate));
CREATE TABLE IF NOT EXISTS measurements (
    search INTEGER REFERENCES searches, pipeline TEXT, program TEXT, result TEXT NOT NULL,
    PRIMARY KEY (search, pipeline, program)) WITHOUT ROWID;
PRAGMA application_id = {_APPLICATION};
PRAGMA user_version = {FORMAT_VERSION};
COMMIT;
"""
_ADD_MEASUREMENT = "INSERT OR REPLACE INTO measurements VALUES (?, ?, ?, ?)"
_ADD_EVALUATION = "INSERT OR REPLACE INTO evaluations VALUES (?, ?, ?, ?, ?, ?, ?)"
_FIELDS = [field.name for field in fields(Measurement)]


class Journal:
    """The part of a store that belongs to one search.

    Most candidates give nothing new and take less time than a commit. So rows wait for the next
    evaluation, or for a moment at most.
    """

    def __init__(self, connection: sqlite3.Connection, search: int) -> None:
        self._connection, self.search = connection, search
        query = "SELECT coalesce(max(evaluation), 0) FROM evaluations WHERE search = ?"
        self.evaluations_before: int = connection.execute(query, (search,)).fetchone()[0]
        query = "SELECT DISTINCT pipeline FROM measurements WHERE search = ?"
        self._measured = {key for (key,) in connection.execute(query, (search,))}
        self._measurements: list[Sequence[object]] = []
        self._evaluations: list[Sequence[object]] = []
        self._due = 0.0

    def measurements(self, order: Order, thorough: bool) -> dict[str, Measurement]:
        """By the key of the program."""
        if (key := _key(order, thorough)) not in self._measured:
            return {}
        self.commit()
        query = "SELECT program, result FROM measurements WHERE search = ? AND pipeline = ?"
        rows = self._connection.execute(query, (self.search, key))
        return {program: _measurement(json.loads(result)) for program, result in rows}

    def add_measurement(
        self, order: Order, program: str, found: Measurement, thorough: bool
    ) -> None:
        key, result = _key(order, thorough), {name: getattr(found, name) for name in _FIELDS}
        self._measured.add(key)
        self._measurements.append((self.search, key, program, json.dumps(result)))
        if time.monotonic() > self._due or found.unruly:
            self.commit()

    def add_evaluation(self, candidate: int, evaluation: Evaluation) -> None:
        texts = [json.dumps(evaluation.scores), evaluation.detail, evaluation.order.toml]
        row = [self.search, candidate, evaluation.number, evaluation.verdict.value]
        row += [text.encode(errors="backslashreplace").decode() for text in texts]
        self._evaluations.append(row)
        if evaluation.verdict is not Verdict.SAME:
            self.commit()

    def commit(self) -> None:
        if self._measurements or self._evaluations:
            with self._connection as connection:
                connection.execute("BEGIN IMMEDIATE")
                connection.executemany(_ADD_MEASUREMENT, self._measurements)
                connection.executemany(_ADD_EVALUATION, self._evaluations)
            self._measurements, self._evaluations = [], []
        self._due = time.monotonic() + _LONGEST_WAIT

    def evaluations(self, first: int) -> list[Evaluation]:
        """The stored candidates, from this one on."""
        self.commit()
        query = "SELECT * FROM evaluations WHERE search = ? AND candidate >= ? ORDER BY candidate"
        rows = self._connection.execute(query, (self.search, first)).fetchall()
        return [
            Evaluation(
                order,
                Verdict(row["verdict"]),
                tuple(json.loads(row["scores"])),
                row["evaluation"],
                row["detail"],
                size=math.inf,  # it is not stored
            )
            for row, order in zip(rows, read_orders(row["pipeline"] for row in rows), strict=True)
        ]


def _key(order: Order, thorough: bool) -> str:
    text = order.toml if thorough else f"{order.toml}# unchecked"
    return bytes_digest(text.encode(errors="surrogatepass"))


def _measurement(stored: dict[str, Any]) -> Measurement:
    stored |= {"verdict": Verdict(stored["verdict"]), "scores": tuple(stored["scores"])}
    stored["held_back"] = tuple(stored.get("held_back", ()))
    return Measurement(**stored)


class Store:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        self._journals: list[Journal] = []

    def commit(self) -> None:
        for journal in self._journals:
            journal.commit()

    def journal(self, seed: int, fingerprint: str, settings: Mapping[str, Any]) -> Journal:
        """That of the earlier search that was the same in all three, or else a new one."""
        row = (str(seed), fingerprint, json.dumps(settings, sort_keys=True))
        added = self._connection.execute("INSERT OR IGNORE INTO searches VALUES (NULL,?,?,?)", row)
        query = "SELECT 1 FROM searches WHERE seed = ? AND fingerprint != ? AND settings = ?"
        if added.rowcount and self._connection.execute(query, row).fetchone():
            warnings.warn(
                "the passes are not those of the stored search: starting anew", stacklevel=1
            )
        query = "SELECT id FROM searches WHERE seed = ? AND fingerprint = ? AND settings = ?"
        search = self._connection.execute(query, row).fetchone()[0]
        self._journals.append(Journal(self._connection, search))
        return self._journals[-1]

    def rows(self, search: int | None = None) -> list[dict[str, Any]]:
        """Every candidate of one search, or of all."""
        self.commit()
        query = """SELECT * FROM searches JOIN evaluations ON search = id
            WHERE id = coalesce(?, id) ORDER BY id, candidate"""
        rows: list[dict[str, Any]] = []
        for row in self._connection.execute(query, (search,)):
            settings = json.loads(row["settings"])
            rows.append(
                {key: row[key] for key in ("search", "seed", "fingerprint")}
                | {"strategy": settings["strategy"]}
                | {key: row[key] for key in ("candidate", "evaluation", "verdict")}
                | {
                    "scores": dict(
                        zip(settings["metrics"], json.loads(row["scores"]), strict=False)
                    )
                }
                | {key: row[key] for key in ("detail", "pipeline")}
            )
        return rows


@contextmanager
def open_store(path: str | Path = IN_MEMORY, *, must_exist: bool = False) -> Generator[Store]:
    if must_exist and not Path(path).is_file():
        raise InputError(f"{path}: there is no such store")
    try:
        # With no transaction open, each statement is committed as it ends.
        with closing(sqlite3.connect(path, timeout=_PATIENCE, isolation_level=None)) as connection:
            connection.row_factory = sqlite3.Row
            _prepare(connection, path, may_create=not must_exist)
            store = Store(connection)
            try:
                yield store
            finally:
                store.commit()
    except sqlite3.Error as error:
        raise InputError(f"{path}: cannot use it as a store: {error}") from None


def _prepare(connection: sqlite3.Connection, path: str | Path, may_create: bool) -> None:
    def ask(query: str) -> int:
        return connection.execute(query).fetchone()[0]

    if may_create and not ask("SELECT count(*) FROM sqlite_master"):
        _write_ahead(connection)
        connection.executescript(_SCHEMA)
    if ask("PRAGMA application_id") != _APPLICATION:
        raise InputError(f"{path}: this is not a store of Lamella's; it is left as it is")
    if (version := ask("PRAGMA user_version")) != FORMAT_VERSION:
        raise InputError(
            f"{path}: version {version} is not known: this Lamella reads {FORMAT_VERSION}"
        )
    connection.execute("PRAGMA synchronous = NORMAL")  # enough to survive a killed process


def _write_ahead(connection: sqlite3.Connection) -> None:
    """SQLite does not wait for this lock as it does for others, since two could wait for ever."""
    deadline = time.monotonic() + _PATIENCE
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if not error.sqlite_errorname.startswith("SQLITE_BUSY") or time.monotonic() > deadline:
                raise
            time.sleep(_POLL_SECONDS)
