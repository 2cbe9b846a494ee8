"""The function reference as one web page that needs no connection."""

from html import escape

from xlfatigue.core import FUNCTIONS
from xlfatigue.core.common.finding import by_chapter
from xlfatigue.hosts.reference_entry import facts, paragraphs
from xlfatigue.spec import Function
from xlfatigue.spec.describe import argument_help, equations, signature
from xlfatigue.spec.version import __version__

_STYLE = """
body { font: 16px/1.45 "Segoe UI", sans-serif; max-width: 60em; margin: 2em auto; padding: 0 1em }
h2 { border-bottom: 1px solid #bbb; margin-top: 2em }
pre { background: #f3f5f8; padding: .6em; white-space: pre-wrap }
th, td { text-align: left; vertical-align: top; padding: .15em 1em .15em 0 }
code { overflow-wrap: anywhere }
"""


def page() -> str:
    """The page's text."""
    index, body = [], []
    for category, functions in by_chapter(FUNCTIONS.values()).items():
        links = ", ".join(f'<a href="#{f.name}">{f.name}</a>' for f in functions)
        index.append(f"<tr><th>{category.value}</th><td>{links}</td></tr>")
        body += [f"<h2>{category.value}</h2>", *map(_entry, functions)]
    title = f"xlfatigue {__version__} functions"
    head = f'<meta charset="utf-8"/><title>{title}</title><style>{_STYLE}</style>'
    parts = [f"<h1>{title}</h1>", "<table>", *index, "</table>", *body]
    content = "\n".join(parts)
    return f'<!DOCTYPE html>\n<html lang="en"><head>{head}</head><body>{content}</body></html>\n'


def _entry(function: Function) -> str:
    arguments = {f"{a.name} ({a.kind.symbol})": argument_help(a) for a in function.arguments}
    pairs = (arguments | facts(function)).items()
    rows = "".join(f"<tr><th>{escape(k)}</th><td>{escape(v)}</td></tr>" for k, v in pairs)
    formulas = "\n".join(equations(function))
    return (
        f'<h3 id="{function.name}">{function.name}</h3><code>{escape(signature(function))}</code>'
        f"{''.join(f'<p>{escape(text)}</p>' for text in paragraphs(function))}"
        f"<pre>{escape(formulas)}</pre><table>{rows}</table>"
    )
