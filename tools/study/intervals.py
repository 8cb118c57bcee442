"""Means of ratios, with their confidence intervals.

Note "Two sources of chance". Another study would have other programs, and other seeds; and a
seed may sway all programs at once, as when it trains a policy. So the variance of a mean is taken
as that of the programs' means plus that of the seeds' means. That is the variance in Welch's test
of the one against the other, which gives the interval. It counts their interaction twice, and so
errs on the wide side.
"""

import math
import warnings
from collections.abc import Sequence
from statistics import fmean
from typing import Any, NamedTuple

from ..extras import optional

Table = Sequence[Sequence[float]]
"""A ratio for each program, and within that for each seed."""


class Estimate(NamedTuple):
    ratio: float
    """The geometric mean."""
    low: float | None = None
    high: float | None = None
    p: float | None = None
    """The two-sided p-value of a ratio of 1."""

    @property
    def verdict(self) -> str:
        if self.low is None or self.high is None:
            return "too few to tell"
        return "better" if self.high < 1 else "worse" if self.low > 1 else "no difference shown"


def statistics() -> Any:
    return optional("scipy.stats", "study", "a study")


def estimate(ratios: Table, confidence: float) -> Estimate:
    logs = [[math.log(ratio) for ratio in row] for row in ratios]
    programs, seeds = list(map(fmean, logs)), list(map(fmean, zip(*logs, strict=True)))
    mean, samples = fmean(programs), [each for each in (programs, seeds) if len(each) > 1]
    if not samples:
        return Estimate(math.exp(mean))
    if all(max(each) - min(each) < 1e-12 for each in samples):
        return Estimate(math.exp(mean), math.exp(mean), math.exp(mean))
    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # of equal values
        if len(samples) == 1:
            test = statistics().ttest_1samp(samples[0], 0)
        else:
            test = statistics().ttest_ind(programs, [s - mean for s in seeds], equal_var=False)
        low, high = test.confidence_interval(confidence)
    return Estimate(math.exp(mean), math.exp(low), math.exp(min(high, 700)), float(test.pvalue))


def paired(ours: Table, theirs: Table, confidence: float) -> Estimate:
    """Of our ratio to theirs, on each program and seed. They may have one column for all seeds."""
    quotients = [
        [ratio / other[seed % len(other)] for seed, ratio in enumerate(row)]
        for row, other in zip(ours, theirs, strict=True)
    ]
    return estimate(quotients, confidence)
