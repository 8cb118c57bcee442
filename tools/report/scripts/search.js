// Finding text in the programs on screen, and following it from pass to pass.

const IN_A_NAME = String.raw`[\p{L}\p{M}\p{N}_']`;

/** Case counts once the text has a capital, or is a whole name. */
function searchPattern() {
  if (!place.find) return null;
  const literal = place.find.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
  if (place.whole) return new RegExp(`(?<!${IN_A_NAME})${literal}(?!${IN_A_NAME}|-\\d)`, "gu");
  return new RegExp(literal, place.find === place.find.toLowerCase() ? "giu" : "gu");
}

const isMatch = (row) => listing.pattern !== null && linesOf(row).some((line) => line.search(listing.pattern) >= 0);
const goToMatch = (direction) => goToRow(direction, isMatch);

/** A function from a version to its matches. They are counted in the table, with no layout. */
const matchCounter = remembering(1, (pattern, wanted) => `${pattern} ${wanted}`, (pattern, wanted) => {
  const count = (text) => text.match(pattern)?.length ?? 0;
  const own = ({ instructions }) => sum(instructions.filter(isText).map(count));
  const renamings = (dialect) => JSON.stringify(data.dialects[dialect].renamed);
  const countsIn = remembering(Infinity, (style, dialect) => style + renamings(dialect), (style, dialect) => {
    const renamed = new Map(data.dialects[dialect].renamed);
    return totals(own, (row, total) => {
      const word = standIn(row, style) ?? (renamed.size ? renamed.get(row) : undefined);
      return word ? count(word) : total;
    });
  });
  return remembering(Infinity, (version) => version, (version) => {
    const style = styleOfTypes(version, wanted);
    const counts = countsIn(style, version.dialect);
    return counts[version.row] + sum(Array.from(definitionsOf(version, style), (row) => counts[row] + count(labels.get(row))));
  });
});

function drawSearch() {
  if (byId("find").value !== (place.find ?? "")) byId("find").value = place.find ?? "";
  byId("whole").checked = Boolean(place.whole);
  byId("finding").hidden = !place.find;
  // The table holds a name in one piece, but not a phrase.
  const isOnePiece = place.find && (tokensOf(place.find).length === 1 || /^[\p{L}\p{N}_'#-]+$/u.test(place.find));
  byId("history").hidden = !isOnePiece || Boolean(data.areCounterexamples);
  if (!byId("history").hidden) byId("history").replaceChildren(...data.pipelines.map(historyAlong));
}

function drawMatchCount() {
  if (!place.find) return;
  const found = listing.rows.filter(isMatch);
  const rank = found.indexOf(listing.rows[listing.current]);
  byId("matches").textContent = `${rank >= 0 ? `${figure(rank + 1)} of ` : ""}${counted(found.length, "line")}`;
}

function historyAlong(pipeline) {
  const countIn = matchCounter(searchPattern(), wantedTypes());
  const events = [pipeline.input, ...pipeline.stages].flatMap((stage) => {
    const [before, after] = [stage === pipeline.input ? 0 : countIn(stage.before), countIn(stage.after)];
    if (before === after) return [];
    const what = !after ? "gone" : before || stage === pipeline.input ? `× ${figure(after)}` : `appears × ${figure(after)}`;
    const made = link(`history ${stage.key}`, after ? "" : "gone", `${stage.name} ${what}`, addressOf(stage));
    return [withAttributes(made, { "aria-current": stage === chosenStage() })];
  });
  return element("div", "", element("b", "", pipeline.name), ...(events.length ? events : ["In no version."]));
}

function focusSearch() {
  if (place.view === "passes") go({ view: "" });
  byId("find").select();
  byId("find").focus();
}

function findTyped() {
  adjust({ find: byId("find").value, whole: byId("whole").checked && byId("find").value ? "1" : "" });
  goToRow(1, isMatch, { fromTop: true });
}

/** A name is searched for; an abbreviation leads to its definition. */
function followName({ target }) {
  const name = target.closest(".name")?.textContent;
  if (!name || !getSelection().isCollapsed) return;
  const cell = target.closest(".cell");
  const side = cell.classList.contains("left") ? "left" : "right";
  const definition = name[0] === "@" ? listing[side].lines.findIndex((line) => line.startsWith(`${name} = `)) : -1;
  const line = definition >= 0 ? definition + 1 : cell.querySelector(".line").dataset.line;
  note(presentTop());
  go({ find: name, whole: "1", line: `${side === "left" ? "L" : "R"}${line}`, top: definition >= 0 ? "" : place.top });
}

byId("find").addEventListener("input", findTyped);
byId("whole").addEventListener("change", findTyped);
byId("find").addEventListener("keydown", (event) => {
  if (event.key === "Enter") goToMatch(event.shiftKey ? -1 : 1);
  if (event.key === "Escape") byId("code").focus();
});
byId("next-match").addEventListener("click", () => goToMatch(1));
byId("previous-match").addEventListener("click", () => goToMatch(-1));
byId("rows").addEventListener("click", followName);
