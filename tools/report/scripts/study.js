// The views of a study. `strategy=NAME` in the address singles one out.

const COLOURS = 8;
const WIDEST_PLOT = 620;
const strategies = data.tables.summary.map(({ strategy }) => strategy);
const isChosen = ({ strategy }) => !strategies.includes(place.strategy) || strategy === place.strategy;
const colourOf = (strategy) => `series-${strategies.indexOf(strategy) % COLOURS}`;

function tableOf(rows) {
  const fields = Object.keys(rows[0] ?? {}).map((name) => ({
    name,
    value: (row) => row[name],
    isFigure: rows.some((row) => typeof row[name] === "number"),
    show: name === "p" ? (p) => p.toPrecision(2) : undefined,
  }));
  return sortableTable(fields, rows.filter(isChosen));
}

function seriesOf(rows, xName) {
  const point = (row) => ({ ...row, x: row[xName], y: row.ratio, title: `${row.strategy}: ${figure(row.ratio)} at ${figure(row[xName])}` });
  return strategies.map((strategy) => ({
    className: `${colourOf(strategy)}${isChosen({ strategy }) ? "" : " dimmed"}`,
    points: rows.filter((row) => row.strategy === strategy && row.ratio > 0).map(point),
  }));
}

function summary() {
  const width = Math.min(WIDEST_PLOT, byId("study").clientWidth - 32);
  const ratio = `${data.metric} / default`;
  return [
    element("div", "plots",
      plot({ width, title: `${ratio}, as the search goes on`, xLabel: data.unit }, seriesOf(data.tables.curves, data.unit)),
      plot({ width, title: `${ratio}, against size`, xLabel: "size / default", isScatter: true }, seriesOf(data.tables.front, "size_ratio"))),
    tableOf(data.tables.summary),
    element("div", "preamble", element("div", "", ...data.notes.map((text) => element("p", "", text)))),
  ];
}

function settings() {
  const all = { ...data.study, programs: data.programs, ...data.versions, fingerprint: data.fingerprint };
  const rows = Object.entries(all).map(([setting, value]) => ({ setting, value: JSON.stringify(value) }));
  return [sortableTable(["setting", "value"].map((name) => ({ name, value: (row) => row[name] })), rows)];
}

const bugs = () => data.bugs.map(({ cause, pipeline }) => element("pre", "bug", `${cause}\n\n${pipeline}`));

const VIEWS = [
  { name: "", label: "Summary", show: summary },
  { name: "comparisons", label: "Comparisons", show: () => [tableOf(data.tables.comparisons)] },
  { name: "programs", label: "Programs", show: () => [tableOf(data.tables.runs)] },
  { name: "searches", label: "Searches", show: () => [tableOf(data.tables.searches)] },
  { name: "settings", label: "Settings", show: settings },
  ...(data.bugs.length ? [{ name: "bugs", label: counted(data.bugs.length, "bug"), show: bugs }] : []),
];

function preamble() {
  const legend = strategies.map((strategy) => {
    const isCurrent = strategy === place.strategy;
    const made = link(`strategy ${strategy}`, "pass", element("span", colourOf(strategy), "● "), { strategy: isCurrent ? "" : strategy });
    made.append(strategy);
    return withAttributes(made, { "aria-current": isCurrent });
  });
  const scope = `${counted(data.programs.length, "program")}, ${counted(data.seeds.length, "seed")}, ${counted(data.budget, data.unit.slice(0, -1))} for a search.`;
  const reading = `Ratios are to the default pipeline, and lower is better; low and high bound a ${figure(100 * data.confidence)}% interval.`;
  return element("div", "preamble", element("p", "", `${scope} ${reading}`), element("div", "legend", ...legend));
}

followAddress(() => {
  const view = drawViews(VIEWS, { sort: "" });
  byId("study").replaceChildren(preamble(), ...view.show());
});
