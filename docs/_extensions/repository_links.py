"""Make the links that work in the repository work in the site, which holds only docs/.

The README is the front page. The atlas is copied into the site, and a link to one of its Markdown
pages opens the same view of its web page. Any other file is a download, as is a folder, zipped.
"""

import os
import re
import shutil
from pathlib import Path

CODE_OR_LINK = re.compile(
    r"""```.*?``` | `[^`]*`
    | (?P<opening> \]\( | <img[^>]*\ src=" ) (?!\w+:) (?P<path>[^)"#\s]+) (?P<anchor>[^)"\s]*)""",
    re.DOTALL | re.VERBOSE,
)


def target_in_site(app, path, anchor):
    """Where the current page must point to reach this file of the repository."""
    docs, root = Path(app.srcdir), Path(app.srcdir).parent
    folder = (docs / app.env.docname).parent

    def relative(path):
        return Path(os.path.relpath(path, folder)).as_posix()

    if path == root / "README.md":
        path = docs / "index.md"
    elif path.is_relative_to(root / "generated") and path.exists() and path.suffix != ".svg":
        name, anchor = view_of_atlas(path, anchor)
        return f"site:{relative(docs / 'generated' / name)}{anchor}"
    elif path.is_dir():
        archive = Path(app.doctreedir, path.name)
        path = shutil.make_archive(str(archive), "zip", path.parent, path.name)
    return relative(path) + anchor


def view_of_atlas(path, anchor):
    if path.name == "families.md":
        return "index.html", "#view=families" + anchor.replace("#", "&family=")
    if path.name == "extremes.md":
        return "index.html", "#view=extremes"
    if path.match("level-*.md"):
        return "index.html", anchor.replace("#", "#core=")
    if path.name == "README.md" or path.is_dir():
        return "index.html", ""
    return path.name, anchor


def with_site_links(app, text, folder):
    """Rewrite the links of Markdown that was written in `folder`, and leave its code alone."""

    def rewritten(match):
        if not match["path"]:
            return match[0]
        path = Path(os.path.normpath(folder / match["path"]))
        return match["opening"] + target_in_site(app, path, match["anchor"])

    return CODE_OR_LINK.sub(rewritten, text)


def read_page(app, docname, content):
    file = Path(app.env.doc2path(docname))
    if file.suffix == ".md":
        content[0] = with_site_links(app, content[0], file.parent)
    if docname == app.config.root_doc:
        # MyST's `include` would read the README without letting us rewrite its links.
        readme = file.parents[1] / "README.md"
        app.env.note_dependency(readme)
        front = with_site_links(app, readme.read_text(encoding="utf-8"), readme.parent)
        content[0] = f"{front}\n{content[0]}"


def copy_atlas(app, error):
    if not error:
        shutil.copytree(
            Path(app.srcdir).parent / "generated",
            Path(app.outdir, "generated"),
            ignore=shutil.ignore_patterns(".*", "*.md", "drawings"),
            dirs_exist_ok=True,
        )


def setup(app):
    app.connect("source-read", read_page)
    app.connect("build-finished", copy_atlas)
    return {"parallel_read_safe": True}
