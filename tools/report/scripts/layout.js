// The text of a version, laid out as printer.py would, with one difference: a line's room does not
// depend on its indentation. So code that a pass moves keeps its breaks, and a diff can match it.

const ROOM = 72;
const DEEPEST_INDENT = 48;
const TOO_WIDE = 1e9;

const isTall = ({ role, instructions }) => role === TALL || instructions.some((each) => each[0] === ALWAYS);

function widthInHole(row, width, level, style) {
  return standIn(row, style)?.length ?? (templateOf(row).level < level ? width + 2 : width);
}

/** The width of every row on one line. */
const widthsIn = remembering(3, (style) => style, (style) => totals(
  (template) => (isTall(template) ? TOO_WIDE : ownLength(template)),
  (row, width, level) => widthInHole(row, width, level, style)));

class Layout {
  lines = [];
  line = "";
  indent = 0;

  constructor(version, style) {
    this.style = style;
    this.widths = widthsIn(style);
    this.renamed = new Map(data.dialects[version.dialect].renamed);
  }

  newLine(indent) {
    this.lines.push(" ".repeat(this.indent) + this.line);
    [this.line, this.indent] = ["", Math.min(indent, DEEPEST_INDENT)];
  }

  /** Programs are deep, so the stack is our own. */
  write(root) {
    const stack = [this.enter(root, 0, false)];
    while (stack.length) {
      const frame = stack.at(-1);
      const instruction = frame.instructions[frame.next++];
      if (instruction === undefined) this.line += stack.pop().closing;
      else if (isText(instruction)) this.line += instruction;
      else if (isHole(instruction)) {
        const row = table.cells[frame.cell++];
        const word = standIn(row, this.style) ?? this.renamed.get(row);
        if (word) this.line += word;
        else stack.push(this.enter(row, instruction, frame.isFlat));
      } else if (frame.isFlat || (instruction[0] === SPACE && this.hasRoomForNext(frame))) this.line += " ";
      else this.newLine(frame.base + instruction[1]);
    }
  }

  enter(row, level, isInFlat) {
    const template = templateOf(row);
    const isEnclosed = template.level < level;
    if (isEnclosed) this.line += "(";
    return {
      instructions: template.instructions,
      next: 0,
      cell: table.starts[row] + 1,
      base: this.indent + isEnclosed,
      isFlat: isInFlat || this.line.length + this.widths[row] <= ROOM,
      closing: isEnclosed ? ")" : "",
    };
  }

  /** Whether all up to the frame's next break fits on the line. */
  hasRoomForNext({ instructions, next, cell }) {
    let column = this.line.length + 1;
    for (let k = next; k < instructions.length && !Array.isArray(instructions[k]); k++) {
      if (isText(instructions[k])) column += instructions[k].length;
      else column += widthInHole(table.cells[cell], this.widths[table.cells[cell++]], instructions[k], this.style);
    }
    return column <= ROOM;
  }

  /** The lines so far. A template's text may hold several, as C's does. */
  taken() {
    return this.lines.splice(0).flatMap((line) => line.split("\n"));
  }
}

/** `start` is the first line after the abbreviations. */
const textOf = remembering(6, (version, wanted) => `${version.dialect} ${version.row} ${wanted}`, (version, wanted) => {
  const style = styleOfTypes(version, wanted);
  const layout = new Layout(version, style);
  for (const row of definitionsOf(version, style)) {
    layout.line = `${labels.get(row)} = `;
    layout.write(row);
    layout.line += ";";
    layout.newLine(0);
  }
  const definitions = layout.taken();
  layout.write(version.row);
  layout.newLine(0);
  const keywords = new Set(data.dialects[version.dialect].keywords);
  return { lines: definitions.concat(layout.taken()), start: definitions.length, keywords };
});
