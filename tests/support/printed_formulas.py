"""Read a printed formula back, as a person would, with none of the code that printed it."""

import math
import re

SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")


def reads_as(text, formula):
    """Whether `text`, in plain, Unicode or LaTeX notation, is the same function as `formula`."""
    code = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: "^" + power[0].translate(SUPERSCRIPTS), text)
    code = re.sub(r"\\,|[{}\s]", "", code).replace("−", "-").replace("^", "**")
    code = re.sub(r"\((m\+\d+)\)!|(m)!", r"F(\1\2)", code)
    code = re.sub(r"(?<=[\d)])(?=[m(F])", "*", code)
    function = eval(f"lambda m: {code}", {"F": math.factorial})
    # Over m! both are polynomials, which one more point than the degree settles.
    return all(function(m) == formula(m) for m in range(len(formula.coefficients) + 1))
