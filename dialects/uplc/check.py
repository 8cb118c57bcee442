"""UPLC has no types. Scope is checked for every dialect; this checks tags, builtins, constants."""

from ..constants import BUILTINS, has_type
from ..core import Checker, IllTyped, walk
from .syntax import LARGEST_TAG, Builtin, Constant, Constr, Script


class UplcChecker(Checker):
    def program(self, root: Script) -> None:
        if root.minor not in (0, 1):
            raise IllTyped(f"there is no version 1.{root.minor}.0 of UPLC", root)
        for node in walk(root, Builtin, Constant, Constr):
            if isinstance(node, Builtin) and node.name not in BUILTINS:
                raise IllTyped(f"scope error: there is no builtin '{node.name}'", node)
            if isinstance(node, Constant) and not has_type(node.value, node.type):
                raise IllTyped(f"type error: this constant is not of type {node.type}", node)
            if isinstance(node, Constr) and not 0 <= node.tag <= LARGEST_TAG:
                raise IllTyped("the tag of a constr is an unsigned 64-bit integer", node)
