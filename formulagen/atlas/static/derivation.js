// The formula of a chordal graph K, as a sum over its clique tree (docs/mathematics.md).
//
//     f(K, m) = Σ over cliques C of W(C) (m + |C|)!  −  Σ over separators S of W(S) (m + |S|)!
//
// The *weight* W(Q) is the product of the sizes of the chain components that are left when Q comes
// first in a topological order. Each of them is a *flower* less its separator. The flower of an arc
// with separator S is what its head reaches over arcs whose separators strictly contain S. Its size
// is the same sum, over that part of the tree, and needs only the flowers of larger separators.

/** The terms of f(K, m). The graph must have a vertex. */
function derive(graph) {
  const cliques = cliqueTree(graph);
  const arcs = cliques.flatMap((clique) => clique.arcs).sort((a, b) => b.size - a.size);
  for (const arc of arcs) arc.flower = flowerOf(arc);
  return sumOver(cliques[0], () => true).terms;
}

/** A flower has its `size`, the `weight` of the arc's head in it, and the `exits` that lead on. */
function flowerOf({ to, back, separator, size }) {
  const inside = (arc) => arc.size > size && (arc.separator & separator) === separator;
  const { terms, weight, exits } = sumOver(to, inside);
  return {
    size: exactSize(terms.slice(size), 0),
    weight,
    exits: exits.filter((arc) => arc !== back),
  };
}

/** The sum over the part of the tree that the clique `start` reaches over the arcs `inside`. */
function sumOver(start, inside) {
  const terms = [];
  const add = (j, weight) => (terms[j] = (terms[j] ?? 0n) + weight);
  const exits = [];
  const visits = [{ clique: start, weight: weightOf(start, inside), back: null }];
  for (const { clique, weight, back } of visits) {
    add(clique.size, weight);
    for (const arc of clique.arcs) {
      if (arc === back) continue;
      if (!inside(arc)) {
        exits.push(arc);
        continue;
      }
      // With only the separator first, the flower on each side of it is one chain component.
      const [behind, ahead] = [arc.back.flower, arc.flower];
      const between = (weight / behind.weight) * behind.size;
      add(arc.size, -between);
      visits.push({
        clique: arc.to,
        weight: (between / ahead.size) * ahead.weight,
        back: arc.back,
      });
    }
  }
  return { terms: Array.from(terms, (a) => a ?? 0n), weight: visits[0].weight, exits };
}

/** W(clique): the flowers around it come next, then those at their exits, and so on. */
function weightOf(clique, inside) {
  const arcs = clique.arcs.filter(inside);
  for (const arc of arcs) arcs.push(...arc.flower.exits.filter(inside));
  return arcs.reduce((weight, arc) => weight * arc.flower.size, 1n);
}
