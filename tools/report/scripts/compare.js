// The view of two pipelines: their programs at one column, or the last of each in one dialect.

const stagesOf = (pipeline) => [pipeline.input, ...pipeline.stages];
const lastIn = (pipeline, dialect) => stagesOf(pipeline).findLast(({ after }) => after.dialect === dialect);
const sharedDialects = [...new Set(stagesOf(data.pipelines[0]).map(({ after }) => after.dialect))]
  .filter((dialect) => data.pipelines.every((pipeline) => lastIn(pipeline, dialect)));

/** For each pipeline, the last stage that it has run by a column. */
function stagesUpTo(column) {
  const earlier = columns.slice(0, columns.indexOf(column) + 1);
  return data.pipelines.map((_, road) => earlier.findLast(({ stages }) => stages[road]).stages[road]);
}

/** Measures are {name, of(stage)}; one that neither pipeline has is left out. */
function comparisonTable(title, stages, measures) {
  const known = measures.filter(({ of }) => stages.some((stage) => of(stage) !== undefined));
  const cell = (value) => element("td", "figure", typeof value === "number" ? figure(value) : (value ?? "–"));
  return element("table", "",
    element("tr", "", element("th", "", title), ...known.map(({ name }) => element("th", "figure", name))),
    ...stages.map((stage) => element("tr", "", element("th", `road-${stage.road}`, stage.pipeline.name), ...known.map(({ of }) => cell(of(stage))))));
}

function measuresOfRun(runOf) {
  const names = new Set([...costNames, ...data.pipelines.flatMap(({ run }) => Object.keys(run?.costs ?? {}))]);
  return [...names].map((name) => ({ name, of: (stage) => runOf(stage)?.costs[name] }));
}

function describeParting() {
  if (!parting) return element("p", "", "The two give the same program all the way.");
  const culprits = parting.stages.filter((stage) => stage && isChange(stage));
  const label = culprits.map(({ step, pipeline }) => `${step} in ${pipeline.name}`).join(" and ");
  const where = link("parting", "", label, addressOf(culprits[0], "compare"));
  return element("p", "", "The programs part at ", where, agrees(columns.at(-1)) ? ", and end the same." : ".");
}

function showComparison() {
  const column = chosenColumn();
  const dialect = column ? null : sharedDialects.includes(place.dialect) ? place.dialect : sharedDialects.at(-1);
  const stages = column ? stagesUpTo(column) : data.pipelines.map((pipeline) => lastIn(pipeline, dialect));
  const choices = sharedDialects.map((name) => {
    const choice = link(`dialect ${name}`, "pass", name, { pass: "", pipeline: "", dialect: name, ...NO_LINE });
    return withAttributes(choice, { "aria-current": name === dialect });
  });
  const timeUpTo = ({ pipeline, index }) => milliseconds(sum(pipeline.stages.slice(0, index).map(({ seconds }) => seconds ?? 0)));
  const here = comparisonTable("here", stages, [
    { name: "nodes", of: ({ after }) => after.size },
    { name: "time in passes", of: timeUpTo },
    ...measuresOfRun(({ after }) => after.run),
  ]);
  const ends = comparisonTable("whole pipeline", stages, [
    { name: "ends in", of: ({ pipeline }) => stagesOf(pipeline).at(-1).after.dialect },
    ...measuresOfRun(({ pipeline }) => pipeline.run),
    { name: "result", of: ({ pipeline }) => pipeline.run?.result },
  ]);
  byId("details").replaceChildren(element("div", "",
    element("div", "heading", describeParting(), element("p", "choices", "The last programs in", ...choices)),
    element("div", "tables", withAttributes(here, { id: "here" }), data.pipelines.some(({ run }) => run) && withAttributes(ends, { id: "ends" }))));
  showVersions(...stages.map(({ pipeline, after, id }) => ({ label: pipeline.name, version: after, name: `${pipeline.name}-${id}` })));
}
