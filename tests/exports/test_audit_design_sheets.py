"""The audit of each design sheet, recalculated in a LibreOffice with no add-in."""

import pytest

from tests.support import template_audits
from tests.support.design_sheets import DESIGNS


@pytest.fixture(scope="module")
def audits():
    return template_audits.audits_of(DESIGNS)


@pytest.mark.thorough
@pytest.mark.parametrize("name", DESIGNS)
def test_the_audit_of_a_template(name, audits):
    template_audits.check(name, *audits[name])
