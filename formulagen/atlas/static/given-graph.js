// The graph that the look-up's fields describe.
//
// The fields are `graph`, the text; `lists`, which is "edges" or "missing"; and `n`, the number of
// vertices, which may be empty. A given graph has the `names` of at most MAX_NAMED vertices, the
// `graph` of their undirected edges, and the `parents` of each. Beyond those it has only the counts
// of further `dominating` or `isolated` vertices. Its `listing` says how the text was read.

const MAX_NAMED = 500;

// The order of the names must not depend on that of the edges, or a click would move the vertices.
const collator = new Intl.Collator("en", { numeric: true });
const byName = (a, b) => collator.compare(a, b) || (a < b ? -1 : 1);

function readGiven(fields) {
  const decoded = fromGraph6(fields.graph);
  return decoded ? givenAsGraph6(decoded, fields.n) : givenAsList(fields);
}

function givenAsGraph6(graph, n) {
  if (vertexCount(n, graph.length) !== graph.length) {
    throw new InputError(
      `This is graph6 for ${countedVertices(graph.length)}. Leave the number of vertices empty.`,
    );
  }
  const [names, parents] = [range(graph.length).map(String), graphOf(graph.length, [])];
  return { names, graph, parents, dominating: 0, isolated: 0, listing: new Listing("graph6") };
}

function givenAsList(fields) {
  const listsMissing = fields.lists === "missing";
  const listing = readText(fields.graph, !listsMissing);
  const count = vertexCount(fields.n, listing.vertices.size);
  // Vertices that the text does not name take the lowest numbers that are free.
  const named = new Set(listing.vertices.keys());
  for (let i = 1; named.size < Math.min(count, MAX_NAMED); i++) named.add(String(i));
  const names = [...named].sort(byName);
  const { graph, parents } = indexed(listing.edges, names);
  const further = count - names.length;
  if (!listsMissing) return { names, graph, parents, dominating: 0, isolated: further, listing };
  const directed = listing.edges.find((edge) => edge.directed);
  if (directed) {
    const advice = "Choose “Edges” if the text lists the edges that the graph has.";
    throw errorAt(directed.line, `a missing edge has no direction. ${advice}`);
  }
  listing.form = `the missing edges of a graph, from ${listing.form}`;
  return { names, graph: complement(graph), parents, dominating: further, isolated: 0, listing };
}

function indexed(edges, names) {
  const index = new Map(names.map((name, v) => [name, v]));
  const [graph, parents] = [graphOf(names.length, []), graphOf(names.length, [])];
  for (const { tail, head, directed, line } of edges) {
    const [a, b] = [index.get(tail), index.get(head)];
    if (parents[a].has(b) || (directed ? graph : parents)[b].has(a)) {
      const both = `${quoted(tail)} and ${quoted(head)}`;
      throw errorAt(line, `${both} are already joined by a different edge.`);
    }
    (directed ? parents : graph)[b].add(a);
    if (!directed) graph[a].add(b);
  }
  return { graph, parents };
}

/** The number of vertices: that in the field `n`, or if it is empty the number `named`. */
function vertexCount(n, named) {
  const count = n.trim() ? parseCount(n) : named;
  if (named > MAX_NAMED) {
    throw new LibraryNeeded(
      `The text names ${countedVertices(named)}, and this page reads at most ${MAX_NAMED}. ` +
        "If few edges are missing, list only those.",
    );
  }
  if (count === null) {
    throw new InputError(
      `The number of vertices must be a whole number up to ${grouped(settings.maxM)}.`,
    );
  }
  if (count < named) {
    throw new InputError(
      `The text names ${countedVertices(named)}, but the number of vertices is ${count}. ` +
        "Raise that number, or leave it empty.",
    );
  }
  return count;
}
