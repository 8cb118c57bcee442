// The view of one pass: what it is, what it did, and the program before and after.

const costsOf = (version) => version.run?.costs ?? {};

/** Undefined between dialects, whose machines count different things. */
function changeInCost({ before, after }, name) {
  const change = costsOf(after)[name] - costsOf(before)[name];
  return before.dialect === after.dialect && !Number.isNaN(change) ? change : undefined;
}

function describeRun({ result, costs }, stage) {
  const change = (name) => (stage && changeInCost(stage, name) ? ` (${signed(changeInCost(stage, name))})` : "");
  return [result, ...Object.entries(costs).map(([name, cost]) => `${name} ${figure(cost)}${change(name)}`)].join(", ");
}

function troubleWith(stage) {
  const { failure, changedOutcome, before, after } = stage;
  const outcomes = changedOutcome && `The outcome changed.\nbefore: ${before.run.result}\n after: ${after.run.result}`;
  return [failure, outcomes].filter(Boolean).map((text) => withAttributes(element("pre", "failure", text), { role: "alert" }));
}

function showStage() {
  const stage = chosenStage();
  const { before, after, pipeline } = stage;
  const rules = Object.entries(stage.fired).map(([rule, count]) => element("span", "rule", `${rule} × ${figure(count)}`));
  const times = stage.seconds !== undefined && `${milliseconds(stage.seconds)}, and ${milliseconds(stage.checkSeconds)} to check`;
  byId("details").replaceChildren(element("div", "",
    element("div", "heading", element("h2", "", stage.step), element("span", "faint", times)),
    ...troubleWith(stage),
    element("p", "", stage.summary),
    element("p", "", ...rules, times && before === after && "It changed nothing."),
    after.run && element("p", "faint", `Run here: ${describeRun(after.run, stage)}`),
    pipeline.run && element("p", "faint", `The whole pipeline, run: ${describeRun(pipeline.run)}`)));
  const label = !stage.index ? "input" : before === after && !stage.failure ? "unchanged" : "before";
  const old = { label, version: before, name: stage.index ? `before-${stage.id}` : "input" };
  if (before === after) showVersions(old);
  else showVersions(old, { label: "after", version: after, name: `after-${stage.id}` });
}
