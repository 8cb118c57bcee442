"""The methods of a form, written out field by field, since they are every pass's inner loop.

Each is generated when it is first called, so that importing a dialect stays cheap.
"""

from typing import Any

from ..node import Node
from . import binding, building, traversing
from .source import HELPERS, Writer

_WRITERS = building.WRITERS | traversing.WRITERS | binding.WRITERS


def install_methods(form: type[Node]) -> None:
    for name, write in _WRITERS.items():
        setattr(form, name, _OnFirstUse(form, name, write))


class _OnFirstUse:
    def __init__(self, form: type[Node], name: str, write: Writer) -> None:
        self.form, self.name, self.write = form, name, write

    def __get__(self, node: Node | None, owner: type | None = None) -> Any:
        form, name = self.form, self.name
        scope: dict[str, Any] = {**HELPERS, "_form": form, "_bit": form.shape.bit}
        scope |= building.globals_of(form) if name == "__new__" else {"_build": form.__new__}
        header, *body = self.write(form)
        source = "\n    ".join([f"def {name}({header}):", *(body or ["pass"])])
        exec(compile(source, f"<{form.__name__}.{name}>", "exec"), scope)
        setattr(form, name, staticmethod(scope[name]) if name == "__new__" else scope[name])
        return getattr(form if node is None else node, name)
