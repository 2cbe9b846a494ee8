"""A copy of a workbook's file whose calls are spelled as Excel saves those of this add-in."""

import io

from xlfatigue.core import FUNCTIONS
from xlfatigue.xlsx import formulas, reader
from xlfatigue.xlsx.address import Spot
from xlfatigue.xlsx.cell_edits import with_formulas
from xlfatigue.xlsx.editor import Editor, set_text, text_of
from xlfatigue.xlsx.external_links import drop_unused_links
from xlfatigue.xlsx.files import Refusal
from xlfatigue.xlsx.package import Package
from xlfatigue.xlsx.syntax import WEB_MARK, Call, Node, unparse


def bound_copy(package: Package) -> bytes:
    """The copy. Its array formulas, protection and stored values stay as they are."""
    document = reader.read(package)
    editor = Editor(document, {})
    if editor.had_macros:
        raise Refusal(f"{package.name} has macros, which a copy would lose; click Rebind calls")
    for index, layout in document.layouts.items():
        sheet, texts = document.book.sheets[index], {}
        for spot, formula in sheet.formulas.items():
            if text := respelled(formula.text, shift=formula.shift):
                texts[spot] = text
        editor.put(layout.part, with_formulas(layout.data, sheet, texts))
    for name in editor.names():
        if text := respelled(text_of(name)):
            set_text(name, text)
    drop_unused_links(editor)
    stream = io.BytesIO()
    editor.write(stream)
    return stream.getvalue()


def respelled(formula: str, mark: str = WEB_MARK, shift: Spot = (0, 0)) -> str:
    """A formula with this mark, and nothing else, before each call of ours; "" if it has none."""

    def marked(node: Node) -> Node:
        if isinstance(node, Call) and node.function in FUNCTIONS:
            return Call("", mark + node.function, node.arguments)
        return node

    tree = formulas.tree(formula.removeprefix("="))
    return unparse(formulas.rewritten(tree, marked), shift) if formulas.our_calls(tree) else ""
