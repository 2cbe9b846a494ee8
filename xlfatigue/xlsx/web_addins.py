"""Dropping a workbook's references to Office.js add-ins whose functions it no longer calls.

Excel lists each such add-in among the workbook's task panes, even if its pane is never shown. On
opening the file it starts them all, and reports an error for one that the reader does not have.
"""

import re

from xlfatigue.core import FUNCTIONS
from xlfatigue.xlsx import markup
from xlfatigue.xlsx.editor import Editor, children, remove, text_of
from xlfatigue.xlsx.syntax import WEB_MARK, Call

_CALL = re.compile(rb"(%s[\w.\x80-\xff]+)\(" % WEB_MARK.encode(), re.IGNORECASE)


def drop_unused_addins(editor: Editor) -> None:
    """For a copy in which our calls have lost their marks. An add-in with no functions stays."""
    for name in editor.names():
        spelled = name.getAttribute("name")
        if spelled.lower().startswith(WEB_MARK) and _is_ours(spelled):
            remove(name)
    for key, (kind, part) in editor.package.links("").items():
        if kind == "webextensiontaskpanes" and part in editor.package:
            _drop_panes(editor, part)
            if not children(editor.tree(part)):
                editor.unlink("", set(), [key])


def _drop_panes(editor: Editor, part: str) -> None:
    others_are_called = _calls_another_addin(editor)
    unused = {
        key
        for key, link in editor.package.links(part).items()
        if link.part in editor.package and _is_unused(editor, link.part, others_are_called)
    }
    for pane in children(editor.tree(part)):
        marks = (a for each in children(pane, "webextensionref") for a in each.attributes.items())
        if any(markup.local(key) == "id" and value in unused for key, value in marks):
            remove(pane)
    editor.unlink(part, set(), unused)


def _is_unused(editor: Editor, part: str, others_are_called: bool) -> bool:
    """Where another add-in is still called, ours is known only by the functions that it lists."""
    root = editor.tree(part)
    listed = [text_of(each) for each in root.getElementsByTagNameNS("*", "customFunctionIds")]
    if others_are_called:
        return bool(listed) and all(map(_is_ours, listed))
    return bool(listed or root.getElementsByTagNameNS("*", "containsCustomFunctions"))


def _is_ours(name: str) -> bool:
    return Call("", name, ()).function in FUNCTIONS


def _calls_another_addin(editor: Editor) -> bool:
    texts = [text_of(name).encode(errors="replace") for name in editor.names()]
    texts += [editor.read(layout.part) for layout in editor.document.layouts.values()]
    called = {name for text in texts for name in _CALL.findall(text)}
    return not all(_is_ours(name.decode(errors="replace")) for name in called)
