"""Other people's evaluators and optimisers of UPLC, as commands: see docs/outside.md.

    lamella verify --dialect uplc --serve --command "python examples/outside/adapter.py helios"

An evaluator is made to look like an optimiser that leaves only the log and the result. A program
that a tool is not meant for comes back unchanged.

The tool runs in a process of its own, serve.mjs or serve.py. That is sent a JSON list of scripts,
each in hexadecimal as `flat`, `cbor` and `cbor_twice`, and answers each with one of

    {"program": HEX}                  an optimiser's output
    {"log": [...], "constant": HEX}   a program that is the result
    {"log": [...], "text": TEXT}      the result as a term; with neither, it is a function
    {"log": [...], "error": TEXT}     the script failed
    {"crash": TEXT}                   the tool did
"""

import json
import sys
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

from lamella.dialects import InputError, Program
from lamella.dialects.constants import STRING, UNIT, Failure
from lamella.dialects.constants.cbor import BYTES, head
from lamella.dialects.core import OutOfFuel, Term, deep, walk
from lamella.dialects.uplc import (
    Apply,
    Builtin,
    Case,
    Constant,
    Constr,
    Delay,
    Error,
    Force,
    Lambda,
    Script,
    Var,
    to_flat,
    uplc,
)
from lamella.dialects.uplc.code import to_code
from lamella.dialects.uplc.machine import execute
from lamella.dialects.uplc.primitives import as_constant, type_of
from lamella.dialects.uplc.syntax import call_builtin
from lamella.dialects.uplc.target import Target
from lamella.passes.core.pipelines.command import CommandFailed
from lamella.tools.serving import Server
from serve import serve

HERE = Path(__file__).parent
FUEL, SECONDS = 10_000, 300
NODE = ["node", "--max-old-space-size=200"]  # a run that goes wrong may take all there is
FUNCTION = Lambda("x", Var("x"))
V2, V3, NEWEST = Target("v2", 9), Target("v3", 10), Target("v3", 11)
# The builtins whose meaning depends on the target, on operands as short as those of the hunt.
_VARYING = {"consByteString", "constrData", "shiftByteString", "rotateByteString", "writeBits"}
_VARYING |= {f"bls12_381_G{n}_{name}" for n in "12" for name in ("scalarMul", "multiScalarMul")}


class Result(NamedTuple):
    """What a program comes to: its log, and then a constant, `FUNCTION`, `error` or any term."""

    log: tuple[str, ...]
    term: Term | None
    """None if the tool crashed."""
    cause: str = ""


class Subject:
    """A program, with what all tools need of it."""

    def __init__(self, program):
        self.program, self._results = program, {}
        self._builtins = {each.name for each in walk(program.written, Builtin)}
        self._has_sums = any(True for _ in walk(program.written, Constr, Case))

    @cached_property
    def flat(self):
        return to_flat(self.program.written.set(minor=0))

    def expected(self, target, evaluator=uplc.evaluator):
        """Lamella's result; None if the program is not for this target, or does not end."""
        if not self._builtins <= target.builtins or self._has_sums > target.has_sums:
            return None
        key = (evaluator, target.variant if self._has_sums or self._builtins & _VARYING else "")
        if key not in self._results:
            self._results[key] = self._run(target, evaluator)
        return self._results[key]

    def depends_on_target(self):
        return len({self._run(each) for each in (V2, V3, Target("v2", 11), NEWEST)}) > 1

    def _run(self, target, evaluator=uplc.evaluator):
        machine = evaluator(FUEL, language=target.language, protocol=target.protocol)
        try:
            value = execute(to_code(self.program.root.body, 0, {}), machine)
        except OutOfFuel:
            return None
        except Failure as failure:
            return Result(tuple(machine.log), Error(), str(failure))
        if "bls" in str(type_of(value)):
            return None  # flat cannot hold a point
        return Result(tuple(machine.log), as_constant(value) if type_of(value) else FUNCTION)


class Tool:
    def __init__(self, name, server, target):
        self.name, self.target = name, target
        runtime = NODE if server.endswith(".mjs") else [sys.executable]
        self._server = Server([*runtime, str(HERE / server), name])

    def results(self, subjects):
        return [_result(answer) for answer in self.ask([each.flat for each in subjects])]

    def ask(self, scripts):
        try:
            request = json.dumps([_request(each) for each in scripts]).encode()
            return json.loads(self._server.ask(request, SECONDS)) if scripts else []
        except CommandFailed as failure:
            if len(scripts) == 1:
                return [{"crash": str(failure)}]
            return [answer for each in scripts for answer in self.ask([each])]


class Scalus(Tool):
    """It gives no result, so the script is made to log whether it has the one that Lamella has."""

    def results(self, subjects):
        wanted = [each.expected(self.target).term for each in subjects]
        answers = self.ask([_checking(*each) for each in zip(subjects, wanted, strict=True)])
        return [
            found._replace(term=term) if found.term == FUNCTION and term != Error() else found
            for found, term in zip(map(_result, answers), wanted, strict=True)
        ]


def _checking(subject, wanted):
    check = unit = Constant(UNIT, None)
    if isinstance(wanted, Constant):
        complaint = call_builtin("trace", Constant(STRING, "another value"), unit)
        check = _equal(Var("result"), wanted, unit, complaint)
    return to_flat(Script(0, Apply(Lambda("result", check), subject.program.written.body)))


def _equal(term, constant, yes, no):
    """Code that goes on with `yes` if the term has this value."""
    type, value = constant.type, constant.value
    if type.name == "pair":
        parts = [("fstPair", value.first), ("sndPair", value.second)]
        for (name, part), its_type in zip(parts, type.arguments, strict=True):
            yes = _equal(call_builtin(name, term), Constant(its_type, part), yes, no)
        return yes
    if type.name == "list" and value:
        yes = _equal(call_builtin("tailList", term), Constant(type, value.tail), yes, no)
        first = Constant(type.arguments[0], value.head)
        return _equal(call_builtin("headList", term), first, yes, no)
    if type.name == "unit":
        return Force(call_builtin("chooseUnit", term, Delay(yes)))
    if type.name == "list":
        test = call_builtin("nullList", term)
    elif type.name == "bool":
        test, yes, no = (term, yes, no) if value else (term, no, yes)
    else:
        name = {"bytestring": "ByteString"}.get(type.name, type.name.title())
        test = call_builtin(f"equals{name}", term, constant)
    return Force(call_builtin("ifThenElse", test, Delay(yes), Delay(no)))


def _request(flat):
    cbor = head(BYTES, len(flat)) + flat
    twice = head(BYTES, len(cbor)) + cbor
    return {"flat": flat.hex(), "cbor": cbor.hex(), "cbor_twice": twice.hex()}


def _result(answer):
    log = tuple(answer.get("log", ()))
    if "crash" in answer:
        return Result(log, None, answer["crash"])
    if "error" in answer:
        return Result(log, Error(), answer["error"])
    try:
        if "text" in answer:
            return Result(log, _parsed(answer["text"]))
        digits = answer.get("program") or answer.get("constant")
        return Result(log, _decoded(digits) if digits else FUNCTION)
    except InputError as error:
        return Result(log, None, f"what it wrote cannot be read: {error}")


@lru_cache(maxsize=10_000)
def _parsed(text):
    return uplc.parse(f"(program 1.0.0 {text})").written.body


@lru_cache(maxsize=10_000)
def _decoded(digits):
    read = uplc.formats["flat"].read(bytes.fromhex(digits), "flat")
    return (read.written if isinstance(read, Program) else read).body


TOOLS = {
    tool.name: tool
    for tool in [
        Tool("aiken", "serve.py", V2),
        Tool("harmonic-flat", "serve.mjs", NEWEST),
        Tool("helios", "serve.mjs", V2),
        Tool("plutus-machine", "serve.mjs", NEWEST),
        Scalus("scalus", "serve.mjs", V3),
        Tool("uplc", "serve.py", V3),
        Tool("uplc-O2", "serve.py", V3),
        Tool("uplc-O3", "serve.py", V3),
    ]
}


@deep()
def rewritten(tool, text):
    """A program that means the same, if the tool is right."""
    subject = Subject(uplc.parse(text))
    expected = subject.expected(tool.target)
    # Text does not name its target, and the caller may go on to apply a function.
    if not expected or subject.depends_on_target() or expected.term == FUNCTION:
        return text
    [(log, term, cause)] = tool.results([subject])
    if term is None:
        sys.exit(f"{tool.name} crashed: {cause}")
    for message in reversed(log):
        term = Force(call_builtin("trace", Constant(STRING, message), Delay(term)))
    return Program(uplc, Script(0, term)).text()


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in TOOLS:
        sys.exit(f"usage: adapter.py {'|'.join(TOOLS)}")
    serve(lambda text: rewritten(TOOLS[sys.argv[1]], text))
