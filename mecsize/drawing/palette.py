"""The atlas's colours. They suit colour-blind readers, and nothing is shown by hue alone."""

from __future__ import annotations

PAPER = "#ffffff"
INK = "#1d2229"
MUTED = "#5b636e"
BLUE = "#1f5fa8"
ORANGE = "#b8431a"
PURPLE = "#7a3b9c"
BLUE_TINT = "#e9f0f8"
ORANGE_TINT = "#fae9e2"

DARK = {
    PAPER: "#1d2128",
    INK: "#e8e6e1",
    MUTED: "#a1a9b4",
    BLUE: "#7db4f0",
    ORANGE: "#f59a6b",
    PURPLE: "#d3a4f0",
    BLUE_TINT: "#273343",
    ORANGE_TINT: "#3f322e",
}
"""What each becomes on a dark screen."""
