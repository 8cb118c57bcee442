"""The entries of a pipeline file that name one pass, or one command."""

from collections.abc import Iterable
from typing import Any

from ....dialects.core import InputError, find_dialect
from ....dialects.core.errors import unknown
from ..registry import find_pass, pass_names
from ..rewriting.declare import Pass
from ..rewriting.policies import PolicyOption, located
from .command import DEFAULT_TIMEOUT, CommandPass
from .document import Document
from .pipeline import Step


def pass_step(file: Document, name: str, options: dict[str, Any], groups: Iterable[str]) -> Step:
    action: Pass | None = None
    try:
        action = find_pass(name, file.folder)
        if isinstance(action.options.get("policy"), PolicyOption) and "policy" in options:
            options = {**options, "policy": located(options["policy"], file.folder)}
        action.settings(options)
    except InputError as error:
        message = str(error)
        if message.startswith("unknown pass"):
            message = unknown("pass", name, [*pass_names(), *groups])
        strange = [key for key in options if action and key not in action.options]
        file.fail(message, strange[0] if strange else name)
    return Step(action, options)


def command_step(file: Document, table: dict[str, Any]) -> Step:
    file.check_keys(table, ("command", "dialect", "timeout", "folder"))
    timeout = table.get("timeout", DEFAULT_TIMEOUT)
    if type(timeout) not in (int, float) or not 0 < timeout < 1e9:
        file.fail("'timeout' must be a positive number of seconds", "timeout")
    try:
        dialect = None
        if "dialect" in table:
            dialect = find_dialect(str(table["dialect"]), file.folder)
        folder = (file.folder / str(table.get("folder", ""))).absolute()
        return Step(CommandPass(table["command"], dialect, timeout, folder))
    except InputError as error:
        file.fail(str(error), "command")
