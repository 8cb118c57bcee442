// The listing: one text, or two with their changes. Only the rows in view exist as elements.
// It scrolls natively both ways. Sideways, both texts move together under their line numbers, as
// far as the widest line in view goes.

const ROW_HEIGHT = 18;
const CONTEXT_ROWS = 3;
const NARROW = matchMedia("(max-width: 800px)");
const NARROWEST_INDENT = 0.4;
const COLUMNS_AT_A_TIME = 500;
const QUIET_MILLISECONDS = 100;

let listing = { rows: [] };
const drawnRows = new Map();
let drawnColumn = 0;
let settledTop = 0;
let noting;

const firstRow = () => Math.round(byId("code").scrollTop / ROW_HEIGHT);
const rowsInView = () => Math.floor(byId("code").clientHeight / ROW_HEIGHT);
const presentTop = () => ({ top: nameOfRow(listing.rows[firstRow()]) });
const isInView = (index) => index >= firstRow() && index < firstRow() + rowsInView();

/** `left` is null for one text alone. */
function showTexts(left, right) {
  const isSplit = left !== null && !NARROW.matches;
  const isNew = left !== listing.left || right !== listing.right || isSplit !== listing.isSplit;
  if (isNew) {
    const pairs = left ? rowsSideBySide(left, right) : rowsOfOneText(right);
    const rows = isSplit ? pairs : rowsInOneColumn(pairs);
    const deepest = largest([left, right].flatMap((text) => text?.lines.map(indentOf) ?? []));
    listing = { left, right, isSplit, rows, deepest };
    byId("extent").style.height = `${rows.length * ROW_HEIGHT}px`;
    byId("code").scrollLeft = 0;
    showChangeCount(pairs);
  }
  listing.pattern = searchPattern();
  document.querySelector("main").classList.toggle("split", isSplit);
  measureListing();
  clearRows();
  scrollToPlace(isNew);
  byId("code").setAttribute("aria-busy", "false");
}

function showChangeCount(rows) {
  const [removed, added] = ["left", "right"].map((side) => rows.filter((row) => row.changed && row[side] >= 0).length);
  byId("changing").hidden = !listing.left;
  byId("changes").textContent = removed + added ? `−${figure(removed)} +${figure(added)}` : "no line differs";
}

/** Where deep indentation would fill the pane, it is drawn narrower. */
function measureListing() {
  const { style, clientWidth } = byId("code");
  const digits = String(largest([listing.left, listing.right].map((text) => text?.lines.length ?? 0))).length;
  style.setProperty("--digits", digits);
  style.setProperty("--view", `${clientWidth}px`);
  const probe = drawCell({ right: 0 }, "right", { right: { ...listing.right, lines: ["0".repeat(100)] } }, 0);
  byId("rows").replaceChildren(element("div", "row", probe));
  listing.character = probe.querySelector("code").getBoundingClientRect().width / 100;
  listing.pane = probe.querySelector(".text").clientWidth;
  const spare = listing.pane / listing.character - ROOM / 2;
  listing.squeeze = Math.min(1, Math.max(NARROWEST_INDENT, spare / Math.max(1, listing.deepest)));
  style.setProperty("--squeeze", listing.squeeze);
}

const offsetOf = (line, column) => (column - indentOf(line) * (1 - listing.squeeze)) * listing.character;
const linesOf = (row) => sidesOf(row, listing).map((side) => listing[side].lines[row[side]] ?? "");

function clearRows() {
  drawnRows.clear();
  byId("rows").replaceChildren();
}

/** A row that stays in view keeps its element, and so any selection in it. */
function drawRows() {
  const code = byId("code");
  const first = Math.floor(code.scrollTop / ROW_HEIGHT);
  const visible = listing.rows.slice(first, first + rowsInView() + 2);
  const lines = visible.flatMap(linesOf);
  const widest = largest(lines.map((line) => offsetOf(line, line.length + 1)));
  byId("extent").style.width = `calc(100% + ${Math.ceil(Math.max(0, widest - listing.pane))}px)`;
  code.style.setProperty("--sideways", `${code.scrollLeft}px`);
  const column = Math.floor(code.scrollLeft / listing.character / COLUMNS_AT_A_TIME) * COLUMNS_AT_A_TIME;
  if (column !== drawnColumn) clearRows();
  drawnColumn = column;
  for (const [index, drawn] of drawnRows) {
    if (index < first || index >= first + visible.length) drawnRows.delete(index) && drawn.remove();
  }
  for (let index = first + visible.length - 1; index >= first; index--) {
    if (drawnRows.has(index)) continue;
    const drawn = drawRow(listing.rows[index], listing, column);
    drawn.style.top = `${index * ROW_HEIGHT}px`;
    drawn.classList.toggle("current", index === listing.current);
    drawnRows.set(index, byId("rows").insertBefore(drawn, drawnRows.get(index + 1) ?? null));
  }
}

function scrollToPlace(isNew) {
  const code = byId("code");
  const top = indexOfLine(listing.rows, place.top);
  const current = indexOfLine(listing.rows, place.line);
  const target = current >= 0 ? current : isNew ? firstOfInterest() : -1;
  listing.current = current;
  if (top >= 0) code.scrollTop = top * ROW_HEIGHT;
  else if (isNew || (target >= 0 && !isInView(target))) code.scrollTop = Math.max(0, target - CONTEXT_ROWS) * ROW_HEIGHT;
  drawRows();
  if (top < 0 && target >= 0) revealMatch(listing.rows[target]);
  settledTop = code.scrollTop;
  clearTimeout(noting);
}

/** A match that changed, any match, a change to the term, or a change to an abbreviation. */
function firstOfInterest() {
  const { rows, left, right } = listing;
  const tests = [
    (row) => row.changed && isMatch(row),
    isMatch,
    (row) => row.changed && (row.right >= right.start || row.left >= left.start),
    (row) => row.changed,
    (row) => row.right >= right.start,
  ];
  return rows.indexOf(tests.reduce((found, test) => found ?? rows.find(test), undefined));
}

function revealMatch(row) {
  const line = listing.pattern && linesOf(row).findLast((each) => each.search(listing.pattern) >= 0);
  if (!line) return;
  const start = offsetOf(line, line.search(listing.pattern));
  const isPastEdge = start + place.find.length * listing.character > listing.pane;
  byId("code").scrollLeft = isPastEdge ? start - listing.pane / 3 : 0;
  drawRows();
}

/** Go to the next row that passes a test, from the marked row if it is in view, and round the end. */
function goToRow(direction, test, { fromTop = false } = {}) {
  const { rows, current } = listing;
  const unmarked = fromTop || !firstRow() ? firstRow() - 1 : firstRow() + CONTEXT_ROWS;
  const from = !fromTop && isInView(current) ? current : unmarked;
  for (let step = 1; step <= rows.length; step++) {
    const index = (from + direction * step + 2 * rows.length) % rows.length;
    if (test(rows[index], index)) return adjust({ line: nameOfRow(rows[index]), top: "" });
  }
}

const goToChange = (direction) => goToRow(direction, (row, index) => row.changed && !listing.rows[index - 1]?.changed);
const scrollSideways = (columns) => byId("code").scrollBy(columns * listing.character, 0);

function noteScrolling() {
  if (!listing.rows[firstRow()] || byId("code").scrollTop === settledTop || !byId("code").clientHeight) return;
  settledTop = byId("code").scrollTop;
  note(presentTop());
}

byId("code").addEventListener("scroll", () => {
  drawRows();
  clearTimeout(noting);
  noting = setTimeout(noteScrolling, QUIET_MILLISECONDS);
});
byId("next-change").addEventListener("click", () => goToChange(1));
byId("previous-change").addEventListener("click", () => goToChange(-1));
