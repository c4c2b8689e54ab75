// The worker's entry point. It answers each message, which is the look-up's fields, with plain data.

/**
 * An `error`, or else the `names` of the vertices, how the text was read, and what `identify` has
 * `found`. The `edges` are there only if the graph is small enough to be drawn.
 */
function answerFor(fields) {
  try {
    const given = readGiven(fields);
    const found = identify(given);
    if (found.violation) found.violation.marks = marksAlong(found.violation.path, given);
    const edges = given.names.length <= settings.maxDrawn ? edgesIn(given) : null;
    return { names: given.names, edges, reading: readingOf(given), found };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { error: error.message, needsLibrary: error instanceof LibraryNeeded };
  }
}

function marksAlong(path, { parents }) {
  return path.slice(1).map((v, i) => (parents[v].has(path[i]) ? "→" : "–"));
}

function edgesIn({ graph, parents }) {
  return graph.flatMap((neighbours, tail) =>
    range(graph.length)
      .filter((head) => parents[head].has(tail) || (tail < head && neighbours.has(head)))
      .map((head) => ({ tail, head, directed: !neighbours.has(head) })),
  );
}

/** The reading's `facts` and `notes` and, if its pairs may be directed, a text `asDirected`. */
function readingOf({ graph, parents, dominating, isolated, listing }) {
  const count = graph.length + dominating + isolated;
  const undirected =
    edgeCount(graph) + pairCount(graph.length + dominating) - pairCount(graph.length);
  const directed = parents.reduce((sum, tails) => sum + tails.size, 0);
  const facts = [
    `Read as ${listing.form}`,
    countedVertices(count),
    counted(undirected, "undirected edge"),
    directed
      ? counted(directed, "directed edge")
      : counted(pairCount(count) - undirected, "missing edge"),
  ];
  const asDirected =
    listing.mayBeDirected &&
    writeEdgeList(
      listing.edges.map((edge) => ({ ...edge, directed: true })),
      [...listing.vertices.keys()],
    );
  return { facts: facts.join(" · "), notes: [...listing.notes.values()], asDirected };
}

onmessage = ({ data: fields }) => postMessage(answerFor(fields));
