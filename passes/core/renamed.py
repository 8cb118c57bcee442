"""The names that passes had in earlier releases. They still work wherever a pass is named."""

RENAMED = {
    "dead_code": "fir_dead_code",
    "drop_unused": "il_dead_code",
    "drop_dead_code": "lkq_dead_code",
    "drop_unused_lets": "uplc_dead_code",
    "flatten_lets": "fir_flatten_lets",
    "flatten_bindings": "il_flatten_lets",
    "forward_copies": "lkq_copies",
    "fold_known_values": "lkq_known_values",
    "inline_next": "fir_inline_once",
}


def current_name(name: str) -> str:
    return RENAMED.get(name, name)
