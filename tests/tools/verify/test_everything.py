"""Every pass, dialect and pipeline is verified because it exists."""

import pytest
from lamella.passes import all_passes
from lamella.tools.verify.campaign import Campaign, Terms
from lamella.tools.verify.mutants import FOLDER, hunt, read_mutants
from lamella.tools.verify.selection import Selection

SHARDS, EXAMPLES, PATIENCE = 2, 8, 1000


@pytest.mark.parametrize("seed", range(SHARDS))
def test_all_properties_hold(seed):
    subjects = Selection().subjects()
    counts = [2 if subject.kind == "pipeline" else EXAMPLES for subject in subjects]
    campaign = Campaign(subjects, counts, seed)
    campaign.search()
    results = campaign.conclude()
    assert {result.name for result in results} >= set(all_passes())
    failures = [f"{result.name}: {result.failure}" for result in results if result.failed]
    assert not failures, "\n\n".join(failures)
    if seed == 0:
        assert not still_untested([s for s, r in zip(subjects, results, strict=True) if r.untested])


def still_untested(subjects):
    """Each gets programs until it has changed one."""
    campaign = Campaign(subjects, [PATIENCE] * len(subjects), 0, Terms(until_changed=True))
    campaign.search()
    return [each.name for each in campaign.results if each.untested or each.failed]


def test_every_pass_has_a_planted_bug_that_loads():
    """One that only runs others needs none."""
    own = {name for name, action in all_passes().items() if action.rules.all or action.rules.start}
    assert own <= {mutant.planted().name for mutant in read_mutants()} <= set(all_passes())


@pytest.mark.parametrize("file", sorted(FOLDER.glob("*.toml")), ids=lambda file: file.stem)
def test_the_first_planted_bug_of_each_file_is_found(file):
    """`lamella benchmark mutants` looks for them all."""
    (result,) = hunt(read_mutants([file])[:1], examples=2000, seed=0).results
    assert result.failed
