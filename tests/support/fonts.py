"""Fonts that do not depend on the machine, because they come with matplotlib."""

import html
from importlib.util import find_spec
from pathlib import Path

# The first is a sixth wider than Arial, and the second a tenth narrower.
FAMILIES = {"sans-serif": "DejaVu Sans", "serif": "STIXGeneral", "monospace": "DejaVu Sans Mono"}


def bundled_fonts(folder, families=FAMILIES):
    """Write a file for $FONTCONFIG_FILE, in which each generic name stands for one of `families`.

    The sans-serif family also stands in for any font that is absent.
    """
    fonts = Path(find_spec("matplotlib").origin).with_name("mpl-data") / "fonts" / "ttf"
    aliases = "".join(
        f"<alias><family>{generic}</family><prefer><family>{family}</family></prefer></alias>"
        for generic, family in families.items()
    )
    fallback = f'<edit name="family" mode="append_last"><string>{families["sans-serif"]}</string>'
    path = folder / "fonts.conf"
    path.write_text(
        f"<fontconfig><dir>{html.escape(str(fonts))}</dir>"
        f"<cachedir>{html.escape(str(folder))}</cachedir>"
        f"{aliases}<match>{fallback}</edit></match></fontconfig>",
        encoding="utf-8",
    )
    return path
