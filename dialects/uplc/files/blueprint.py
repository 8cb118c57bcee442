"""A blueprint, by CIP-57: a project's validators, each with its code and the hash of that."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

from ...constants.sharing import distinct_parts
from ...constants.values import Compound
from ...core import InputError, Program, deep, walk
from ...core.errors import abbreviated, unknown
from ...core.files import json_text, read_json, write_whole
from ..syntax import Constant
from ..target import LANGUAGES
from .wrappers import as_it_came, from_digits, script_hash


class Validator(NamedTuple):
    """A script, and the entries that share it."""

    titles: list[str]
    script: Program
    places: list[int]


def is_blueprint(document: Any) -> bool:
    return hasattr(document, "keys") and "validators" in document


class Blueprint:
    """All that is not code or a hash is kept as it came, and so are entries without code."""

    def __init__(self, document: Any, name: str = "the blueprint") -> None:
        self._document, self._name = document, name
        if not is_blueprint(document) or type(document["validators"]) is not list:
            self._refuse("a blueprint has a list of validators")
        shared: dict[str, Validator] = {}
        for place, entry in enumerate(document["validators"]):
            if not hasattr(entry, "keys"):
                self._refuse(f"validator {place + 1} is not an object")
            if "compiledCode" not in entry:
                continue
            title, code = str(entry.get("title", f"validator {place + 1}")), entry["compiledCode"]
            if (key := str(code).lower()) not in shared:
                shared[key] = Validator([], self._script(entry, title), [])
            shared[key].titles.append(title)
            shared[key].places.append(place)
            if "hash" in entry and not _has_hash(shared[key].script, entry):
                self._refuse(f"{_shown(title)}: its hash is not that of its code and language")
        self.validators = list(shared.values())

    @staticmethod
    @deep()
    def load(path: str | Path) -> "Blueprint":
        return Blueprint(read_json(path), str(path))

    def save(self, path: str | Path) -> None:
        write_whole(path, self.content())

    def content(self) -> bytes:
        return json_text(self._document, indent=2)

    def _refuse(self, problem: str) -> NoReturn:
        raise InputError(f"{self._name}: {problem}")

    def _script(self, entry: Any, title: str) -> Program:
        """Where the preamble names no language, the hash tells it."""
        preamble, place = self._document.get("preamble"), f"{self._name}: {_shown(title)}"
        language = preamble.get("plutusVersion") if hasattr(preamble, "get") else None
        if language is not None and language not in LANGUAGES:
            self._refuse(unknown("plutusVersion", str(language), LANGUAGES))
        script = from_digits(entry["compiledCode"], place, language).check()
        for each in LANGUAGES if language is None and "hash" in entry else ():
            if _has_hash(named := script.with_settings(language=each, named_language=each), entry):
                return named
        return script

    def validator(self, title: str | None = None) -> Validator:
        """The one of this title, or the only one."""
        found = [each for each in self.validators if title is None or title in each.titles]
        titles = [title for each in self.validators for title in each.titles]
        if len(found) == 1:
            return found[0]
        if not titles:
            self._refuse("no validator has compiledCode")
        if title is None:
            choices = abbreviated(", ".join(map(_shown, titles)))
            self._refuse(f"it has several scripts: name one as FILE:TITLE, of {choices}")
        self._refuse(
            f"several scripts are titled {_shown(title)}"
            if found
            else unknown("validator", title, titles)
        )

    def script(self, title: str | None = None) -> Program:
        return self.validator(title).script

    @deep()
    def map(self, change: Callable[[Program], Program]) -> "Blueprint":
        """With each script changed once, however many entries share it, and its hash renewed."""
        changed = [each._replace(script=change(each.script)) for each in self.validators]
        self._check_references(changed)
        entries = list(self._document["validators"])
        for validator in changed:
            code = as_it_came(validator.script).hex()
            for place in validator.places:
                entries[place] = {**entries[place], "compiledCode": code}
                entries[place]["hash"] = script_hash(validator.script)
        result = object.__new__(Blueprint)
        result._document, result._name = {**self._document, "validators": entries}, self._name
        result.validators = changed
        return result

    def _check_references(self, changed: list[Validator]) -> None:
        """A script that holds another's old hash would go on trusting the old address."""
        pairs = list(zip(self.validators, changed, strict=True))
        hashes = [
            (old.titles[0], script_hash(old.script), script_hash(new.script)) for old, new in pairs
        ]
        for old, new in pairs:
            held = [*_bytestrings(old.script), *_bytestrings(new.script)]
            for title, before, after in hashes:
                if before != after and any(bytes.fromhex(before) in each for each in held):
                    self._refuse(
                        f"{_shown(old.titles[0])} embeds the hash of {_shown(title)}, {before}, "
                        "which would change. Optimise that one alone (FILE:TITLE), build the other "
                        "with its new hash, and then optimise the other alone"
                    )


def _has_hash(script: Program, entry: Any) -> bool:
    return script_hash(script) == str(entry["hash"]).lower()


def _shown(title: str) -> str:
    return abbreviated(repr(title), 100)


def _bytestrings(script: Program) -> Iterator[bytes]:
    for constant in walk(script.written, Constant):
        wholes = distinct_parts(constant.value) if isinstance(constant.value, Compound) else ()
        parts = [constant.value, *[part for whole in wholes for part in whole.links()]]
        yield from [part for part in parts if isinstance(part, bytes)]
