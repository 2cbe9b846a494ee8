"""Workbooks as Excel saves them with an Office.js add-in. No real file of ours was at hand."""

import re

from tests.support.sheets import packed, parts
from xlfatigue.core import FUNCTIONS

_OURS = re.compile(rf'"[^"]*"|(?<![\w.])({"|".join(FUNCTIONS)})\(')
_FORMULA = re.compile(r"(<(?:f|formula[12]?|definedName)(?: [^>]*)?>)([^<]*)")
_CELL = re.compile(r'<c r="(\w+)"([^>]*)><f>([^<]*_xldudf_[^<]*)</f>')
_OFFICE = "http://schemas.microsoft.com/office"
_MAIN = "http://schemas.openxmlformats.org"
_METADATA = (
    f'<metadata xmlns="{_MAIN}/spreadsheetml/2006/main"'
    f' xmlns:xda="{_OFFICE}/spreadsheetml/2017/dynamicarray"><metadataTypes count="1">'
    '<metadataType name="XLDAPR" minSupportedVersion="120000" cellMeta="1"/></metadataTypes>'
    '<futureMetadata name="XLDAPR" count="1"><bk><extLst>'
    '<ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}">'
    '<xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>'
    '<cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>'
)
HAS_FUNCTIONS = "<we:containsCustomFunctions/>"


def listing(*names):
    """What an add-in's part holds if it names the functions that the workbook calls."""
    ids = "".join(f"<we:customFunctionIds>_xldudf_{n}</we:customFunctionIds>" for n in names)
    return f"<we:customFunctionIdList>{ids}</we:customFunctionIdList>"


def saved_on_the_web(data, addins=(HAS_FUNCTIONS,)):
    """Each bare call of ours gets its mark, and each plain cell with a mark becomes dynamic."""

    def marked(formula):
        return formula[1] + _OURS.sub(lambda m: "_xldudf_" * bool(m[1]) + m[0], formula[2])

    texts = {n: p.decode() for n, p in parts(data).items() if n.endswith((".xml", ".rels"))}
    for name in [name for name in texts if re.fullmatch(r"xl/(workbook|worksheets/\w+).xml", name)]:
        dynamic = r'<c r="\1"\2 cm="1"><f t="array" ref="\1">\3</f>'
        texts[name] = _CELL.sub(dynamic, _FORMULA.sub(marked, texts[name]))

    def add(listed_in, key, link, part, kind, text):
        texts[part] = text
        _append(
            texts, "[Content_Types].xml", f'<Override PartName="/{part}" ContentType="{kind}"/>'
        )
        _append(texts, listed_in, f'<Relationship Id="{key}" Type="{link}" Target="/{part}"/>')

    link = f"{_MAIN}/officeDocument/2006/relationships/sheetMetadata"
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheetMetadata+xml"
    add("xl/_rels/workbook.xml.rels", "cm", link, "xl/metadata.xml", kind, _METADATA)
    folder, link = "xl/webextensions", f"{_OFFICE}/2011/relationships/webextension"
    kind, links = "application/vnd.ms-office.webextension", f"{folder}/_rels/taskpanes.xml.rels"
    texts[links] = f'<Relationships xmlns="{_MAIN}/package/2006/relationships"></Relationships>'
    for n, content in enumerate(addins, 1):
        add(links, f"rId{n}", link, f"{folder}/webextension{n}.xml", f"{kind}+xml", _addin(content))
    part, panes = f"{folder}/taskpanes.xml", _panes(len(addins))
    add("_rels/.rels", "panes", f"{link}taskpanes", part, f"{kind}taskpanes+xml", panes)
    return packed(parts(data) | texts)


def _append(texts, part, element):
    before, end, name = texts[part].rpartition("</")
    texts[part] = before + element + end + name


def _addin(content):
    return (
        f'<we:webextension xmlns:we="{_OFFICE}/webextensions/webextension/2010/11" id="1">'
        '<we:reference id="1" version="1.0.0.0" store="developer" storeType="Registry"/>'
        f'<we:properties/><we:bindings/><we:extLst><a:ext xmlns:a="{_MAIN}/drawingml/2006/main"'
        f' uri="{{D87F86FE-615C-45B5-9D79-34F1136793EB}}">{content}</a:ext></we:extLst>'
        "</we:webextension>"
    )


def _panes(count):
    panes = "".join(
        '<wetp:taskpane dockstate="right" visibility="0" width="350" row="0"><wetp:webextensionref'
        f' xmlns:r="{_MAIN}/officeDocument/2006/relationships" r:id="rId{n + 1}"/></wetp:taskpane>'
        for n in range(count)
    )
    space = f"{_OFFICE}/webextensions/taskpanes/2010/11"
    return f'<wetp:taskpanes xmlns:wetp="{space}">{panes}</wetp:taskpanes>'
