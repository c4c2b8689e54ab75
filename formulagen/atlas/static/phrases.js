// Numbers and names as they stand in the page's sentences, and numbers as visitors type them.

const grouped = (number) => number.toLocaleString("en");

function counted(count, one, many = `${one}s`) {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

const countedVertices = (count) => counted(count, "vertex", "vertices");

/** What stands above the digits of a size. */
function sizeLabel(digits) {
  const length = digits.length > 9 ? `, in ${counted(digits.length, "digit")}` : "";
  return `The number of DAGs in its class${length}:`;
}

function shortened(text, length) {
  const characters = [...text.slice(0, 2 * length + 1)];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : text;
}

const quoted = (text) => `“${shortened(text, 40)}”`;

/** The whole number that a visitor typed, as a BigInt, or null if the text is none. */
function parseWhole(text) {
  return /^\s*(\d+|\d{1,3}(,\d{3})+)\s*$/.test(text) ? BigInt(text.replaceAll(",", "")) : null;
}

/** A number of vertices that a visitor typed, or null unless it is whole and within the limit. */
function parseCount(text) {
  const count = parseWhole(text);
  return count !== null && count <= settings.maxM ? Number(count) : null;
}
