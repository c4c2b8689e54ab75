// Building the page's elements and links. Strings enter as text nodes, never as markup.

const byId = (id) => document.getElementById(id);

function build(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

function html(tag, attributes, ...children) {
  return build(document.createElement(tag), attributes, children);
}

function svg(tag, attributes, ...children) {
  return build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function button(label, action) {
  const node = html("button", { type: "button" }, label);
  node.addEventListener("click", action);
  return node;
}

/** A link within the page. Following it changes the parts of the page's state that it gives. */
function linkTo(state, ...children) {
  return html("a", { href: addressOf(state) }, ...children);
}

/** The fragment that stands for this state, without its empty parts. */
function addressOf(state) {
  return `#${new URLSearchParams(Object.entries(state).filter(([, value]) => value))}`;
}

// Browsers slow down on a long address, and drop one of two million characters.
const fitsInAddress = ({ graph = "" }) => graph.length <= 100_000;

const isPlain = (event) => !(event.altKey || event.ctrlKey || event.metaKey);

/** The nodes with `separator` between them. */
const joined = (nodes, separator) => nodes.flatMap((node) => [separator, node]).slice(1);
