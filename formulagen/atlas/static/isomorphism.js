// Whether two small graphs are one graph in two labellings.

/** For each vertex, its neighbours' degrees as text. An isomorphism preserves this. */
function signatures(graph) {
  return graph.map((neighbours) => String([...neighbours].map((w) => graph[w].size).sort()));
}

/** For each vertex of `from`, the vertex of `to` that an isomorphism maps it to; or null. */
function isomorphism(from, to) {
  const [ours, theirs] = [from, to].map(signatures);
  if ([...ours].sort().join(";") !== [...theirs].sort().join(";")) return null;
  // Vertices of high degree go first, since they leave the fewest choices for the others.
  const order = range(from.length).sort((a, b) => from[b].size - from[a].size);
  const image = [];

  function extend(count) {
    if (count === order.length) return true;
    const [v, placed] = [order[count], order.slice(0, count)];
    return theirs.some((signature, w) => {
      const agrees = (u) => image[u] !== w && from[v].has(u) === to[w].has(image[u]);
      if (signature !== ours[v] || !placed.every(agrees)) return false;
      image[v] = w;
      return extend(count + 1);
    });
  }

  return extend(0) ? image : null;
}
