// The pipelines' stages, their addresses, and how two pipelines line up.

const NO_LINE = { line: "", top: "" };
const input = data.versions[0];
const canCompare = data.pipelines.length > 1;

// A stage is known by its pass's name, and from the second run on by `name.2`.
data.pipelines.forEach((pipeline, road) => {
  pipeline.input = { name: "input", step: "The input", summary: "", fired: {}, before: 0, after: 0 };
  const runs = new Map();
  [pipeline.input, ...pipeline.stages].forEach((stage, index) => {
    runs.set(stage.name, (runs.get(stage.name) ?? 0) + 1);
    const id = runs.get(stage.name) > 1 ? `${stage.name}.${runs.get(stage.name)}` : stage.name;
    const [before, after] = [data.versions[stage.before], data.versions[stage.after]];
    Object.assign(stage, { pipeline, road, index, id, key: `${road} ${id}`, before, after });
  });
});

const allStages = data.pipelines.flatMap(({ stages }) => stages);
const isWrong = (stage) => Boolean(stage.failure || stage.changedOutcome);
const isChange = (stage) => stage.before !== stage.after || isWrong(stage);
const addressOf = (stage, view = "") => ({ view, pipeline: stage.pipeline.name, pass: stage.id, dialect: "", ...NO_LINE });
const chosenPipeline = () => data.pipelines.find(({ name }) => name === place.pipeline) ?? data.pipelines[0];

function chosenStage() {
  const { input, stages } = chosenPipeline();
  return [input, ...stages].find(({ id }) => id === place.pass) ?? stages.find(isChange) ?? input;
}

/** Between two matches, the passes that changed the program stand side by side. */
function compacted(pairs, lists) {
  const found = [];
  let waiting = [[], []];
  const flush = () => {
    while (waiting.some((indices) => indices.length)) {
      const areIdle = waiting.map((indices, road) => indices.length > 0 && !isChange(lists[road][indices[0]]));
      found.push(waiting.map((indices, road) => (areIdle[road] || !areIdle.includes(true) ? indices.shift() : -1)));
    }
  };
  for (const pair of pairs) {
    if (pair.includes(-1)) waiting = waiting.map((indices, road) => (pair[road] < 0 ? indices : [...indices, pair[road]]));
    else {
      flush();
      found.push(pair);
    }
  }
  flush();
  return found;
}

/** A column holds a stage or a gap for each pipeline, and the version that each has reached. */
function alignedColumns() {
  const [first, second] = data.pipelines.map(({ stages }) => stages);
  const sameWork = ({ step, before, after }) => `${step} ${before.row} ${after.row}`;
  const samePass = ({ step, before }) => `${step} ${before.dialect}`;
  const pairs = canCompare ? compacted(align(first, second, [sameWork, samePass]), [first, second]) : first.map((_, index) => [index]);
  let reached = data.pipelines.map(() => input);
  const column = (stages) => ({ stages, versions: (reached = reached.map((version, road) => stages[road]?.after ?? version)) });
  const inputs = data.areCounterexamples ? [] : [data.pipelines.map((pipeline) => pipeline.input)];
  return [...inputs, ...pairs.map((pair) => pair.map((index, road) => data.pipelines[road].stages[index]))].map(column);
}

const columns = alignedColumns();
const agrees = ({ versions }) => versions.every((version) => version === versions[0]);
const columnOf = (stage) => columns.find(({ stages }) => stages[stage.road] === stage);
const anyStage = ({ stages }) => stages.find((stage) => stage && isChange(stage)) ?? stages.find(Boolean);
/** The first column after which the two programs differ. */
const parting = columns.find((column) => !agrees(column));
