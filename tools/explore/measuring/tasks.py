"""What a search hands to a worker, and what the worker keeps from one task to the next."""

from dataclasses import dataclass, field
from uuid import uuid4

from ....dialects.core import InputError
from ..inputs.digest import installation_digest
from ..inputs.subjects import Subject
from ..space.orders import Order
from .measure import Limits, Measurement, Measurer, Verdict
from .metrics import Metric


@dataclass(frozen=True, slots=True)
class Method:
    """How all the tasks of one experiment are measured. Those of one `token` share their work."""

    metrics: tuple[Metric, ...]
    fuel: int
    token: str = field(default_factory=lambda: uuid4().hex)
    installation: str = field(default_factory=installation_digest)

    def __enter__(self) -> None:
        pass

    def __exit__(self, *exception: object) -> None:
        """Free the work that this process has kept."""
        _measurers.pop(self.token, None)


@dataclass(frozen=True, slots=True)
class Task:
    method: Method
    subject: Subject
    order: Order
    limits: Limits


_measurers: dict[str, Measurer] = {}


def perform(task: Task) -> Measurement:
    method = task.method
    if method.token not in _measurers:
        if method.installation != installation_digest():
            raise InputError("a worker has another version of Lamella: install one version on all")
        _measurers.clear()
        _measurers[method.token] = Measurer(method.metrics, method.fuel)
    return _measurers[method.token].measure(task.subject, task.order, task.limits)


def lost(task: Task) -> Measurement:
    return Measurement(Verdict.CUT_OFF, "it killed every worker that tried it")
