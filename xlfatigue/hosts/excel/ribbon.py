"""The ribbon tab. Each button's tag is the action that ``XlfRibbon.bas`` performs."""

from collections.abc import Mapping
from xml.etree.ElementTree import Element, SubElement, tostring

NAMESPACE = "http://schemas.microsoft.com/office/2006/01/customui"

#: Each button's label and built-in icon, by group and action.
_GROUPS = {
    "Workbook": {"check": ("Check workbook", "ErrorChecking"), "rebind": ("Rebind", "Refresh")},
    "Help": {
        "explain": ("Explain this cell", "FormulaEvaluate"),
        "reference": ("Function reference", "FunctionWizard"),
    },
    "Export": {
        "audit": ("Audit export", "FileSaveAs"),
        "portable": ("Portable export", "FileSaveAsExcelXlsx"),
    },
}
_TIPS = {
    "check": "Lists each error and each warning with its cell. A cell itself shows no warning.",
    "rebind": "Enters this workbook's xlfatigue calls again, and no other formula.",
    "explain": "The equation with this cell's numbers in it, or the reason for its error.",
    "reference": "Every function's arguments, equation, range and source.",
    "audit": "A workbook that shows a checker each number's inputs, equation and source.",
    "portable": "A live copy that needs no add-in, for a Mac or the web.",
}


def ribbon_xml(templates: Mapping[str, str]) -> bytes:
    """The customUI part, with a menu of these templates: each one's summary by its name."""
    root = Element("customUI", xmlns=NAMESPACE)
    tabs = SubElement(SubElement(root, "ribbon"), "tabs")
    tab = SubElement(tabs, "tab", id="xlfTab", label="xlfatigue")
    groups = {title: SubElement(tab, "group", id=f"xlf{title}", label=title) for title in _GROUPS}
    looks = {"label": "New from template", "size": "large", "imageMso": "FileNew"}
    menu = SubElement(groups["Workbook"], "menu", looks, id="xlfNew", itemSize="large")
    for number, (name, summary) in enumerate(templates.items()):
        _button(menu, f"xlfNew{number}", f"new:{name}", label=name, description=summary or name)
    for title, buttons in _GROUPS.items():
        for action, (label, icon) in buttons.items():
            looks = {"label": label, "size": "large", "imageMso": icon, "supertip": _TIPS[action]}
            _button(groups[title], f"xlf_{action}", action, **looks)
    return tostring(root, "utf-8", xml_declaration=True)


def _button(parent: Element, identity: str, action: str, **looks: str) -> None:
    wiring = {"id": identity, "tag": action, "onAction": "XlfRibbon.XlfClicked"}
    SubElement(parent, "button", wiring | looks)
