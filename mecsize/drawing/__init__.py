"""Pictures: a `Figure` says what is shown, DOT says how, and Graphviz lays it out."""
