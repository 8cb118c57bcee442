"""The command-line options that several commands share."""

import os
import re
from collections.abc import Callable, Iterable, Sequence
from functools import wraps
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ..dialects.core import InputError, Program, find_dialect, load
from ..dialects.core.files import parse_json, read_source
from ..dialects.core.meaning.inputs import read_argument
from ..dialects.core.registry import dialect_of_file
from ..dialects.core.user_code import split_reference
from ..passes.core import find_pass, find_pipeline
from ..passes.core.pipelines.swapping import with_swaps
from ..passes.running import TARGET, aimed

if TYPE_CHECKING:
    from ..dialects.uplc import Blueprint

Command = TypeVar("Command", bound=Callable[..., Any])


def _completing(names: Callable[[], Iterable[str]]) -> Callable[..., list[str]]:
    def complete(context: click.Context, parameter: click.Parameter, typed: str) -> list[str]:
        return [name for name in names() if name.startswith(typed)]

    return complete


def _dialect_names() -> Iterable[str]:
    from ..dialects import all_dialects

    return all_dialects()


def _pipeline_names() -> Iterable[str]:
    from ..passes.core.pipelines.files import built_in

    return built_in().names()


def _pass_names() -> Iterable[str]:
    from ..passes.core.registry import pass_names

    return pass_names()


def _split(context: click.Context, parameter: click.Parameter, text: str | None) -> Any:
    if text is None:
        return None
    names = [name.strip() for name in text.split(",") if name.strip()]
    for name in filter(split_reference, names):
        find_pass(name)  # its file may declare the dialect of the input
    return names


def _swaps(context: click.Context, parameter: click.Parameter, swaps: Sequence[str]) -> Any:
    for swap in swaps:
        if not re.match(r"[^\s=]+=", swap):
            raise click.BadParameter(f"write OLD=NEW, not '{swap}'")
    return swaps


def _from_files(context: click.Context, parameter: click.Parameter, texts: Iterable[str]) -> Any:
    return tuple([read_argument(text[1:]) if text.startswith("@") else text for text in texts])


complete_dialect = _completing(_dialect_names)
complete_pipeline = _completing(_pipeline_names)
complete_pass = _completing(_pass_names)

file = click.argument("file", type=click.Path(allow_dash=True, readable=False))
source_dialect = click.option(
    "--from",
    "source_dialect",
    metavar="DIALECT",
    shell_complete=complete_dialect,
    help="The dialect of the input, if its extension does not name it.",
)
system = click.option(
    "--system",
    metavar="NAME|FILE.toml",
    help="The pure type system that checks a Henk program (default: fomega).",
)
_pipeline = click.option(
    "-p",
    "--pipeline",
    metavar="NAME|FILE.toml",
    shell_complete=complete_pipeline,
    help="The pipeline: one of Lamella's, or a file.",
)
replace = click.option(
    "--replace",
    metavar="OLD=NEW",
    multiple=True,
    callback=_swaps,
    help="Swap a pass or a group, wherever it stands, for none, one or A,B. May be repeated.",
)


def pipeline(command: Callable[..., Any], default: str | None = None) -> Callable[..., Any]:
    """-p and --replace. The command gets both as one text, which `find_pipeline` reads."""

    @wraps(command)
    def with_one_text(pipeline: str | None, replace: Sequence[str], **others: Any) -> Any:
        text = with_swaps(pipeline or default, replace)
        if pipeline and ".toml" in pipeline.lower():
            find_pipeline(pipeline)  # its files may declare the dialect of the input
        return command(pipeline=text, **others)

    return _pipeline(replace(with_one_text))


passes = click.option(
    "--passes",
    metavar="A,B",
    callback=_split,
    shell_complete=complete_pass,
    help="Run these passes: alone, or before the pipeline that -p names.",
)
to = click.option(
    "--to",
    metavar="DIALECT",
    shell_complete=complete_dialect,
    help="Stop at the last program in this dialect.",
)
arguments = click.option(
    "--arg",
    "arguments",
    metavar="CONSTANT",
    multiple=True,
    callback=_from_files,
    help="Apply the program to this constant, or to data as CBOR or JSON, or to what @FILE "
    "holds. May be repeated.",
)
fuel = click.option("--fuel", type=click.IntRange(0), metavar="N", help="Give up after N steps.")
no_check = click.option("--no-check", is_flag=True, help="Do not check the output of each pass.")
as_json = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
print_after = click.option(
    "--print-after",
    metavar="PASS|all|changed",
    multiple=True,
    shell_complete=complete_pass,
    help="Show the program after these passes, on standard error.",
)
diff = click.option("--diff", is_flag=True, help="Show what those passes changed instead.")
stats = click.option("--stats", is_flag=True, help="Show each pass's time, sizes and rules.")
inputs = click.option(
    "--inputs",
    metavar="FILE.jsonl",
    type=click.Path(readable=False),
    help='Many lists of arguments, one a line: {"args": [...]}.',
)
_TARGET = [
    click.option(
        "--language",
        type=click.Choice(["v1", "v2", "v3"], case_sensitive=False),
        help="UPLC: the ledger's language (default: the file's, or v3).",
    ),
    click.option("--protocol", type=int, metavar="N", help="UPLC: the protocol (default: 11)."),
    click.option(
        "--costs",
        metavar="FILE.json",
        type=click.Path(readable=False),
        help="UPLC: a network's parameters, as cardano-cli prints them.",
    ),
    click.option("--prices", metavar="cpu=X,memory=Y,byte=Z", help="UPLC: in lovelace."),
]


def target(command: Command) -> Command:
    """--language, --protocol, --costs and --prices, which `load_input` takes as keywords."""
    for option in reversed(_TARGET):
        command = option(command)
    return command


def load_input(
    file: str, source_dialect: str | None, system: str | None = None, **target: Any
) -> Program:
    """The program that FILE, --from, --system and the options of `target` describe."""
    return aimed(_load(file, source_dialect, system), **target)


def target_flags(program: Program) -> list[str]:
    """The options that give a program's target back to its text."""
    given = {name: program.settings[name] for name in TARGET if name in program.settings}
    if "costs" in given:
        given["costs"] = given["costs"].origin
    if "prices" in given:
        given["prices"] = ",".join([f"{name}={price}" for name, price in given["prices"]])
    return [word for name, value in given.items() for word in (f"--{name}", str(value))]


def split_title(file: str) -> tuple[str, str | None]:
    """`plutus.json:TITLE` names one validator of a blueprint."""
    found = re.fullmatch(r"(?is)(.*?\.json):(.+)", file)
    return (found[1], found[2]) if found and not os.path.exists(file) else (file, None)


def load_blueprint(file: str) -> "Blueprint | None":
    """The blueprint that FILE is, if it is one."""
    if not file.lower().endswith(".json") or split_title(file)[1] is not None:
        return None
    from ..dialects.uplc.files.blueprint import Blueprint, is_blueprint

    source = read_source(file)
    document = parse_json(source) if source.text.lstrip().startswith("{") else None
    return Blueprint(document, file) if is_blueprint(document) else None


def _load(file: str, source_dialect: str | None, system: str | None) -> Program:
    path, title = split_title(file)
    if title is not None:
        from ..dialects.uplc import Blueprint

        return Blueprint.load(path).script(title)
    if system is None:
        return load(file, source_dialect)
    from ..dialects.henk import henk, with_system

    if (find_dialect(source_dialect) if source_dialect else dialect_of_file(file)) != henk:
        raise InputError(f"{file}: --system is for Henk programs")
    return load(file, with_system(system))
