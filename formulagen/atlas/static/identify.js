// The class of a given graph: its size, and the core and the formula of each of its parts.

/**
 * The `violation`, if the graph is neither a CPDAG nor a DAG. Otherwise its `kind`, the `size` of its
 * class in digits, and its `parts`. An undirected graph that is connected, or is in the atlas, is
 * one part. Any other is `split` into its chain components, whose sizes multiply, and the `single`
 * vertices among them are only counted.
 */
function identify({ graph, parents, dominating, isolated }) {
  const hasDirected = parents.some((tails) => tails.size);
  const kind = !hasDirected ? "undirected" : edgeCount(graph) ? "CPDAG" : "DAG";
  const { violation, undirected } = cpdagOf(graph, parents);
  if (violation) return { kind, violation };
  const chainComponents = components(undirected);
  const all = range(graph.length);
  const isOnePart = () => dominating || chainComponents.length === 1 || findCore(graph, all).id;
  const split = hasDirected || isolated > 0 || !isOnePart();
  const larger = chainComponents.filter((members) => members.length > 1);
  const parts = (split ? larger : [all]).map((members) => partOn(undirected, members, dominating));
  const size = String(parts.reduce((product, part) => product * part.size, 1n));
  return { kind, size, parts, split, single: isolated + chainComponents.length - larger.length };
}

/**
 * What `findCore` tells of the subgraph on `members`, with its `m`, `formula` and `size` once it has
 * `further` dominating vertices. A formula that the atlas lacks is derived.
 */
function partOn(graph, members, further) {
  const part = findCore(graph, members);
  const entry = coreById.get(part.id);
  const terms = entry?.terms ?? derive(subgraph(graph, part.others));
  const formula = {
    product: entry?.product ?? shortProduct(terms),
    factorials: asFactorials(terms),
  };
  const m = part.dominating.length + further;
  return { ...part, m, formula, size: exactSize(terms, m) };
}
