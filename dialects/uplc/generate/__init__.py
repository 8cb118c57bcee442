"""Closed UPLC programs. Most of each makes sense; the rest is what no typed program erases to."""

from ...core import Program, find_dialect
from ...core.generate.choices import Choices, strategy
from ...core.generate.names import with_shadowing
from ..syntax import Script
from ..target import Target
from .builtins import BuiltinGenerator
from .terms import Use


def generate(choices: Choices, size: int = 30, target: Target | None = None) -> Program:
    """A closed program of about this many terms, meant to give an integer.

    It is for the given target, or for the default, and carries that.
    """
    target = target or Target()
    body = BuiltinGenerator(choices, target).term(Use.INTEGER, (), size)
    script = with_shadowing(Script(target.newest_minor, body), choices)
    settings = {"language": target.language, "protocol": target.protocol}
    return Program(
        find_dialect("uplc"), script, settings={} if target == Target() else settings
    ).check()


programs = strategy(generate)
