"""How far a program may grow. The size of a term is `term.size`."""

_ALWAYS_ALLOWED = 1500


class Allowance:
    """What copying may add in one run of a pass. Copies are rewritten too, which could explode."""

    def __init__(self, nodes: int) -> None:
        self._nodes = _ALWAYS_ALLOWED + nodes

    def covers(self, nodes: int) -> bool:
        return nodes <= self._nodes

    def spend(self, nodes: int) -> bool:
        """Take so many nodes, if they are left."""
        nodes = max(nodes, 1)
        is_left = nodes <= self._nodes
        self._nodes -= nodes * is_left
        return is_left
