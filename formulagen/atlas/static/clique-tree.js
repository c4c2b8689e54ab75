// The clique tree of a chordal graph, whose components are joined by empty separators.
//
// A node is a maximal clique, with its `size` and the `arcs` that leave it. Each edge of the tree is
// two arcs. An arc has the clique that it leads `to`, the arc `back`, and its `separator`, as a
// BigInt with a bit for each vertex, whose number of vertices is the arc's `size`.

/** The nodes of the tree. The graph must have a vertex. */
function cliqueTree(graph) {
  const cliques = [];
  const firstClique = []; // for each vertex, the first clique that holds it
  for (const [v, earlier] of maximumCardinalitySearch(graph)) {
    // A vertex either extends the last clique, or begins a new one with its earlier neighbours.
    if (earlier.length !== cliques.at(-1)?.size) {
      const clique = { size: earlier.length, arcs: [] };
      if (cliques.length) joinCliques(clique, firstClique[earlier.at(-1)] ?? cliques[0], earlier);
      cliques.push(clique);
    }
    firstClique[v] = cliques.at(-1);
    firstClique[v].size++;
  }
  return cliques;
}

function joinCliques(child, parent, shared) {
  const separator = shared.reduce((bits, v) => bits | (1n << BigInt(v)), 0n);
  const up = { to: parent, separator, size: shared.length };
  up.back = { ...up, to: child, back: up };
  child.arcs.push(up);
  parent.arcs.push(up.back);
}
