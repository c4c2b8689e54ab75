"""Reading the atlas's web page in Chromium, as a visitor would."""

import ast
import json
import subprocess
import sys

import networkx as nx

# A worker answers the look-up, and the result is marked as busy until it has.
ANSWER = """async () => {
    const result = document.getElementById("result");
    if (result.ariaBusy === "true") {
        await new Promise(done => new MutationObserver((_, observer) => done(observer.disconnect()))
            .observe(result, { attributeFilter: ["aria-busy"] }));
    }
    const all = (selector, root = result) =>
        [...root.querySelectorAll(selector)].map(node => node.textContent);
    const part = node => {
        node.querySelector("details")?.dispatchEvent(new Event("toggle"));
        const rows = Object.fromEntries([...node.querySelectorAll("dt")].map(
            term => [term.textContent, term.nextElementSibling]));
        return {
            id: rows.Entry?.textContent ?? null,
            derived: "Derived" in rows,
            size: rows.Size?.textContent ?? null,
            m: parseInt(rows.m.textContent.replace(/,(?=\\d)/g, "")),
            dominating: all("bdi", rows.m),
            core: all("bdi", rows.Core),
            forms: [...node.querySelectorAll(".math")].map(form => form.ariaLabel),
            drawn: all("svg.core title", node),
        };
    };
    return {
        verdict: all("#verdict")[0], size: all("#found-size")[0] ?? null,
        reading: all("#reading")[0] ?? null, notes: all(".note"),
        offending: all("#offending bdi"), violation: all("#summary p")[0] ?? null,
        parts: [...result.querySelectorAll(".part")].map(part),
    };
}"""


def answer(page):
    """What the look-up shows, once it has answered."""
    return page.evaluate(ANSWER)


def answers(page, inputs):
    """The answer to each text, or set of fields. One call, since there are many."""
    program = f"""async inputs => {{
        // Chromium warns of a page that changes its address hundreds of times within seconds.
        history.replaceState = () => {{}};
        const {{ elements }} = document.getElementById("lookup-view");
        const shown = [];
        for (const fields of JSON.parse(inputs)) {{
            for (const [name, value] of Object.entries({{lists: "edges", n: "", ...fields}})) {{
                elements[name].value = value;
            }}
            elements.graph.dispatchEvent(new Event("input", {{bubbles: true}}));
            shown.push(await ({ANSWER})());
        }}
        return JSON.stringify(shown);
    }}"""
    fields = [{"graph": each} if isinstance(each, str) else each for each in inputs]
    # What is not displayed is not laid out, which would take most of the time.
    page.evaluate("document.body.hidden = true")
    shown = json.loads(page.evaluate(program, json.dumps(fields)))
    page.evaluate("document.body.hidden = false")
    return shown


def as_graph6(graph):
    return nx.to_graph6_bytes(graph, header=False).decode().strip()


def copied(scope, label):
    """What the button with this label copies. `scope` is the page, or a part of it."""
    button = scope.get_by_role("button", name=label, exact=True)
    button.click()
    button.locator("..").get_by_text(f"Copied the {label}").wait_for()
    return button.evaluate("() => navigator.clipboard.readText()")


def run_python(program):
    """What a copied program prints in a new interpreter."""
    return subprocess.check_output([sys.executable, "-ISc", program], text=True).strip()


def python_function(program):
    """The function `size` of a copied program, without its printing and its settings."""
    module, names = ast.parse(program), {}
    module.body = [statement for statement in module.body if not isinstance(statement, ast.Expr)]
    exec(compile(module, "copied", "exec"), names)
    return names["size"]
