// The cores and the families of the atlas, from the `DATA` that site.py writes.

const { settings, cores, families } = DATA;

const coreById = new Map(cores.map((core) => [core.id, core]));
const coresByFormula = new Map();

for (const core of cores) {
  core.terms = core.terms.map(BigInt);
  core.factorials = asFactorials(core.terms);
  core.missing = core.missingEdges.length;
  core.vertices = core.points.length;
  core.degree = core.terms.length - 1;
  if (!coresByFormula.has(core.factorials)) coresByFormula.set(core.factorials, []);
  coresByFormula.get(core.factorials).push(core);
}

/** The other cores with the same formula. */
function withSameFormula(core) {
  return coresByFormula.get(core.factorials).filter((other) => other !== core);
}

const isMember = (core, familyId) => core.families.some(({ id }) => id === familyId);

/**
 * The subgraph on `members`, split into its `dominating` vertices and the `others`, which are its
 * core and lack `missing` edges. If the atlas holds that core, the result has its `id`, and
 * `others` are in the order of its vertices.
 */
function findCore(graph, members) {
  const whole = subgraph(graph, members);
  const dominates = (_, v) => whole[v].size === members.length - 1;
  const dominating = members.filter(dominates);
  const others = members.filter((member, v) => !dominates(member, v));
  const missing = pairCount(members.length) - edgeCount(whole);
  const candidates = cores.filter(
    (core) => core.missing === missing && core.vertices === others.length,
  );
  for (const core of candidates) {
    const lacked = complement(subgraph(graph, others));
    const image = isomorphism(graphOf(core.vertices, core.missingEdges), lacked);
    if (image) return { dominating, others: image.map((v) => others[v]), missing, id: core.id };
  }
  return { dominating, others, missing };
}
