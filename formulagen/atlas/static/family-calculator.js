// The calculator under each family's formula. It evaluates the formula as that is printed.
//
// A family has its `formula`, the `parts` that capital letters stand for, its `parameters`, and for
// each vertex of its pattern the size of its clique and the number of its copies.

const defaultValue = (name) => (name === "m" ? "1" : "2");

function memberVertices({ cliques, copies }, values) {
  const count = (given) => BigInt(values[given] ?? given);
  return cliques.reduce((sum, size, v) => sum + count(size) * count(copies[v]), values.m);
}

function memberSize({ formula, parts }, values) {
  const known = { ...values };
  for (const [letter, text] of parts) known[letter] = evaluate(text, known);
  return evaluate(formula, known);
}

const calculatorOf = (family) => byId(`family-${family.id}`).querySelector("form");

/** The texts in the calculator's fields, with semicolons between them, or "" if none was changed. */
function typedValues(family) {
  const typed = family.parameters.map((name) => calculatorOf(family).elements[name].value);
  return typed.every((text, i) => text === defaultValue(family.parameters[i]))
    ? ""
    : typed.join(";");
}

function restoreValues(family, values) {
  const typed = values ? values.split(";") : [];
  family.parameters.forEach((name, i) => {
    calculatorOf(family).elements[name].value = typed[i] ?? defaultValue(name);
  });
  calculate(family);
}

function calculate(family) {
  const form = calculatorOf(family);
  const values = Object.fromEntries(
    family.parameters.map((name) => [name, parseWhole(form.elements[name].value)]),
  );
  const least = (name) => (family.cliques.includes(name) ? 1 : 0);
  const wrong = family.parameters.filter(
    (name) => values[name] === null || values[name] < least(name),
  );
  for (const name of family.parameters) {
    form.elements[name].setAttribute("aria-invalid", wrong.includes(name));
  }
  const refusal = wrong.length && `${wrong[0]} must be a whole number from ${least(wrong[0])}.`;
  const { size = "", facts = refusal } = refusal ? {} : memberFacts(family, values);
  form.querySelector(".facts").textContent = facts;
  Object.assign(form.querySelector("output"), { textContent: size, hidden: !size });
  form.querySelector(".copy").replaceWith(
    copyButtons({
      LaTeX: () => family.latex,
      Python: () => (refusal ? { refusal } : asPython(family.formula, values, family.parts)),
      Link: () => linkText({ view: "families", family: family.id, values: typedValues(family) }),
      Size: () => size || { refusal: "There is no size to copy." },
    }),
  );
}

/** The `facts` about a member and, if it is within the page's limit, its `size` in digits. */
function memberFacts(family, values) {
  const vertices = memberVertices(family, values);
  const member = `This member has ${grouped(vertices)} ${vertices === 1n ? "vertex" : "vertices"}`;
  if ([vertices, ...Object.values(values)].some((count) => count > settings.maxM)) {
    return { facts: `${member}. For numbers above ${grouped(settings.maxM)}, copy the Python.` };
  }
  const size = String(memberSize(family, values));
  return {
    size,
    facts: `${member}. ${sizeLabel(size)}`,
  };
}

for (const family of families) {
  const fields = family.parameters.map((name) => {
    const field = html("input", {
      name,
      value: defaultValue(name),
      inputmode: "numeric",
      maxlength: 20,
    });
    return html("label", {}, html("var", {}, name), " = ", field);
  });
  calculatorOf(family).append(
    html("div", { class: "calculator" }, ...fields),
    html("p", { class: "facts" }),
    html("output", { class: "digits", "aria-label": "Exact size" }),
    html("div", { class: "copy" }),
  );
  calculatorOf(family).addEventListener("input", () => calculate(family));
  calculate(family);
}
