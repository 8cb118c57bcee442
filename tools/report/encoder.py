"""Turning the programs of one dialect into rows: see "The table" in table.py."""

import re
from collections.abc import Callable
from itertools import count
from operator import attrgetter
from typing import Any

from ...dialects.core import ATOM, Dialect, Node, Program, Type, TypeLevel
from ...dialects.core.forms.node import TERMS
from ...dialects.core.forms.shape import Field
from ...dialects.core.forms.template import OPEN, Section, holes
from ...dialects.core.text.tokens import without_unique
from .recording import (
    Instruction,
    Recorder,
    Recording,
    Speller,
    in_front_of_printer,
    printer_overrides,
)
from .table import Role, Table

_RECORDED_METHODS = ("child", "text", "line", "space", "from_template", "written")
_STRING_OR_WORD = re.compile(r'"(?:[^"\\]|\\.)*"|([^\W\d]\w*)')


class Encoder:
    def __init__(self, table: Table, dialect: Dialect) -> None:
        self._table, self._rows, self._dialect = table, table.rows, dialect
        self._recorder: Recorder = in_front_of_printer(Recorder, dialect)
        self._speller: Speller = in_front_of_printer(Speller, dialect)
        self._has_own_breaks = printer_overrides(dialect, "breaks")
        self._known: dict[int, int] = {}
        """The row of each node, by its identity."""
        self._kept: list[object] = []
        """What holds those nodes, so that no other object takes their identity."""
        self._names: dict[str, int] = {}
        self._texts: set[Instruction] = set()
        self._ways = _Ways(self._way)

    def program(self, root: Node) -> int:
        """A printer that cannot be recorded gives its whole text, as one row."""
        is_plain = printer_overrides(self._dialect, *_RECORDED_METHODS)
        recording = None if is_plain else self._recorder.of_program(root)
        if recording is None:
            return self._table.leaf(Role.PLAIN, Program(self._dialect, root).text())
        self._kept.append(root)
        self._texts.update(recording.instructions)
        return self._filled(
            self._table.template(Role.TALL, OPEN, recording.instructions), recording
        )

    def forget_nodes(self) -> None:
        """Let the programs so far be freed. Their rows stay."""
        self._known.clear()
        self._kept.clear()

    def spelling(self) -> dict[str, Any]:
        """What the page must know to write the rows in this dialect."""
        return {
            "keywords": sorted(self._dialect.grammar.keywords),
            "abbreviates": self._recorder.abbreviates,
            "renamed": self._clashes() if printer_overrides(self._dialect, "program") else [],
        }

    def _clashes(self) -> list[tuple[int, str]]:
        """New spellings for the names that would hide a word, such as a builtin's.

        A printer does that in `program`, but only for names that it has seen written.
        """
        texts = [text for text in self._texts if isinstance(text, str)]
        words = {word for text in texts for word in _STRING_OR_WORD.findall(text)}
        renamed: list[tuple[int, str]] = []
        for name, row in self._names.items():
            if self._speller.spelling(name) in words:
                others = (f"{without_unique(name)}-{unique}" for unique in count(1))
                unused = next(other for other in others if other not in self._names)
                renamed.append((row, self._speller.spelling(unused)))
        return renamed

    def _way(self, kind: Any) -> Callable[[Any], int]:
        """The function that finds the row for a value of this class."""
        if not issubclass(kind, Node):
            return self._name
        parts = kind.shape.template.parts
        if not parts or self._recorder.cases[kind] is not Recorder.from_template:
            return self._recorded
        if kind.shape.variable == TERMS and len(parts) == 1:
            return self._variable
        by_name = {field.name: field for field in kind.shape.fields}
        sections = [part.parts for part in parts if isinstance(part, Section)]
        if any(not by_name[hole.field].many for each in sections for hole in holes(each)):
            return self._recorded
        return self._templated([by_name[hole.field] for hole in holes(parts)])

    def _templated(self, fields: list[Field]) -> Callable[[Node], int]:
        """Nearly all nodes go this way. Those that differ only in their holes share a recording."""
        known, rows, ways = self._known, self._rows, self._ways
        filling = [field for field in fields if field.is_child or field.holds is str]
        fillers, literals = _getter(filling), _getter([f for f in fields if f not in filling])
        breaks = self._recorder.breaks if self._has_own_breaks else None
        templates: dict[tuple[Any, ...], int] = {}

        def encode(node: Node) -> int:
            row = [0]
            key = (breaks(node), *literals(node)) if breaks else literals(node)
            for value in fillers(node):
                if value.__class__ is tuple:
                    key += (len(value),)
                    for item in value:
                        row.append(known.get(id(item)) or ways[item.__class__](item))
                else:
                    row.append(known.get(id(value)) or ways[value.__class__](value))
            if key not in templates:
                templates[key] = self._template(node, self._recorder.of_node(node))
            row[0] = templates[key]
            number = known[id(node)] = rows.setdefault(tuple(row), len(rows))
            return number

        return encode

    def _recorded(self, node: Node) -> int:
        recording = self._recorder.of_node(node)
        number = self._known[id(node)] = self._filled(self._template(node, recording), recording)
        return number

    def _filled(self, template: int, recording: Recording) -> int:
        self._kept.append(recording.values)
        row = [template]
        for value in recording.values:
            row.append(self._known.get(id(value)) or self._ways[value.__class__](value))
        return self._rows.setdefault(tuple(row), len(self._rows))

    def _template(self, node: Node, recording: Recording) -> int:
        self._texts.update(recording.instructions)
        if isinstance(node, TypeLevel):
            role = Role.TYPE if isinstance(node, Type) else Role.PLAIN
        else:
            role = Role.TALL if self._has_own_breaks and self._recorder.breaks(node) else Role.PLAIN
        level = ATOM if node.shape.variable is not None else node.shape.template.level
        return self._table.template(role, level, recording.instructions)

    def _variable(self, variable: Any) -> int:
        return self._names.get(variable.name) or self._name(variable.name)

    def _name(self, name: str) -> int:
        row = self._names.get(name)
        if row is None:
            row = self._names[name] = self._table.leaf(Role.NAME, self._speller.spelling(name))
        return row


def _getter(fields: list[Field]) -> Callable[[Node], tuple[Any, ...]]:
    """`attrgetter`, but it gives a tuple however few the fields are."""
    if not fields:
        return lambda _: ()
    get = attrgetter(*[field.name for field in fields])
    return get if len(fields) > 1 else lambda node: (get(node),)


class _Ways(dict[type, Callable[[Any], int]]):
    def __init__(self, find: Callable[[type], Callable[[Any], int]]) -> None:
        super().__init__()
        self._find = find

    def __missing__(self, kind: type) -> Callable[[Any], int]:
        self[kind] = self._find(kind)
        return self[kind]
