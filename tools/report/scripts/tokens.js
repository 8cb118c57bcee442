// One line of code as elements: coloured, with what changed in it and what was searched for marked.

const TOKEN = /("(?:[^"\\]|\\.)*"?)|((?:[\p{L}_][\p{L}\p{M}\p{N}_'#]*|`[^`]+`)(?:-\d+)?|@\d+)|(#[0-9a-f]+|-?\d+)|(\/\\|\\|->|~>|::)|\s+|[^]/gu;
const LONGEST_COMPARED = 400;

const tokensOf = (text) => [...text.matchAll(TOKEN)];
const isWord = ([text, string, name, number]) => text !== "_" && Boolean(string || name || number);

function classOf([, string, name, number, symbol], keywords) {
  if (name) return keywords.has(name) ? "keyword name" : name[0] === "@" ? "abbreviation name" : name === "_" ? "faint" : "name";
  return string ? "string" : number ? "number" : symbol ? "keyword" : "";
}

/** The indices of the tokens that the other line lacks; none, if the two have little in common. */
function novelTokens(tokens, other) {
  if (other === undefined || tokens.length > LONGEST_COMPARED || other.length > 10 * LONGEST_COMPARED) return new Set();
  const others = tokensOf(other.trimStart());
  const pairs = align(tokens, others, [([text]) => text]);
  const novel = new Set(pairs.filter(([, y]) => y < 0).map(([x]) => x));
  const kept = tokens.filter((token, index) => isWord(token) && !novel.has(index)).length;
  const [mine, theirs] = [tokens, others].map((each) => each.filter(isWord).length);
  return 3 * kept >= Math.max(mine, theirs) ? novel : new Set();
}

/** A token's text, with `mark` around the parts that lie in these ranges. */
function marked({ 0: text, index }, ranges) {
  const pieces = [];
  let done = 0;
  for (const [start, end] of ranges) {
    const [from, to] = [Math.max(start - index, done), Math.min(end - index, text.length)];
    if (from >= to) continue;
    pieces.push(text.slice(done, from), element("mark", "", text.slice(from, to)));
    done = to;
  }
  return [...pieces, text.slice(done)];
}

function highlighted(text, keywords, other, pattern) {
  const tokens = tokensOf(text);
  const novel = novelTokens(tokens, other);
  const ranges = pattern ? [...text.matchAll(pattern)].map((match) => [match.index, match.index + match[0].length]) : [];
  return tokens.flatMap((token, index) => {
    const className = `${classOf(token, keywords)}${novel.has(index) ? " novel" : ""}`;
    return className ? [element("span", className, ...marked(token, ranges))] : marked(token, ranges);
  });
}
