// The look-up's text. Its box shows only the start of a long one, because a browser takes seconds to
// lay out the 100,000 lines of a dense graph, and does so again at every key.

const LONGEST_SHOWN = 30_000; // characters
const START_SHOWN = 2_000;

const textBox = byId("graph");

let unshown = ""; // the rest of the text, from a line end or a comma on

const graphText = () => textBox.value + unshown;

function setGraphText(text) {
  const toSeparator = text.length > LONGEST_SHOWN ? text.slice(START_SHOWN).search(/[\n,;]/) : -1;
  showUpTo(toSeparator < 0 ? text.length : START_SHOWN + toSeparator, text);
}

function showUpTo(end, text) {
  textBox.value = text.slice(0, end);
  unshown = text.slice(end);
  byId("unshown").hidden = !unshown;
  byId("unshown-length").textContent = counted(unshown.length, "more character");
}

textBox.addEventListener("beforeinput", (event) => {
  const { value, selectionStart: start, selectionEnd: end } = textBox;
  const inserted = (event.data ?? "").replace(/\r\n?/g, "\n");
  // To replace all that is shown is to replace the whole text.
  const replacesAll = unshown && end - start === value.length;
  if (!replacesAll && inserted.length <= LONGEST_SHOWN) return;
  event.preventDefault();
  setGraphText(replacesAll ? inserted : value.slice(0, start) + inserted + graphText().slice(end));
  textBox.dispatchEvent(new Event("input", { bubbles: true }));
});

byId("show-all").addEventListener("click", () => {
  showUpTo(Infinity, graphText());
  textBox.focus();
});
