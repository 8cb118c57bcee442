"""Programs of any size. Each takes an integer, so that none folds away."""

from collections.abc import Callable, Iterable


def _program(lines: Iterable[str], result: str, keyword: str = "let") -> str:
    return "\n".join([rf"\(v0 : integer) -> {keyword}", *lines, f"in {result}"])


def folding_chain(count: int) -> str:
    """Four bindings each time: a constant, a sum of constants, an unused product, a subtraction."""
    lines = (
        f"!c{n} : integer = {n} !s{n} : integer = addInteger c{n} c{n}\n"
        f"!p{n} : integer = multiplyInteger s{n} v{n}\n"
        f"!v{n + 1} : integer = subtractInteger v{n} s{n}"
        for n in range(count)
    )
    return _program(lines, f"v{count}")


def folding_chain_in_mlir(count: int) -> str:
    lines = (
        f"%c{n} = arith.constant {n} : i64\n%s{n} = arith.addi %c{n}, %c{n} : i64\n"
        f"%p{n} = arith.muli %s{n}, %v{n} : i64\n%v{n + 1} = arith.subi %v{n}, %s{n} : i64"
        for n in range(count)
    )
    return "\n".join(
        ["func.func @main(%v0: i64) -> i64 {", *lines, f"func.return %v{count} : i64", "}"]
    )


def let_chain(count: int) -> str:
    lines = (
        f"!v{n + 1} : integer = divideInteger (addInteger v{n} {n}) v{n}" for n in range(count)
    )
    return _program(lines, f"v{count}")


def deep_nesting(count: int) -> str:
    openings = (f"case integer (equalsInteger v0 {n}) [addInteger {n} (" for n in range(count))
    return "\n".join([r"\(v0 : integer) ->", *openings, "v0", "), v0]" * count])


def many_functions(count: int) -> str:
    lines = (
        rf"!f{n + 1} : integer -> integer = \(x : integer) ->"
        f" case integer (lessThanInteger x {n}) [f{n} (f{n} (subtractInteger x 1)), x]"
        for n in range(count)
    )
    return _program(["!f0 : integer -> integer = addInteger 1", *lines], f"f{count} v0")


def many_datatypes(count: int) -> str:
    lines = (
        f"data D{n} | match{n} where A{n} : D{n} B{n} : integer -> D{n}\n"
        f"!d{n} : D{n} = case D{n} (equalsInteger v{n} 0) [B{n} v{n}, A{n}]\n"
        f"!v{n + 1} : integer = match{n} d{n} {{integer}} {n} (addInteger 1)"
        for n in range(count)
    )
    return _program(lines, f"v{count}")


def deep_literal(count: int) -> str:
    lines = [
        "data Nat | match where Z : Nat S : Nat -> Nat",
        r"!depth : Nat -> integer = \(n : Nat) -> match n {integer} v0 (\(p : Nat) -> depth p)",
    ]
    return _program(lines, f"depth ({'S (' * count}Z{')' * count})", "letrec")


def computed_list(count: int) -> str:
    cells = "".join(f"mkCons {{integer}} (addInteger v0 {n}) (" for n in range(count))
    return rf"\(v0 : integer) -> {cells}[]{')' * count}"


def recursive_functions(count: int) -> str:
    lines = (
        rf"!f{n} : integer -> integer = \(x : integer) -> case integer (lessThanInteger x 1)"
        f" [f{(n + 1) % count} (f{(n + 2) % count} (subtractInteger x 1)), {n}]"
        for n in range(count)
    )
    return _program(lines, "f0 v0", "letrec")


def recursive_datatypes(count: int) -> str:
    lines = (
        f"data D{n} | match{n} where A{n} : D{n} B{n} : D{(n + 1) % count} -> D{n}"
        for n in range(count)
    )
    value = "".join(f"B{n} (" for n in range(count)) + "A0" + ")" * count
    return _program(lines, f"case D0 v0 [A0, {value}]", "letrec")


def many_constructors(count: int) -> str:
    constructors = (f"C{n} : D" for n in range(count))
    return _program(
        ["data D | match where", *constructors],
        f"case D v0 [{', '.join(f'C{n}' for n in range(count))}]",
    )


def live_variables(count: int) -> str:
    calls = "".join(f"!x{n} : integer = f {n}\n" for n in range(count))
    total = "".join(f"divideInteger x{n} (" for n in range(count)) + "1" + ")" * count
    return rf"\(f : integer -> integer) -> let {calls} in {total}"


LINEAR: dict[str, Callable[[int], str]] = {
    "a chain of lets": let_chain,
    "deep nesting": deep_nesting,
    "many functions": many_functions,
    "many datatypes": many_datatypes,
    "a deep literal": deep_literal,
    "a computed list": computed_list,
}
QUADRATIC: dict[str, Callable[[int], str]] = {
    "one recursive group of functions": recursive_functions,
    "one recursive group of datatypes": recursive_datatypes,
    "one datatype with many constructors": many_constructors,
    "variables live across as many calls": live_variables,
}
