"""Passes that take each CPS grammar of *Typeful Continuations* to LKQ."""
