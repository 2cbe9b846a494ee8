"""A copy of a workbook's file whose calls are spelled as Excel saves those of this add-in."""

import io

from xlfatigue.core import FUNCTIONS
from xlfatigue.xlsx import formulas, reader
from xlfatigue.xlsx.cell_edits import with_formulas
from xlfatigue.xlsx.editor import Editor, set_text, text_of
from xlfatigue.xlsx.external_links import drop_unused_links
from xlfatigue.xlsx.files import Refusal
from xlfatigue.xlsx.package import Package
from xlfatigue.xlsx.syntax import Call, Node, unparse

_MARK = "_xldudf_"


def bound_copy(package: Package) -> bytes:
    """The copy. Its array formulas, protection and stored values stay as they are."""
    document = reader.read(package)
    editor = Editor(document, {})
    if editor.had_macros:
        raise Refusal(f"{package.name} has macros, which a copy would lose; click Rebind calls")
    for index, layout in document.layouts.items():
        sheet, texts = document.book.sheets[index], {}
        for spot, formula in sheet.formulas.items():
            if text := _respelled(formula.text, formula.shift):
                texts[spot] = text
        editor.put(layout.part, with_formulas(layout.data, sheet, texts))
    for name in editor.names():
        if text := _respelled(text_of(name)):
            set_text(name, text)
    drop_unused_links(editor)
    stream = io.BytesIO()
    editor.write(stream)
    return stream.getvalue()


def _respelled(formula: str, shift: tuple[int, int] = (0, 0)) -> str:
    """The new text, or "" if the formula makes no call of ours."""
    tree = formulas.tree(formula)
    return unparse(formulas.rewritten(tree, _marked), shift) if formulas.our_calls(tree) else ""


def _marked(node: Node) -> Node:
    if isinstance(node, Call) and node.function in FUNCTIONS:
        return Call("", _MARK + node.function, node.arguments)
    return node
