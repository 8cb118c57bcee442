"""How C tells the branches of a `switch` apart."""

from collections.abc import Sequence

from ....dialects.ml import Scrutinee, Switch

# The value that selects each branch; None is any other.
_KEYS: dict[Scrutinee, list[str | None]] = {
    Scrutinee.BOOL: ["FALSE", None],
    Scrutinee.LIST: [None, "NIL"],
    Scrutinee.UNIT: [None],
    Scrutinee.PAIR: [None],
}


def selection(
    switch: Switch, scrutinee: str, is_in_doubt: bool
) -> tuple[str, Sequence[str | None]]:
    """What to compare, and with what for each branch. Past the last branch comes failure."""
    tags = range(len(switch.branches))
    if switch.on is Scrutinee.INTEGER or not tags:
        return scrutinee, [*[f"SMALL({tag})" for tag in tags], None]
    if switch.on is not Scrutinee.RECORD:
        return scrutinee, _KEYS[switch.on]
    objects = [tag for tag in tags if switch.branches[tag].params]
    if len(objects) <= 1:
        other = (objects or tags)[-1]
        return scrutinee, [None if tag == other else f"NULLARY({tag})" for tag in tags]
    is_object = len(objects) == len(tags) and not is_in_doubt
    selector = f"TAG({scrutinee})" if is_object else f"RECORD_TAG({scrutinee})"
    return selector, [*map(str, tags[:-1]), None]
