"""The audit of each textbook workbook, recalculated in a LibreOffice with no add-in."""

import pytest

from tests.support import template_audits
from tests.support.design_sheets import DESIGNS
from xlfatigue.templates.catalogue import TEMPLATES

TEXTBOOK = [name for name in TEMPLATES if name not in DESIGNS]


@pytest.fixture(scope="module")
def audits():
    return template_audits.audits_of(TEXTBOOK)


@pytest.mark.thorough
@pytest.mark.parametrize("name", TEXTBOOK)
def test_the_audit_of_a_template(name, audits):
    template_audits.check(name, *audits[name])
