"""What the schemas allow and Excel does not: it offers to repair a file that breaks one of these.

The rules for conditional formats and validations are those of [MS-OI29500] 3.2.3.1, and the
lengths of a validation's texts those of DValStrings in [MS-XLSB].
"""

import functools
import re
from collections import Counter
from xml.etree import ElementTree

from openpyxl.utils.formulas import FORMULAE

from xlfatigue.core import FUNCTIONS
from xlfatigue.xlsx import formulas, markup
from xlfatigue.xlsx.address import Area
from xlfatigue.xlsx.package import Package
from xlfatigue.xlsx.syntax import Atom, Call, Name, Ref, unparse, variable_name

#: The most characters in an element's text (""), or in one of its attributes.
_LONGEST = {
    "sheet": {"name": 31},
    "definedName": {"name": 255, "comment": 255},
    "dataValidation": {"errorTitle": 32, "promptTitle": 32, "error": 225, "prompt": 255},
    "numFmt": {"formatCode": 255},
    "t": {"": 32_767},
    "v": {"": 32_767},
    **{page + end: {"": 255} for page in ("odd", "even", "first") for end in ("Header", "Footer")},
}
_LARGEST = {"row": ("ht", 409.5), "col": ("width", 255)}
_MOST_CHILDREN = {"hyperlinks": 65_530, "cellXfs": 65_490}
_RULES = ("formula", "formula1", "formula2")
_FORMULAS = ("f", "definedName", "calculatedColumnFormula", *_RULES)
_LIMITED = {*_LONGEST, *_LARGEST, *_MOST_CHILDREN, *_FORMULAS}
_MOST_ARGUMENTS = 255
_NAME = re.compile(r"(?:[^\W\d]|\\)[\w.\\?]*")
_REFERENCE = re.compile(r"(?i)([a-z]{1,2}|[a-w][a-z]{2})0*[1-9]\d{0,5}|r\d*|c\d*|r\d*c\d*")
_ROW = re.compile(r"(?<=[A-Z$])[1-9]\d{0,5}(?![\w.(])")
#: openpyxl's list has the functions of Excel 2007, which take no mark, but for these.
_OF_2007 = FORMULAE | {"CONVERT", "DATEDIF", "ERFC", "USDOLLAR"}


def trees_of(package):
    """Each XML part, with local names. To parse it so also checks that prefixes are declared."""
    local = functools.cache(lambda name: name.rpartition("}")[2])
    names = [name for name in package.parts() if name.endswith((".xml", ".rels"))]
    trees = {name: ElementTree.fromstring(package.read(name)) for name in names}
    for root in trees.values():
        for element in root.iter():
            element.tag = local(element.tag)
            if "}" in "".join(element.attrib):
                element.attrib = {local(key): value for key, value in element.items()}
    return trees


def faults(data, trees=None):
    """How often each limit is broken. ``trees`` are the file's, if they are at hand."""
    package = Package(data, "test.xlsx")
    trees = {p: root for p, root in (trees or trees_of(package)).items() if p.startswith("xl/")}
    book = trees["xl/workbook.xml"]
    names = frozenset(name.get("name").upper() for name in book.iter("definedName"))
    found = Counter(_of_workbook(book))
    for part, root in trees.items():
        if root.tag in ("workbook", "worksheet", "sst", "styleSheet", "table"):
            limited = (element for element in root.iter() if element.tag in _LIMITED)
            found.update(f"{part}: {fault}" for e in limited for fault in _of_element(e, names))
        if root.tag == "worksheet":
            linked = package.links(part).values()
            tables = [trees[link.part] for link in linked if link.kind == "table"]
            found.update(f"{part}: {fault}" for fault in _of_sheet(root, tables, trees))
    return found


def _of_element(element, names):
    tag = element.tag
    for key, most in _LONGEST.get(tag, {}).items():
        text = (element.get(key) if key else element.text) or ""
        if 2 * len(text) > most and formulas.length(markup.decoded(text)) > most:
            yield f"{tag} {key} is over {most} characters"
    if tag in _LARGEST and float(element.get(_LARGEST[tag][0], 0)) > _LARGEST[tag][1]:
        yield f"{tag} is too large"
    if len(element) > _MOST_CHILDREN.get(tag, len(element)):
        yield f"{tag} has too many entries"
    if tag in _FORMULAS and element.text:
        text = markup.decoded(element.text)
        outline = _ROW.sub(lambda row: "1" * len(row[0]), text) if tag == "f" else text
        yield from (f"{fault} in {text[:60]}" for fault in _of_outline(outline, tag, names))


@functools.lru_cache(maxsize=10_000)
def _of_outline(text, tag, names):
    """Formulas that differ only in their rows have the same faults."""
    return [*_of_formula(text, tag, names)]


def _of_formula(text, tag, names):
    nodes = list(formulas.nodes(formulas.tree(text)))
    calls = [node for node in nodes if isinstance(node, Call)]
    if not formulas.fits(text):
        yield "too many characters or levels"
    if any(len(call.arguments) > _MOST_ARGUMENTS for call in calls):
        yield "too many arguments"
    variables = {
        variable_name(unparse(name).strip())
        for call in calls
        if call.function in ("LET", "LAMBDA")
        for name in call.arguments[: -1 : 2 if call.function == "LET" else 1]
    }
    for node in nodes:
        if isinstance(node, Name | Call) and variable_name(node.name) in variables:
            if not node.name.startswith(("_xlpm.", "_xlop.")):
                yield f"no _xlpm. before {node.name}"
        elif isinstance(node, Call) and node.name and not node.of_addin:
            plain = node.function in _OF_2007 or node.function in FUNCTIONS.keys() | names
            if plain == node.name.startswith("_xlfn."):
                yield f"a wrong or missing _xlfn. on {node.name}"
        if tag in _RULES and isinstance(node, Atom) and node.kind == "array":
            yield "an array constant in a rule"
        if tag in _RULES and isinstance(node, Name) and node.selector:
            yield "a table's column in a rule"
        if tag == "definedName" and isinstance(node, Ref) and not node.prefix:
            yield "a reference with no sheet in a name"


def _of_workbook(book):
    for sheet in book.iter("sheet"):
        if re.search(r"(?i)[\[\]:*?/\\]|^'|'$|^$|^history$", sheet.get("name")):
            yield f"no sheet can be called {sheet.get('name')}"
    for defined in book.iter("definedName"):
        name = defined.get("name")
        if not _NAME.fullmatch(name) or _REFERENCE.fullmatch(name):
            yield f"no name can be {name}"
        if not (defined.text or "").strip():
            yield f"the name {name} is empty"


def _of_sheet(root, tables, trees):
    merged = [Area.parse(each.get("ref")) for each in root.iter("mergeCell")]
    covered = Counter(spot for area in merged for spot in area.spots())
    if max(covered.values(), default=1) > 1:
        yield "merged cells overlap"
    listed = [Area.parse(table.get("ref")) for table in tables]
    blocks = [b for tree in trees.values() for b in tree.findall("cellMetadata/bk")]
    for cell in root.iter("c"):
        formula = cell.find("f")
        is_array = formula is not None and formula.get("t") == "array"
        if "cm" in cell.attrib and not (is_array and 1 <= int(cell.get("cm")) <= len(blocks)):
            yield f"{cell.get('r')} has metadata with no array formula, or that is not there"
        spots = list(Area.parse(formula.get("ref")).spots()) if is_array else []
        if len(spots) > 1 and any(s in covered or any(a.holds(*s) for a in listed) for s in spots):
            yield f"{cell.get('r')} fills cells that are merged, or in a table"
