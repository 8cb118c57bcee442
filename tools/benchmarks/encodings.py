"""`lamella benchmark encodings`."""

from collections.abc import Sequence

import click

from ...passes import Pipeline, Step, find_pass, find_pipeline
from .measuring.steps import print_steps

_DATA = {"native data": ["native_data"], "Scott": ["scott_data"]}
_RECURSION = {
    "native recursion": ["native_recursion"],
    "self-application": ["self_apply", "self_apply_tree"],
    "fixBy": ["fix_by"],
}


def fast_with(data: Sequence[str], recursion: Sequence[str]) -> Pipeline:
    swapped = {
        "native_data": [Step(find_pass(name)) for name in data],
        "native_recursion": [Step(find_pass(name)) for name in recursion],
    }
    entries = [swapped.get(str(entry), [entry]) for entry in find_pipeline("fast").entries]
    return Pipeline("fast, with passes swapped", tuple(entry for each in entries for entry in each))


@click.command("encodings")
def command() -> None:
    """ML steps of `fast` with its data, its recursion or both encoded, as ratios to `fast`."""
    print_steps(
        {
            f"{data}, {recursion}": fast_with(_DATA[data], _RECURSION[recursion])
            for data in _DATA
            for recursion in _RECURSION
        }
    )
