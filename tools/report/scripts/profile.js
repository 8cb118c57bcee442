// The view of where a script spends: each line's cost beside it, and the dearest lines and builtins.

const UNITS = ["fee", "cpu", "memory", "bits"];
const DEAREST = 8;
const profiles = data.profiles ?? [];

const chosenUnit = () => (UNITS.includes(place.unit) ? place.unit : UNITS[0]);
const amount = (cost) => figure(Math.round(cost[chosenUnit()]));

/** The entries of a table of costs that cost anything, dearest first. */
function ranked(costs) {
  const unit = chosenUnit();
  return Object.entries(costs).filter(([, cost]) => cost[unit] > 0).sort(([, a], [, b]) => b[unit] - a[unit]);
}

/** A function from a line's index to what stands beside it. */
function gutterOf({ lines }) {
  const unit = chosenUnit();
  const dearest = ranked(lines)[0]?.[1];
  return (index) => {
    const cost = lines[index + 1];
    const made = element("span", "cost", cost?.[unit] && amount(cost));
    made.style.width = `${dearest ? amount(dearest).length + 1 : 0}ch`;
    made.style.setProperty("--share", `${cost?.[unit] ? (100 * cost[unit]) / dearest[unit] : 0}%`);
    if (cost) made.title = UNITS.map((each) => `${each} ${figure(Math.round(cost[each]))}`).join(", ");
    return made;
  };
}

function showProfile() {
  const profile = profiles.find(({ name }) => name === place.script) ?? profiles.at(-1);
  const share = (cost) => `${((100 * cost[chosenUnit()]) / profile.total[chosenUnit()]).toFixed(1)}%`;
  const choice = (key, label, isChosen, changes) => withAttributes(link(key, "pass", label, changes), { "aria-current": isChosen });
  const scripts = profiles.map(({ name }) => choice(`script ${name}`, name, name === profile.name, { script: name, ...NO_LINE }));
  const units = UNITS.map((unit) => choice(`unit ${unit}`, `${unit} ${figure(Math.round(profile.total[unit]))}`, unit === chosenUnit(), { unit }));
  const lines = ranked(profile.lines).slice(0, DEAREST).map(([line, cost]) =>
    link(`dear ${line}`, "rule", `line ${line}: ${share(cost)}`, { line: `R${line}`, top: "" }));
  const builtins = ranked(profile.builtins).slice(0, DEAREST).map(([name, cost]) =>
    link(`builtin ${name}`, "rule", `${name}: ${share(cost)}`, { find: name, whole: "1" }));
  byId("details").replaceChildren(element("div", "",
    element("div", "heading", element("p", "choices", "The script of", ...scripts), element("p", "choices", "by", ...units)),
    withAttributes(element("p", "", "The dearest lines: ", ...lines), { id: "dearest" }),
    builtins.length && element("p", "", "Builtins: ", ...builtins)));
  textOf(profile.version, wantedTypes()).gutter = gutterOf(profile);
  showVersions({ label: profile.name, version: profile.version, name: profile.name });
}
