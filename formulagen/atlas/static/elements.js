// Building the page's elements, links and phrases. Strings enter as text nodes, never as markup.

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

/** A link within the page. Following it changes the parts of the page's state that it gives. */
function linkTo(state, ...children) {
  return html("a", { href: addressOf(state) }, ...children);
}

/** The fragment that stands for this state, without its empty parts. */
function addressOf(state) {
  return `#${new URLSearchParams(Object.entries(state).filter(([, value]) => value))}`;
}

const isPlain = (event) => !(event.altKey || event.ctrlKey || event.metaKey);

function counted(count, one, many = `${one}s`) {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

const countedVertices = (count) => counted(count, "vertex", "vertices");

function shortened(text, length) {
  const characters = [...text];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : text;
}

const quoted = (text) => `“${shortened(text, 40)}”`;
