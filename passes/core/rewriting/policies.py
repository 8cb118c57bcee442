"""Policies: who says yes or no at each site where a pass has a choice. See docs/policies.md."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from types import FunctionType
from typing import TypeAlias

from ....dialects.core import InputError
from ....dialects.core.errors import unknown
from ....dialects.core.user_code import load_module, member, split_reference
from .contract import Option, TextOption


@dataclass(frozen=True, slots=True)
class Site:
    """One choice of one pass, such as whether a call gets a copy of its function."""

    pass_name: str
    name: str
    """The variable that it is about."""
    index: int
    """How many sites this run of the pass has met before it."""
    default: bool
    """What the pass would decide by itself."""
    features: Mapping[str, float]


Policy: TypeAlias = Callable[[Site], bool | None]
"""None leaves the decision to the pass."""


class PolicyOption(TextOption):
    """Its value is a policy, or the text of one."""

    __slots__ = ()

    def read(self, text: str) -> object:
        return read_policy(text)

    def check(self, value: object, what: str) -> None:
        if not callable(value):
            super().check(value, what)


def policy_option(*values: str) -> Option:
    """The option `policy` of a pass that calls `decide`, with the policies that a search tries."""
    return PolicyOption("", "who decides at each site, in place of the pass", values)


def read_policy(text: str) -> Policy:
    if text in ("", "always", "never"):
        return lambda site: text == "always" if text else None
    kind, _, rest = text.partition(":")
    words = rest.replace(",", " ").split()
    if kind == "weights":
        weights = dict([_weight(word) for word in words])
        return lambda site: _score(weights, site) > 0
    if kind == "flip":
        return lambda site: site.default != (site.name in words or str(site.index) in words)
    if reference := split_reference(text):
        return member(load_module(Path(reference[0])), reference[1], FunctionType, "function")
    kinds = "always, never, 'weights: FEATURE=NUMBER ...', 'flip: SITE ...' or file.py:name"
    raise InputError(f"a policy is {kinds}; not {text!r}")


def located(policy: object, folder: Path) -> object:
    """A policy whose file, if it has one, is named from this folder."""
    reference = split_reference(policy) if isinstance(policy, str) else None
    return f"{(folder / reference[0]).absolute()}:{reference[1]}" if reference else policy


def _weight(word: str) -> tuple[str, float]:
    feature, _, number = word.partition("=")
    try:
        if math.isfinite(weight := float(number)):
            return feature, weight
    except ValueError:
        pass
    raise InputError(f"write a weight as FEATURE=NUMBER, not {word!r}")


def _score(weights: Mapping[str, float], site: Site) -> float:
    features = {"bias": 1, "default": site.default, **site.features}
    for name in sorted(weights.keys() - features.keys()):
        raise InputError(f"the policy of {site.pass_name}: {unknown('feature', name, features)}")
    return sum([weight * features[name] for name, weight in weights.items()])
