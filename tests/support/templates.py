"""The committed template workbooks, which another test proves to be current."""

import functools

import pytest

from tests.support.needs import ROOT
from xlfatigue.templates.catalogue import TEMPLATES

every_template = pytest.mark.parametrize("name", TEMPLATES)


@functools.cache
def template(name):
    return (ROOT / "workbooks" / f"{name}.xlsx").read_bytes()


def differences(found, expected):
    """The cells that differ between two results of ``stored``, or of ``named``."""

    def same(one, other):
        if type(one) in (int, float) and type(other) in (int, float):
            return one == pytest.approx(other, rel=1e-7, abs=1e-7)
        if type(one) is type(other) is list:
            return len(one) == len(other) and all(map(same, one, other))
        return one == other

    pairs = {key: (found.get(key, ""), expected.get(key, "")) for key in found | expected}
    return {key: pair for key, pair in pairs.items() if not same(*pair)}
