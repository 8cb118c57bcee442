"""A generator for a dialect that has none, derived from its checker.

`skeletons` builds nodes with holes for their subterms. `rules` asks the checker which types the
holes may have, and what the node's type then is. `terms` builds programs from those answers.
"""
