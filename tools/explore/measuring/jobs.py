"""What a search hands to a worker, and what the worker keeps from one job to the next."""

from dataclasses import dataclass, field
from uuid import uuid4

from ....dialects.core import InputError
from ...cluster import WorkerLost
from ..inputs.digest import installation_digest
from ..inputs.subjects import Subject
from ..space.orders import Order
from .deadline import Allowance
from .measure import Measurer
from .metrics import Metric
from .verdicts import Limits, Measurement, Verdict

_measurers: dict[str, Measurer] = {}


@dataclass(frozen=True, slots=True)
class Method:
    """How all the jobs of one experiment are measured. Those of one `token` share their work."""

    metrics: tuple[Metric, ...]
    fuel: int
    allowance: Allowance = Allowance()
    token: str = field(default_factory=lambda: uuid4().hex)
    installation: str = field(default_factory=installation_digest)

    def measurer(self) -> Measurer:
        """This process's."""
        if self.token not in _measurers:
            require_installation(self.installation)
            _measurers.clear()
            _measurers[self.token] = Measurer(self.metrics, self.fuel, self.allowance)
        return _measurers[self.token]

    def __enter__(self) -> None:
        pass

    def __exit__(self, *exception: object) -> None:
        """Free the work that this process has kept."""
        _measurers.pop(self.token, None)


def require_installation(wanted: str) -> None:
    if wanted != installation_digest():
        raise InputError("a worker has another version of Lamella: install one version on all")


@dataclass(frozen=True, slots=True)
class Job:
    method: Method
    subject: Subject
    order: Order
    limits: Limits
    thorough: bool


def perform(job: Job) -> Measurement:
    return job.method.measurer().measure(job.subject, job.order, job.limits, job.thorough)


def after_death(job: Job, lost: WorkerLost) -> Measurement:
    """A finding, if it was in a user's pass. Any other death says nothing about the candidate."""
    if not lost.doing:
        raise WorkerLost(f"{job.subject.name}: {lost}; run the command again to resume")
    seconds = f"{job.method.allowance.seconds:g}"
    misdeed = {
        "SIGALRM": f"had waited for {seconds} seconds",
        "SIGPROF": f"had not ended after {seconds} CPU seconds",
    }.get(lost.how, f"ended its process ({lost.how})")
    detail = f"pass {lost.doing} broke its contract: it {misdeed}"
    return Measurement(Verdict.BROKEN, detail, unruly=lost.doing)
