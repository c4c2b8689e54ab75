// Rows of buttons that copy a text.

/**
 * `texts` has, under each button's label, a function that gives its text. The function may instead
 * give `{ refusal }`, a sentence that says why there is none.
 */
function copyButtons(texts) {
  const status = html("span", { class: "copied", role: "status" });
  const byHand = html("textarea", {
    "aria-label": "Text to copy",
    rows: 4,
    readonly: "",
    hidden: "",
  });

  async function copy(label, text) {
    byHand.hidden = true;
    if (text.refusal) return status.replaceChildren(text.refusal);
    try {
      await navigator.clipboard.writeText(text);
      status.textContent = `Copied the ${/^(Link|Size)$/.test(label) ? label.toLowerCase() : label}.`;
    } catch {
      // Browsers withhold the clipboard from some pages, such as those served over plain HTTP.
      status.textContent = "The browser does not allow access to the clipboard. Copy from here:";
      Object.assign(byHand, { value: text, hidden: false }).select();
      byHand.focus();
    }
  }

  const buttons = Object.entries(texts).map(([label, text]) =>
    button(label, () => copy(label, text())),
  );
  const attributes = { class: "copy", role: "group", "aria-label": "Copy" };
  return html("div", attributes, html("span", {}, "Copy"), ...buttons, status, byHand);
}

/** The whole address of a state, for a link from elsewhere. */
function linkText(state) {
  if (!fitsInAddress(state)) return { refusal: "This graph is too long for a link." };
  return new URL(addressOf(state), location.href).href;
}
