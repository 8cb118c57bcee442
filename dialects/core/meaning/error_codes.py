"""The failure of `error`, in the dialects where it takes a code."""

from ...constants import Failure, show_integer
from ..errors import abbreviated

_LONGEST_CODE = 40


def reached_error(code: int) -> Failure:
    """0 stands for no code: it is what the `error` of FIR is lowered to."""
    given = f" with the code {abbreviated(show_integer(code), _LONGEST_CODE)}" if code else ""
    return Failure(f"the program reached `error`{given}")
