"""The framework in which dialects are declared: see docs/architecture.md."""

from .checker import Checker, IllTyped, mismatch
from .declare import binds, exports, form, refers
from .dialect import Dialect, Format
from .errors import DeclarationError, InputError, LamellaError, LimitError, Source
from .evaluator import Argument, Environment, Evaluator, Jump, OutOfFuel, Unsupported, capture
from .free import free_type_variables, free_variables
from .limits import deep
from .node import Kind, Name, Node, Term, Type, TypeLevel, TypeName, walk
from .outcome import FUNCTION, Outcome, Status
from .parser import Parser
from .printer import Printer
from .program import Program
from .registry import all_dialects, find_dialect, load, save
from .renaming import alpha_equivalent, canonical, freshen, substitute
from .template import APPLICATION, ATOM, INFIX, OPEN
from .visitor import Visitor, on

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
