// Whether a graph is chordal, with a chordless cycle as the proof when it is not.

/** The vertices of a chordless cycle of four or more, in order, or null if there is none. */
function chordlessCycle(graph) {
  const v = vertexOnChordlessCycle(graph);
  if (v === null) return null;
  // The rest of the cycle is two neighbours of v, not adjacent, and a path that keeps away from v.
  const distant = range(graph.length).filter((w) => w !== v && !graph[v].has(w));
  for (const component of components(graph, distant)) {
    const border = [...graph[v]].filter((a) => component.some((w) => graph[a].has(w)));
    for (const a of border) {
      const b = border.find((other) => other !== a && !graph[a].has(other));
      if (b === undefined) continue;
      const before = breadthFirst(graph, b, new Set([...component, a]));
      const cycle = [v];
      for (let w = a; w !== null; w = before.get(w)) cycle.push(w);
      return cycle;
    }
  }
}

/**
 * Maximum cardinality search visits next a vertex with the most visited neighbours. These form a
 * clique for as long as the visited graph is chordal, so the first vertex for which they do not
 * has closed a chordless cycle. Returns that vertex, or null.
 */
function vertexOnChordlessCycle(graph) {
  const visitedNeighbours = graph.map(() => []);
  const left = new Set(graph.keys());
  while (left.size) {
    const v = [...left].reduce((best, w) =>
      visitedNeighbours[w].length > visitedNeighbours[best].length ? w : best,
    );
    // The latest of them has passed this test, so it is enough that the others are adjacent to it.
    const latest = visitedNeighbours[v].at(-1);
    if (visitedNeighbours[v].some((w) => w !== latest && !graph[latest].has(w))) return v;
    left.delete(v);
    for (const w of graph[v]) visitedNeighbours[w].push(v);
  }
  return null;
}
