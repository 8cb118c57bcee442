// The strip of passes: a row for each pipeline, in which the same pass has the same column.
// A run of passes that changed nothing is folded, and unfolds on its own.

const unfolded = new Set();
let centred;

const isIdle = (column) => !column.stages.some((stage) => stage && (isChange(stage) || !stage.index));

/** The columns in groups: one that changed something, or a run of those that did not. */
const groups = columns.reduce((found, column) => {
  if (isIdle(column) && isIdle(found.at(-1)[0])) found.at(-1).push(column);
  else found.push([column]);
  return found;
}, []);
const idleGroups = groups.filter(([column]) => isIdle(column));
const isShown = (group) => !isIdle(group[0]) || unfolded.has(group);
const shownColumns = () => groups.filter(isShown).flat();

function chosenColumn() {
  return place.view === "compare" && (place.dialect || !place.pass) ? undefined : columnOf(chosenStage());
}

function toggleFolds(chosen) {
  const areOpen = chosen.every(isShown);
  for (const group of chosen) unfolded[areOpen ? "delete" : "add"](group);
  keepingFocus(drawRoads);
}

function drawPass(stage) {
  if (!stage) return element("div", "slot");
  const className = `pass${isChange(stage) || !stage.index ? "" : " idle"}${isWrong(stage) ? " wrong" : ""}`;
  const made = link(stage.key, className, stage.name, addressOf(stage));
  made.setAttribute("aria-current", !place.view && stage === chosenStage());
  const isNewDialect = stage.after.dialect && (!stage.index || stage.after.dialect !== stage.before.dialect);
  return element("div", "slot", made, isNewDialect && element("span", "dialect", stage.after.dialect));
}

function drawColumn(column) {
  const made = element("div", column === parting ? "column parting" : "column", ...column.stages.map(drawPass));
  if (!canCompare) return made;
  const label = column === parting ? "≠ they part here" : agrees(column) ? "=" : "≠";
  const sign = link(`compare ${anyStage(column).key}`, "sign", label, addressOf(anyStage(column), "compare"));
  made.append(withAttributes(sign, {
    title: `The programs ${agrees(column) ? "are the same" : "differ"} here. Compare them`,
    "aria-current": place.view === "compare" && column === chosenColumn(),
  }));
  return made;
}

function drawGroup(group) {
  const drawn = (isShown(group) ? group : group.filter((column) => column === chosenColumn())).map(drawColumn);
  if (!isIdle(group[0])) return drawn;
  const label = `${isShown(group) ? "−" : "+"}${group.length}`;
  const fold = button(`fold ${groups.indexOf(group)}`, "folded", label, () => toggleFolds([group]));
  const title = `Changed nothing: ${group.map((column) => anyStage(column).name).join(", ")}`;
  return [withAttributes(fold, { title, "aria-expanded": isShown(group) }), ...drawn];
}

function drawRoads() {
  const roads = byId("roads");
  const offset = roads.scrollLeft;
  const names = data.pipelines.map(({ name }, road) => element("div", `slot road-${road}`, element("b", "", name)));
  roads.replaceChildren(element("div", "column names", ...names), ...groups.flatMap(drawGroup));
  roads.scrollLeft = offset;
  const current = roads.querySelector('[aria-current="true"]') ?? roads.querySelector(".parting");
  const key = `${place.view} ${current?.dataset.key} ${roads.clientWidth}`;
  if (current && key !== centred) {
    const [box, covered] = [current.getBoundingClientRect(), roads.firstChild.offsetWidth];
    roads.scrollLeft += box.left + box.width / 2 - (roads.clientWidth + covered) / 2;
  }
  centred = key;
}

/** Go to a shown pass: the next in a direction, or the last. The focus follows if it was on one. */
function move(direction, { toEnd = false } = {}) {
  const view = place.view === "compare" ? "compare" : "";
  const { road } = chosenStage();
  const here = columns.indexOf(chosenColumn() ?? columns.at(-1));
  const further = shownColumns().filter((column) => Math.sign(columns.indexOf(column) - here) === direction);
  const stops = view ? further.map(anyStage) : further.flatMap((column) => {
    const stage = column.stages[road];
    return stage && (isChange(stage) || !stage.index || isIdle(column)) ? [stage] : [];
  });
  const stop = stops.at(direction > 0 === toEnd ? -1 : 0);
  const hadFocus = byId("roads").contains(document.activeElement);
  if (stop) go(addressOf(stop, view));
  if (hadFocus) byId("roads").querySelector('[aria-current="true"]')?.focus({ preventScroll: true });
}
