// Formulas as text: whole numbers, letters, + and -, products, quotients, ^, ! and brackets.
//
// Values are exact fractions [numerator, denominator], since a family has (p!)^(j - 1) at j = 0.

/** One spelling for a formula in m, whether it came as text, Unicode, LaTeX or Python. */
function normalise(text) {
  return text
    .replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹]+/g, (power) => `^${power}`)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[−–]/g, "-")
    .replaceAll("**", "^")
    .replace(/\\cdot|\\times|[·×]/g, "*")
    .replace(/\\(left|right|[,;! ])|[\s{}$]/g, "")
    .replace(/factorial(\([^()]*\))/g, "$1!")
    .replaceAll("(m)!", "m!")
    .replace(/\*(?!\d)/g, "");
}

const plus = ([a, b], [c, d]) => (b === d ? [a + c, b] : [a * d + c * b, b * d]);
const times = ([a, b], [c, d]) => [a * c, b * d];
const negative = ([a, b]) => [-a, b];
const inverse = ([a, b]) => [b, a];

/**
 * The formula's value, where `values` has a whole number for each letter. It is null if the text is
 * no formula, or the value is not whole. It is null too if a number passes one of the `limits`, on
 * an `exponent`, on the argument of a `factorial`, and on an `operand` of a product or a power.
 */
function evaluate(formula, values, limits = {}) {
  const tokens = formula.match(/\d+|\S/g) ?? [];
  const take = (token) => tokens[0] === token && tokens.shift();

  function need(condition) {
    if (!condition) throw new SyntaxError();
  }

  function whole([a, b], limit = Infinity) {
    need(b !== 0n && a % b === 0n && magnitude(a / b) <= limit);
    return a / b;
  }

  function operand(value) {
    need(value.every((part) => magnitude(part) <= (limits.operand ?? Infinity)));
    return value;
  }

  function atom() {
    if (Object.hasOwn(values, tokens[0])) return [BigInt(values[tokens.shift()]), 1n];
    if (/^\d/.test(tokens[0])) return [BigInt(tokens.shift()), 1n];
    need(take("("));
    const value = sum();
    need(take(")"));
    return value;
  }

  function factor() {
    let value = atom();
    if (take("!")) {
      const n = whole(value, limits.factorial);
      need(n >= 0n);
      value = [rangeProduct(1, Number(n)), 1n];
    }
    if (!take("^")) return value;
    const exponent = whole(atom(), limits.exponent);
    return operand(exponent < 0n ? inverse(value) : value).map(
      (part) => part ** magnitude(exponent),
    );
  }

  function product() {
    let value = factor();
    while (take("*") || /^[\w(/]/.test(tokens[0] ?? "")) {
      value = times(operand(value), take("/") ? inverse(factor()) : factor());
    }
    return value;
  }

  function sum() {
    let value = take("-") ? negative(product()) : product();
    while (tokens[0] === "+" || tokens[0] === "-") {
      value = plus(value, tokens.shift() === "+" ? product() : negative(product()));
    }
    return value;
  }

  try {
    const value = whole(sum());
    return tokens.length === 0 ? value : null;
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
}
