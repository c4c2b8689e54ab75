// From a text to its Listing: chooses the reader, and checks the names that it found.

const MISSING_VALUE = /^(NA|NaN|nan|None|none|null|NULL)$/;

/** Unless the text `mayBeDirected`, pairs without a mark are undirected in any case. */
function readText(text, mayBeDirected) {
  const { lines, comments } = linesOf(text);
  if (comments.length && !lines.length) {
    throw errorAt(comments[0], "this is a comment, and the text has nothing else.");
  }
  const list = readLines(lines, comments, mayBeDirected);
  if (comments.length) list.form += `, apart from ${counted(comments.length, "line")} of comment`;
  noteDoubtfulNames(list);
  return list;
}

function readLines(lines, comments, mayBeDirected) {
  if (!lines.length) return new Listing("an empty list");
  if (GRAPH_NODES.test(lines[0].text)) return readTetrad(lines);
  const isTable = lines.length + comments.length > 1 && headerDirection(lines[0]);
  if (isTable) return readTable(lines, comments, mayBeDirected);
  dropFinalFullStop(lines);
  const list = lines.some(isEdgeList) ? readEdgeList(lines) : readPairs(lines, mayBeDirected);
  checkFullStops(list);
  return list;
}

/** A full stop after the last edge ends a sentence, unless the name has it elsewhere too. */
function dropFinalFullStop(lines) {
  const { tokens } = lines.at(-1);
  const last = tokens.at(-1);
  if (tokens.length === 1 || last.kind !== "word" || !/(^|[^.])\.$/.test(last.text)) return;
  const isSameName = (token) => token !== last && nameOf(token) === last.text;
  if (lines.some((line) => line.tokens.some(isSameName))) return;
  last.text = last.text.slice(0, -1);
  if (!last.text) tokens.pop();
}

/** Any other full stop belongs to a name, which is plausible only for a new name in an edge. */
function checkFullStops({ vertices, edges }) {
  for (const [name, line] of vertices) {
    if (!name.endsWith(".")) continue;
    const word = line.tokens.find((token) => token.kind === "word" && token.text === name);
    const stem = name.replace(/\.+$/, "");
    const isInEdge = () => edges.some(({ tail, head }) => tail === name || head === name);
    if (word && (!stem || vertices.has(stem) || !isInEdge())) {
      const advice = "Delete the full stop, or put quotes around a name that has one.";
      throw unreadable(line, [word], advice);
    }
  }
}

/** Note two names that are equal apart from case and punctuation, and a word for a missing value. */
function noteDoubtfulNames(list) {
  const byLetters = new Map();
  for (const [name, line] of list.vertices) {
    const letters = name
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}]/gu, "");
    if (byLetters.has(letters)) {
      const both = `${quoted(byLetters.get(letters))} and ${quoted(name)}`;
      list.note("alike", line, `${both} are read as two vertices.`);
    }
    byLetters.set(letters, name);
    if (MISSING_VALUE.test(name)) {
      list.note("missing", line, `${quoted(name)} is read as a vertex, not as a missing value.`);
    }
  }
}
