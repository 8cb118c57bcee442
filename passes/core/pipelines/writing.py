"""Writing pipeline files."""

import json
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from ..registry import find_pass, pass_names
from ..renamed import current_name
from ..rewriting.decisions import policy_text
from ..rewriting.declare import Pass
from .command import CommandPass
from .document import FORMAT_VERSION
from .files import built_in
from .pipeline import Entry, Repeat, Step, steps_of


def to_toml(entries: Iterable[Entry], comment: str = "") -> str:
    """The text of a pipeline file, with every pass spelled out and every path absolute."""
    return f"{_heading(comment)}{_array('passes', [_inline(entry) for entry in entries])}"


def readable_toml(
    entries: Sequence[Entry],
    comment: str = "",
    others: Iterable[tuple[str, str, Sequence[Entry]]] = (),
    folder: Path | None = None,
) -> str:
    """Like `to_toml`, for a file in `folder`. `others` are named pipelines, with descriptions.

    A run of passes that is one of Lamella's groups gets that name. The file defines it again, so
    that it means the same in a later release.
    """
    known = {name: list(map(_inline, built_in().entries([name]))) for name in built_in().groups}
    groups = dict(sorted(known.items(), key=lambda group: -len(group[1])))
    used: set[str] = set()

    def passes(entries: Sequence[Entry]) -> str:
        swaps = _uniform_options(entries)
        plain = _with_steps(entries, {name: Step(step.action) for name, step in swaps.items()})
        lines = _array("passes", _folded([_inline(each, folder) for each in plain], groups, used))
        return lines + "".join(f"replace.{name} = {_inline(s)}\n" for name, s in swaps.items())

    text = _heading(comment) + passes(entries)
    for name, description, other in others:
        text += f"\n[pipelines.{name}]\ndescription = {_value(description)}\n{passes(other)}"
    definitions = ""
    for name in groups:  # the longest first, so a group's parts are still to come
        if name in used:
            shorter = {other: run for other, run in groups.items() if len(run) < len(groups[name])}
            definitions += _array(name, _folded(groups[name], shorter, used))
    return f"{text}\n[groups]\n{definitions}" if definitions else text


def _uniform_options(entries: Sequence[Entry]) -> dict[str, Step]:
    """The passes that always have the same options here, and none in Lamella's groups."""
    theirs = list(steps_of(built_in().entries(list(built_in().groups))))
    steps = list(steps_of(entries))
    return {
        step.name: step
        for step in steps
        if step.options and Step(step.action) in theirs
        if all(other == step for other in steps if other.action == step.action)
        if not any(other.options for other in theirs if other.action == step.action)
    }


def _with_steps(entries: Iterable[Entry], new: Mapping[str, Step]) -> tuple[Entry, ...]:
    return tuple(
        new.get(each.name, each)
        if isinstance(each, Step)
        else Repeat(_with_steps(each.entries, new), each.cap)
        for each in entries
    )


def _folded(lines: list[str], groups: Mapping[str, list[str]], used: set[str]) -> list[str]:
    folded: list[str] = []
    while lines:
        name = next((name for name, run in groups.items() if lines[: len(run)] == run), None)
        folded.append(_value(name) if name else lines[0])
        lines = lines[len(groups[name]) if name else 1 :]
        used.update([name] if name else [])
    return folded


def _heading(comment: str) -> str:
    lines = "".join(f"# {_printable(line)}\n" for line in comment.splitlines())
    return f"{lines}version = {FORMAT_VERSION}\n"


def _array(key: str, items: Iterable[str]) -> str:
    lines = "".join(f"  {item},\n" for item in items)
    return f"{key} = [\n{lines}]\n"


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() else "?" for character in text)


def _value(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, default=policy_text).replace("\x7f", "\\u007f")


def _seen_from(folder: Path | None, path: str | Path) -> str:
    path, home = Path(path).absolute(), folder and folder.absolute()
    return str(path.relative_to(home) if home and path.is_relative_to(home) else path)


def reference(action: Pass, folder: Path | None = None) -> str:
    """The name under which `find_pass` finds a pass."""
    name = current_name(action.name)
    is_registered = name in pass_names() and find_pass(name) == action
    file, variable = action.origin.address or (action.file, action.name)
    return name if is_registered else f"{_seen_from(folder, file)}:{variable}"


def _inline(entry: Entry, folder: Path | None = None) -> str:
    if isinstance(entry, Repeat):
        repeated = ", ".join(_inline(each, folder) for each in entry.entries)
        return f"{{ repeat = [{repeated}], cap = {entry.cap} }}"
    action = entry.action
    table: dict[str, Any] = {"pass": reference(action, folder), **entry.options}
    if isinstance(action, CommandPass):
        table = {"command": action.command, "timeout": action.timeout}
        table["folder"] = _seen_from(folder, action.folder or "")
        table |= {"dialect": action.dialect.reference} if action.dialect else {}
    elif not entry.options:
        return _value(table["pass"])
    return f"{{ {', '.join(f'{key} = {_value(value)}' for key, value in table.items())} }}"
