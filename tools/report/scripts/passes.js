// The table of all passes: each run of one, or the sums for each pass.

const costNames = [...new Set(data.versions.flatMap((version) => Object.keys(costsOf(version))))];

function runsByPass() {
  const found = new Map();
  for (const stage of allStages) {
    const key = `${stage.road} ${stage.name}`;
    found.set(key, [...(found.get(key) ?? []), stage]);
  }
  return [...found.values()];
}

/** A row is a list of stages. */
function fieldsOfPasses() {
  const summed = (name, measure, show) => ({
    name, show, isFigure: true, hasBars: true,
    value: (stages) => {
      const known = stages.map(measure).filter((number) => number !== undefined);
      return known.length ? sum(known) : undefined;
    },
  });
  const toPass = (name, stages) => {
    const stage = stages.find(isWrong) ?? stages.find(isChange) ?? stages[0];
    return link(`row ${stage.key}`, isWrong(stage) ? "wrong" : isChange(stage) ? "" : "idle", name, addressOf(stage));
  };
  const dialects = ([{ before, after }]) => [...new Set([before.dialect, after.dialect])].join(" → ");
  return [
    { name: "pass", value: ([stage]) => stage.name, show: toPass },
    ...(canCompare ? [{ name: "pipeline", value: ([stage]) => stage.pipeline.name }] : []),
    summed("time", (stage) => stage.seconds, milliseconds),
    summed("growth", ({ before, after }) => after.size - before.size, signed),
    ...costNames.map((name) => summed(`Δ ${name}`, (stage) => changeInCost(stage, name), signed)),
    summed("check", (stage) => stage.checkSeconds, milliseconds),
    ...(place.sum ? [
      { name: "runs", isFigure: true, value: (stages) => stages.length },
      { name: "changes", isFigure: true, value: (stages) => stages.filter(isChange).length },
    ] : [
      { name: "nodes", isFigure: true, value: ([stage]) => stage.after.size },
      { name: "order", isFigure: true, value: ([stage]) => stage.index },
    ]),
    { name: "dialect", value: dialects },
  ];
}

function showPasses() {
  const totalsOf = ({ name, stages }) => {
    const [passes, checks] = ["seconds", "checkSeconds"].map((key) => milliseconds(sum(stages.map((stage) => stage[key] ?? 0))));
    const changes = stages.filter(isChange).length;
    return element("p", "", element("b", "", name), ` ran ${counted(stages.length, "pass")}, of which ${changes} changed the program: ${passes}, and ${checks} to check.`);
  };
  const summing = button("sum", "", "Sum the runs of each pass", () => go({ sum: place.sum ? "" : "1" }));
  const rows = place.sum ? runsByPass() : allStages.map((stage) => [stage]);
  byId("passes").replaceChildren(
    element("div", "preamble", element("div", "", ...data.pipelines.map(totalsOf)), withAttributes(summing, { "aria-pressed": Boolean(place.sum) })),
    sortableTable(fieldsOfPasses(), rows));
}
