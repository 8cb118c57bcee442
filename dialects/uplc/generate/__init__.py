"""Closed UPLC programs. Most of each makes sense; the rest is what no typed program erases to."""

from ...core import Program, find_dialect
from ...core.generate.choices import Choices, strategy
from ...core.generate.names import with_shadowing
from ..syntax import Script
from ..target import Target
from .checks import CheckGenerator
from .terms import Use
from .wide import wide

# Between them they have each cost model, each set of builtins, and each set of forms.
_OTHERS = {"v3": (10, 10, 10, 9), "v2": (10, 10, 10, 11, 9, 8, 7), "v1": (10, 11, 5)}
_TARGETS = [Target(language, each) for language in _OTHERS for each in _OTHERS[language]]


def generate(choices: Choices, size: int = 30, target: Target | None = None) -> Program:
    """A closed program of about this many terms, meant to give an integer.

    It is for the given target, or for one chosen at random, and carries that.
    """
    target = target or (choices.pick(_TARGETS) if choices.chance(0.4) else Target())
    generator, is_wide = (
        CheckGenerator(choices, target),
        choices.chance(0.12 if choices.aims else 0.04),
    )
    if is_wide:
        body = wide(generator, ())
    elif choices.chance(0.25):  # any one idiom alone, so that no other failure hides its own
        body = choices.pick(generator.ways(Use.INTEGER))[1](Use.INTEGER, (), size // 8)
    else:
        body = generator.term(Use.INTEGER, (), size)
    script = with_shadowing(Script(target.newest_minor, body), choices)
    settings = {"language": target.language, "protocol": target.protocol}
    return Program(
        find_dialect("uplc"), script, settings={} if target == Target() else settings
    ).check()


programs = strategy(generate)
