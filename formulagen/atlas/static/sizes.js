// The cores, and their exact sizes.

const { settings, cores } = JSON.parse(document.getElementById("data").textContent);

const coreById = new Map(cores.map((core) => [core.id, core]));
const coresByFormula = new Map();

for (const core of cores) {
  core.terms = core.terms.map(BigInt);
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

/** low × (low + 1) × … × high, split in halves so that few of the products are long. */
function rangeProduct(low, high) {
  if (low > high) return 1n;
  if (low === high) return BigInt(low);
  const middle = (low + high) >> 1;
  return rangeProduct(low, middle) * rangeProduct(middle + 1, high);
}

/** f(K, m)/m!, from the terms of f = Σ a_j (m+j)! by Horner's rule. */
function overFactorial(core, m) {
  return core.terms.reduceRight((sum, a, j) => sum * BigInt(m + j + 1) + a, 0n);
}

function exactSize(core, m) {
  return overFactorial(core, m) * rangeProduct(1, m);
}

function firstSizes(core) {
  return `${settings.firstSizes.map((m) => exactSize(core, m)).join(", ")},\u00a0…`;
}

/** The m that a visitor typed, or null unless it is a whole number within the limit. */
function parseM(text) {
  if (!/^\s*(\d+|\d{1,3}(,\d{3})+)\s*$/.test(text)) return null;
  const m = Number(text.replaceAll(",", ""));
  return m <= settings.maxM ? m : null;
}
