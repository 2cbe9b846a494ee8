"""136 tension-torsion fatigue tests on four metals, as Algarte's thesis (2009) tabulates them."""

from typing import NamedTuple

from xlfatigue.core.common.data_files import rows

#: Who made the tests on each material.
MEASURED_BY = {
    "SM45C": "Lee (1985)",
    "30NCD16": "Dubar (1992)",
    "6082-T6": "Susmel and Petrone (2003)",
    "1045": "Verreman and Guo (2007)",
}


class Specimen(NamedTuple):
    """One test, in MPa and degrees, with the two lives that the thesis prints for it.

    ``role`` is "calibration" for the tests that fix a model's constants, or else "validation".
    """

    material: str
    test: int
    role: str
    sigma_a: float
    sigma_m: float
    tau_a: float
    phase: float
    cycles: float
    findley_printed: float
    prismatic_printed: float


def specimens(material: str | None = None, role: str | None = None) -> list[Specimen]:
    """All the tests in the thesis' order, or those of one material or role."""
    found = []
    for row in rows("multiaxial_tests"):
        name, test, use, *numbers = row.values()
        if material in (None, name) and role in (None, use):
            found.append(Specimen(name, int(test), use, *map(float, numbers)))
    return found
