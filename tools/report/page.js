// The rows of passes, the details of the selected one, and the keys.

const COMPARISON = -1;
const canCompare = data.pipelines.length > 1;
const selection = { road: 0, index: 0 };
let showsUnchanged = false;

const isChange = (stage) => stage.before !== stage.after;
const milliseconds = (seconds) => `${(seconds * 1000).toFixed(1)} ms`;

function button(label, className, onClick) {
  const made = element("button", className, label);
  made.addEventListener("click", onClick);
  return made;
}

function drawRoad({ name, stages }, road) {
  const row = element("div", "road", element("b", "", name), element("span", "dialect", data.programs[0].dialect));
  let folded = [];
  const fold = () => {
    if (!folded.length) return;
    row.appendChild(button(`+${folded.length}`, "idle folded", toggleUnchanged)).title = `Changed nothing: ${folded.join(", ")}`;
    folded = [];
  };
  stages.forEach((stage, index) => {
    const isCurrent = road === selection.road && index === selection.index;
    if (!isChange(stage) && !showsUnchanged && !isCurrent) return folded.push(stage.name);
    fold();
    row.appendChild(button(stage.name, isChange(stage) ? "pass" : "pass idle", () => select(road, index)))
      .setAttribute("aria-current", isCurrent);
    const { dialect } = data.programs[stage.after];
    if (dialect !== data.programs[stage.before].dialect) row.append(element("span", "dialect", dialect));
  });
  fold();
  return row;
}

function drawRoads() {
  const offsets = [...byId("roads").children].map((row) => row.scrollLeft);
  byId("roads").replaceChildren(...data.pipelines.map(drawRoad));
  offsets.forEach((offset, road) => (byId("roads").children[road].scrollLeft = offset));
  document.querySelector('.road [aria-current="true"]')?.scrollIntoView({ inline: "center", block: "nearest" });
}

function showStage({ stages, run }) {
  const stage = stages[selection.index] ?? { step: "No pass ran", summary: "", fired: {}, seconds: 0, checkSeconds: 0, before: 0, after: 0 };
  const rules = Object.entries(stage.fired).map(([rule, count]) => element("span", "rule", `${rule} × ${count}`));
  const costs = Object.entries(run).map(([name, value]) => `${name} ${value?.toLocaleString("en") ?? "unknown"}`);
  byId("details").replaceChildren(
    element("h2", "", stage.step),
    element("p", "", stage.summary),
    element("p", "faint", `${milliseconds(stage.seconds)}, and ${milliseconds(stage.checkSeconds)} to check`),
    element("p", "", ...(rules.length ? rules : ["No rule fired."])),
    element("p", "faint", costs.length ? `The whole pipeline, run: ${costs.join(", ")}` : ""));
  showPrograms("before", data.programs[stage.before], "after", data.programs[stage.after]);
}

/** The last program of each dialect that a pipeline goes through. */
const lastPrograms = ({ stages }) =>
  new Map([data.programs[0], ...stages.map((stage) => data.programs[stage.after])].map((program) => [program.dialect, program]));

function showComparison(dialect) {
  const [first, second] = data.pipelines.map(lastPrograms);
  const shared = [...first.keys()].filter((name) => second.has(name));
  dialect ??= shared.at(-1);
  const row = (label, measure) => element("tr", "", element("th", "", label),
    ...data.pipelines.map((pipeline) => element("td", "", measure(pipeline)?.toLocaleString("en") ?? "")));
  const choices = shared.map((name) => button(name, "", () => showComparison(name)));
  choices[shared.indexOf(dialect)].setAttribute("aria-pressed", "true");
  byId("details").replaceChildren(
    element("p", "", "The last programs in ", ...choices.flatMap((choice) => [choice, " "])),
    element("table", "",
      element("tr", "", element("th", ""), ...data.pipelines.map(({ name }) => element("th", "", name))),
      row("nodes", (pipeline) => lastPrograms(pipeline).get(dialect).size),
      row("time in passes", ({ stages }) => milliseconds(stages.reduce((sum, stage) => sum + stage.seconds, 0))),
      ...Object.keys(data.pipelines[0].run).map((name) => row(name, ({ run }) => run[name]))));
  showPrograms(data.pipelines[0].name, first.get(dialect), data.pipelines[1].name, second.get(dialect));
}

function select(road, index) {
  Object.assign(selection, { road, index });
  byId("compare").setAttribute("aria-pressed", road === COMPARISON);
  drawRoads();
  drawChart(selection, select);
  if (road === COMPARISON) showComparison();
  else showStage(data.pipelines[road]);
}

/** The places that the arrow keys stop at, through both pipelines. */
const stops = () => data.pipelines.flatMap(({ stages }, road) =>
  stages.flatMap((stage, index) => (showsUnchanged || isChange(stage) ? [[road, index]] : [])));

function move(direction) {
  const order = ([road, index]) => Math.sign(road - selection.road || index - selection.index);
  const further = stops().filter((stop) => order(stop) === direction);
  if (further.length) select(...further.at(direction > 0 ? 0 : -1));
}

const selectStop = (place) => select(...(stops().at(place) ?? [0, 0]));

function toggleUnchanged() {
  showsUnchanged = !showsUnchanged;
  byId("unfold").setAttribute("aria-pressed", showsUnchanged);
  drawRoads();
}

function toggleComparison() {
  if (selection.road === COMPARISON) selectStop(0);
  else if (canCompare) select(COMPARISON, 0);
}

function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
}

const toggleTheme = () => setTheme(document.documentElement.dataset.theme !== "dark");

const KEYS = {
  ArrowRight: () => move(1),
  ArrowLeft: () => move(-1),
  j: () => move(1),
  k: () => move(-1),
  Home: () => selectStop(0),
  End: () => selectStop(-1),
  n: () => scrollToChange(1),
  p: () => scrollToChange(-1),
  h: () => scrollSideways(-16),
  l: () => scrollSideways(16),
  u: toggleUnchanged,
  c: toggleComparison,
  t: toggleTheme,
};

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(KEYS, event.key)) return;
  event.preventDefault();
  KEYS[event.key]();
});
window.addEventListener("resize", () => {
  drawChart(selection, select);
  drawRows();
});
byId("unfold").addEventListener("click", toggleUnchanged);
byId("compare").addEventListener("click", toggleComparison);
byId("theme").addEventListener("click", toggleTheme);
byId("compare").hidden = !canCompare;
setTheme(matchMedia("(prefers-color-scheme: dark)").matches);
if (canCompare) toggleComparison();
else selectStop(0);
byId("code").focus();
