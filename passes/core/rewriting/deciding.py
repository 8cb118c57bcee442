"""How a pass asks its policy.

unroll = Pass(fir, options={"policy": policy_option("always")})
...
if decide(rewrite, let.name, let.bound.size < 20, lambda: {"size": let.bound.size}):
"""

from collections.abc import Callable, Generator, Mapping
from contextlib import contextmanager
from typing import Any

from ....dialects.core import DeclarationError, InputError
from ....dialects.core.user_code import place_of
from .decisions import Logged
from .policies import Policy, Site, read_policy
from .rewrite import Rewrite


def decide(
    rewrite: Rewrite, name: str, default: bool, features: Callable[[], Mapping[str, float]]
) -> bool:
    """Whether to go ahead at a site, where either answer must keep the program's meaning.

    With no policy it is `default`, and the features are not computed.
    """
    if not rewrite.options.get("policy", True):
        return default
    if (run := rewrite.state(_Run)).policy is None:
        raise DeclarationError('to call decide, it needs options={"policy": policy_option()}')
    run.sites += 1
    return _answer(run.policy, Site(run.pass_name, name, run.sites - 1, bool(default), features()))


class _Run:
    pass_name, sites = "", 0
    policy: Policy | None = None


@contextmanager
def deciding(pass_name: str, rewrite: Rewrite) -> Generator[None]:
    """Surrounds one run of a pass that has been given a policy."""
    run, given = rewrite.state(_Run), rewrite.options["policy"]
    inner = given.policy if isinstance(given, Logged) else given
    policy: Policy = read_policy(inner) if isinstance(inner, str) else inner
    run.pass_name, run.policy = pass_name, policy
    if not isinstance(given, Logged):
        yield
        return
    with given.run(pass_name, rewrite.program, lambda site: _answer(policy, site)) as run.policy:
        yield


def _answer(policy: Policy, site: Site) -> bool:
    where = f"the policy of {site.pass_name}, at '{site.name}'"
    try:
        answer: Any = policy(site)
        is_valid = answer in (True, False, None)
    except (InputError, RecursionError, MemoryError):
        raise
    except Exception as error:
        place = f"{place}: " if (place := place_of(error)) else ""
        raise InputError(f"{place}{where}, raised {type(error).__name__}: {error}") from error
    if not is_valid:
        raise InputError(f"{where}, must return True, False or None, not {answer!r}")
    return site.default if answer is None else bool(answer)
