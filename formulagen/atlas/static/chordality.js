// Whether a graph is chordal, with a chordless cycle as the proof when it is not.

/**
 * Maximum cardinality search visits next a vertex with the most visited neighbours. The result is a
 * Map from each vertex, in that order, to the array of its neighbours that were visited earlier.
 */
function maximumCardinalitySearch(graph) {
  const earlier = graph.map(() => []);
  const left = new Set(graph.keys());
  const visits = new Map();
  while (left.size) {
    const v = [...left].reduce((best, w) => (earlier[w].length > earlier[best].length ? w : best));
    left.delete(v);
    visits.set(v, earlier[v]);
    for (const w of graph[v]) if (left.has(w)) earlier[w].push(v);
  }
  return visits;
}

/** A chordless cycle of four or more vertices, with the first again at its end, or null. */
function chordlessCycle(graph) {
  const v = vertexOnChordlessCycle(graph);
  if (v === null) return null;
  // The rest of the cycle is two neighbours of v, not adjacent, and a path that keeps away from v.
  const distant = range(graph.length).filter((w) => w !== v && !graph[v].has(w));
  for (const component of components(graph, distant)) {
    const border = [...graph[v]].filter((a) => component.some((w) => graph[a].has(w)));
    for (const a of border) {
      const b = border.find((other) => other !== a && !graph[a].has(other));
      if (b !== undefined) return [v, ...shortestPath(graph, a, b, new Set([...component, b])), v];
    }
  }
}

/**
 * The earlier neighbours of each vertex form a clique for as long as the visited graph is chordal,
 * so the first vertex for which they do not has closed a chordless cycle. Returns it, or null.
 */
function vertexOnChordlessCycle(graph) {
  for (const [v, earlier] of maximumCardinalitySearch(graph)) {
    // The latest of them has passed this test, so it is enough that the others are adjacent to it.
    const latest = earlier.at(-1);
    if (earlier.some((w) => w !== latest && !graph[latest].has(w))) return v;
  }
  return null;
}
