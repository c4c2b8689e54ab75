// Size formulas: their exact values, and their text.
//
// A formula f(K, m) = Σ a_j (m + j)! is given by its `terms`, the array of the a_j as BigInts.

/** low × (low + 1) × … × high, split in halves so that few of the products are long. */
function rangeProduct(low, high) {
  if (low > high) return 1n;
  if (low === high) return BigInt(low);
  const middle = (low + high) >> 1;
  return rangeProduct(low, middle) * rangeProduct(middle + 1, high);
}

/** f(K, m)/m!, by Horner's rule. */
function overFactorial(terms, m) {
  return terms.reduceRight((sum, a, j) => sum * BigInt(m + j + 1) + a, 0n);
}

function exactSize(terms, m) {
  return overFactorial(terms, m) * rangeProduct(1, m);
}

/** The coefficients of f(K, m)/(m + shift)!, lowest power first. No earlier term may be left. */
function coefficients(terms, shift) {
  let polynomial = [];
  for (let j = terms.length - 1; j >= shift; j--) {
    const timesM = [terms[j], ...polynomial];
    polynomial = timesM.map((c, power) => c + BigInt(j + 1) * (polynomial[power] ?? 0n));
  }
  return polynomial;
}

const magnitude = (a) => (a < 0n ? -a : a);

function gcd(a, b) {
  while (b) [a, b] = [b, a % b];
  return magnitude(a);
}

const factorialText = (j) => (j ? `(m + ${j})!` : "m!");
const powerText = (power) => ["", "m"][power] ?? `m^${power}`;

/** Σ numbers[i] × symbol(i), from the last i down, with `times` between the two. */
function sumText(numbers, symbol, times) {
  const summands = numbers.map((a, i) => {
    const factors = magnitude(a) === 1n && symbol(i) ? [symbol(i)] : [magnitude(a), symbol(i)];
    return a ? ` ${a < 0n ? "-" : "+"} ${factors.filter(Boolean).join(times)}` : "";
  });
  return summands.reverse().join("").replace(/^ \+ /, "");
}

/** Such as "(m + 2)! + 2 (m + 1)! - 2 m!". */
const asFactorials = (terms) => sumText(terms, factorialText, " ");

/** Such as "(m^2 + 5m + 2) m!", with a `content` and a larger factorial taken out if given. */
function asProduct(terms, shift = 0, content = 1n) {
  const reduced = coefficients(terms, shift).map((c) => c / content);
  const polynomial = sumText(reduced, powerText, "");
  const before = polynomial === "1" ? "" : `(${polynomial}) `;
  return `${content > 1n ? content : ""}${before}${factorialText(shift)}`;
}

/** The shortest product that needs no factoring of a polynomial. */
function shortProduct(terms) {
  const shift = terms.findIndex(Boolean);
  return [
    asProduct(terms),
    asProduct(terms, shift),
    asProduct(terms, shift, terms.reduce(gcd)),
  ].reduce((best, text) => (text.length < best.length ? text : best));
}
