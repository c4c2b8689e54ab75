import pytest
from support.texts import drawn, read_error

VARIABLES = "network n { }\n" + "".join(
    f"variable {name} {{ type discrete [ 2 ] {{ yes, no }}; }}\n" for name in "ABC"
)
ROOTS = "probability ( A ) { table 0.5, 0.5; }\nprobability ( B ) { table 0.5, 0.5; }\n"


@pytest.mark.parametrize(
    "family",
    ["( C | A, B )", "(C|A,B)", '( "C" "A" "B" )', "( C A B )", "( c | a, /* x, */\n B ) // y\n"],
)
def test_the_child_comes_first(family):
    text = f"{VARIABLES}{ROOTS}probability {family} {{ (yes, no) 0.1, 0.9; }}"
    assert drawn(text) == "A>C B>C"


def test_comments_properties_states_and_free_text_hold_no_structure():
    text = """
        // probability ( A | x-1.b ) { }
        network "a // b" { property see http://example.org/{ or probability (A | B) ; }
        Each variable below has a probability, and it's given later.
        variable "x-1.b" { type discrete [ 3 ] { property damage, a//b, 5" }; }
        variable blood pressure { /* } */ property "position = (1; 2)" ; }
        probability ( "x-1.b" ) { table 1, 0, 0; }
        probability ( blood pressure | "x-1.b" ) { (a//b) 1; }
    """
    assert drawn(text) == "x-1.b>blood pressure"


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        ("", "a probability block for the variable C of line 4"),
        ("probability ( C | D ) { }", "a declared variable"),
        ("probability ( A | C ) { }", "one probability block for each variable"),
        ("variable A { }", "each variable to be declared once"),
    ],
)
def test_each_variable_has_one_block_of_each_kind(rest, expected):
    assert read_error(VARIABLES + ROOTS + rest).witness["expected"] == expected
