"""A pass's own source: which of it programs reach, and what becomes of them if it is changed.

Note "Other code in the same function". A file is compiled again, with probes or with a bug, and for
one run each of the pass's functions is lent the new code. So nothing is imported twice, closures
and classes stay as they are, and no other code pays, as it would for `sys.settrace`.
"""
