// The views, the keys, and the start.

const VIEWS = [
  { name: "", label: "Code", show: showStage },
  ...(data.areCounterexamples ? [] : [{ name: "passes", label: "Passes", show: showPasses }]),
  ...(canCompare ? [{ name: "compare", label: "Compare", show: showComparison }] : []),
  ...(profiles.length ? [{ name: "profile", label: "Profile", show: showProfile }] : []),
];

const toggleView = (name) => go({ view: place.view === name ? "" : name, ...NO_LINE });

const KEYS = [
  [["ArrowLeft", "k"], "the previous pass", () => move(-1)],
  [["ArrowRight", "j"], "the next pass", () => move(1)],
  [["Home"], "the input", () => move(-1, { toEnd: true })],
  [["End"], "the last pass", () => move(1, { toEnd: true })],
  [["n"], "the next change", () => goToChange(1)],
  [["p"], "the previous change", () => goToChange(-1)],
  [["/"], "find; Enter and Shift+Enter go from match to match", focusSearch],
  [["h"], "scroll left", () => scrollSideways(-16)],
  [["l"], "scroll right", () => scrollSideways(16)],
  [["y"], "hide or show types", () => chooseTypes(place.types === "hidden" ? "" : "hidden")],
  [["u"], "unfold or fold all unchanged passes", () => toggleFolds(idleGroups)],
  [["a"], "the table of all passes", () => toggleView("passes")],
  ...(canCompare ? [[["c"], "compare the pipelines", () => toggleView("compare")]] : []),
  [["t"], "light or dark", toggleTheme],
  [["?"], "these keys", () => byId("keys").togglePopover()],
];

function onKey(event) {
  const isFind = (event.ctrlKey || event.metaKey) && event.key === "f" && place.view !== "passes";
  const isOurs = !(event.ctrlKey || event.metaKey || event.altKey || event.target.matches("select, input[type=search]"));
  // The table scrolls with the keys that elsewhere choose a pass.
  const scrollsTable = place.view === "passes" && event.key.length > 1;
  const action = isFind ? focusSearch : isOurs && !scrollsTable && KEYS.find(([keys]) => keys.includes(event.key))?.[2];
  if (!action) return;
  event.preventDefault();
  action();
}

function drawView() {
  const view = drawViews(VIEWS, NO_LINE);
  document.body.dataset.view = view.name || "code";
  byId("types").value = wantedTypes() === "short" ? "" : wantedTypes();
  drawRoads();
  drawSearch();
  view.show();
  drawMatchCount();
  drawChart();
}

/** With no address: what went wrong, or else the comparison, or else the first change. */
function firstPlace() {
  const wrong = allStages.find(({ failure }) => failure) ?? allStages.find(isWrong);
  return wrong ? addressOf(wrong) : canCompare ? { view: "compare" } : addressOf(chosenStage());
}

async function start() {
  for (const [keys, meaning] of KEYS) {
    const caps = keys.map((key) => element("kbd", "", { ArrowLeft: "←", ArrowRight: "→" }[key] ?? key));
    byId("keys").append(element("dt", "", ...caps), element("dd", "", meaning));
  }
  byId("types").hidden = Boolean(data.areCounterexamples);
  await loadTable();
  chooseAbbreviations();
  if (!location.hash) note(firstPlace());
  followAddress(drawView);
  document.addEventListener("keydown", onKey);
  byId("code").focus({ preventScroll: true });
}

start();
