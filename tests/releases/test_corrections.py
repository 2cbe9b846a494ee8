"""``verify`` names the correction that makes an older audit differ, and blames none wrongly."""

import re

import pytest

from tests.support.needs import DATA, ROOT
from xlfatigue import __version__
from xlfatigue.core import FUNCTIONS
from xlfatigue.exports.audit.corrections import CORRECTIONS, Difference, correction_for


def test_an_audit_of_the_first_release(cli):
    ran = cli("verify", DATA / "release-1-corrected-audit.xlsx")
    named = re.findall(r'  (\w+) in xlfatigue .*; corrected in 0\.2\.0: see "(.*)" in', ran.out)
    assert sorted(named) == [
        ("GOODMAN_SF", "Impossible input is an error"),
        ("HARMONIC_HISTORY", "Peaks of a harmonic history"),
        ("KT_SHAFT_SHOULDER", "Shaft Kt by finite elements"),
        ("KT_SHAFT_SHOULDER", "Shaft Kt by finite elements"),
        ("RAINFLOW_MATRIX", "Edges of a rainflow matrix"),
        ("SWT_PLANE_LIFE", "The most damaging critical plane"),
        ("VONMISES_EQ", "Headings of a table"),
    ]
    assert ran.out.endswith("8 results computed again, 7 differences\n")
    assert ran.status == 1


def test_the_upgrade_note_has_each_correction():
    note = (ROOT / "docs/upgrading.md").read_text("utf-8")
    assert re.findall(r"^### (.*)", note, re.M) == [each.title for each in CORRECTIONS]


@pytest.mark.parametrize(
    ("name", "inputs", "then", "now", "version"),
    [
        ("KT_SHAFT_SHOULDER", [50.0, 40.0, 5.0, "bending"], 1.2, 1.65, "0.1.0"),  # never its value
        ("SWT_PLANE_LIFE", [], 1e5, 2e5, "0.1.0"),  # That correction only shortens lives.
        ("SWT_PLANE_LIFE", [], 2e5, 1e5, __version__),
        ("GOODMAN_SF", [100.0, 150.0, 200.0, 600.0], 2.0, 1.33, "0.1.0"),
    ],
)
def test_another_difference_is_not_put_down_to_a_correction(name, inputs, then, now, version):
    assert correction_for(Difference(FUNCTIONS[name], inputs, then, now), version) is None
