"""Serves one of PyPI's tools for UPLC: `python serve.py NAME`. adapter.py gives the protocol."""

import json
import logging
import resource
import sys
from functools import partial


def aiken(request):
    from pyaiken import uplc

    (value, error), log, _ = uplc.eval(uplc.unflat(request["cbor"]), [], 10**15, 10**12)
    if error is not None:
        return {"log": log, "error": error}
    if not value.startswith("(con"):
        return {"log": log}
    return {"log": log, "constant": uplc.flat(f"(program 1.0.0 {value})")}


def opshin(request):
    from uplc import ast, tools
    from uplc.cost_model import Budget

    run = tools.eval(tools.unflatten(bytes.fromhex(request["cbor"])), budget=Budget(10**15, 10**12))
    if isinstance(run.result, Exception):
        return {"log": run.logs, "error": repr(run.result)}
    if not isinstance(run.result, ast.Constant):
        return {"log": run.logs}
    return {"log": run.logs, "constant": tools.flatten(ast.Program((1, 1, 0), run.result)).hex()}


def optimised(level, request):
    from uplc import compiler_config, tools

    config = compiler_config.OPT_CONFIGS[level].update(constant_folding_keep_traces=True)
    program = tools.compile(tools.unflatten(bytes.fromhex(request["cbor"])), config)
    return {"program": tools.flatten(program).hex()}


TOOLS = {
    "aiken": aiken,
    "uplc": opshin,
    "uplc-O2": partial(optimised, 2),
    "uplc-O3": partial(optimised, 3),
}


def serve(answer):
    """Answer each request on standard input, whether it ends with a zero byte or with the input."""
    pending = b""
    while chunk := sys.stdin.buffer.read1():
        *requests, pending = (pending + chunk).split(b"\0")
        for request in requests:
            sys.stdout.buffer.write(answer(request.decode()).encode() + b"\0")
            sys.stdout.buffer.flush()
    if pending:
        sys.stdout.buffer.write(answer(pending.decode()).encode())


def _answer(tool, script):
    try:
        return tool(script)
    except (ImportError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a panic in Rust is no `Exception`
        return {"crash": repr(error)}


if __name__ == "__main__":
    logging.disable()
    resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))
    sys.setrecursionlimit(10_000)
    chosen = TOOLS[sys.argv[1]]
    serve(lambda request: json.dumps([_answer(chosen, each) for each in json.loads(request)]))
