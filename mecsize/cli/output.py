"""Values as text: formulas, JSON for programs, and users' names made safe for a terminal."""

from __future__ import annotations

import json
import math
import sys
from collections.abc import Mapping
from typing import Any

from mecsize.formulas.formula import Formula
from mecsize.integers import digits
from mecsize.wording import printable

# Past this degree a polynomial is pages long, and costs far more to expand than to derive.
_HIGHEST_DEGREE_EXPANDED = 200


def dumps(value: object) -> str:
    """One line of JSON, with integers of any length: `json` rejects those past 4,300 digits."""
    if type(value) is int:
        return digits(value)
    if isinstance(value, Mapping):
        pairs = (f"{json.dumps(str(key))}: {dumps(item)}" for key, item in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(dumps, value)) + "]"
    return json.dumps(value, default=str)


def tell(message: str) -> None:
    """Print an error, a warning or an account of what was read."""
    sys.stdout.flush()  # so that the two streams keep their order on one terminal or in one file
    print(f"mecsize: {printable(message)}", file=sys.stderr)


def is_short(formula: Formula) -> bool:
    return max(formula.terms) <= _HIGHEST_DEGREE_EXPANDED


def formula_forms(formula: Formula) -> list[str]:
    forms = ["polynomial"] * is_short(formula) + ["factorials"]
    return list(dict.fromkeys(map(formula.text, forms)))


def formula_fields(formula: Formula) -> dict[str, Any]:
    expanded = is_short(formula)
    return {
        "polynomial": formula.text() if expanded else None,
        "factorials": formula.text("factorials"),
        "latex": formula.latex("polynomial" if expanded else "factorials"),
        "terms": formula.terms,
        "coefficients": formula.coefficients if expanded else None,
    }


def size_fields(size: int) -> dict[str, Any]:
    return {"size": size, "log2": math.log2(size) if size else None}


def exact(score: Any) -> Any:
    """A number for JSON, where a fraction becomes its numerator and denominator."""
    if isinstance(score, int | float):
        return score
    return {"numerator": score.numerator, "denominator": score.denominator}
