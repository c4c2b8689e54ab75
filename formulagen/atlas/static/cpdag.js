// Whether a graph is a CPDAG or a DAG, and which edges of its CPDAG are undirected.
//
// Here `graph` holds the undirected edges, and `parents` holds for each vertex the Set of the tails
// of its directed edges. A *violation* has a `kind`, and the `path` of the offending vertices.

/** The `undirected` edges of the CPDAG, as a graph, or else a `violation`. */
function cpdagOf(graph, parents) {
  const chordless = chordlessCycle(graph);
  if (chordless) return { violation: { kind: "chordless", path: chordless } };
  const { order, cycle } = topologicalOrder(graph, parents);
  if (cycle) return { violation: { kind: "cycle", path: cycle } };
  const unshielded = directedIntoUndirected(graph, parents);
  if (unshielded) return { violation: { kind: "unshielded", path: unshielded } };
  // Now the order directs the undirected edges without a new v-structure, as in a DAG of the class.
  const reversible = reversibleEdges(order, (a, b) => graph[b].has(a) || parents[b].has(a));
  const isDag = edgeCount(graph) === 0;
  const directed = !isDag && reversible.find(([a, b]) => parents[b].has(a));
  if (directed) return { violation: { kind: "reversible", path: directed } };
  return { undirected: graphOf(graph.length, reversible) };
}

/**
 * An `order` of the vertices that has each chain component after its parents, and as maximum
 * cardinality search visits it. If there is none, a `cycle` that has a directed edge.
 */
function topologicalOrder(graph, parents) {
  const left = new Set(); // of the chain components that have no place yet
  const componentOf = [];
  let last = null;
  for (const [v, earlier] of maximumCardinalitySearch(graph)) {
    if (!earlier.length) left.add((last = { members: [], entering: [] }));
    componentOf[v] = last;
    last.members.push(v);
    for (const tail of parents[v]) last.entering.push([tail, v]);
  }
  const order = [];
  const begun = new Set();

  /** Place a component after its ancestors. Returns a directed edge on a cycle, if it meets one. */
  function place(component) {
    begun.add(component);
    for (const edge of component.entering) {
      const above = componentOf[edge[0]];
      const onCycle = left.has(above) && (begun.has(above) ? edge : place(above));
      if (onCycle) return onCycle;
    }
    left.delete(component);
    order.push(...component.members);
    return null;
  }

  for (const component of left) {
    const onCycle = place(component);
    if (onCycle) return { cycle: cycleThrough(onCycle, graph, parents) };
  }
  return { order };
}

function cycleThrough([tail, head], graph, parents) {
  const backwards = graph.map((neighbours, v) => new Set([...neighbours, ...parents[v]]));
  return [tail, ...shortestPath(backwards, tail, head, new Set(graph.keys())).reverse()];
}

/** A path a → b – c in which a is no parent of c, or null. */
function directedIntoUndirected(graph, parents) {
  // It is enough to compare the parents along the edges of a spanning tree of each chain component.
  for (const [v, earlier] of maximumCardinalitySearch(graph)) {
    for (const [b, c] of earlier.length
      ? [
          [v, earlier[0]],
          [earlier[0], v],
        ]
      : []) {
      const a = [...parents[b]].find((parent) => !parents[c].has(parent));
      if (a !== undefined) return [a, b, c];
    }
  }
  return null;
}

/**
 * The edges of a DAG that some other DAG of its class reverses; the rest are *compelled*
 * (Chickering, 1995). The DAG has an edge from a to a later b in the `order` if they are `adjacent`.
 */
function reversibleEdges(order, adjacent) {
  const compelled = []; // for each vertex, the tails of its compelled edges
  return order.flatMap((y, place) => {
    const tails = order.slice(0, place).filter((w) => adjacent(w, y));
    const x = tails.at(-1);
    const allCompelled =
      !tails.length ||
      [...compelled[x]].some((w) => !adjacent(w, y)) ||
      tails.some((z) => z !== x && !adjacent(z, x));
    compelled[y] = allCompelled ? new Set(tails) : compelled[x];
    return tails.filter((w) => !compelled[y].has(w)).map((w) => [w, y]);
  });
}
