// Pairs of names with no mark between them: "1 2; 2 3", "[(1, 2), (2, 3)]", or a table.
//
// Pairs are undirected edges, unless a header says that they are directed, or some are given both
// ways and others are not. Then only a pair that is given both ways is undirected, as in bnlearn.

const HEADERS = [
  ...["from to", "cause effect", "tail head", "source target", "source destination", "src dst"],
  ...["parent child", "parent children", "parents child", "parents node", "node children"],
];

/** 1 if the line is a header that has the tail first, -1 if it has the head first, and else 0. */
function headerDirection({ tokens }) {
  return tokens.length > 3 ? 0 : directionOf(tokens.filter((t) => !isDelimiter(t)).map(nameOf));
}

function directionOf(headings) {
  const words = headings.map((name) => name.toLowerCase());
  return HEADERS.includes(words.join(" ")) - HEADERS.includes(words.reverse().join(" "));
}

function readTable([header, ...rows], comments, mayBeDirected) {
  const comment = comments.find((line) => line.number > header.number);
  if (comment) throw unreadable(comment, [], "In a table, this may be a comment or a row.");
  const isReversed = headerDirection(header) < 0;
  const pairs = rows.map((line) => {
    checkTokens(line);
    const cells = cellsOf(line, header);
    if (cells.length !== 2) throw unreadable(line, line.tokens, "Each row must have two names.");
    const names = cells.map((cell) => nameIn(line, cell));
    return { line, names: isReversed ? names.reverse() : names };
  });
  const list = listingOfPairs(
    `a table under the header ${quoted(header.text)}`,
    pairs,
    mayBeDirected,
  );
  // Gephi and networkx write these headings for undirected graphs too.
  if (mayBeDirected && /source|src/i.test(header.text)) {
    list.note(
      "header",
      header,
      "the rows are read as directed. If they are not, delete this line.",
    );
  }
  return list;
}

/** The runs of tokens between the header's delimiters, or if it has none between spaces. */
function cellsOf(line, header) {
  if (header.tokens.some(isDelimiter)) return split(line.tokens, isDelimiter);
  const cells = [];
  for (const token of line.tokens) {
    if (token.at === 0 || /\s/.test(line.text[token.at - 1])) cells.push([]);
    cells.at(-1).push(token);
  }
  return cells;
}

function readPairs(lines, mayBeDirected) {
  const items = rowsOf(lines).flatMap(itemsOf);
  const pairs = items.filter(({ names }) => names.length === 2);
  checkNoHeader(pairs);
  const bothWays = pairs.filter(isGivenBothWays(pairs)).length;
  const directed = mayBeDirected && 0 < bothWays && bothWays < pairs.length;
  const list = listingOfPairs("pairs", pairs, directed);
  for (const { line, names } of items.filter((item) => item.names.length === 1)) {
    list.addLoneVertex(names[0], line);
  }
  if (pairs.length > 1 && pairs.length === lines.length) checkFirstRow(pairs, list);
  list.mayBeDirected = mayBeDirected && pairs.length > 0 && bothWays === 0;
  return list;
}

/** The runs of names and commas between brackets, semicolons and line ends, each with its line. */
function rowsOf(lines) {
  const rows = [];
  let depth = 0;
  for (const line of lines) {
    checkTokens(line);
    // Inside brackets, a pair may go on after a comma at the end of a line, as in indented JSON.
    if (!depth || rows.at(-1).tokens.at(-1)?.kind !== "comma") rows.push({ line, tokens: [] });
    for (const token of line.tokens) {
      depth += (token.kind === "open") - (token.kind === "close");
      if (token.kind === "quoted" && tokenised(nameOf(token)).tokens.some(isMark)) {
        throw unreadable(line, [token], "If this is an edge, write it without quotes.");
      }
      if (isName(token) || token.kind === "comma") rows.at(-1).tokens.push(token);
      else rows.push({ line, tokens: [] });
    }
  }
  return rows;
}

/** One name, one pair such as "a b" or "a, b", or several pairs such as "a b, b c". */
function itemsOf({ line, tokens }) {
  const names = tokens.filter(isName).map(nameOf);
  if (names.length <= 2) return [{ line, names }];
  const groups = split(tokens, isDelimiter).filter((group) => group.length);
  if (groups.some((group) => group.length !== 2)) {
    throw unreadable(
      line,
      [],
      "Write edges as a -- b, or give one edge or one vertex on each line.",
    );
  }
  return groups.map((group) => ({ line, names: group.map(nameOf) }));
}

/** A test for the pairs whose reverse is among `pairs` too. */
function isGivenBothWays(pairs) {
  const heads = new Map();
  for (const { names } of pairs) {
    heads.set(names[0], (heads.get(names[0]) ?? new Set()).add(names[1]));
  }
  return ({ names }) => heads.get(names[1])?.has(names[0]);
}

function listingOfPairs(form, pairs, directed) {
  const meaning = directed ? "directed edge unless it is given both ways" : "undirected edge";
  const list = new Listing(`${form}, each ${directed ? "a" : "an"} ${meaning}`);
  const isUndirected = directed ? isGivenBothWays(pairs) : () => true;
  for (const pair of pairs) list.addEdge(...pair.names, !isUndirected(pair), pair.line);
  return list;
}

/** Headings that join nothing else are a header that `readTable` missed, as under a title. */
function checkNoHeader(pairs) {
  const header = pairs.length > 1 && pairs.find(({ names }) => directionOf(names));
  const touches = (pair) => pair !== header && pair.names.some((v) => header.names.includes(v));
  if (!header || pairs.some(touches)) return;
  throw unreadable(header.line, [], "A header must be the first line, and have just two cells.");
}

/** The first of several lines may be another header, or the counts with which a .gr file begins. */
function checkFirstRow([{ line, names }, ...rest], list) {
  const below = [...new Set(rest.flatMap((pair) => pair.names))];
  const [n, m] = names.map(Number);
  const mayBeCounts = m === rest.length && below.every((name) => Number(name) <= n);
  if (mayBeCounts && m > n) {
    throw unreadable(line, [], "If these are the numbers of vertices and edges, delete the line.");
  }
  if (mayBeCounts || !names.some((name) => below.includes(name))) {
    const advice = "If it is a header, delete it.";
    list.note("header", line, `${quoted(line.text)} is read as an edge. ${advice}`);
  }
}
