"""One script in a JSON file: cardano-cli's text envelope, or a blueprint that has no other.

A script's settings remember the `envelope` or the `blueprint`, as text, so that it can go back.
"""

from typing import Any

from ...core import InputError, Program, find_dialect
from ...core.errors import Source, abbreviated
from ...core.files import decode, json_text, parse_json
from ..target import LANGUAGES, target_of
from .blueprint import Blueprint, is_blueprint
from .wrappers import as_it_came, from_digits

_TYPES = {f"PlutusScript{language.upper()}": language for language in LANGUAGES}


def read_document(content: bytes, name: str) -> Program:
    source = decode(content, name)
    if source.text.lstrip().startswith("("):  # earlier releases wrote text under any extension
        return find_dialect("uplc").parse(source)
    document = parse_json(source)
    if is_blueprint(document):
        return Blueprint(document, name).script().with_settings(blueprint=source.text)
    if not hasattr(document, "keys") or not {"type", "cborHex"} <= document.keys():
        raise InputError(f"{name}: neither a blueprint nor a text envelope with type and cborHex")
    language = _TYPES.get(str(document["type"]))
    if language is None:
        shown = abbreviated(repr(document["type"]), 60)
        raise InputError(f"{name}: its type is {shown}, not one of {', '.join(_TYPES)}")
    script = from_digits(document["cborHex"], f"{name}: cborHex", language)
    return script.with_settings(envelope=source.text)


def write_envelope(script: Program) -> bytes:
    fields: Any = {"type": "", "description": ""}
    if "envelope" in script.settings:
        fields = parse_json(Source("the envelope", script.settings["envelope"]))
    else:
        script = script.with_settings(wrappers=2)
    fields["type"] = f"PlutusScript{target_of(script).language.upper()}"
    fields["cborHex"] = as_it_came(script).hex()
    return json_text(fields, indent=4)


def write_document(script: Program) -> bytes:
    if "blueprint" not in script.settings:
        return write_envelope(script)
    blueprint = Blueprint(parse_json(Source("the blueprint", script.settings["blueprint"])))
    return blueprint.map(lambda _: script).content()
