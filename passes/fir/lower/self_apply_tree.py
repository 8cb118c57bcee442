r"""Encode a recursive group of any size as a tree of lazy pairs that is applied to itself.

    letrec !f : F = \x -> g x; !g : G = \y -> f y in e
        ==>   let !whole = \s -> unwrap s s
                  !left = \s -> whole s {F} (\l r -> l)
                  !right = \s -> whole s {G} (\l r -> r)
                  !s = iwrap _ _ (\s -> /\q -> \k -> k (\x -> right s x) (\y -> left s y))
              in e, with   left s   for f   and   right s   for g

For n functions the code is linear and a call takes log n steps, where `fix_by` needs n² and n.
"""

from ....dialects.core import Term, Type
from ....dialects.fir import Apply, Arrow, Binding, IFix, Lambda, Let, LetRec, Unwrap, Var, Wrap
from ...core import Pass, Rewrite, without
from ..blocks import Block
from ..dialects import WITH_LET
from ..encoding.fixpoint import select, self_pattern, tuple_of, tuple_type
from ..encoding.trees import Tree, tree_of
from ..features import RECURSIVE_VALUE

self_apply_tree = Pass(
    WITH_LET, requires=without(RECURSIVE_VALUE), removes=[LetRec], introduces=[Let, Wrap, Unwrap]
)


@self_apply_tree.rule(LetRec)
def encode(group: LetRec, rewrite: Rewrite) -> Term:
    tree, block, self = tree_of(group.bindings, 2), Block(), rewrite.fresh("self")
    whole = type_of(tree)
    pattern = self_pattern([whole])
    self_type = IFix(pattern, whole)

    def define_paths(part: Binding | Tree[Binding], path: Term) -> None:
        name = rewrite.fresh("part")
        block.bind(name, Arrow(self_type, type_of(part)), Lambda(self, self_type, path))
        found = Apply(Var(name), Var(self))
        if isinstance(part, Binding):
            rewrite.replace(part.name, found)
            return
        types = [type_of(each) for each in part]
        for index, each in enumerate(part):
            define_paths(each, select(found, types, index, rewrite))

    define_paths(tree, Apply(Unwrap(Var(self)), Var(self)))
    block.bind(self, self_type, Wrap(pattern, whole, Lambda(self, self_type, built(tree, rewrite))))
    return block.around(rewrite(group.body))


def type_of(part: Binding | Tree[Binding]) -> Type:
    return part.type if isinstance(part, Binding) else tuple_type([type_of(each) for each in part])


def built(part: Binding | Tree[Binding], rewrite: Rewrite) -> Term:
    if isinstance(part, Binding):
        return rewrite(part.bound)
    parts = [built(each, rewrite) for each in part]
    return tuple_of(parts, [type_of(each) for each in part], rewrite)
