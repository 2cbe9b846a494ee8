"""A file's errors against the Office Open XML schemas, as the Open XML SDK's data states them."""

import functools
import re
import tempfile
from collections import Counter
from pathlib import Path

from openxml_audit import FileFormat, OpenXmlValidator

from tests.support.sheets import packed, parts

#: The one finding that is no fault. Inline strings are in the standard (ST_CellType), and this
#: warning says only that Excel will save them as shared strings.
_ALLOWED = re.compile(r"has \d+ inline-string cell\(s\) .* no populated `xl/sharedStrings.xml`")


@functools.cache
def _validator():
    return OpenXmlValidator(FileFormat.MICROSOFT_365, max_errors=0)


def thinned(data):
    """The file without each row of a sheet that repeats an earlier one but for its number.

    The validator's time grows with the square of the rows, and a template has thousands to fill in.
    """

    def without_repeats(part):
        seen = set()

        def first(row):
            outline = re.sub(rb'( r="[A-Z]*)\d+', rb"\1", row[0])
            known = outline in seen
            seen.add(outline)
            return b"" if known else row[0]

        return re.sub(rb"(?s)<row [^>]*(?<!/)>.*?</row>", first, part)

    return packed({name: without_repeats(part) for name, part in parts(data).items()})


def errors(data, suffix=".xlsx"):
    """How often each error occurs. Positions are left out, since an export moves elements."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"book{suffix}")
        path.write_bytes(data)
        found = _validator().validate(path).errors
    return Counter(
        " ".join([error.part_uri, re.sub(r"\[\d+\]", "", error.path), error.description])
        for error in found
        if not _ALLOWED.search(error.description)
    )
