"""The audits of the templates, as they are written and as a plain LibreOffice saves them."""

import io

import openpyxl

from tests.support import file_format, schemas
from tests.support.audits import audited, statuses_in
from tests.support.libreoffice import without_addin
from tests.support.portable import without_results
from tests.support.sheets import stored
from tests.support.templates import differences, template
from xlfatigue.exports.audit import calls
from xlfatigue.exports.audit.verify import verify
from xlfatigue.xlsx.package import Package

#: These also meet the schemas. Validating is too slow for all.
_VALIDATED = ("notch-strain-life", "sn-fit")


def audits_of(names):
    """Both files for each of these templates."""
    audits = [audited(template(name)) for name in names]
    saved = without_addin([without_results(audit) for audit in audits])
    return dict(zip(names, zip(audits, saved, strict=True), strict=True))


def check(name, audit, saved):
    """Fails unless every recheck agrees in both, and the source's values are all still there."""
    written = file_format.check(audit)
    again = openpyxl.load_workbook(io.BytesIO(saved), read_only=True, data_only=True)
    statuses = statuses_in(again)
    assert statuses_in(written) == statuses
    assert set(statuses) <= {calls.AGREES, calls.PARTLY, calls.UNCHECKED}
    source = stored(template(name))
    cells = {
        f"{sheet}!{cell.coordinate}": cell.value
        for sheet in {key.rpartition("!")[0] for key in source}
        for row in again[sheet].iter_rows()
        for cell in row
        if cell.value is not None
    }
    assert differences({key: cells.get(key, "") for key in source}, source) == {}
    assert verify(Package(saved, "saved"), template(name)).differences == []
    if name in _VALIDATED:
        assert schemas.errors(audit) == {}
