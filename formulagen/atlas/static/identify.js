// What the atlas knows about a given graph: its core, its m and its size.

/**
 * The subgraph on `members`, with `further` dominating vertices, as a core and m. The result has
 * the `dominating` members, the `others`, and the number of `missing` edges. If the atlas holds the
 * core, that is `core`, and `others` are in the order of its vertices.
 */
function findCore(graph, members, further = 0) {
  const inside = new Set(members);
  const dominates = (v) => [...graph[v]].filter((w) => inside.has(w)).length === members.length - 1;
  const dominating = members.filter(dominates);
  const others = members.filter((v) => !dominating.includes(v));
  const complement = complementOn(graph, others);
  const part = { dominating, others, m: dominating.length + further, missing: edgeCount(complement) };
  for (const core of cores) {
    if (core.missing !== part.missing || core.vertices !== others.length) continue;
    const image = isomorphism(graphOf(core.vertices, core.missingEdges), complement);
    if (image) return { ...part, core, others: image.map((v) => others[v]) };
  }
  return part;
}

/**
 * A chordless `cycle` if there is one. Otherwise the graph's `parts`, as `findCore` gives them, and
 * its `size`, which is null if a part is beyond the atlas. The only part is the whole graph, unless
 * that is disconnected and beyond the atlas. Then it is `split` into its connected components,
 * whose sizes multiply, and the `isolated` vertices are only counted.
 */
function identify({ graph, dominating, isolated }) {
  const cycle = chordlessCycle(graph);
  if (cycle) return { cycle };
  const all = range(graph.length);
  const whole = findCore(graph, all, dominating);
  const connected = components(graph, all);
  const split = isolated > 0 || (!whole.core && !dominating && connected.length > 1);
  const larger = connected.filter((members) => members.length > 1);
  const parts = split ? larger.map((members) => findCore(graph, members)) : [whole];
  const size = parts.every((part) => part.core)
    ? parts.reduce((product, part) => product * exactSize(part.core, part.m), 1n)
    : null;
  return { parts, size, split, isolated: isolated + connected.length - larger.length };
}
