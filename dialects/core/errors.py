"""The errors that Lamella reports to its user, each with its exit status."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

_LONGEST_LINE = 100
_LONGEST_QUOTE = 400


class LamellaError(Exception):
    """An error that is shown as a message, never as a traceback."""

    status = 2

    def __reduce__(self) -> tuple[Any, ...]:
        # Between processes only the message travels: subclasses hold whole programs.
        return _revived, (type(self), str(self))


def _revived(kind: type[LamellaError], message: str) -> LamellaError:
    return kind.__new__(kind, message)


class InputError(LamellaError):
    """A bad program, pipeline or argument."""


class DeclarationError(LamellaError):
    """A mistake in the declaration of a form, a dialect or a pass."""


class WrongSort(DeclarationError):
    """A node was given a child that its grammar does not allow there."""


class LimitError(InputError):
    """The input is past one of the limits in docs/limits.md."""


@dataclass(frozen=True, slots=True)
class Source:
    """The text that a program was read from."""

    name: str
    text: str

    def error(self, offset: int, message: str) -> InputError:
        """An error that gives `file:line:column`, the message and the source line."""
        start = self.text.rfind("\n", 0, offset) + 1
        end = self.text.find("\n", offset)
        end = len(self.text) if end < 0 else end
        number = self.text.count("\n", 0, start) + 1
        first = max(start, offset - _LONGEST_LINE // 2) if end - start > _LONGEST_LINE else start
        line = self.text[first : min(end, first + _LONGEST_LINE)]
        shown = "".join([c if c.isprintable() else " " for c in line])
        cause, _, details = message.partition("\n")
        cause = "".join([c if c.isprintable() else f"<U+{ord(c):04X}>" for c in cause])
        lines = [
            f"{self.name}:{number}:{offset - start + 1}: {cause}",
            f"  {shown}",
            f"  {' ' * (offset - first)}^",
        ]
        return InputError("\n".join([*lines, details] if details else lines))


def abbreviated(text: str, limit: int = _LONGEST_QUOTE) -> str:
    return text if len(text) <= limit else f"{text[:limit]} ..."


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def suggestion(name: str, known: Iterable[str]) -> str:
    """A hint to append to a message about a misspelt name; empty if no name is near."""
    from difflib import get_close_matches

    nearest = get_close_matches(name[:200], sorted(known), n=1)
    return f"; did you mean '{nearest[0]}'?" if nearest else ""


def unknown(what: str, name: str, known: Iterable[str]) -> str:
    """A message about an unknown name, with the nearest known one or else the choices."""
    names = sorted(set(known))
    choices = f"; the choices are {abbreviated(', '.join(names))}" if names else ""
    return f"unknown {what} '{abbreviated(name, 80)}'{suggestion(name, names) or choices}"
