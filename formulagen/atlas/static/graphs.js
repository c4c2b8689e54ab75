// Undirected graphs. A graph is an array that holds, for each vertex, the Set of its neighbours.

const range = (count) => Array.from({ length: count }, (_, i) => i);

function graphOf(count, edges) {
  const graph = range(count).map(() => new Set());
  for (const [a, b] of edges) {
    graph[a].add(b);
    graph[b].add(a);
  }
  return graph;
}

/** Every pair [a, b] of `count` vertices, with a < b, in the order 01, 02, 12, 03, … */
function allPairs(count) {
  return range(count).flatMap((b) => range(b).map((a) => [a, b]));
}

function edgeCount(graph) {
  return graph.reduce((sum, neighbours) => sum + neighbours.size, 0) / 2;
}

/** The complement of the subgraph on `vertices`, which are renumbered by their places there. */
function complementOn(graph, vertices) {
  const absent = ([a, b]) => !graph[vertices[a]].has(vertices[b]);
  return graphOf(vertices.length, allPairs(vertices.length).filter(absent));
}

/** A Map from each vertex that `start` reaches through `allowed` to the one before it. */
function breadthFirst(graph, start, allowed) {
  const before = new Map([[start, null]]);
  for (const v of before.keys()) {
    for (const w of graph[v]) if (allowed.has(w) && !before.has(w)) before.set(w, v);
  }
  return before;
}

/** The connected components of the subgraph on `vertices`, each as a sorted array. */
function components(graph, vertices) {
  const left = new Set(vertices);
  const found = [];
  for (const start of left) {
    const component = [...breadthFirst(graph, start, left).keys()];
    for (const v of component) left.delete(v);
    found.push(component.sort((a, b) => a - b));
  }
  return found;
}
