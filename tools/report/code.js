// Two programs side by side. Only the rows in view exist as elements.
// Text from a program reaches the page as text nodes, and never as markup.

const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

const ROW_HEIGHT = 18;
const LONGEST_LINE = 400;
const CONTEXT_ROWS = 3;
const TOKEN = /("(?:[^"\\]|\\.)*"?)|([\p{L}_][\p{L}\p{N}_'#]*(?:-\d+)?|`[^`]+`)|(#[0-9a-f]+|-?\d+)|(\/\\|\\|->|~>|::)|[^]/gu;
let shown = { rows: [] };
let firstColumn = 0;
let latestRequest = 0;

async function unpack(program) {
  const bytes = Uint8Array.from(atob(program.text), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return { lines: (await new Response(stream).text()).split("\n"), keywords: new Set(data.keywords[program.dialect]) };
}

function cell(side, index, mark) {
  const made = element("div", index < 0 ? "" : mark);
  if (index < 0) return made;
  made.dataset.line = index + 1;
  made.title = side.lines[index].trim().slice(0, 10 * LONGEST_LINE);
  for (const [text, string, name, number, symbol] of side.lines[index].slice(firstColumn, firstColumn + LONGEST_LINE).matchAll(TOKEN)) {
    const kind = string ? "string" : number ? "number" : symbol || side.keywords.has(name) ? "keyword" : "";
    made.append(kind ? element("span", kind, text) : text);
  }
  return made;
}

function drawRows() {
  const first = Math.floor(byId("code").scrollTop / ROW_HEIGHT);
  const visible = shown.rows.slice(first, first + Math.ceil(byId("code").clientHeight / ROW_HEIGHT) + 1);
  byId("rows").style.top = `${first * ROW_HEIGHT}px`;
  byId("rows").replaceChildren(...visible.map(({ left, right, changed }) =>
    element("div", "row", cell(shown.left, left, changed ? "removed" : ""), cell(shown.right, right, changed ? "added" : ""))));
}

function caption(id, label, program) {
  byId(id).title = program.type;
  byId(id).replaceChildren(
    element("b", "", label), ` ${program.dialect}, ${program.size.toLocaleString("en")} nodes : `, element("code", "", program.type));
}

async function showPrograms(leftLabel, leftProgram, rightLabel, rightProgram) {
  const request = ++latestRequest;
  byId("code").setAttribute("aria-busy", "true");
  const [left, right] = await Promise.all([unpack(leftProgram), unpack(rightProgram)]);
  if (request !== latestRequest) return;
  caption("left-caption", leftLabel, leftProgram);
  caption("right-caption", rightLabel, rightProgram);
  shown = { left, right, rows: alignLines(left.lines, right.lines) };
  byId("extent").style.height = `${shown.rows.length * ROW_HEIGHT}px`;
  scrollToRow(shown.rows.findIndex((row) => row.changed));
  byId("code").setAttribute("aria-busy", "false");
}

function scrollToRow(index) {
  byId("code").scrollTop = Math.max(0, index - CONTEXT_ROWS) * ROW_HEIGHT;
  drawRows();
}

function scrollToChange(direction) {
  const { rows } = shown;
  let index = Math.round(byId("code").scrollTop / ROW_HEIGHT) + CONTEXT_ROWS + direction;
  while (rows[index] && !(rows[index].changed && !rows[index - 1]?.changed)) index += direction;
  if (rows[index]) scrollToRow(index);
}

function scrollSideways(columns) {
  firstColumn = Math.max(0, firstColumn + Math.round(columns));
  drawRows();
}

byId("code").addEventListener("scroll", drawRows);
byId("code").addEventListener("wheel", ({ deltaX }) => deltaX && scrollSideways(deltaX / 8), { passive: true });
