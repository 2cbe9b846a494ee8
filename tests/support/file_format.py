"""The rules of the file format whose breach makes Excel offer to repair a workbook."""

import io
import posixpath
import re

import openpyxl

from tests.support import excel_limits
from xlfatigue.xlsx.address import Area, parse_spot
from xlfatigue.xlsx.package import Package, part_key

_ORDERS = {
    "workbook": """fileVersion fileSharing workbookPr workbookProtection bookViews sheets
        functionGroups externalReferences definedNames calcPr oleSize customWorkbookViews
        pivotCaches smartTagPr smartTagTypes webPublishing fileRecoveryPr webPublishObjects
        extLst""",
    "worksheet": """sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetCalcPr
        sheetProtection protectedRanges scenarios autoFilter sortState dataConsolidate
        customSheetViews mergeCells phoneticPr conditionalFormatting dataValidations hyperlinks
        printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks customProperties
        cellWatches ignoredErrors smartTags drawing legacyDrawing legacyDrawingHF picture
        oleObjects controls webPublishItems tableParts extLst""",
    "styleSheet": """numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles
        colors extLst""",
}


def check(data):
    """Fails on a file that breaks a rule. Gives it as openpyxl reads it, with the stored values."""
    package = Package(data, "test.xlsx")
    trees = excel_limits.trees_of(package)
    _check_parts(package, trees)
    for name, root in trees.items():
        order = _ORDERS.get(root.tag, "").split()
        places = [order.index(child.tag) for child in root if child.tag in order]
        assert places == sorted(places), name
    (styles,) = (root for root in trees.values() if root.tag == "styleSheet")
    for listing in styles:
        if listing.tag != "tableStyles":
            assert int(listing.get("count", len(listing))) == len(listing), listing.tag
    for style in styles.find("cellXfs"):
        for kind in ("font", "fill", "border"):
            assert int(style.get(f"{kind}Id", 0)) < len(styles.find(f"{kind}s"))
    _check_workbook(package, trees)
    for root in trees.values():
        if root.tag == "worksheet":
            _check_sheet(root, styles)
    assert excel_limits.faults(data, trees) == {}
    return openpyxl.load_workbook(io.BytesIO(data), data_only=True)


def _check_parts(package, trees):
    types = trees["[Content_Types].xml"]
    overrides = [part_key(e.get("PartName"))[1:] for e in types.findall("Override")]
    extensions = {e.get("Extension").lower() for e in types.findall("Default")}
    assert len(set(overrides)) == len(overrides)
    assert [part for part in overrides if part not in package] == []
    assert not any(re.search("macro|vba", e.get("ContentType"), re.I) for e in types)
    for part in package.parts():
        assert not re.search("calcChain|vbaProject", part)
        assert part_key(part) in overrides or part.rpartition(".")[2].lower() in extensions, part
        assert all(link.part in package for link in package.links(part).values()), part
        if part.endswith(".rels") and part != "_rels/.rels":
            folder, name = posixpath.split(part)
            assert posixpath.join(posixpath.dirname(folder), name[:-5]) in package


def _check_workbook(package, trees):
    root, links = trees["xl/workbook.xml"], package.links("xl/workbook.xml")
    sheets = root.findall("sheets/sheet")
    for key in ("name", "sheetId", "id"):
        assert len({sheet.get(key).casefold() for sheet in sheets}) == len(sheets)
    assert all(sheet.get("id") in links for sheet in sheets)
    assert all(link.get("id") in links for link in root.iter("externalReference"))
    selected = [
        view
        for sheet in sheets
        for view in trees[links[sheet.get("id")].part].iter("sheetView")
        if view.get("tabSelected") in ("1", "true")
    ]
    assert len(selected) <= 1
    names = root.findall("definedNames/definedName")
    assert names or root.find("definedNames") is None
    assert len({(n.get("name").casefold(), n.get("localSheetId")) for n in names}) == len(names)
    for name in names:
        if name.get("name").startswith("_xlnm.Print"):
            assert sheets[int(name.get("localSheetId"))].get("name") in name.text.replace("''", "'")


def _check_sheet(root, styles):
    spots = [parse_spot(cell.get("r")) for cell in root.iter("c")]
    assert spots == sorted(set(spots))
    masters = {f.get("si") for f in root.iter("f") if f.get("t") == "shared" and f.text}
    count = len(styles.find("cellXfs"))
    for cell in root.iter("c"):
        assert int(cell.get("s", 0)) < count
        formula = cell.find("f")
        if formula is None:
            continue
        assert cell.get("t") != "inlineStr"
        assert formula.get("t") != "shared" or formula.get("si") in masters
        if formula.get("t") == "array":
            assert Area.parse(formula.get("ref"))[:2] == parse_spot(cell.get("r"))
    for rule in root.iter("cfRule"):
        assert "dxfId" not in rule.attrib or int(rule.get("dxfId")) < len(styles.find("dxfs"))
