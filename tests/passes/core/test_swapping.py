import pytest
from lamella.dialects import InputError
from lamella.passes import Pipeline, Repeat, Step, find_pass, find_pipeline
from lamella.passes.core import parse_pipeline

MINE = """
from lamella.passes import Option, Pass
mine = Pass(["fir", "fir+"], options={"data": Option(False, "unused")})
"""


def names(pipeline):
    return [step.name for step in pipeline.steps()]


def renamed(pipeline, old, *new):
    return [each for name in names(pipeline) for each in (new if name == old else [name])]


@pytest.mark.parametrize("new", [[], ["beta"], ["beta", "inline"]])
def test_a_pass_is_swapped_in_every_group_and_repeat(new):
    expected = renamed(find_pipeline("fast"), "inline", *new)
    assert expected != names(find_pipeline("fast"))
    assert names(find_pipeline("fast", replace={"inline": new})) == expected
    assert names(find_pipeline(f"fast with inline={','.join(new)}")) == expected
    assert names(find_pipeline(find_pipeline("fast"), replace={"inline": new})) == expected
    text = f'passes = [{{ pipeline = "fast", replace = {{ inline = {new} }} }}]'
    assert names(parse_pipeline(text)) == expected


def test_a_file_of_one_line_swaps_a_group_of_the_default():
    swapped = parse_pipeline('replace = { optimise_lkq = ["shrink"] }')
    assert "contify" in names(find_pipeline()) and "contify" not in names(swapped)
    assert names(swapped).count("shrink") == 1


def test_the_new_pass_gets_the_options_that_it_has_too(tmp_path):
    (tmp_path / "mine.py").write_text(MINE)
    swaps = {"static_arguments": f"{tmp_path}/mine.py", "scott_data": f"{tmp_path}/mine.py"}
    steps = find_pipeline("default", replace=swaps).steps()
    assert [step.options for step in steps if step.name == "mine"] == [{"data": True}, {}]


def test_a_repeat_that_is_emptied_goes():
    pipeline = Pipeline("p", (Repeat((Step(find_pass("beta")),), 3),))
    assert find_pipeline(pipeline, replace={"beta": []}).entries == ()


def test_a_swap_that_meets_nothing_is_refused():
    with pytest.raises(InputError, match="no pass or group 'inlin' to replace; did you mean 'inl"):
        find_pipeline("default with inlin=beta")
    with pytest.raises(InputError, match=r"<pipeline>:1:13: .*no pass or group 'erase'"):
        parse_pipeline('replace = { erase = "beta" }')


def test_a_group_with_a_name_of_ours_says_how_to_use_it():
    groups = '\n[groups]\noptimise_lkq = ["shrink"]'
    with pytest.warns(UserWarning, match='replace = { optimise_lkq = "optimise_lkq" }'):
        assert "contify" in names(parse_pipeline('passes = [{ pipeline = "default" }]' + groups))
    used = parse_pipeline('replace = { optimise_lkq = "optimise_lkq" }' + groups)
    assert "contify" not in names(used)


def test_a_swap_reaches_what_a_file_has_swapped_in(tmp_path):
    file = tmp_path / "mine.toml"
    file.write_text('passes = ["cancel_unwrap"]\nreplace = { cancel_unwrap = "beta" }')
    assert [step.name for step in find_pipeline(file, {"beta": "inline"}).steps()] == ["inline"]
