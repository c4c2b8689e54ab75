"""What ``mecsize --help`` and each ``mecsize COMMAND --help`` say before the arguments."""

MECSIZE = (
    "Count the DAGs in a Markov equivalence class exactly, and find what they have in common. "
    "A class is given as a file that holds its CPDAG (essential graph) or any one of its DAGs, "
    "such as lines of the form 'a -> b' and 'b -- c'. The format is recognised from the content. "
    "Results go to standard output in UTF-8, and warnings and errors to standard error. A bad "
    "graph or file does not stop the others. The exit status is 0, or 1 if any input was "
    "rejected, 2 for bad usage and 130 after Ctrl-C."
)

COMMANDS = {
    "size": (
        "Print the exact number of DAGs in the Markov equivalence class of a CPDAG or a DAG. For "
        "one file it prints a bare integer for each graph, and among several graphs the word "
        "'refused' for an invalid one, so that the lines stay aligned. For several files, each "
        "size follows the name of its file and a tab, with :LINE for any graph but a file's first."
    ),
    "formula": (
        "Print the size formula f(K, m) of an undirected chordal graph K: the number of DAGs in "
        "the class of K with m vertices added that are adjacent to all others. Bare pairs are "
        "undirected edges here. The matching entry of the catalog is named, if there is one. With "
        "--clique, --copies or --family, the formula has further parameters. Past degree 200, it "
        "is given only as a sum of factorials."
    ),
    "explain": (
        "Show where the size of a class comes from. It is the product of the sizes of the chain "
        "components, which are the sets of vertices that undirected edges connect. For each, this "
        "prints the m dominating vertices, which are adjacent to all its others, the core K that "
        "remains without them, the formula f(K, m) and the size. It also shows what background "
        "knowledge directed, and how the file was read."
    ),
    "repair": (
        "Print the nearest CPDAG to a learned graph that is not one, such as a result of PC with "
        "conflicting orientations, and list the edges that changed. The repair keeps the "
        "skeleton, and reverses as few as possible of the decisions on whether an unshielded "
        "triple is a collider. Background knowledge is always obeyed, even if an edge must be "
        "added or removed. A bidirected edge is taken as a conflict, never as a hidden confounder."
    ),
    "list": (
        "Print every DAG of the Markov equivalence class, one after another, in a format that "
        "mecsize can read back. The output starts at once, even for a huge class."
    ),
    "sample": (
        "Print DAGs that are drawn independently and exactly uniformly from the Markov "
        "equivalence class, in a format that mecsize can read back."
    ),
    "parents": (
        "Print each set of parents that VERTEX has in some DAG of the class, with the number of "
        "DAGs in which it has exactly those. These are the adjustment sets that IDA uses."
    ),
    "interventions": (
        "Rank the vertices as targets for one intervention, best first. Intervening on a vertex "
        "reveals the directions of its edges, and so leaves fewer DAGs of the class. Only vertices "
        "with an undirected edge are ranked, and all DAGs are taken as equally likely."
    ),
    "plan": (
        "Plan a round of experiments that identifies the DAG whatever their outcomes, or that "
        "gains the most information within --budget. For each experiment, this prints the vertices "
        "to intervene on, those to measure, and the bits gained so far."
    ),
    "ancestor": (
        "Print the exact fraction of the DAGs of the class that have a directed path from CAUSE "
        "to EFFECT. It is a posterior probability only under a uniform prior on the class."
    ),
    "effects": (
        "Estimate the causal effect of each vertex on each other in every DAG of the class, as IDA "
        "does, assuming a linear model without hidden confounders. Give observations with --data, "
        "or their covariance matrix with --covariance. The pairs are ranked by their weakest "
        "possible effect, and shown with the range of the effect and the fraction of the DAGs "
        "that have a directed path, or with --direct the edge. A line on standard error says how "
        "well the class fits. To use a DAG itself rather than its class, add --extensions."
    ),
    "draw": (
        "Write a picture of the class: its CPDAG, with the size of each chain component and the "
        "fraction of the DAGs that direct each undirected edge the commoner way. An invalid graph "
        "is drawn with the offending vertices highlighted, and the exit status is then 1. Formats "
        "other than DOT need the extra 'draw'."
    ),
    "catalog": (
        "List the cores in the catalog with their size formulas f(K, m), or show one in full. A "
        "core K is an undirected chordal graph in which no vertex is adjacent to all others, and "
        "f(K, m) is the size of its class once m such vertices are added. The shipped catalog "
        "holds every core with at most 12 missing edges."
    ),
}
