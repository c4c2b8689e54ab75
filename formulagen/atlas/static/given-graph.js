// The graph that the look-up's fields describe, and the fields that describe a graph.
//
// The fields are `graph`, the text; `lists`, which is "edges" or "missing"; and `n`, the number of
// vertices, which may be empty. A given graph has `names` and `graph` for at most MAX_NAMED
// vertices, and beyond those only the counts of further `dominating` or `isolated` ones.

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
  return { names: range(graph.length).map(String), graph, dominating: 0, isolated: 0, graph6: true };
}

function givenAsList(fields) {
  const listed = readEdgeList(fields.graph);
  const count = vertexCount(fields.n, listed.names.length);
  // Vertices that the text does not name take the lowest numbers that are free.
  const named = new Set(listed.names);
  for (let i = 1; named.size < Math.min(count, MAX_NAMED); i++) named.add(String(i));
  const names = [...named].sort(byName);
  const index = new Map(names.map((name, v) => [name, v]));
  const pairs = listed.pairs.map((pair) => pair.map((name) => index.get(name)));
  const graph = graphOf(names.length, pairs);
  const further = count - names.length;
  return fields.lists === "missing"
    ? { names, graph: complementOn(graph, range(names.length)), dominating: further, isolated: 0 }
    : { names, graph, dominating: 0, isolated: further };
}

/** The number of vertices: that in the field `n`, or if it is empty the number `named`. */
function vertexCount(n, named) {
  const count = n.trim() ? parseM(n) : named;
  if (named > MAX_NAMED) {
    throw new InputError(
      `The text names ${countedVertices(named)}, and this page reads at most ${MAX_NAMED}. ` +
        "List only the missing edges, or use mecsize itself.",
    );
  }
  if (count === null) {
    const limit = settings.maxM.toLocaleString("en");
    throw new InputError(`The number of vertices must be a whole number up to ${limit}.`);
  }
  if (count < named) {
    throw new InputError(
      `The text names ${countedVertices(named)}, but the number of vertices is ${count}. ` +
        "Raise that number, or leave it empty.",
    );
  }
  return count;
}

/** The fields for `given` with the edge between a and b taken out, or put in if it is missing. */
function fieldsAfterToggling({ names, graph }, a, b, fields) {
  const toggled = (u, v) => (u === a && v === b) || (u === b && v === a);
  const present = ([u, v]) => graph[u].has(v) !== toggled(u, v);
  const pairs = allPairs(names.length)
    .filter((pair) => present(pair) === (fields.lists === "edges"))
    .sort(([u], [v]) => u - v)
    .map((pair) => pair.map((v) => names[v]));
  const implied = fields.n.trim() && names.every((name, v) => name === String(v + 1));
  const alone = implied ? [] : names.filter((name) => !pairs.flat().includes(name));
  return { ...fields, graph: writeEdgeList(pairs, alone) };
}
