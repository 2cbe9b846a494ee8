"""Reading a workbook's values, formulas, names and tables."""

from dataclasses import dataclass

from xlfatigue.xlsx import markup
from xlfatigue.xlsx.address import Area
from xlfatigue.xlsx.files import Refusal
from xlfatigue.xlsx.model import Book, ListTable, Sheet
from xlfatigue.xlsx.package import Package
from xlfatigue.xlsx.sheet_part import Layout, SheetReader


@dataclass
class Document:
    """A book with the file that it came from. A chart sheet has no layout."""

    package: Package
    part: str
    book: Book
    layouts: dict[int, Layout]


def read(package: Package) -> Document:
    """Read a package; one that is no sound workbook is refused."""
    try:
        return _read(package)
    except ValueError as error:
        raise package.damaged(str(error)[:200]) from None
    except LookupError:
        raise package.damaged("a part refers to something that is not there") from None


def _read(package: Package) -> Document:
    mains = [link.part for link in package.links("").values() if link.kind == "officeDocument"]
    root = package.xml(mains[0]) if mains and not mains[0].endswith(".bin") else None
    if root is None or root.tag != "workbook":
        raise Refusal(f"{package.name} is not an .xlsx or .xlsm workbook; save it as one of those")
    links = package.links(mains[0])
    strings = [
        markup.decoded("".join(t.text or "" for t in item.findall("t") + item.findall("r/t")))
        for link in links.values()
        if link.kind == "sharedStrings" and link.part in package
        for item in package.xml(link.part)
    ]
    entries = root.findall("sheets/sheet")
    if not entries:
        raise ValueError("it has no sheets")
    book = _settings(root, [Sheet(markup.decoded(entry.attrib["name"])) for entry in entries])
    document = Document(package, mains[0], book, {})
    for index, entry in enumerate(entries):
        link = links.get(entry.get("id", ""))
        if link is None and entry.get("id"):
            raise ValueError(f"the sheet {entry.get('name')} is missing")
        if link is None or link.kind != "worksheet":
            continue
        layout = document.layouts[index] = Layout(
            link.part, markup.as_utf8(package.read(link.part))
        )
        SheetReader(book.sheets[index], layout, strings, book.date1904).read()
        for kind, part in package.links(link.part).values():
            if kind == "table":
                table = _table(package.xml(part), index)
                book.tables[table.name.casefold()] = table
    return document


def _settings(root: markup.Element, sheets: list[Sheet]) -> Book:
    found = {
        key: value
        for tag in ("workbookPr", "calcPr")
        for e in root.findall(tag)
        for key, value in e.items()
    }
    return Book(
        sheets,
        names={
            name_key(name): markup.decoded(name.text or "").removeprefix("=")
            for name in root.findall("definedNames/definedName")
        },
        date1904=markup.is_true(found.get("date1904")),
        full_recalculation=any(
            markup.is_true(found.get(flag)) for flag in ("fullCalcOnLoad", "forceFullCalc")
        ),
        manual=found.get("calcMode") == "manual",
        precision_as_displayed=not markup.is_true(found.get("fullPrecision", "1")),
    )


def name_key(element: markup.Element) -> tuple[int | None, str]:
    """The key in ``Book.names`` of a ``definedName`` element."""
    scope = element.get("localSheetId")
    return None if scope is None else int(scope), element.attrib["name"].casefold()


def _table(root: markup.Element, sheet: int) -> ListTable:
    columns = root.findall("tableColumns/tableColumn")
    return ListTable(
        root.get("displayName") or root.attrib["name"],
        sheet,
        Area.parse(root.attrib["ref"]),
        [markup.decoded(column.attrib["name"]) for column in columns],
        int(root.get("headerRowCount", 1)),
        int(root.get("totalsRowCount", 0)),
    )
