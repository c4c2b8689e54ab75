// Lists of edges with marks: "a-b-c, c-d, e", or mecsize's own edge lists (docs/formats.md).
//
//     nodes: a, b, heart rate, IL-6
//     a -> b <- heart rate    # a comment
//     a -- IL-6
//
// Commas, semicolons and line ends separate statements. A statement is a name, or a chain of names
// with marks between them. A hyphen is a mark only in a statement that has no other.

const NODES = /^(nodes|vertices):(\s|$)/i;

const isEdgeList = (line) =>
  NODES.test(line.text) || line.tokens.some((token) => isMark(token) || isHyphen(token));

function readEdgeList(lines) {
  checkNoTable(lines);
  const list = new Listing("an edge list");
  const [declaration, second] = lines.filter((line) => NODES.test(line.text));
  if (second) throw secondGraphError(second);
  const declared = new Set(declaration ? declaredNames(declaration) : []);
  for (const name of declared) list.addVertex(name, declaration);
  const hyphens = { asMark: false, inNames: new Map() };
  for (const line of lines) {
    if (line === declaration) continue;
    if (/^type:\s*MPDAG\b/i.test(line.text)) {
      throw new LibraryNeeded(atLine(line, "this page does not count the DAGs of an MPDAG."));
    }
    checkTokens(line);
    const statements = split(line.tokens, isDelimiter).filter((tokens) => tokens.length);
    for (const tokens of statements) readStatement(line, tokens, { list, declared, hyphens });
  }
  checkHyphens(hyphens, list);
  return list;
}

function declaredNames(line) {
  const runs = split(line.tokens.slice(2), isDelimiter).filter((run) => run.length);
  return runs.map((run) => nameIn(line, run));
}

function readStatement(line, tokens, { list, declared, hyphens }) {
  const isDeclared = (run) => declared.size > 0 && declared.has(textOf(line, run));
  const separates = tokens.some(isMark) || isDeclared(tokens) ? isMark : isHyphen;
  const marks = tokens.filter(separates);
  const runs = split(tokens, separates);
  if (runs.some((run) => !run.length)) {
    throw unreadable(line, tokens, "An edge needs a name on each side.");
  }

  /** The end of the edge before a run, and the start of the edge after it. */
  function namesIn(run, i) {
    const hasSpace = run.length > 1 && /\s/.test(textOf(line, run)) && !isDeclared(run);
    if (!hasSpace) {
      const name = nameIn(line, run);
      if (run.some(isHyphen) && !isDeclared(run)) hyphens.inNames.set(name, line);
      return [name, name];
    }
    const isBetweenEdges = 0 < i && i < marks.length && run.length === 2 && run.every(isName);
    if (!isBetweenEdges || marks.some(isDirected)) {
      const advice =
        "Write every edge as a -- b or a -> b, and put quotes around a name with a space.";
      throw unreadable(line, tokens, advice);
    }
    list.note("space", line, `the space in ${quoted(textOf(line, run))} separates two edges.`);
    return run.map(nameOf);
  }

  const names = runs.map(namesIn);
  marks.forEach((mark, i) => {
    const ends = [names[i][1], names[i + 1][0]];
    if (mark.kind === "backward") ends.reverse();
    list.addEdge(...ends, isDirected(mark), line);
    if (isHyphen(mark)) hyphens.asMark = true;
  });
  if (!marks.length) readLoneName(names[0][0], line, list);
}

/** In "a -> b, c" or "a-b, c", the last name may be meant as a second neighbour. */
function readLoneName(name, line, list) {
  if (line.tokens.some(isDirected)) {
    const advice = "Write each edge in full, and a lone vertex on its own line.";
    throw unreadable(line, line.tokens, advice);
  }
  if (isEdgeList(line)) list.addLoneVertex(name, line);
  else list.addVertex(name, line);
}

/** A hyphen in a name has one reading only if no hyphen is an edge, and no piece is a vertex. */
function checkHyphens({ asMark, inNames }, list) {
  for (const [name, line] of inNames) {
    if (asMark || name.split(new RegExp(DASH)).some((piece) => list.vertices.has(piece))) {
      const advice = "Put quotes around a name, or write an edge as a -- b.";
      throw errorAt(line, `${quoted(name)} may be a name or an edge. ${advice}`);
    }
    list.note("hyphen", line, `${quoted(name)} is read as one name.`);
  }
  if (asMark) list.form += ", in which a hyphen is an undirected edge";
}

/** Rows such as "IL-6,TNF" would be read as the edge IL – 6 and a lone vertex. */
function checkNoTable(lines) {
  const cells = (line) => split(line.tokens, ({ kind }) => kind === "comma");
  const isRow = (line) =>
    !line.tokens.some(isMark) &&
    cells(line).length === 2 &&
    cells(line).every((cell) => cell.length);
  if (lines.length < 2 || !lines.every(isRow)) return;
  const line = lines.find((row) => cells(row).some((cell) => !cell.some(isHyphen)));
  if (!line) return;
  const advice = "If each line is one edge, put quotes around the names that have a hyphen.";
  throw unreadable(line, line.tokens, advice);
}
