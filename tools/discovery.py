"""A group of commands that are the files of a package, each imported only when it is used."""

from importlib import import_module
from pathlib import Path
from typing import Any

import click

from ..dialects.core.errors import unknown


class FolderOfCommands(click.Group):
    def __init__(self, *arguments: Any, package: str, **settings: Any) -> None:
        super().__init__(*arguments, **settings)
        self._package = package

    def list_commands(self, ctx: click.Context) -> list[str]:
        folder = Path(import_module(self._package).__path__[0])
        return sorted(path.stem.replace("_", "-") for path in folder.glob("[a-z]*.py"))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in self.list_commands(ctx):
            return import_module(f"{self._package}.{cmd_name.replace('-', '_')}").command
        if ctx.resilient_parsing:
            return None
        ctx.fail(unknown("command", cmd_name, self.list_commands(ctx)))
