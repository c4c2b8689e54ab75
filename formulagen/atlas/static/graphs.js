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

const pairCount = (count) => (count * (count - 1)) / 2;

function edgeCount(graph) {
  return graph.reduce((sum, neighbours) => sum + neighbours.size, 0) / 2;
}

/** The subgraph on `vertices`, which are renumbered by their places there. */
function subgraph(graph, vertices) {
  const places = range(vertices.length);
  return vertices.map((v) => new Set(places.filter((place) => graph[v].has(vertices[place]))));
}

function complement(graph) {
  const all = range(graph.length);
  return graph.map((neighbours, v) => new Set(all.filter((w) => w !== v && !neighbours.has(w))));
}

/** A Map from each vertex that `start` reaches through `allowed` to the one before it. */
function breadthFirst(graph, start, allowed) {
  const before = new Map([[start, null]]);
  for (const v of before.keys()) {
    for (const w of graph[v]) if (allowed.has(w) && !before.has(w)) before.set(w, v);
  }
  return before;
}

/** The vertices of a shortest path from `start` to `end` through `allowed`. There must be one. */
function shortestPath(graph, start, end, allowed) {
  const before = breadthFirst(graph, start, allowed);
  const path = [];
  for (let v = end; v !== null; v = before.get(v)) path.push(v);
  return path.reverse();
}

/** The connected components of the subgraph on `vertices`, each as a sorted array. */
function components(graph, vertices = graph.keys()) {
  const left = new Set(vertices);
  const found = [];
  for (const start of left) {
    const component = [...breadthFirst(graph, start, left).keys()];
    for (const v of component) left.delete(v);
    found.push(component.sort((a, b) => a - b));
  }
  return found;
}
