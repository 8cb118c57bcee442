"""Descriptions of passes and dialects, made from their declarations."""

import json
import re
from collections.abc import Iterable

from ..dialects.core import Dialect, Node, all_dialects
from ..dialects.core.forms.template import Hole, Part, Section
from ..passes import Pass, all_passes

_GENERATED = "This page is the output of `lamella {} --markdown`."


def route(action: Pass) -> str:
    """`fir, fir+` for a pass that stays in its dialect, and `fir -> fomega` for a lowering."""
    pairs = action.targets.items()
    return ", ".join(str(old) if old == new else f"{old} -> {new}" for old, new in pairs)


def contract(action: Pass) -> dict[str, list[str]]:
    parts = {
        "requires absent": action.requires_absent,
        "removes": action.removes,
        "introduces": action.introduces,
    }
    return {verb: [each.name for each in features] for verb, features in parts.items() if features}


def contract_line(action: Pass) -> str:
    return "; ".join(f"{verb} {', '.join(names)}" for verb, names in contract(action).items())


def pass_page(action: Pass) -> str:
    """All about one pass, in Markdown that also reads well as it is."""
    facts = [f"- dialects: {route(action)}"]
    facts += [f"- {verb}: {', '.join(names)}" for verb, names in contract(action).items()]
    facts += [f"- rules: {', '.join(action.rules.names)}"] if action.rules.names else []
    facts += [
        f"- option `{name} = {json.dumps(option.default)}`: {option.help}"
        for name, option in action.options.items()
    ]
    return "\n\n".join(filter(None, [f"## {action.name}", action.doc, "\n".join(facts)]))


def passes_manual() -> str:
    pages = [pass_page(action) for action in all_passes().values()]
    return "\n\n".join(["# Passes", _GENERATED.format("passes"), *pages])


def grammar(dialect: Dialect) -> str:
    """The forms, by sort. `<x>` is a field, `<x>*` a tuple, and `[[ ]]` may be left out."""
    lines: list[str] = []
    for sort in dict.fromkeys(map(_sort, dialect.forms)):
        forms = [form for form in dialect.forms if _sort(form) is sort]
        lines.append(f"{sort.__name__} ::=")
        lines += [f"  {form.__name__:14} {_production(form)}" for form in forms]
    return "\n".join(lines)


def _sort(form: type[Node]) -> type[Node]:
    """A form that belongs to no particular sort is a part of other forms, and its own sort."""
    sort = form.__bases__[0]
    return form if sort.__name__ in ("Node", "TypeLevel") else sort


def _production(form: type[Node]) -> str:
    parts = form.shape.template.parts
    text = _parts(form, parts) if parts else " ".join(f"<{f.name}>" for f in form.shape.fields)
    binders = [f"{each.name} in {', '.join(each.scope)}" for each in form.shape.binders]
    return re.sub(r"\s+", " ", text) + (f"   -- binds {'; '.join(binders)}" if binders else "")


def _parts(form: type[Node], parts: Iterable[Part]) -> str:
    text = ""
    for part in parts:
        if isinstance(part, Section):
            text += f" [[{_parts(form, part.parts)} ]]"
        elif isinstance(part, Hole):
            field = next(field for field in form.shape.fields if field.name == part.field)
            sort = f":{field.holds.__name__}" if field.is_child else ""
            many = "" if part.separator is None else f"{part.separator.strip()}*"
            text += f"<{field.name}{sort}>{many}"
        else:
            text += part
    return text


def dialect_page(dialect: Dialect) -> str:
    description = f"{dialect.description[:1].upper()}{dialect.description[1:].rstrip('.')}."
    if base := dialect.base:
        plus = [form.__name__ for form in dialect.forms if form not in base.forms]
        minus = [form.__name__ for form in base.forms if form not in dialect.forms]
        changes = [
            f"{word} {', '.join(names)}"
            for word, names in (("plus", plus), ("minus", minus))
            if names
        ]
        description += f" It is {' '.join([base.name, *changes])}."
    return f"## {dialect}\n\n{description}\n\n```\n{grammar(dialect)}\n```"


def dialects_manual() -> str:
    key = "`<x:Sort>` is a field, `<x>,*` a tuple with its separator, and `[[ ]]` may be left out."
    pages = [dialect_page(dialect) for _, dialect in sorted(all_dialects().items())]
    return "\n\n".join(["# Dialects", f"{_GENERATED.format('dialects')}\n{key}", *pages])
