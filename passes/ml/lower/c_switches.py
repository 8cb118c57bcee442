"""The C for a `switch`.

Every path through a function ends in a return, a tail call or a `goto`. So the largest branch can
follow the `switch` in place of nesting inside it, and the C stays shallow.
"""

from collections.abc import Sequence

from ....dialects.constants import ConstantType
from ....dialects.core import free_variables
from ....dialects.ml import Branch, Scrutinee, Switch
from .c_bindings import Bindings
from .c_meetings import Meeting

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


class Switches(Bindings):
    def switch(self, switch: Switch, then: Meeting | None) -> None:
        [scrutinee] = self.operands([switch.scrutinee])
        self.require_type(switch.scrutinee, ConstantType(switch.on))
        is_in_doubt = self.is_in_doubt(switch)
        selector, keys = selection(switch, scrutinee, is_in_doubt)
        branches: list[Branch | None] = [*switch.branches]
        branches += [None] * (len(keys) - len(branches))
        last = max(range(len(keys)), key=lambda i: getattr(branches[i], "size", 0))
        frame = self.frame
        if len(keys) > 2:
            self.write(f"switch ({selector}) {{")
        for index, key in enumerate(keys):
            label = f"case {key}:" if key else "default:"
            if index == last:
                self.write(*[label, "break;"] * (len(keys) > 2))
                continue
            test = f"{selector} == {key}" if key else f"{selector} != {keys[last]}"
            self.write(label if len(keys) > 2 else f"if ({test})", "{")
            self.frame, self.depth = frame.copy(), self.depth + 1
            self.branch(branches[index], scrutinee, index if is_in_doubt else None, then)
            self.frame, self.depth = frame, self.depth - 1
            self.write("}")
        self.write(*["}"] * (len(keys) > 2))
        self.branch(branches[last], scrutinee, last if is_in_doubt else None, then)

    def branch(
        self, branch: Branch | None, scrutinee: str, tag: int | None, then: Meeting | None
    ) -> None:
        """With a `tag`, it first makes sure that this is such a record."""
        if branch is None:
            self.write('fail("case has no branch for this value");')
            return
        if tag is not None:
            self.require_record(scrutinee, tag, len(branch.params))
        used = free_variables(branch.body) if branch.params else ()
        fields = {param.name: i for i, param in enumerate(branch.params) if param.name in used}
        self.write(*[f"{self.local(n)} = FIELD({scrutinee}, {i});" for n, i in fields.items()])
        self.frame.locals += fields
        self.share(list(fields))
        self.tail(branch.body, then)
