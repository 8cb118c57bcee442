"""Where a dialect or a pass was declared, and how to refer to it from another process."""

import os
import sys
from typing import Any


class Origin:
    """Made in the constructor of what is declared, which may itself be called by a factory."""

    def __init__(self, declared: object) -> None:
        self._declared = declared
        self._scopes: list[dict[str, Any]] = []
        frame = sys._getframe(2)  # pyright: ignore[reportPrivateUsage]
        while frame is not None:
            self._scopes.append(frame.f_globals)
            frame = None if frame.f_code.co_name == "<module>" else frame.f_back
        self.named: tuple[str, str] | None = None
        """The file and the variable by which a user first asked for it."""

    def _holder(self) -> tuple[dict[str, Any], str | None]:
        for scope in self._scopes:
            for name, value in scope.items():
                if value is self._declared:
                    return scope, name
        ours = __name__.rsplit(".", 3)[0]
        frameworks = (f"{ours}.dialects.core.", f"{ours}.passes.core.", f"{ours}.passes.generic.")
        outside = [s for s in self._scopes if not s.get("__name__", "").startswith(frameworks)]
        return (outside or self._scopes)[0], None

    @property
    def home(self) -> dict[str, Any]:
        """The globals of the module that has it in a variable, or else of the one that made it."""
        return self._holder()[0]

    @property
    def variable(self) -> str | None:
        return self._holder()[1] or (self.named[1] if self.named else None)

    @property
    def file(self) -> str:
        return self.home.get("__file__") or "<input>"

    @property
    def address(self) -> tuple[str, str] | None:
        """A file and a variable in which it is found; None if there is none."""
        variable = self.variable
        if self.named or variable is None or not os.path.isfile(self.file):
            return self.named
        return os.path.abspath(self.file), variable
