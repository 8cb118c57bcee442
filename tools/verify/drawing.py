"""Taking one program from a generator that is only a Hypothesis strategy."""

from typing import Any

from ...dialects.core import Program


def drawn_from(strategy: Any, seed: int) -> Program:
    """One program of a Hypothesis strategy. Its first few are its simplest, so take a later one."""
    import hypothesis

    drawn: list[Program] = []

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=5,
        database=None,
        deadline=None,
        suppress_health_check=list[Any](hypothesis.HealthCheck),
    )
    @hypothesis.given(strategy)
    def collect(program: Program) -> None:
        drawn.append(program)

    collect()
    return drawn[-1]
