"""How wide a text is in Arial, which is known without measuring any font."""

from __future__ import annotations

import unicodedata

# In ems. Helvetica and Liberation Sans have the same widths.
_CHARACTERS = {
    0.22: "'ijl",
    0.28: " !,./:;I[\\]ft|",
    0.34: '"()-`r{}“”⁰¹²³⁴⁵⁶⁷⁸⁹',
    0.39: "*",
    0.50: "J^cksvxyz",
    0.58: "+<=>~×−",
    0.61: "FTZ",
    0.67: "&ABEKPSVXY",
    0.72: "CDHNRUw",
    0.78: "GOQ",
    0.83: "Mm",
    0.89: "%",
    0.94: "W",
    1.00: "@—…",
}
_WIDTHS = {character: ems for ems, characters in _CHARACTERS.items() for character in characters}
# Any other character is estimated from its Unicode category.
_CATEGORIES = {"Cf": 0.0, "Me": 0.0, "Mn": 0.0, "Mc": 0.28, "Lu": 0.7, "Sm": 1.0, "So": 1.0}
_USUAL = 0.56  # exact for the digits, and for the lower-case letters that are not listed
_BOLD = 1.07


def text_width(text: str, size: float, bold: bool = False) -> float:
    """The width of one line, in the unit of `size`."""
    return sum(map(_ems, unicodedata.normalize("NFC", text))) * size * (_BOLD if bold else 1)


def _ems(character: str) -> float:
    if unicodedata.east_asian_width(character) in ("F", "W"):
        return 1.0
    letter = unicodedata.normalize("NFD", character)[0]  # without its accents
    return _WIDTHS.get(letter, _CATEGORIES.get(unicodedata.category(letter), _USUAL))
