"""The framework in which dialects are declared: see docs/architecture.md."""

from .binders.free import free_type_variables, free_variables
from .binders.renaming import alpha_equivalent, canonical, freshen, substitute
from .dialect import Dialect, Format
from .errors import DeclarationError, InputError, LamellaError, LimitError, Source
from .forms.declare import binds, exports, form, refers
from .forms.node import Kind, Name, Node, Term, Type, TypeLevel, TypeName, walk
from .forms.template import APPLICATION, ATOM, INFIX, OPEN
from .forms.visitor import Visitor, on
from .limits import deep
from .meaning.checker import Checker, IllTyped, mismatch
from .meaning.evaluator import (
    Argument,
    Environment,
    Evaluator,
    Jump,
    OutOfFuel,
    Unsupported,
    capture,
)
from .meaning.outcome import FUNCTION, Outcome, Status
from .program import Program
from .registry import all_dialects, find_dialect, load, save
from .text.parser import Parser
from .text.printer import Printer

__all__ = [
    "APPLICATION", "ATOM", "FUNCTION", "INFIX", "OPEN",
    "Argument", "Checker", "DeclarationError", "Dialect", "Environment", "Evaluator", "Format",
    "IllTyped", "InputError", "Jump", "Kind", "LamellaError", "LimitError", "Name", "Node",
    "OutOfFuel", "Outcome", "Parser", "Printer", "Program", "Source", "Status", "Term", "Type",
    "TypeLevel", "TypeName", "Unsupported", "Visitor",
    "all_dialects", "alpha_equivalent", "binds", "canonical", "capture", "deep", "exports",
    "find_dialect", "form", "free_type_variables", "free_variables", "freshen", "load",
    "mismatch", "on", "refers", "save", "substitute", "walk",
]  # fmt: skip
