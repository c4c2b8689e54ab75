// Links to mecsize's manual, which lies beside the atlas's folder.

// `make docs` puts the atlas in build/site, which is also what a server shows. In the repository,
// the manual is Markdown.
const IN_SITE = location.protocol !== "file:" || location.pathname.includes("/site/generated/");

/** A link to the page that is docs/`name`.md in the repository. */
function manualLink(name, ...children) {
  return html("a", { href: IN_SITE ? `../${name}.html` : `../docs/${name}.md` }, ...children);
}

byId("credit").append(
  "Part of ",
  manualLink("installing", "mecsize"),
  " · ",
  manualLink("atlas", "Manual"),
);
