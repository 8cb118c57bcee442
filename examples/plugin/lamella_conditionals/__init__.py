"""FIR with `if`, `then` and `else`."""
