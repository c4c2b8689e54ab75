// A formula's plain text, such as "(m^2 + 5m + 2) m!", rewritten as LaTeX and as Python.

/** The forms of a formula in m, each once, as one equation. */
function asLatex({ product, factorials }) {
  const rewritten = (text) =>
    text.replace(/\^(\d+)/g, "^{$1}").replace(/(?<=[\d)]) (?=[m(])/g, "\\,");
  return [...new Set([product, factorials])].map(rewritten).join(" = ");
}

function pythonExpression(text) {
  return text
    .replace(/(?<=[\w)!]) ?(?=[A-Za-z(])/g, " * ")
    .replace(/\(([^()]*)\)!|(\w+)!/g, "factorial($1$2)")
    .replace(/\((factorial\(\w+\))\)/g, "$1")
    .replace(/(factorial\(\w+\)|\d+)\^/g, "Fraction($1)**")
    .replaceAll("^", "**");
}

/**
 * A program that defines a function `size`, and prints its value at `values`, which has a number for
 * each parameter. Its `parts` are pairs of a letter and a formula, each of which uses earlier ones.
 */
function asPython(formula, values, parts = []) {
  const steps = parts.map(([letter, text]) => `    ${letter} = ${pythonExpression(text)}`);
  const result = pythonExpression(formula);
  const hasFractions = [...steps, result].some((code) => code.includes("Fraction"));
  const call = Object.entries(values).map(([name, value]) => `${name}=${value}`);
  return [
    "import sys",
    ...(hasFractions ? ["from fractions import Fraction"] : []),
    "from math import factorial",
    "\nsys.set_int_max_str_digits(0)  # or Python prints at most 4,300 digits\n\n",
    `def size(${Object.keys(values).join(", ")}):`,
    ...steps,
    `    return ${hasFractions ? `int(${result})` : result}\n\n`,
    `print(size(${call.join(", ")}))\n`,
  ].join("\n");
}
