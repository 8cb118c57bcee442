from lamella.dialects import walk
from lamella.dialects.ml import Clos, ml
from lamella.passes import find_pass

CURRIED = r"apply \(f: ptr, x: ptr) -> dynamic f(x) in clos 1 \(a: ptr) -> clos 1 \(b: ptr) -> "


def test_no_partial_application_would_keep_an_unused_argument():
    def arities(body):
        merged = find_pass("dynamic_arity")(ml.parse(CURRIED + body))
        return [each.arity for each in walk(merged.root, Clos)]

    assert (arities("a"), arities("b")) == ([2], [1, 1])
