"""A dialect: a set of forms, with a checker, an evaluator and a text."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from .errors import DeclarationError, InputError, Source
from .forms.node import Node, Term, walk
from .forms.shape import FORMS
from .generate.typed.derived import Derived
from .limits import deep
from .meaning.checker import Checker
from .meaning.evaluator import Evaluator
from .origin import Origin
from .program import Program
from .role import Role, Roles
from .text.grammar import Grammar
from .text.parser import Parser
from .text.printer import Printer
from .user_code import as_named, import_for

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

# Every dialect that has been declared, by name.
DECLARED: dict[str, Dialect] = {}
ALIASES = {"pir": "fir"}
HOME = Path(os.path.realpath(__file__)).parent.parent


def folder_of(name: str) -> str | None:
    """The folder of Lamella's dialect of this name, if it has one."""
    folder = ALIASES.get(name, name).replace("+", "_plus").replace("-", "_")
    is_there = folder.isidentifier() and (HOME / folder / "__init__.py").is_file()
    return folder if is_there and folder not in ("core", "constants", "roles") else None


class Format(NamedTuple):
    """A way of storing programs other than as text."""

    read: Callable[[bytes, str], Node | Program]
    """From the content and the name of a file. A program, if the file also gives settings."""
    write: Callable[[Program], bytes]


class Dialect:
    """`generator` names a module with a function `programs(**options)`, a Hypothesis strategy.
    Without one, programs are derived from the checker; the texts of some `samples` can show it
    leaves that no declaration does, such as the names of primitives.

    `formats` maps further file extensions to their readers and writers. `roles` say what its forms
    are, for analyses and optimisations.
    """

    def __init__(
        self,
        name: str,
        description: str,
        *,
        forms: Iterable[type[Node]],
        checker: type[Checker],
        evaluator: type[Evaluator],
        root: type[Node] = Term,
        parser: type[Parser] = Parser,
        printer: type[Printer] = Printer,
        generator: str | None = None,
        formats: Mapping[str, Format] | None = None,
        roles: Iterable[Role] = (),
        samples: Iterable[str] = (),
    ) -> None:
        self.name, self.description, self.root = name, description, root
        self.forms = tuple(dict.fromkeys(forms))
        self.checker, self.evaluator = checker, evaluator
        self.parser, self.printer = parser, printer
        self.generator, self.formats = generator, dict(formats or {})
        self.roles = Roles(self.forms, roles)
        self.samples = tuple(samples)
        self.base: Dialect | None = None
        """The dialect that this one was declared as a difference from."""
        self.origin = Origin(self)
        self._check_declaration()
        self._check_name()
        self.bits = sum(form.shape.bit for form in self.forms)
        DECLARED[name] = self

    def _check_declaration(self) -> None:
        for form in self.forms:
            if form not in FORMS:
                shown = getattr(form, "__name__", form)
                raise DeclarationError(f"dialect {self.name}: {shown} is not marked @form(...)")
        if not any(issubclass(form, self.root) for form in self.forms):
            raise DeclarationError(f"dialect {self.name}: no form is a {self.root.__name__}")

    def _check_name(self) -> None:
        """Only the file that took a name may take it again, as a notebook does."""
        earlier, folder = DECLARED.get(self.name), folder_of(self.name)
        if folder:
            owner = str(HOME / folder / "__init__.py")
        else:
            owner = earlier.origin.file if earlier else self.origin.file
        if os.path.realpath(owner) != os.path.realpath(self.origin.file):
            taker = "one of Lamella's" if folder else f"the one in {as_named(owner)}"
            raise DeclarationError(f"dialect {self.name}: the name is taken by {taker}")

    @property
    def reference(self) -> str:
        """The name under which `find_dialect` finds it, in any process."""
        address = None if folder_of(self.name) else self.origin.address
        return ":".join(address) if address else self.name

    def extend(
        self,
        name: str,
        description: str,
        *,
        plus: Iterable[type[Node]] = (),
        minus: Iterable[type[Node]] = (),
        roles: Iterable[Role] = (),
        **changes: Any,
    ) -> Dialect:
        """This dialect plus and minus some forms, and with further roles.

        `changes` may replace its checker and so on.
        """
        removed = list(minus)
        for form in removed:
            if form not in self.forms:
                raise DeclarationError(f"dialect {name}: {self} has no {form.__name__} to remove")
        forms = [*[form for form in self.forms if form not in removed], *plus]
        kept = ("checker", "evaluator", "root", "parser", "printer")
        parts = {part: getattr(self, part) for part in kept} | changes
        dialect = Dialect(
            name, description, forms=forms, roles=[*self.roles.given, *roles], **parts
        )
        dialect.base = self
        return dialect

    @cached_property
    def grammar(self) -> Grammar:
        return Grammar(self.forms)

    def stranger(self, root: Node) -> Node | None:
        """The first node of `root` whose form is not in this dialect."""
        foreign = root.form_bits & ~self.bits
        if not foreign:
            return None
        return next(walk(root, *[form for form in FORMS if form.shape.bit & foreign]))

    @deep()
    def parse(self, text: str | Source, name: str = "<text>") -> Program:
        """Read and check a program."""
        source = Source(name, text) if isinstance(text, str) else text
        root = self.parser(source, self.grammar).whole(self.root)
        return Program(self, self.checker.elaborate(root), source).check()

    def programs(self, **options: Any) -> SearchStrategy[Program]:
        """A Hypothesis strategy for closed, well-typed programs."""
        if self.generator is None and folder_of(self.name):
            raise InputError(
                f"{self} has no generator of its own; lamella.tools.verify.programs('{self}') "
                "makes its programs by lowering"
            )
        return self.generator_module().programs(**options)

    @cached_property
    def _derived(self) -> Derived:
        return Derived(self)

    @property
    def has_generator(self) -> bool:
        """Lamella's own dialects that have none get better programs by lowering."""
        return bool(self.generator or (not folder_of(self.name) and self._derived))

    def generator_module(self) -> Any:
        """What has `programs`, and perhaps `generate`."""
        return import_for(self.origin.home, self.generator) if self.generator else self._derived

    def __eq__(self, other: object) -> bool:
        # By name, so that a copy with a stricter checker is still read by the same passes.
        return isinstance(other, Dialect) and other.name == self.name

    def __hash__(self) -> int:
        return hash(self.name)

    def __str__(self) -> str:
        return self.name

    def __repr__(self) -> str:
        return f"<dialect {self.name}>"
